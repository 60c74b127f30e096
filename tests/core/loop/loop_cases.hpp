#pragma once

#include "core/loop/loop_runner.hpp"
#include "core/loop/margins.hpp"
#include "core/system/notation/read_system.hpp"

#include <random>
#include <string_view>
#include <vector>

namespace leadlag::test {

[[nodiscard]] inline Loop loopOf(std::string_view controller, std::string_view plant, double latency = 0) {
    return {readSystem(controller).model, readSystem(plant).model, latency};
}

[[nodiscard]] inline LoopInput inputOf(std::string_view text, double duration, bool isLoad = false) {
    return {makeSignal(parseInput(text), 0, duration), isLoad};
}

[[nodiscard]] inline std::vector<LoopRunner::Sample> stepOf(const Loop& loop, const Sampling& sampling,
                                                            std::size_t count, const Limits& limits = {}) {
    LoopRunner runner(loop, sampling, limits, inputOf("step:1", 1));
    std::vector<LoopRunner::Sample> samples;
    while (samples.size() < count) {
        samples.push_back(runner.next(1));
    }
    return samples;
}

/// Seeded loops that turn near 1 rad/s: with integrators, resonances, unstable poles and zeros, and either sign.
class RandomLoops {
public:
    explicit RandomLoops(unsigned seed) : random_(seed) {}

    double between(double low, double high) { return low + (high - low) * static_cast<double>(random_()) / 0x1p32; }
    double size(double low, double high) { return low * std::pow(high / low, between(0, 1)); }
    bool chance(double share) { return between(0, 1) < share; }

    Loop next() {
        std::vector<Quadratic> den{chance(0.3) ? Quadratic{0, 1, 0}
                                               : Quadratic{0, size(0.3, 3), chance(0.2) ? -1.0 : 1}};
        if (chance(0.6)) {
            const double omega = size(0.5, 5);
            den.push_back({1 / (omega * omega), 2 * size(0.01, 1) / omega, 1});
        }
        if (chance(0.5)) {
            den.push_back({0, size(0.05, 1), 1});
        }
        std::vector<Quadratic> num{{0, 0, size(0.1, 4) * (chance(0.1) ? -1 : 1)}};
        if (chance(0.3)) {
            num.push_back({0, size(0.1, 2) * (chance(0.3) ? -1 : 1), 1});
        }
        const Quadratic lead{0, size(0.2, 3), 1};
        const Quadratic lag = chance(0.4) ? Quadratic{0, size(0.5, 5), 0} : Quadratic{0, size(0.1, 5), 1};
        return {System{lead, lag}, Model::fromFactors(num, den)};
    }

private:
    std::mt19937 random_;
};

} // namespace leadlag::test
