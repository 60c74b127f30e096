#include "core/numerics/number_text.hpp"
#include "core/text/strings.hpp"
#include "tests/core/loop/loop_cases.hpp"
#include "tests/core/teaching/working/shown_maths.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

std::vector<WorkingLine> workingOfLoop(const Loop& loop, const Sampling& sampling, std::optional<int> digits = {}) {
    Scenario scenario = scenarioOf(loop.controller, sampling, "step:1", fromRest, 1);
    scenario.plant.on = true;
    scenario.plant.entry = viewAs(loop.plant, textFormName);
    scenario.plant.latency = loop.latency;
    return workingOf(scenario, digits);
}

/// What follows `start` in the last line that begins with it.
std::string statedAfter(const std::vector<WorkingLine>& lines, const std::string& start) {
    const auto found = std::find_if(lines.rbegin(), lines.rend(),
                                    [&](const WorkingLine& line) { return line.text.starts_with(start); });
    return found == lines.rend() ? throw Error("No line begins with " + start) : found->text.substr(start.size());
}

std::complex<double> statedAt(const std::vector<WorkingLine>& lines, const std::string& function,
                              std::complex<double> z) {
    return ShownMaths({}).valueOf(statedAfter(lines, function + "(z) = "), {{"z", z}});
}

std::string octaveSystem(const Model& model) {
    const auto list = [](const std::vector<double>& values) {
        std::vector<std::string> texts(values.size());
        std::ranges::transform(values, texts.begin(), exactText);
        return joined(texts, ",");
    };
    return fmt::format("tf([{}], [{}])", list(model.num()), list(model.den()));
}

TEST(LoopWorkingWitness, OctaveFindsTheSameHeldPlantAndCharacteristicPolynomial) {
    RandomLoops random(11);
    const std::complex<double> z(0.4, 0.7);
    std::vector<std::vector<WorkingLine>> pages;
    std::string script = "pkg load control\nz = 0.4 + 0.7i;\n";
    for (int i = 0; i < 30; ++i) {
        const double dt = random.size(0.05, 1);
        Loop loop = random.next();
        loop = {loop.controller.withDelay(0), loop.plant.withDelay(dt * (i % 3)), dt * (i % 2)};
        pages.push_back(workingOfLoop(loop, {.dt = dt, .method = Method::tustin}));
        script += fmt::format("C = c2d({0}, {2}, 'tustin'); P = c2d({1}, {2}, 'zoh');\n"
                              "[n, d] = tfdata(P, 'v'); held = [polyval(n, z), polyval(d, z)] / d(1);\n"
                              "[~, d] = tfdata(feedback(C * P * tf(1, [1 zeros(1, {3})], {2})), 'v');\n"
                              "v = [held, polyval(d / d(1), z)];\n"
                              "printf('%.17g ', [real(v); imag(v)], max(abs(roots(d)))); disp('');\n",
                              octaveSystem(loop.controller), octaveSystem(loop.plant), dt, i % 3 + i % 2);
    }
    const Sandbox box;
    box.write("loops.m", script);
    const auto octave = numberRows(box.output("octave-cli --norc --quiet loops.m"));
    ASSERT_EQ(octave.size(), pages.size());
    int stable = 0;
    for (std::size_t i = 0; i < pages.size(); ++i) {
        const std::string page = workingAsLatex(pages[i]);
        SCOPED_TRACE(page.substr(page.find("The controller in z")));
        std::size_t column = 0;
        for (const char* function : {"N_P", "D_P", R"(\chi)"}) {
            const std::complex<double> wanted(octave[i].at(column), octave[i].at(column + 1));
            EXPECT_LT(std::abs(statedAt(pages[i], function, z) / wanted - 1.0), 1e-8) << function;
            column += 2;
        }
        const double outermost = octave[i].at(column);
        EXPECT_EQ(static_cast<bool>(contains(page, "loop is stable")), outermost < 1);
        if (const std::size_t size = page.find("|z| = "); size != std::string::npos) {
            EXPECT_NEAR(std::stod(page.substr(size + 6)), outermost, 1e-7);
        }
        stable += outermost < 1 ? 1 : 0;
    }
    EXPECT_TRUE(stable > 3 && stable < 27) << stable;
}

TEST(LoopWorking, AFractionOfAPeriodOfDeadTimeGivesTheTextbookNumerator) {
    // K·exp(−Ls)/(Ts + 1), with L = (2 + θ)Δt, is K·((1 − m)z + m − p) / (z³(z − p)), where m = p^(1 − θ).
    const auto lines = workingOfLoop(loopOf("2", "1.5exp(-1.2s)/(5s+1)"), {.dt = 0.5});
    const double p = std::exp(-0.1);
    const double m = std::pow(p, 0.6);
    const double z = 0.3;
    EXPECT_EQ(statedAfter(lines, "P(z) = "), R"(\frac{N_P(z)}{z^{2} D_P(z)})");
    EXPECT_NEAR(statedAt(lines, "N_P", z).real(), 1.5 * ((1 - m) * z + m - p), 1e-14);
    EXPECT_NEAR(statedAt(lines, R"(\chi)", z).real(), z * z * z * (z - p) + 3 * ((1 - m) * z + m - p), 1e-14);
}

TEST(LoopWorking, ThePrintedPolynomialKeepsItsValueAtOneAtAnyRate) {
    for (const double dt : {0.1, 1e-2, 1e-3}) {
        const Loop loop = loopOf("2+1/s", "1/(s^2+3s+1)");
        const std::complex<double> printed = statedAt(workingOfLoop(loop, {.dt = dt}, 6), R"(\chi)", 1);
        // The integrator makes D_C(1) zero, which leaves N_C(1)·N_P(1) = Δt·D_P(1).
        const double wanted = dt * std::expm1(dt * (-3 + std::sqrt(5)) / 2) * std::expm1(dt * (-3 - std::sqrt(5)) / 2);
        EXPECT_NEAR(printed.real() / wanted, 1, 5e-3) << dt;
    }
}

TEST(LoopWorking, TheControllerIsCFromEToUAndALongDeadTimeStaysShort) {
    for (const char* controller : {"2+1/s", "(s+1)/(s(s^2+9s+20))"}) {
        const std::string page = workingAsLatex(workingOfLoop(loopOf(controller, "exp(-900s)/(s+1)"), {.dt = 1e-3}, 6));
        EXPECT_TRUE(contains(page, "u_i = "));
        EXPECT_TRUE(contains(page, "z^{900000} D_C(z) D_P(z)"));
        EXPECT_FALSE(contains(page, "H(s)"));
        EXPECT_FALSE(contains(page, "The exact response"));
        EXPECT_LT(page.size(), 20'000U);
    }
}

} // namespace
} // namespace leadlag::test
