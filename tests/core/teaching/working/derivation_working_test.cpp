// Every formula on the Working page of a section, read from its LaTeX and held against what the core does.

#include "core/discretisation/methods.hpp"
#include "core/simulation/exact_curve.hpp"
#include "core/teaching/working/working.hpp"
#include "core/teaching/working/working_parts.hpp"
#include "core/text/latex.hpp"
#include "core/text/strings.hpp"
#include "leadlag/variable_step_filter.hpp"
#include "tests/core/teaching/working/shown_maths.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <algorithm>
#include <memory>
#include <numbers>

namespace leadlag::test {
namespace {

using Given = ShownMaths::Values;

/// x[i-3] to x[i], on no parabola.
constexpr std::array anySamples{0.9, -1.3, 0.6, 2.2};

std::vector<WorkingLine> derivationOf(const System& system, const Sampling& sampling) {
    std::vector<WorkingLine> lines = workingOf(scenarioOf(system, sampling, "step", fromRest, 1), std::nullopt);
    lines.erase(std::ranges::find(lines, "The exact response", &WorkingLine::text), lines.end());
    return lines;
}

/// The inputs, and values for the variables that an identity must hold for.
Given freeValues(const System& system, const Sampling& sampling) {
    const double s = 0.37; // x and y of the system's equation are exponentials at this rate
    const double y = (system.num.s2 * s + system.num.s1) * s + system.num.s0;
    const double x = (system.den.s2 * s + system.den.s1) * s + system.den.s0;
    Given values{{"x_i-3", anySamples[0]},
                 {"x_i-2", anySamples[1]},
                 {"x_i-1", anySamples[2]},
                 {"x_i", anySamples[3]},
                 {"\\Delta t", sampling.dt},
                 {"t", 0.4 * sampling.dt},
                 {"z", 1.7},
                 {"y", y},
                 {"y'", s * y},
                 {"y''", s * s * y},
                 {"x", x},
                 {"x'", s * x},
                 {"x''", s * s * x}};
    if (system.order() > 0) {
        values["r"] = system.den.roots().back();
    }
    return values;
}

/// The continuous response to the parabola through the last three samples.
Given outputsForParabola(const System& system, double dt) {
    const double bend = (anySamples[3] - 2 * anySamples[2] + anySamples[1]) / dt / dt;
    const double slope = (anySamples[2] - anySamples[1]) / dt - bend * dt / 2;
    const LocalInput x{.terms = 3, .derivatives = {anySamples[1], slope, bend}};
    ExactCurve curve(system, std::make_shared<SmoothSignal>(x),
                     {.kind = Start::Kind::valueAndSlope, .y0 = 0.8, .dy0 = -0.5}, dt);
    Given values;
    double t = 0;
    for (const std::string sample : {"_i-2", "_i-1", "_i"}) {
        values["y" + sample] = narrow(curve.at(t));
        values["y'" + sample] = narrow(curve.slope());
        t += dt;
    }
    return values;
}

/// What the filter that carries y and y' makes of the samples.
Given outputsOfFilter(const System& system, double dt, Interpolation interpolation) {
    VariableStepFilter filter(system, interpolation);
    filter.start({.y = 0.8, .dy = -0.5, .x = anySamples[0]});
    Given values;
    std::size_t k = 1;
    for (const std::string sample : {"_i-2", "_i-1", "_i"}) {
        values["y" + sample] = filter.step(anySamples.at(k++), dt);
        values["y'" + sample] = filter.dy();
    }
    values["y'_-"] = values["y'_i-1"];
    return values;
}

Given outputsOfRecurrence(const std::array<double, 5>& c) {
    const double y = c[0] * 0.8 - c[1] * 0.3 + c[2] * anySamples[1] + c[3] * anySamples[2] + c[4] * anySamples[3];
    return {{"y_i-2", 0.8}, {"y_i-1", -0.3}, {"y_i", y}};
}

/// The page of one system and method. Each part speaks of its own input between the samples, and so of its own y.
class CheckedPage {
public:
    CheckedPage(const System& system, const Sampling& sampling) : lines(derivationOf(system, sampling)) {
        const bool twoStage = sampling.method == Method::twoStage;
        const Given chosen = twoStage ? outputsOfFilter(system, sampling.dt, Interpolation::parabola)
                                      : outputsOfRecurrence(discretise(system, sampling).c);
        for (const WorkingPart& part : workingParts()) {
            given_[std::string(part.name)] = outputsForParabola(system, sampling.dt);
        }
        given_[""] = given_["standard"] = chosen;
        given_["kick"] = given_["elimination"] =
            twoStage ? chosen : outputsOfFilter(system, sampling.dt, Interpolation::chord);
        for (auto& [part, values] : given_) {
            values.merge(freeValues(system, sampling));
        }
        addClaimsOfTheWords(system, sampling.method);
    }

    /// The first one from a given line on, going round the page.
    [[nodiscard]] std::string fault(std::size_t from = 0) const {
        const ShownMaths shown(lines);
        for (std::size_t k = 0; k < lines.size(); ++k) {
            const WorkingLine& line = lines[(from + k) % lines.size()];
            if (line.kind == WorkingLine::Kind::maths) {
                if (std::string found = shown.faultIn(line.text, given_.at(line.part)); !found.empty()) {
                    return found;
                }
            }
        }
        return {};
    }

    [[nodiscard]] std::complex<double> valueOf(const std::string& latex) const {
        return ShownMaths(lines).valueOf(latex, given_.at(""));
    }

    std::vector<WorkingLine> lines;
    std::size_t shownLines = 0; ///< the rest are the test's own

private:
    /// What the page says in words about a formula that no other formula uses.
    void addClaimsOfTheWords(const System& system, Method method) {
        const auto claim = [this](const std::string& latex) {
            lines.push_back({WorkingLine::Kind::maths, latex, "parabola"});
        };
        const auto side = [](const Quadratic& q, const char* second, const char* first, const char* plain) {
            return latexSum({{q.s2, second}, {q.s1, first}, {q.s0, plain}});
        };
        shownLines = lines.size();
        if (interpolates(method)) {
            claim(R"(x(-\Delta t) = x_{i-2} \qquad x(0) = x_{i-1} \qquad x(\Delta t) = x_i)");
            claim(side(system.den, "y_p''(t)", "y_p'(t)", "y_p(t)") + " = " +
                  side(system.num, "x''(t)", "x'(t)", "x(t)"));
            claim(system.order() > 0 ? R"(y(\Delta t) = y_i)" : R"(y_p(\Delta t) = y_i)");
        } else if (method == Method::tustin || method >= Method::forward) {
            for (WorkingLine& line : lines) { // central differences do not replace s² by the square of what replaces s
                line.text = replaced(line.text, R"(s^2 \to)", R"(\sigma =)");
            }
            const char* second = method == Method::central ? "\\sigma" : "s^2";
            claim("(" + side(system.den, second, "s", "") + ") N(z) = (" + side(system.num, second, "s", "") +
                  ") Q(z)");
        }
    }

    std::map<std::string, Given> given_;
};

std::vector<System> sectionsOfEveryKind() {
    std::vector<System> systems{example, pureLag};
    for (const char* text : everyKind) {
        systems.push_back(parseTransferFunction(text));
    }
    for (const char* text : {"(3s^2+s+1)/(4s^2+4s+1)", "(s^2+2)/(s^2-3s+2)", "(s+1)/(1-s^2)", "(s^2+s+3)/(2s^2)",
                             "(s+3)/(s^2-2s+1)", "(s+1)/(2s-1)", "(2s+1)/(3s)", "s/(s+2)"}) {
        systems.push_back(parseTransferFunction(text));
    }
    return systems;
}

bool applies(const System& system, Method method) {
    return method != Method::impulse || system.num.degree() < system.order();
}

std::string partsOn(const System& system, Method method) {
    std::vector<std::string> names;
    for (const WorkingLine& line : derivationOf(system, {1, method})) {
        if (line.kind == WorkingLine::Kind::part) {
            names.push_back(line.part);
        }
    }
    return joined(names, " ");
}

TEST(Derivation, EveryFormulaHoldsForEveryKindOfSectionAndEveryMethod) {
    for (const System& system : sectionsOfEveryKind()) {
        for (const MethodInfo& info : methods()) {
            if (applies(system, info.method)) {
                EXPECT_EQ(CheckedPage(system, {0.3, info.method, 0.25}).fault(), "")
                    << transferFunctionText(system) << " by " << info.name;
            }
        }
    }
    for (const double dt : {0.01, 5.0, 40.0}) {
        EXPECT_EQ(CheckedPage(example, {dt, Method::blend}).fault(), "") << dt;
    }
    EXPECT_EQ(CheckedPage(example, {.dt = 2, .method = Method::tustin, .prewarpHz = 0.1}).fault(), "");
}

TEST(Derivation, ItsFGAndHAreThoseOfTheTable) {
    const CheckedPage page(example, {2, Method::blend});
    const TwoStageRows rows = twoStageRows(example, 2);
    for (const auto& [letter, row] : {std::pair{"f", *rows.f}, std::pair{"g", *rows.g}, std::pair{"h", *rows.h}}) {
        for (std::size_t k = 0; k < row.size(); ++k) {
            EXPECT_NEAR(page.valueOf(letter + ("_" + std::to_string(k + 1))).real(), row.at(k), 1e-13) << letter << k;
        }
    }
}

// On systems with no zero weight, before which a sign would mean nothing.
TEST(Derivation, AnyWrongSignWouldBeCaught) {
    const System repeated = parseTransferFunction("(3s^2+s+1)/(4s^2+4s+1)");
    std::vector<CheckedPage> pages{{repeated, {0.7, Method::blend}}};
    for (const Method method : {Method::blend, Method::twoStage, Method::zoh, Method::tustin, Method::matched}) {
        pages.emplace_back(example, Sampling{2, method});
    }
    int flipped = 0;
    for (CheckedPage& page : pages) {
        for (std::size_t line = 0; line < page.shownLines; ++line) {
            std::string& text = page.lines[line].text;
            const std::size_t end = page.lines[line].kind == WorkingLine::Kind::maths ? text.size() : 0;
            for (std::size_t at = text.find_first_of("+-"); at < end; at = text.find_first_of("+-", at + 1)) {
                if (text.substr(0, at).ends_with("{i") || text.substr(0, at).ends_with("_{")) {
                    continue; // in a subscript
                }
                const std::string right = text;
                const bool leads = at == 0 || text[at + 1] != ' ';
                text[at] = text[at] == '+' ? '-' : (leads ? ' ' : '+');
                EXPECT_NE(page.fault(line), "") << text;
                text = right;
                ++flipped;
            }
        }
    }
    EXPECT_GT(flipped, 500);
}

TEST(Derivation, TheExactResponseAsShownIsTheExactCurve) {
    for (const System& system : sectionsOfEveryKind()) {
        const Scenario scenario = scenarioOf(system, {0.5}, "sine:2,0.3,30", fromRest, 5);
        ExactCurve curve(system, makeSignal(scenario.input, 0, 0.5), fromRest, 0.5);
        const std::string shown = workingOf(scenario, std::nullopt).back().text;
        EXPECT_NEAR(ShownMaths(std::vector<WorkingLine>{}).valueOf(shown, {{"t", 1.3}}).real(), narrow(curve.at(1.3)),
                    1e-11)
            << shown;
    }
}

TEST(Derivation, FollowsTheChosenMethod) {
    EXPECT_EQ(partsOn(example, Method::quadratic), "parabola particular free conditions collect fg h standard");
    EXPECT_EQ(partsOn(example, Method::linear), "parabola particular free fg h kick elimination standard");
    EXPECT_EQ(partsOn(example, Method::twoStage), "parabola particular free fg h kick");
    EXPECT_EQ(partsOn(example, Method::tustin), "standard");
    std::vector<std::string> all;
    for (const WorkingPart& part : workingParts()) {
        all.emplace_back(part.name);
    }
    EXPECT_EQ(partsOn(example, Method::blend), joined(all, " "));
    const auto page = [](Method method) { return workingAsLatex(derivationOf(example, {1, method})); };
    EXPECT_FALSE(contains(page(Method::twoStage), "c_"));
    EXPECT_FALSE(contains(page(Method::linear), "quadratic"));
    EXPECT_FALSE(contains(page(Method::quadratic), "linear"));
    EXPECT_FALSE(contains(page(Method::tustin), "\\delta"));
}

TEST(Derivation, SaysWhyAPartDoesNotApply) {
    for (const auto& [text, dt, reason] :
         {std::tuple{"1/(s+1)", 1.0, "there is no f or g"}, std::tuple{"2.5", 1.0, "has no free solution"},
          std::tuple{"(s^2+1)/((2s+1)(0.001s+1))", 2.0, "h is not available"},
          std::tuple{"1/(s^2+1)", std::numbers::pi, "half cycles"}, std::tuple{"1/(s^2+s+1)", 1.0, "corner unchanged"},
          std::tuple{"1/(s^2+s+1)", 1e-4, "nearly cancel"}}) {
        const std::string page = workingAsLatex(derivationOf(parseTransferFunction(text), {dt, Method::blend}));
        EXPECT_TRUE(contains(page, reason));
        EXPECT_FALSE(contains(page, "undefined") || contains(page, "\\infty")) << text;
    }
    EXPECT_EQ(CheckedPage(parseTransferFunction("1/(s^2+1)"), {std::numbers::pi, Method::blend}).fault(), "");
}

TEST(Derivation, TheWeightFunctionThatTheWordsGiveHasTheMomentsThatAreShown) {
    const auto integral = [](const auto& f, double from, double to) {
        constexpr int strips = 400;
        double sum = 0;
        for (int k = 0; k < strips; ++k) {
            sum += f(from + (k + 0.5) * (to - from) / strips);
        }
        return sum * (to - from) / strips;
    };
    // With Δt = 0.5 the roots −1 and −3 are −0.5 and −1.5 a period.
    const std::function<double(double)> first = [](double tau) { return tau < 1 ? 0 : std::exp(-0.5 * (2 - tau)); };
    const std::function<double(double)> second = [&](double tau) {
        const auto product = [tau](double a) { return std::exp(-0.5 * (1 - a) - 1.5 * (1 - (tau - a))); };
        return integral(product, std::max(0.0, tau - 1), std::min(1.0, tau));
    };
    for (const auto& example : {std::pair{"3/(s+1)", first}, std::pair{"2/((s+1)(s+3))", second}}) {
        const CheckedPage page(parseTransferFunction(example.first), {0.5, Method::linear});
        const auto moment = [&](int power, double origin) {
            return integral([&](double tau) { return std::pow(tau - origin, power) * example.second(tau); }, origin, 2);
        };
        for (int k = 0; k < 3; ++k) {
            EXPECT_NEAR(page.valueOf("\\mu_" + std::to_string(k)).real(), moment(k, 0), 1e-4) << example.first;
        }
        EXPECT_NEAR(page.valueOf("E_1").real(), moment(0, 1), 1e-4);
        EXPECT_NEAR(page.valueOf("E_2").real(), moment(1, 1), 1e-4);
    }
}

TEST(Derivation, TheRecurrenceHasItsSteadyGainAsItIsPrinted) {
    for (const char* text : {"1/(s^2+0.2s+1)", "1/((s+1)^2(s+2)(s+3))", "1/(s+1)^6"}) {
        for (const double dt : {1.0, 0.1, 0.03}) {
            const Model model = entryFromText(text).model;
            const std::vector<WorkingLine> lines = workingOf(scenarioOf(model, {dt}, "step", fromRest, 1));
            const auto line = std::ranges::find_if(
                lines, [](const WorkingLine& each) { return each.part.empty() && each.text.starts_with("y_i = "); });
            ASSERT_NE(line, lines.end());
            const auto sumWith = [&](double y, double x) {
                Given samples{{"y_i", y}, {"x_i", x}};
                for (int back = 1; back <= 6; ++back) {
                    samples["y_i-" + std::to_string(back)] = y;
                    samples["x_i-" + std::to_string(back)] = x;
                }
                return ShownMaths({}).valueOf(line->text, samples).real();
            };
            const double gain = sumWith(0, 1) / (1 - sumWith(1, 0));
            EXPECT_NEAR(gain * model.den().back() / model.num().back(), 1, 1e-3) << text << " at " << dt;
        }
    }
}

TEST(Derivation, ACopyShowsNoRoundingOfItsOwnSteps) {
    for (const char* text : {"(0.7s+1)/(0.1s^2+0.3s+1)", "7/((0.1s+1)(0.7s+1))", "(s+0.7)/((s+0.1)(s+0.2)(s+0.3))"}) {
        for (const Method method : {Method::quadratic, Method::linear, Method::tustin}) {
            const Scenario scenario = scenarioOf(entryFromText(text).model, {0.1, method}, "step", fromRest, 1);
            for (const WorkingLine& line : workingOf(scenario, copiedDigits)) {
                const bool isRecurrence = line.part.empty() && line.text.starts_with("y_i = ");
                EXPECT_TRUE(isRecurrence || !(contains(line.text, "9999999999") || contains(line.text, "0000000000")))
                    << line.text;
            }
        }
    }
}

TEST(Derivation, AStepKeepsTheSystemAndItsOwnParts) {
    const std::vector<WorkingLine> all = workingOf(Scenario{});
    const std::string ofStep = workingAsLatex(workingOfStep(all, {"h"}));
    EXPECT_TRUE(contains(ofStep, "50\\,y''") && contains(ofStep, "h_5 = "));
    EXPECT_FALSE(contains(ofStep, "c_5") || contains(ofStep, "f_5"));
    const std::string folded = workingAsLatex(workingOfStep(all, {}));
    EXPECT_TRUE(contains(folded, "one period back") && contains(folded, "c_5 = D"));
    EXPECT_FALSE(contains(folded, "h_5"));
}

TEST(DerivationWitness, LatexCompilesItWhole) {
    std::string body;
    for (const MethodInfo& info : methods()) {
        for (const char* text : {"(s+1)/(s^2+0.7s+1)", "1/(s^2+2s+1)", "1/s"}) {
            body += workingAsLatex(derivationOf(parseTransferFunction(text), {0.5, info.method}));
        }
    }
    const Sandbox box;
    box.write("w.tex", "\\documentclass{article}\\begin{document}\n" + body + "\\end{document}\n");
    const std::string text = box.output("pdflatex -halt-on-error w.tex >/dev/null && pdftotext w.pdf -");
    EXPECT_TRUE(contains(text, "Integrate the equation"));
    EXPECT_FALSE(contains(text, "[U+"));
}

} // namespace
} // namespace leadlag::test
