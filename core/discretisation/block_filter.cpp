#include "core/discretisation/block_effect.hpp"

namespace leadlag {

void process(Filter<double>& filter, std::span<const double> x, std::span<double> y) {
    requireOneLength(x, y);
    const FilterCoefficients<double> k = filter.coefficients();
    const BlockEffect ofV = effectOf(k, 1, 0, blockLength);
    const BlockEffect ofPull = effectOf(k, 0, 1, blockLength);
    std::array<BlockEffect, blockLength> ofRise;
    for (std::size_t j = 0; j < blockLength; ++j) {
        ofRise[j] = effectOf(k, 0, 0, j);
    }

    FilterState<double> s = filter.state();
    std::size_t i = 0;
    for (; i + blockLength <= x.size(); i += blockLength) {
        const double pull = k.stiffness * (k.gain * s.x - s.y) + k.integral * s.x;
        BlockEffect total;
#pragma GCC unroll 4
        for (std::size_t j = 0; j < blockLength; ++j) {
            total.add(ofRise[j], x[i + j] - s.x);
            s.x = x[i + j];
        }
        total.add(ofV, s.v);
        total.add(ofPull, pull);
        for (std::size_t j = 0; j < blockLength; ++j) {
            y[i + j] = s.y + (total.onY[j] + s.yCarry);
        }
        detail::accumulate(s.y, s.yCarry, total.onY.back());
        detail::accumulate(s.v, s.vCarry, total.onV);
        detail::finishDecay(s, k.gain * s.x);
    }
    for (; i < x.size(); ++i) {
        y[i] = step(k, s, x[i]);
    }
    filter.setState(s);
}

} // namespace leadlag
