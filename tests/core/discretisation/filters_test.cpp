#include "core/discretisation/methods.hpp"
#include "leadlag/filter.hpp"
#include "leadlag/variable_step_filter.hpp"
#include "tests/support/common.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/property.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <random>
#include <utility>

namespace leadlag::test {
namespace {

TEST(Filter, EqualsTheFiveMultiplyRecurrence) {
    forAll([] {
        const Recurrence r = discretise(anySystem(1), {anySize(0.1, 3), Method::blend, anyBetween(0, 1)});
        Filter<double> filter(r);
        std::array<Wide, 4> past{}; // y[i-2], y[i-1], x[i-2], x[i-1]
        for (int i = 0; i < 30; ++i) {
            const double x = anyBetween(-1, 1);
            const Wide y = r.c[0] * past[0] + r.c[1] * past[1] + r.c[2] * past[2] + r.c[3] * past[3] + r.c[4] * x;
            past = {past[1], y, past[3], x};
            requireNear(filter.step(x), narrow(y), 1e-11, "y");
        }
    });
}

TEST(Filter, PointToPointIsExactForABrokenLine) {
    forAll(
        [] {
            const System system = anySystem(1);
            const double dt = anySize(0.01, 5);
            std::vector<double> ramp;
            std::vector<double> x{0, 0};
            Filter<double> filter(discretise(system, {dt, Method::linear}));
            VariableStepFilter chords(system, Interpolation::chord);
            for (std::size_t i = 0; i < 8; ++i) {
                x.push_back(anyBetween(-1, 1));
                ramp.push_back(
                    oracleResponse(system, InputGenerator::parabola(0, 1 / dt, 0), static_cast<double>(i + 1) * dt));
                double exact = 0; // a broken line is a sum of ramps, one from each corner
                for (std::size_t k = 0; k <= i; ++k) {
                    exact += (x[k + 2] - 2 * x[k + 1] + x[k]) * ramp[i - k];
                }
                const double tolerance = 1e-13 * (1 + std::abs(ramp.back()));
                requireNear(filter.step(x.back()), exact, tolerance, "five coefficients");
                requireNear(chords.step(x.back(), dt), exact, tolerance, "variable step");
            }
        },
        40);
}

/// The increment form, with neither its coefficients nor its sums rounded to double.
struct UnroundedFilter {
    Design k;
    Wide x = 0;
    Wide y = 0;
    Wide v = 0;

    Wide step(Wide next) {
        const Wide dx = next - std::exchange(x, next);
        y += v + k.input.second * dx;
        v += k.input.level * x - k.A * y + (k.input.first - k.G * k.input.second) * dx - k.G * v;
        return y;
    }
};

// Against unrounded coefficients. How a run or a coefficient rounds is luck, so this pools many of each.
TEST(Filter, ABlockIsAsAccurateAsSingleSteps) {
    std::mt19937 random(1);
    for (const char* text : everyKind) {
        for (const double dt : {1e-4, 0.3, 4.0}) {
            std::array<Wide, 3> squares{}; // of the error in single steps, of that in blocks, and of y
            for (int run = 0; run < 24; ++run) {
                const Recurrence r = discretise(parseTransferFunction(text), {dt * (1 + run / 100.0)});
                UnroundedFilter unrounded{designOptimum(parseTransferFunction(text), {dt * (1 + run / 100.0)})};
                Filter<double> single(r);
                Filter<double> block(r);
                std::vector<double> x(dt < 0.01 ? 10003 : 203);
                std::ranges::generate(x, [&] { return std::uniform_real_distribution(0.0, 2.0)(random); });
                std::vector<double> y = x;
                process(block, std::span(y).first(101), std::span(y).first(101));
                process(block, std::span(y).subspan(101), std::span(y).subspan(101));
                for (std::size_t i = 0; i < x.size(); ++i) {
                    const Wide exact = unrounded.step(x[i]);
                    squares = {squares[0] + wide::norm(single.step(x[i]) - exact),
                               squares[1] + wide::norm(y[i] - exact), squares[2] + exact * exact};
                }
            }
            EXPECT_LE(std::sqrt(narrow(squares[1] / squares[2])) / epsilon,
                      1.5 * std::sqrt(narrow(squares[0] / squares[2])) / epsilon + 4)
                << text << " at " << dt;
        }
    }
}

TEST(Filter, AnIntegratorHasNoSteadyState) {
    Filter<double> filter(discretise(parseTransferFunction("1/s"), {}));
    EXPECT_REFUSED(filter.reset(1), "steady state");
    std::vector<double> three(3);
    EXPECT_REFUSED(process(filter, three, std::span(three).first(2)), "length");
}

TEST(TwoStage, RowsStepAParabolaForwardsAndBackwards) {
    const auto input = InputGenerator::parabola(1, -0.4, 0.05);
    const auto x = [](double t) { return 1 - 0.4 * t + 0.05 * t * t; };
    const auto y = [&](double t) { return oracleResponse(example, input, t); };
    const auto slope = [&](double t) {
        return (8 * (y(t + 0x1p-5) - y(t - 0x1p-5)) - (y(t + 0x1p-4) - y(t - 0x1p-4))) / (12 * 0x1p-5);
    };
    const TwoStageRows rows = twoStageRows(example, 3);
    const auto weigh = [&](const std::optional<std::array<double, 5>>& row) {
        const std::array<double, 5> w = row.value();
        return w[0] * y(7) + w[1] * slope(7) + w[2] * x(4) + w[3] * x(7) + w[4] * x(10);
    };
    EXPECT_NEAR(weigh(rows.f), y(10), 1e-10);
    EXPECT_NEAR(weigh(rows.g), slope(10), 1e-10);
    EXPECT_NEAR(weigh(rows.h), y(4), 1e-10);
}

TEST(TwoStage, RowsThatDoNotExistAreMissing) {
    const TwoStageRows stiff = twoStageRows(parseTransferFunction("1/((s+1)(1e-6s+1))"), 1);
    EXPECT_TRUE(stiff.f && stiff.g && !stiff.h);
    EXPECT_FALSE(twoStageRows(parseTransferFunction("1/(s+1)"), 1).f);
}

TEST(TwoStage, EqualsFAndGWithTheKick) {
    const TwoStageRows rows = twoStageRows(example, 2);
    VariableStepFilter filter(example);
    std::array<double, 5> w{};
    double lastBend = 0;
    for (int i = 0; i < 40; ++i) {
        w = {w[0], w[1], w[3], w[4], std::sin(i * i * 0.1)};
        const double bend = w[4] - 2 * w[3] + w[2];
        w[1] += 10.0 / 50 * (bend - std::exchange(lastBend, bend)) / (2 * 2);
        const double y = std::inner_product(w.begin(), w.end(), rows.f.value().begin(), 0.0);
        w[1] = std::inner_product(w.begin(), w.end(), rows.g.value().begin(), 0.0);
        w[0] = y;
        EXPECT_NEAR(filter.step(w[4], 2), w[0], 1e-13);
        EXPECT_NEAR(filter.dy(), w[1], 1e-13);
    }
}

TEST(VariableStep, FollowsAParabolaThroughJitter) {
    forAll(
        [] {
            const System system = anySystem(1);
            const double dt = anySize(0.01, 2);
            const double k2 = anyBetween(0.1, 1);
            VariableStepFilter filter(system);
            filter.start({.xBefore = k2 * dt * dt, .stepBefore = dt});
            double t = 0;
            double y = 0;
            for (int i = 0; i < 60; ++i) {
                const double next = t + dt * anyBetween(0.7, 1.3);
                y = filter.step(k2 * next * next, next - std::exchange(t, next));
            }
            const double exact = oracleResponse(system, InputGenerator::parabola(0, 0, k2), t);
            requireNear(y, exact, 1e-11 * std::max(std::abs(exact), k2 * t * t), "y");
        },
        40);
}

TEST(VariableStep, RetuningLeavesNoBump) {
    VariableStepFilter filter(example);
    for (int i = 0; i < 9; ++i) {
        filter.step(i * i, 0.7);
    }
    const double y = filter.y();
    const double dy = filter.dy();
    filter.retune(System::fromEquation({.a1 = 3, .b1 = 4, .a2 = 9, .b2 = 1, .gain = 2}));
    EXPECT_EQ(filter.y(), y);
    EXPECT_NEAR(filter.dy(), dy, 1e-13 * std::abs(dy));
    constexpr double moment = 1e-6; // along the same parabola, so that the input has no corner
    EXPECT_NEAR((filter.step(std::pow(8 + moment / 0.7, 2), moment) - y) / moment, dy, 1e-3 * std::abs(dy));
}

TEST(VariableStep, ARefusedStepChangesNothing) {
    VariableStepFilter filter(example);
    VariableStepFilter twin(example);
    EXPECT_EQ(filter.step(1, 1), twin.step(1, 1));
    EXPECT_REFUSED(filter.step(5, 0), "positive");
    EXPECT_EQ(filter.step(2, 1), twin.step(2, 1));
}

} // namespace
} // namespace leadlag::test
