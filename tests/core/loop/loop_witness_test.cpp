#include "core/loop/continuous_loop.hpp"
#include "core/numerics/number_text.hpp"
#include "tests/core/loop/loop_cases.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <cmath>
#include <span>
#include <sstream>

namespace leadlag::test {
namespace {

std::string rowForOctave(const Loop& loop, double dt) {
    std::string row = exactText(dt) + ' ' + exactText(std::round(loop.latency / dt));
    for (std::vector<double> side :
         {loop.controller.num(), loop.controller.den(), loop.plant.num(), loop.plant.den()}) {
        side.insert(side.begin(), 5 - side.size(), 0);
        for (const double coefficient : side) {
            row += ' ' + exactText(coefficient);
        }
    }
    return row + '\n';
}

/// Octave picks among several crossings by other rules, and gives only a margin for a rise in gain, away from the ends
/// of the axis. Returns how many margins could be compared.
int expectOctavesMargins(const LoopGain& gain, std::span<const double> octave) {
    const Margins ours = marginsOf(gain);
    EXPECT_EQ(ours.stable(), octave[0] == 1);
    EXPECT_NEAR(ours.peakSensitivity, octave[4], 1e-5 * octave[4]);
    int compared = 0;
    if (ours.crossovers == 1 && ours.phaseMargin) {
        EXPECT_NEAR(std::remainder(ours.phaseMargin->value - octave[1], 360), 0, 1e-3);
        EXPECT_NEAR(ours.phaseMargin->omega, octave[2], 1e-4 * octave[2]);
        ++compared;
    }
    const Margin margin = ours.gainMargin.value_or(Margin{0, 0});
    if (margin.value > 0 && margin.omega > 0 && margin.omega < gain.omegaAt(infinity)) {
        EXPECT_NEAR(margin.value, octave[3], 1e-3);
        ++compared;
    }
    return compared;
}

TEST(Witness, OctaveAgreesOnTheMarginsAndStepsOfRandomLoops) {
    RandomLoops random(4);
    std::vector<std::pair<Loop, Sampling>> cases;
    std::string rows;
    for (int i = 0; i < 40; ++i) {
        const Sampling sampling{random.size(0.1, 0.5), Method::tustin};
        Loop loop = random.next();
        loop.latency = (i % 3) * sampling.dt;
        cases.emplace_back(loop, sampling);
        rows += rowForOctave(loop, sampling.dt);
    }
    const Sandbox box;
    std::istringstream testimony(
        box.output("octave-cli --norc " + sourcePath("tests/witnesses/loops.m") + ' ' + box.write("loops.txt", rows)));
    int compared = 0;
    for (const auto& [loop, sampling] : cases) {
        SCOPED_TRACE(rowForOctave(loop, sampling.dt));
        std::vector<double> octave(50);
        for (double& value : octave) {
            std::string word;
            ASSERT_TRUE(testimony >> word);
            value = std::stod(word); // it may be Inf or NaN
        }
        compared += expectOctavesMargins(LoopGain::continuous(loop), std::span(octave).first(5));
        compared += expectOctavesMargins(LoopGain::sampled(loop, sampling), std::span(octave).subspan(5, 5));
        ContinuousLoop curve(loop, inputOf("step:1", 1), 1);
        const std::vector<LoopRunner::Sample> run = stepOf(loop, sampling, 20);
        for (std::size_t i = 0; i < run.size(); ++i) {
            const double y = curve.at(static_cast<double>(i) * sampling.dt);
            EXPECT_NEAR(y, octave[10 + i], 1e-8 * (1 + std::abs(y)));
            EXPECT_NEAR(run[i].y, octave[30 + i], 1e-8 * (1 + std::abs(run[i].y)));
        }
    }
    EXPECT_GT(compared, 70);
}

} // namespace
} // namespace leadlag::test
