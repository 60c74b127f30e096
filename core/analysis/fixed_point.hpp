#pragma once

#include "leadlag/recurrence.hpp"

#include <array>
#include <cstdint>
#include <vector>

namespace leadlag {

/// One direct-form-1 section as CMSIS-DSP runs it, with 15 or 31 fraction bits.
struct FixedBiquad {
    int fractionBits = 15;
    int postShift = 0;
    std::array<std::int32_t, 5> taps{}; ///< b0, b1, b2, −a1, −a2, each × 2^(fractionBits − postShift)

    /// Rounds to nearest, with the smallest postShift from `leastShift` up at which every tap fits. Throws Error if
    /// there is none.
    FixedBiquad(const Recurrence& recurrence, int fractionBits, int leastShift = 0);

    [[nodiscard]] std::array<double, 5> realTaps() const;
};

/// The stages of one cascade, which all have the same postShift.
[[nodiscard]] std::vector<FixedBiquad> fixedCascade(const std::vector<Recurrence>& sections, int fractionBits);

struct FixedBiquadState {
    std::int32_t x1 = 0, x2 = 0, y1 = 0, y2 = 0;
};

/// A 64-bit sum, truncated. q15 then saturates, and q31 wraps.
std::int32_t step(const FixedBiquad& biquad, FixedBiquadState& state, std::int32_t x);

/// b0, b1, b2, −a1, −a2: the order and signs of CMSIS-DSP.
[[nodiscard]] inline std::array<double, 5> feedForwardFirst(const Recurrence& r) {
    return {r.c[4], r.c[3], r.c[2], r.c[1], r.c[0]};
}

} // namespace leadlag
