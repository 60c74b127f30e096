#include "core/simulation/exact_curve.hpp"
#include "core/system/prototypes.hpp"
#include "core/teaching/exact_formula.hpp"
#include "core/teaching/working.hpp"
#include "core/text/strings.hpp"
#include "tests/support/common.hpp"

#include <algorithm>

namespace leadlag::test {
namespace {

std::vector<Model> modelsBeyondOneSection() {
    return {Model::fromPolynomials({1}, {1, 2, 2, 1}),
            Model::fromPolynomials({2}, {1, 1}, 1.2),
            Model::fromPolynomials({-1, 0, 2, 1}, {1, 4, 6, 4, 1}, 0.6),
            Model::fromPolynomials({1, 1, 1, 3}, {1, 0, 1, 0}),
            Model::fromFactors({{0, 1, 2}}, {{1, 0.4, 1}, {1, 0.4, 1}, {0, 1, -0.1}}, 1),
            Model(System{}, 0.2),
            modelOf({.family = FilterFamily::chebyshev2, .order = 6, .hz = 0.2, .decibels = 30})};
}

/// The numbers of the lines "symbol_{0} = …", "symbol_{1} = …" and so on.
std::vector<double> shownValues(const std::vector<WorkingLine>& lines, const std::string& symbol) {
    std::vector<double> values;
    for (const WorkingLine& line : lines) {
        const std::string start = symbol + "_{" + std::to_string(values.size()) + "} = ";
        if (line.text.starts_with(start)) {
            values.push_back(std::stod(replaced(line.text.substr(start.size()), " \\times 10^{", "e")));
        }
    }
    return values;
}

double valueOfRising(const std::vector<double>& terms, double x) {
    double sum = 0;
    for (std::size_t k = terms.size(); k-- > 0;) {
        sum = sum * x + terms[k];
    }
    return sum;
}

TEST(ExactFormula, EvaluatesToTheExactCurveAtAnyOrder) {
    for (const Model& model : modelsBeyondOneSection()) {
        for (const char* input : {"poly:0,-0.4,0.05,0.01", "sine:2,0.15915494309189535", "exp:1,-1", "square:1,0.05"}) {
            const bool settles = model.den().back() != 0;
            for (const Start& start : {fromRest, settles ? Start{.kind = Start::Kind::steady} : automaticStart}) {
                const Scenario scenario = scenarioOf(model, {0.9}, input, start, 9);
                const ExactFormula formula = exactFormulaOf(scenario).value();
                ExactCurve curve(model, makeSignal(scenario.input, 0, 0.9), start, 0.9);
                for (int i = 0; i < 10; ++i) {
                    ASSERT_NEAR(formula.at(0.9 * i), narrow(curve.at(0.9 * i)), 1e-10)
                        << transferFunctionText(model) << " with " << input;
                }
            }
        }
    }
    const Scenario late = scenarioOf(Model::fromPolynomials({2}, {1, 3, 3, 1}, 1.5), {1}, "step:1", fromRest, 1);
    EXPECT_EQ(workingOf(late).back().text, R"(y(1.5 + t) = 2 - 2\,e^{-t} - 2\,te^{-t} - t^{2}e^{-t})");
}

TEST(Working, DerivesThePolynomialMethodAtAnyOrder) {
    for (const Model& model : modelsBeyondOneSection()) {
        const std::vector<WorkingLine> lines = workingOf(scenarioOf(model, {0.5}, "step", fromRest, 1), std::nullopt);
        const std::vector<double> b = shownValues(lines, "b");
        const std::vector<double> g = shownValues(lines, "g");
        ASSERT_EQ(b, discretiseChain(model, {0.5}).b);
        ASSERT_EQ(g.size(), b.size());
        EXPECT_NEAR(valueOfRising({b.rbegin(), b.rend()}, 1.7), valueOfRising(shownValues(lines, "B"), 0.7), 1e-12);
        // Σ b[k]·e^((m − k)σ) has g for its first terms.
        for (std::size_t j = 0; j < g.size(); ++j) {
            double term = 0;
            for (std::size_t k = 0; k < b.size(); ++k) {
                term += b[k] * std::pow(b.size() - 1 - k, j) / std::tgamma(j + 1);
            }
            EXPECT_NEAR(g[j], term, 1e-12) << transferFunctionText(model);
        }
    }
}

TEST(Working, DerivesBFromTheSamplesThatItShows) {
    for (const Model& model : modelsBeyondOneSection()) {
        for (const Method method : {Method::zoh, Method::linear}) {
            const auto lines = workingOf(scenarioOf(model, {0.5, method}, "step", fromRest, 1), std::nullopt);
            const std::vector<double> a = shownValues(lines, "a");
            const std::vector<double> b = shownValues(lines, "b");
            std::vector<double> R = shownValues(lines, "R");
            R.insert(R.begin(), 0);
            ASSERT_GT(b.size(), model.order());
            for (std::size_t k = 0; k < b.size(); ++k) {
                double sum = 0;
                for (std::size_t j = 0; j <= k && j < a.size(); ++j) {
                    const double rise = R.at(k - j + 1) - R.at(k - j);
                    sum += a[j] * (method == Method::zoh ? rise : R.at(k - j + 2) - R.at(k - j + 1) - rise);
                }
                EXPECT_NEAR(b[k], sum, 1e-13) << transferFunctionText(model);
            }
        }
    }
}

TEST(Working, SaysThatAMethodRoundsTheDeadTime) {
    const Scenario late =
        scenarioOf(Model::fromPolynomials({1}, {1, 1}, 1.2), {0.5, Method::forward}, "step", fromRest, 1);
    const std::string page = workingAsLatex(workingOf(late));
    EXPECT_TRUE(contains(page, "rounds the dead time"));
    EXPECT_TRUE(contains(page, R"(y_i = 0.5\,y_{i-1} + 0.5\,x_{i-3})"));
}

} // namespace
} // namespace leadlag::test
