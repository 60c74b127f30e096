#pragma once

namespace leadlag {

/// Qt's painting leaves the AVX registers marked as in use, and a new thread inherits the mark. Until it is cleared,
/// some Intel processors take ten times as long over each log() and atan2(). So call this before much maths.
inline void clearVectorState() {
#if defined(__x86_64__) && defined(__GNUC__)
    if (__builtin_cpu_supports("avx")) {
        __asm__ volatile("vzeroupper");
    }
#endif
}

} // namespace leadlag
