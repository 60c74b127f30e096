#include "core/analysis/fixed_point.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {

FixedBiquad::FixedBiquad(const Recurrence& recurrence, int bits, int leastShift)
    : fractionBits(bits), postShift(leastShift) {
    const std::array<double, 5> wanted = feedForwardFirst(recurrence);
    const double limit = std::ldexp(1.0, fractionBits);
    const auto scaled = [this](double tap) { return std::round(std::ldexp(tap, fractionBits - postShift)); };
    const auto fits = [&](double tap) { return scaled(tap) >= -limit && scaled(tap) < limit; };
    while (!std::ranges::all_of(wanted, fits)) {
        if (++postShift >= fractionBits) {
            throw Error(fmt::format("A coefficient is too large for q{}. Lower the gain, or use floating point.",
                                    fractionBits));
        }
    }
    std::ranges::transform(wanted, taps.begin(), [&](double tap) { return static_cast<std::int32_t>(scaled(tap)); });
}

std::array<double, 5> FixedBiquad::realTaps() const {
    std::array<double, 5> real{};
    std::ranges::transform(taps, real.begin(),
                           [this](std::int32_t tap) { return std::ldexp(tap, postShift - fractionBits); });
    return real;
}

std::vector<FixedBiquad> fixedCascade(const std::vector<Recurrence>& sections, int fractionBits) {
    int postShift = 0;
    for (const Recurrence& section : sections) {
        postShift = FixedBiquad(section, fractionBits, postShift).postShift;
    }
    std::vector<FixedBiquad> stages;
    stages.reserve(sections.size());
    for (const Recurrence& section : sections) {
        stages.emplace_back(section, fractionBits, postShift);
    }
    return stages;
}

std::int32_t step(const FixedBiquad& biquad, FixedBiquadState& state, std::int32_t x) {
    const std::array<std::int64_t, 5> values{x, state.x1, state.x2, state.y1, state.y2};
    std::uint64_t sum = 0; // unsigned, because the hardware's accumulator wraps
    for (std::size_t i = 0; i < values.size(); ++i) {
        sum += static_cast<std::uint64_t>(values[i] * biquad.taps[i]);
    }
    auto y = static_cast<std::int32_t>(static_cast<std::int64_t>(sum) >> (biquad.fractionBits - biquad.postShift));
    if (biquad.fractionBits == 15) {
        y = std::clamp(y, -32768, 32767);
    }
    state = {x, state.x1, y, state.y1};
    return y;
}

} // namespace leadlag
