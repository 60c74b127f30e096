#include "core/signals/spike_watch.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

namespace leadlag {
namespace {

/// The pair at each end shows which way a gap is heading there.
constexpr std::array<Wide, 9> lookouts{0, 1e-6_w, 0.131_w, 0.307_w, 0.523_w, 0.691_w, 0.877_w, 1 - 1e-6_w, 1};

/// This many softnesses from its zero, an exponential is below any tolerance.
constexpr Wide softReach = 6;

bool mayHideSpike(const std::array<Wide, lookouts.size()>& gaps, Wide softness) {
    const auto [low, high] = std::ranges::minmax(gaps);
    const Wide distance = std::max({low, -high, Wide{0}});
    if (!(high - low > std::max(distance, softness))) {
        return false;
    }
    // A gap that runs one way is nearest to zero at a probe or at a crossing, and the fit locates a jump's crossing.
    const bool turns = !std::ranges::is_sorted(gaps) && !std::ranges::is_sorted(gaps, std::greater{});
    return turns || distance < softReach * softness;
}

} // namespace

SpikeWatch::SpikeWatch(const Expression& formula) : formula_(formula) {
    for (const Expression::Node& node : formula.nodes()) {
        if (node.function != nullptr && node.function->gap != nullptr) {
            softness_.push_back(node.function->softness);
        }
    }
}

bool SpikeWatch::suspects(Wide first, Wide last) {
    if (softness_.empty()) {
        return false;
    }
    gaps_.clear();
    for (const Wide position : lookouts) {
        static_cast<void>(formula_.evaluate(std::min(first + (last - first) * position, last), &gaps_));
    }
    for (std::size_t call = 0; call < softness_.size(); ++call) {
        std::array<Wide, lookouts.size()> gaps{};
        for (std::size_t j = 0; j < gaps.size(); ++j) {
            gaps[j] = gaps_[j * softness_.size() + call];
        }
        // NaN comes from the side of a choice that is not taken.
        if (std::ranges::none_of(gaps, [](Wide gap) { return wide::isnan(gap); }) &&
            mayHideSpike(gaps, softness_[call])) {
            return true;
        }
    }
    return false;
}

} // namespace leadlag
