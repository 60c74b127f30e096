#pragma once

#include <cstddef>

// MinGW does not align the stack for AVX registers.
#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32)
#define LEADLAG_AVX2_LANES 1
#endif

namespace leadlag {

inline constexpr std::size_t laneCount = 4;

/// Lanes is four doubles that are worked on alike. shiftIn() moves each one lane on, and puts `first` in lane 0.
#if defined(__GNUC__) && (defined(__x86_64__) || defined(__aarch64__))

using Lanes [[gnu::vector_size(laneCount * sizeof(double))]] = double;

[[gnu::always_inline]] inline void shiftIn(Lanes& lanes, double first) {
    lanes = __builtin_shufflevector(lanes, Lanes{first, first, first, first}, 4, 0, 1, 2);
}

#else // the same sums, one lane at a time

struct Lanes {
    double lane[laneCount];

    double& operator[](std::size_t i) { return lane[i]; }
    double operator[](std::size_t i) const { return lane[i]; }

    friend Lanes operator+(Lanes a, Lanes b) { return {a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]}; }
    friend Lanes operator-(Lanes a, Lanes b) { return {a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]}; }
    friend Lanes operator*(Lanes a, Lanes b) { return {a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]}; }
    Lanes& operator+=(Lanes other) { return *this = *this + other; }
};

inline void shiftIn(Lanes& lanes, double first) {
    lanes = {first, lanes[0], lanes[1], lanes[2]};
}

#endif

} // namespace leadlag
