#include "core/inverse/likelier_reading.hpp"

#include "core/inverse/method_guess.hpp"
#include "core/numerics/wide.hpp"
#include "leadlag/chain.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// At DC, at the Nyquist frequency or at its peak, as nearly every designed filter has.
bool hasGainOfOne(const DiscreteFilter& filter) {
    constexpr double within = 2e-3;
    constexpr int intervals = 256;
    const auto gainAt = [&](int i) { return std::abs(filter.responseAt(pi * i / intervals)); };
    double peak = 0;
    for (int i = 0; i <= intervals; ++i) {
        peak = std::max(peak, gainAt(i));
    }
    return std::abs(gainAt(0) - 1) < within || std::abs(gainAt(intervals) - 1) < within || std::abs(peak - 1) < within;
}

std::optional<LikelierReading> withListsExchanged(const DiscreteFilter& filter, const Rounding& rounding) {
    const DiscreteSection& only = filter.sections[0];
    if (filter.sections.size() > 1 || filter.delay > 0 || filter.gain != 1 || only.b.size() < 2 || only.b[0] != 1 ||
        std::abs(only.a[0]) >= 1) {
        return std::nullopt;
    }
    const DiscreteFilter exchanged{.sections = {{only.a, only.b}}};
    if (runsAway(exchanged, rounding)) {
        return std::nullopt;
    }
    return LikelierReading{
        exchanged,
        "b begins with 1 and a does not, so they may be the wrong way round: b weighs the input, and "
        "a the output.",
        "Exchange b and a"};
}

/// Empty unless the other sign is the likelier one.
std::string reasonForOtherSign(const DiscreteFilter& filter, const DiscreteFilter& other, const Rounding& rounding) {
    if (filter.poleCount() == 0 || runsAway(other, rounding)) {
        return {};
    }
    if (runsAway(filter, rounding)) {
        return "As it was understood, this filter is unstable. With the other sign of a it is not";
    }
    const TapList& a = filter.sections[0].a;
    if (filter.poleCount() == 1 && filter.zeroCount() == 0 && a.size() == 2 && a[1] / a[0] > 0) {
        return "As it was understood, its output changes sign at every sample. With the other sign of a it is a "
               "smoother";
    }
    return hasGainOfOne(other) && !hasGainOfOne(filter)
               ? "Both signs of a are stable, but only the other one gives this filter a gain of 1"
               : "";
}

} // namespace

std::optional<LikelierReading> likelierReadingOf(const DiscreteFilter& filter, const Rounding& rounding) {
    if (std::max(filter.poleCount(), filter.zeroCount()) > maxOrder) {
        return std::nullopt;
    }
    if (std::optional<LikelierReading> exchanged = withListsExchanged(filter, rounding)) {
        return exchanged;
    }
    const DiscreteFilter other = withOtherSign(filter);
    const std::string reason = reasonForOtherSign(filter, other, rounding);
    if (reason.empty()) {
        return std::nullopt;
    }
    return LikelierReading{
        other, reason + ": scipy and MATLAB subtract the terms in a[1], a[2] and so on, where CMSIS-DSP adds them.",
        "Use the other sign"};
}

} // namespace leadlag
