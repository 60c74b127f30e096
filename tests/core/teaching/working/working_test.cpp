#include "core/simulation/simulation.hpp"
#include "core/teaching/lessons/lesson.hpp"
#include "core/teaching/lessons/live_text.hpp"
#include "core/teaching/working/exact_formula.hpp"
#include "core/teaching/working/working.hpp"
#include "core/text/strings.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <cmath>
#include <utility>

namespace leadlag::test {
namespace {

TEST(ExactFormula, EvaluatesToTheExactCurve) {
    for (const char* text : everyKind) {
        for (const char* input :
             {"poly:1,-0.4,0.05", "sine:2,0.15915494309189535,30", "sine:1,0.3", "exp:1,-1", "square:1,0.05"}) {
            for (const Start& start : {fromRest, Start{.kind = Start::Kind::valueAndSlope, .y0 = 2, .dy0 = -1}}) {
                const Scenario scenario = scenarioOf(parseTransferFunction(text), {0.9}, input, start, 9);
                const Simulation run = simulate(scenario, {Method::linear});
                const ExactFormula formula = exactFormulaOf(scenario).value();
                for (std::size_t i = 0; i < run.exact.size(); ++i) {
                    ASSERT_NEAR(formula.at(run.timeline.seconds(i)), run.exact[i], 1e-11 * run.peak)
                        << text << " with " << input;
                }
            }
        }
    }
}

TEST(ExactFormula, IsWrittenAsInATextbook) {
    const auto written = [](const char* system, const char* input) {
        return workingOf(scenarioOf(parseTransferFunction(system), {1}, input, fromRest, 1)).back().text;
    };
    EXPECT_EQ(written("1/(2s+1)", "step:3"), R"(y(t) = 3 - 3\,e^{-0.5\,t})");
    EXPECT_EQ(written("1/(s+1)^2", "step:1"), "y(t) = 1 - e^{-t} - te^{-t}");
    EXPECT_EQ(written("1/(s^2+1)", "sine:2,0.15915494309189535"), R"(y(t) = -t\cos(t) + \sin(t))");
}

// The page shows the textbook forms beside numbers from another route, so the two must agree.
TEST(Working, ItsNumbersFollowFromItsFormulas) {
    const std::vector<WorkingLine> lines =
        workingOf(scenarioOf(example, {2, Method::blend}, "step", {}, 1), std::nullopt);
    std::string page;
    for (const WorkingLine& line : workingOfStep(lines, {})) {
        page.append("\n").append(replaced(line.text, R"( \qquad )", "\n"));
    }
    const auto valueOf = [&](const std::string& start) {
        const std::string_view equation =
            split(std::string_view(page).substr(page.find("\n" + start) + 1), '\n').front();
        return parseQuantity(equation.substr(equation.rfind('=') + 1));
    };
    const double v = std::sqrt(1.0 / 50 - 0.05 * 0.05);
    const double gamma = std::exp(-0.2);
    const double delta = 2 * std::exp(-0.1) * std::cos(2 * v);
    const double ratio = std::exp(-0.1) * std::sin(2 * v) / (2 * v);
    const double alpha = 1.5;
    const double beta = -55.0 / 4;
    const double A = 1 - delta + gamma;
    for (const auto& [start, expected] : std::vector<std::pair<std::string, double>>{
             {"u =", -0.05},
             {"v =", v},
             {"\\gamma", gamma},
             {"\\delta", delta},
             {"\\alpha", alpha},
             {"\\beta", beta},
             {"\\varepsilon", ratio},
             {"L_3", A},
             {"L_4", 2 - delta + alpha * A},
             {"D_{\\mathrm{quadratic}}", 1 + alpha * (3 - delta - gamma) / 2 + beta * A},
             {"D_{\\mathrm{linear}}", 1 + alpha * (1 - delta / 2 - ratio * 0.1) - 0.8 * ratio},
             {"c_4", valueOf("L_4") - 2 * valueOf("c_5")}}) {
        EXPECT_NEAR(valueOf(start), expected, 1e-14) << start;
    }
}

TEST(Lesson, AStepKeepsWhatItDoesNotSet) {
    const Lesson lesson = loadLesson(sourcePath("tests/fuzz/seeds/lessons/1.txt"));
    EXPECT_EQ(lesson.steps.at(1).scenario.sampling.dt, 2);
    EXPECT_EQ(sectionIn(lesson.steps[1].scenario.model()).order(), 1);
    ViewContext context;
    EXPECT_EQ(liveText("{dt}: {delta}, {character}, {c5:impulse}", lesson.steps[1].scenario, context),
              "2 s: 0.13534, first order, 2");
    EXPECT_EQ(liveText("{c5:impulse}", {}, context), "n/a");
}

TEST(Lesson, AMistakeNamesItsStep) {
    const std::string good = readFile(sourcePath("tests/fuzz/seeds/lessons/1.txt"));
    for (const auto& [from, to, complaint] :
         {std::tuple{"{dt}", "{dx}", "dx"}, std::tuple{"poles", "roots", "roots"},
          std::tuple{"\"a1\"", "\"zeta\"", "zeta"}, std::tuple{"\"text\":\"b\"", "\"text\":\"{b\"", "Step 2"},
          std::tuple{"\"version\":1", "\"version\":4", "newer"}}) {
        const std::string text = replaced(good, from, to);
        EXPECT_REFUSED(parseLesson(text, ""), complaint);
    }
}

} // namespace
} // namespace leadlag::test
