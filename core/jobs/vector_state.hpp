#pragma once

namespace leadlag {

/// To be called first on a new thread. It inherits its creator's AVX registers, which a library may have left marked as
/// in use. Until that mark is cleared, some Intel processors take ten times as long over each log() and atan2().
inline void clearVectorState() {
#if defined(__x86_64__) && defined(__GNUC__)
    if (__builtin_cpu_supports("avx")) {
        __asm__ volatile("vzeroupper");
    }
#endif
}

} // namespace leadlag
