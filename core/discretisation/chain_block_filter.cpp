#include "core/discretisation/block_effect.hpp"
#include "core/discretisation/lanes.hpp"
#include "leadlag/chain.hpp"

// Four sections run side by side in the lanes of a vector, each a block behind the one that feeds it.

namespace leadlag {
namespace {

/// How far the first lane is ahead of the last, in samples.
constexpr std::size_t laneLead = (laneCount - 1) * blockLength;

using LaneFilters = std::span<Filter<double>, laneCount>;

/// FilterCoefficients, BlockEffect and FilterState, with a lane for each section.
struct alignas(sizeof(Lanes)) LaneSections {
    struct Effect {
        Lanes onY[blockLength];
        Lanes onV;

        void set(std::size_t lane, const BlockEffect& effect) {
            for (std::size_t j = 0; j < blockLength; ++j) {
                onY[j][lane] = effect.onY[j];
            }
            onV[lane] = effect.onV;
        }
    };

    Lanes stiffness, gain, integral;
    Effect ofV, ofPull, ofRise[blockLength];
    Lanes x, y, v, yCarry, vCarry;
    Lanes output[blockLength]; ///< of the latest block

    void setCoefficients(std::size_t lane, const FilterCoefficients<double>& k) {
        stiffness[lane] = k.stiffness;
        gain[lane] = k.gain;
        integral[lane] = k.integral;
        ofV.set(lane, effectOf(k, 1, 0, blockLength));
        ofPull.set(lane, effectOf(k, 0, 1, blockLength));
        for (std::size_t j = 0; j < blockLength; ++j) {
            ofRise[j].set(lane, effectOf(k, 0, 0, j));
        }
    }

    [[nodiscard]] FilterState<double> state(std::size_t lane) const {
        return {x[lane], y[lane], v[lane], yCarry[lane], vCarry[lane]};
    }

    void setState(std::size_t lane, const FilterState<double>& s) {
        x[lane] = s.x;
        y[lane] = s.y;
        v[lane] = s.v;
        yCarry[lane] = s.yCarry;
        vCarry[lane] = s.vCarry;
    }
};

[[gnu::always_inline]] inline void accumulateLanes(Lanes& sum, Lanes& carry, const Lanes& change) {
    const Lanes owed = change + carry;
    const Lanes next = sum + owed;
    carry = owed - (next - sum);
    sum = next;
}

/// The first lane reads x, and the last writes y.
[[gnu::always_inline]] inline void runLanes(LaneSections& s, const double* x, double* y, std::size_t blocks) {
    for (; blocks > 0; --blocks, x += blockLength, y += blockLength) {
        const Lanes pull = s.stiffness * (s.gain * s.x - s.y) + s.integral * s.x;
        Lanes rise[blockLength];
        Lanes vChange = s.ofV.onV * s.v + s.ofPull.onV * pull;
#pragma GCC unroll 4
        for (std::size_t j = 0; j < blockLength; ++j) {
            Lanes input = s.output[j];
            shiftIn(input, x[j]);
            rise[j] = input - s.x;
            s.x = input;
            vChange += s.ofRise[j].onV * rise[j];
        }
        Lanes yChange{};
#pragma GCC unroll 4
        for (std::size_t j = 0; j < blockLength; ++j) {
            yChange = s.ofV.onY[j] * s.v + s.ofPull.onY[j] * pull;
#pragma GCC unroll 4
            for (std::size_t at = 0; at <= j; ++at) {
                yChange += s.ofRise[at].onY[j] * rise[at];
            }
            s.output[j] = s.y + (yChange + s.yCarry);
            y[j] = s.output[j][laneCount - 1];
        }
        accumulateLanes(s.y, s.yCarry, yChange);
        accumulateLanes(s.v, s.vCarry, vChange);
    }
}

#ifdef LEADLAG_AVX2_LANES
/// The same sums to the last bit, in registers that hold all four lanes.
[[gnu::target("avx2")]] void runLanesWide(LaneSections& __restrict s, const double* x, double* y, std::size_t blocks) {
    runLanes(s, x, y, blocks);
}
#endif

void runLanesFastest(LaneSections& __restrict s, const double* x, double* y, std::size_t blocks) {
#ifdef LEADLAG_AVX2_LANES
    if (__builtin_cpu_supports("avx2")) {
        runLanesWide(s, x, y, blocks);
        return;
    }
#endif
    runLanes(s, x, y, blocks);
}

/// x must be longer than laneLead. Single steps spread the lanes out at the start, and gather them at the end.
void processInLanes(LaneFilters filters, std::span<const double> x, std::span<double> y) {
    LaneSections lanes{};
    for (std::size_t k = 0; k < laneCount; ++k) {
        for (std::size_t i = 0; i < laneLead - k * blockLength; ++i) {
            y[i] = filters[k].step(k == 0 ? x[i] : y[i]);
            lanes.output[i % blockLength][k] = y[i];
        }
        lanes.setCoefficients(k, filters[k].coefficients());
        lanes.setState(k, filters[k].state());
    }

    constexpr std::size_t blocksBetweenChecks = 256;
    std::size_t done = 0; // by the last lane
    while (const std::size_t blocks = std::min(blocksBetweenChecks, (x.size() - laneLead - done) / blockLength)) {
        runLanesFastest(lanes, &x[done + laneLead], &y[done], blocks);
        done += blocks * blockLength;
        for (std::size_t k = 0; k < laneCount; ++k) {
            FilterState<double> state = lanes.state(k);
            detail::finishDecay(state, lanes.gain[k] * state.x);
            lanes.setState(k, state);
        }
    }

    for (std::size_t k = 0; k < laneCount; ++k) {
        filters[k].setState(lanes.state(k));
        const std::size_t reached = done + laneLead - k * blockLength;
        for (std::size_t j = 0; j < blockLength && k > 0; ++j) {
            y[reached + j] = lanes.output[j][k - 1];
        }
        for (std::size_t i = reached; i < x.size(); ++i) {
            y[i] = filters[k].step(k == 0 ? x[i] : y[i]);
        }
    }
}

} // namespace

void process(ChainFilter<double>& filter, std::span<const double> x, std::span<double> y) {
    requireOneLength(x, y);
    if (filter.delay() > 0) {
        for (std::size_t i = 0; i < x.size(); ++i) {
            y[i] = filter.delayed(x[i]);
        }
        x = y;
    }
    std::span<Filter<double>> waiting = filter.sections();
    for (; waiting.size() >= laneCount && x.size() > laneLead; waiting = waiting.subspan(laneCount)) {
        processInLanes(waiting.first<laneCount>(), x, y);
        x = y;
    }
    for (Filter<double>& section : waiting) {
        process(section, x, y);
        x = y;
    }
}

} // namespace leadlag
