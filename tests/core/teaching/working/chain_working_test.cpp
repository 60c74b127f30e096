#include "core/numerics/number_text.hpp"
#include "core/simulation/exact_curve.hpp"
#include "core/system/prototypes.hpp"
#include "core/teaching/working/exact_formula.hpp"
#include "core/teaching/working/working.hpp"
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

std::vector<double> convolved(const std::vector<double>& p, const std::vector<double>& q) {
    std::vector<double> product(p.size() + q.size() - 1);
    for (std::size_t i = 0; i < p.size(); ++i) {
        for (std::size_t j = 0; j < q.size(); ++j) {
            product[i + j] += p[i] * q[j];
        }
    }
    return product;
}

TEST(Working, DerivesBFromTheSamplesThatItShows) {
    struct Rule {
        Method method;
        std::vector<double> difference;
        std::size_t ahead;
    };
    for (const Model& model : modelsBeyondOneSection()) {
        for (const Rule& rule : {Rule{Method::impulse, {1}, 0}, Rule{Method::zoh, {1, -1}, 0},
                                 Rule{Method::linear, {1, -2, 1}, 1}, Rule{Method::twoStage, {1, -3, 3, -1}, 1}}) {
            if (rule.method == Method::impulse && model.num().size() == model.den().size()) {
                continue;
            }
            const auto lines = workingOf(scenarioOf(model, {0.5, rule.method}, "step", fromRest, 1), std::nullopt);
            const std::vector<double> b = shownValues(lines, "b");
            const std::vector<double> R = shownValues(lines, "R");
            ASSERT_GT(b.size(), model.order());
            ASSERT_EQ(R.size(), b.size() + rule.ahead);
            const std::vector<double> sums = convolved(convolved(R, rule.difference), shownValues(lines, "a"));
            for (std::size_t k = 0; k < b.size(); ++k) {
                EXPECT_NEAR(b[k], sums.at(k + rule.ahead), 1e-13) << transferFunctionText(model);
            }
            const std::vector<double> used = discretiseChain(model, {0.5, rule.method}).b;
            EXPECT_EQ(valueOfRising(b, 0.5), valueOfRising(used, 0.5)) << "a weight is not shown";
        }
    }
}

TEST(Working, ShowsAClassicalMethodsOwnRouteAtAnyOrder) {
    const Model model = Model::fromPolynomials({1, 2}, {1, 4, 6, 4, 1});
    const auto pageOf = [&](Method method) {
        return workingOf(scenarioOf(model, {0.5, method}, "step", fromRest, 1), std::nullopt);
    };
    for (const Method method : {Method::tustin, Method::forward, Method::backward, Method::matched, Method::impulse}) {
        EXPECT_FALSE(contains(workingAsLatex(pageOf(method)), "every polynomial"));
        EXPECT_FALSE(contains(workingAsLatex(pageOf(method)), "theta"));
    }

    EXPECT_EQ(
        discretiseChain(Model::fromPolynomials({2, 3, 40}, {1, 3.2, 14.5, 18.25, 40}), {0.05, Method::impulse}).b.at(4),
        0);

    const auto tustin = pageOf(Method::tustin);
    EXPECT_TRUE(contains(workingAsLatex(tustin), R"(s = k \frac{z - 1}{z + 1} \qquad k = \frac{2}{\Delta t} = 4)"));
    const double s = 4 * (3.0 - 1) / (3.0 + 1); // at z = 3
    EXPECT_NEAR(valueOfRising(shownValues(tustin, "b"), 1 / 3.0) / valueOfRising(shownValues(tustin, "a"), 1 / 3.0),
                (s + 2) / std::pow(s + 1, 4), 1e-15);

    const auto matched = pageOf(Method::matched);
    EXPECT_TRUE(contains(workingAsLatex(matched), R"(\rho_{1} = -1)"));
    EXPECT_TRUE(contains(workingAsLatex(matched), R"(K z^{-1} (1 + z^{-1})^{2} \prod_l (1 - e^{\rho_l} z^{-1}))"));
    const std::vector<double> shape = convolved({1, -std::exp(-1)}, {0, 1, 2, 1});
    const double C = 2 * std::pow(1 - std::exp(-0.5), 4) / valueOfRising(shape, 1);
    EXPECT_TRUE(contains(workingAsLatex(matched), "K = " + exactText(shownValues(matched, "b").at(1))));
    for (std::size_t k = 0; k < shape.size(); ++k) {
        EXPECT_NEAR(shownValues(matched, "b").at(k), C * shape[k], 1e-15);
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
