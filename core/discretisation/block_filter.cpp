#include "core/numerics/wide.hpp"
#include "leadlag/chain.hpp"

#include <algorithm>
#include <array>
#include <vector>

// One step is a chain of dependent additions, so its speed is set by latency. Several steps taken as one linear map
// pay that latency once.

namespace leadlag {
namespace {

constexpr std::size_t blockLength = 4;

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
BlockEffect effectOf(const FilterCoefficients<double>& k, Wide v, Wide pull, std::size_t riseAt) {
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

using Block = std::array<double, blockLength>;

/// A section that takes a block at a time.
class BlockSection {
public:
    explicit BlockSection(const Filter<double>& filter)
        : k_(filter.coefficients()), s_(filter.state()), ofV_(effectOf(k_, 1, 0, blockLength)),
          ofPull_(effectOf(k_, 0, 1, blockLength)) {
        for (std::size_t j = 0; j < blockLength; ++j) {
            ofRise_[j] = effectOf(k_, 0, 0, j);
        }
    }

    [[gnu::always_inline]] Block step(const Block& x) {
        const double pull = k_.stiffness * (k_.gain * s_.x - s_.y) + k_.integral * s_.x;
        BlockEffect total;
#pragma GCC unroll 4
        for (std::size_t j = 0; j < blockLength; ++j) {
            total.add(ofRise_[j], x[j] - s_.x);
            s_.x = x[j];
        }
        total.add(ofV_, s_.v);
        total.add(ofPull_, pull);
        Block y{};
        for (std::size_t j = 0; j < blockLength; ++j) {
            y[j] = s_.y + (total.onY[j] + s_.yCarry);
        }
        detail::accumulate(s_.y, s_.yCarry, total.onY.back());
        detail::accumulate(s_.v, s_.vCarry, total.onV);
        detail::finishDecay(s_, k_.gain * s_.x);
        return y;
    }

    [[nodiscard]] const FilterState<double>& state() const {
        return s_;
    }

private:
    FilterCoefficients<double> k_;
    FilterState<double> s_;
    BlockEffect ofV_;
    BlockEffect ofPull_;
    std::array<BlockEffect, blockLength> ofRise_;
};

void requireOneLength(std::span<const double> x, std::span<double> y) {
    if (x.size() != y.size()) {
        throw Error("The input and output buffers differ in length. Give them the same length.");
    }
}

} // namespace

void process(Filter<double>& filter, std::span<const double> x, std::span<double> y) {
    requireOneLength(x, y);
    BlockSection section(filter);
    std::size_t i = 0;
    for (; i + blockLength <= x.size(); i += blockLength) {
        std::ranges::copy(section.step({x[i], x[i + 1], x[i + 2], x[i + 3]}), &y[i]);
    }
    filter.setState(section.state());
    for (; i < x.size(); ++i) {
        y[i] = filter.step(x[i]);
    }
}

void process(ChainFilter<double>& filter, std::span<const double> x, std::span<double> y) {
    requireOneLength(x, y);
    constexpr std::size_t stretch = 8192;
    for (std::size_t i = 0; i < x.size(); i += stretch) {
        const std::span<double> part = y.subspan(i, std::min(stretch, x.size() - i));
        for (std::size_t j = 0; j < part.size(); ++j)
            part[j] = filter.delayed(x[i + j]);
        for (auto& s : filter.sections())
            process(s, part, part);
    }
}

} // namespace leadlag
