#pragma once

#include "core/numerics/wide.hpp"
#include "leadlag/filter.hpp"

#include <array>

// One step is a chain of dependent additions, so its speed is set by latency. Several steps taken as one linear map
// pay that latency once.

namespace leadlag {

inline constexpr std::size_t blockLength = 4;

/// How one cause changes y after each sample of a block, and v after the last.
struct BlockEffect {
    std::array<double, blockLength> onY{};
    double onV = 0;

    void add(const BlockEffect& unit, double amount) {
        for (std::size_t j = 0; j < blockLength; ++j) {
            onY[j] += unit.onY[j] * amount;
        }
        onV += unit.onV * amount;
    }
};

/// `pull` is the standing change of v in one step; x rises by 1 at sample `riseAt`, if that is within the block.
inline BlockEffect effectOf(const FilterCoefficients<double>& k, Wide v, Wide pull, std::size_t riseAt) {
    BlockEffect effect;
    Wide yChange = 0;
    Wide vChange = 0;
    for (std::size_t j = 0; j < blockLength; ++j) {
        const Wide dx = j == riseAt ? 1 : 0;
        const Wide x = j >= riseAt ? 1 : 0;
        yChange += v + vChange + k.direct * dx;
        vChange +=
            pull + k.stiffness * (k.gain * x - yChange) + k.integral * x + k.lead * dx - k.damping * (v + vChange);
        effect.onY[j] = narrow(yChange);
    }
    effect.onV = narrow(vChange);
    return effect;
}

inline void requireOneLength(std::span<const double> x, std::span<double> y) {
    if (x.size() != y.size()) {
        throw Error("The input and output buffers differ in length. Give them the same length.");
    }
}

} // namespace leadlag
