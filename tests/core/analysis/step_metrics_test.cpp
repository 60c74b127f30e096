#include "core/analysis/step_metrics.hpp"
#include "core/system/character.hpp"
#include "tests/core/simulation/models.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/format.h>

#include <cmath>
#include <sstream>

namespace leadlag::test {
namespace {

TEST(StepMetricsWitness, MatchAFineSimulationByScipy) {
    std::vector<NamedModel> models = modelsOfEveryKind();
    std::erase_if(models, [](const NamedModel& each) {
        return stabilityOf(each.model) != Stability::stable || each.model.order() == 0 || each.model.num().back() == 0;
    });
    models.push_back({"beating", allPole({{1, 0.1, 1}, {1, 0.1, 1.3}})});
    models.push_back({"ringing twice over", allPole({{1, 0.2, 1}, {1, 0.2, 1}})});
    models.push_back({"a ripple on a lag", allPole({{0, 8, 1}, {1, 0.06, 1}})});
    std::string script = R"(
import numpy as np
from scipy import signal
def show(num, den):
    t = np.linspace(0, 160, 16001)
    y = signal.step((num, den), T=t)[1] * den[-1] / num[-1]
    def cross(v, i, level):
        return np.interp(0, [-abs(v[i] - level), abs(v[i + 1] - level)], t[i:i + 2])
    def first(level):
        return 0 if y[0] >= level else cross(y, np.argmax(y >= level) - 1, level)
    miss = abs(y - 1)
    print(first(0.9) - first(0.1), max(y.max() - 1, 0), cross(miss, np.nonzero(miss > 0.02)[0][-1], 0.02))
)";
    for (const auto& [name, model] : models) {
        script += fmt::format("show([{}], [{}])\n", fmt::join(model.num(), ","), fmt::join(model.den(), ","));
    }
    const Sandbox box;
    box.write("metrics.py", script);
    std::istringstream answers(box.output(LEADLAG_PYTHON " -W ignore metrics.py"));
    for (const auto& [name, model] : models) {
        StepMetrics witness;
        ASSERT_TRUE(answers >> witness.riseTime >> witness.overshoot >> witness.settlingTime);
        const StepMetrics metrics = stepMetricsOf(model.withDelay(2)).value();
        EXPECT_NEAR(metrics.riseTime, witness.riseTime, 1e-3) << name;
        EXPECT_NEAR(metrics.overshoot, witness.overshoot, 1e-4) << name;
        EXPECT_NEAR(metrics.settlingTime, witness.settlingTime + 2, 1e-3) << name;
    }
}

TEST(StepMetrics, AMillionCyclesOfRingingAreNotFollowed) {
    const double zeta = 1e-7;
    const StepMetrics metrics = stepMetricsOf(allPole({{1, 2 * zeta, 1}, {0, 1e-6, 1}})).value();
    EXPECT_NEAR(metrics.riseTime, std::acos(0.1) - std::acos(0.9), 1e-6);
    EXPECT_NEAR(metrics.overshoot, std::exp(-pi * zeta), 1e-10);
    EXPECT_NEAR(metrics.settlingTime, std::log(50) / zeta - pi / 2, pi / 2); // the last crest outside the band
}

TEST(StepMetrics, AResponseThatJumpsIntoTheBandSettlesWithItsDeadTime) {
    const StepMetrics metrics = stepMetricsOf(Model::fromFactors({{0, 1.01, 1}}, {{0, 1, 1}}, 3)).value();
    EXPECT_EQ(metrics.riseTime, 0);
    EXPECT_NEAR(metrics.overshoot, 0.01, 1e-14);
    EXPECT_EQ(metrics.settlingTime, 3);
}

TEST(StepMetrics, MatchTheTextbook) {
    const StepMetrics first = stepMetricsOf(parseTransferFunction("-3/(2s+1)")).value();
    EXPECT_NEAR(first.riseTime, 2 * std::log(9), 1e-5);
    EXPECT_NEAR(first.settlingTime, 2 * std::log(50), 1e-5);
    EXPECT_EQ(first.overshoot, 0);
    const StepMetrics second = stepMetricsOf(parseTransferFunction("1/(s^2+0.6s+1)")).value();
    EXPECT_NEAR(second.overshoot, std::exp(-pi * 0.3 / std::sqrt(1 - 0.09)), 1e-5);
    EXPECT_FALSE(stepMetricsOf(parseTransferFunction("1/s")));
    EXPECT_NEAR(stepMetricsOf(example).value().overshoot, 0.479, 5e-4);
    EXPECT_NEAR(stepMetricsOf(example).value().settlingTime, 71.9, 0.05);
}

} // namespace
} // namespace leadlag::test
