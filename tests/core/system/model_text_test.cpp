#include "core/system/transfer_function.hpp"
#include "core/text/strings.hpp"
#include "tests/support/common.hpp"

namespace leadlag::test {
namespace {

TEST(ModelText, OfOneSection) {
    EXPECT_EQ(transferFunctionText(example), "(10s^2 + 8s + 1)/(50s^2 + 5s + 1)");
    EXPECT_EQ(equationText(example), "50y″ + 5y′ + y = 10x″ + 8x′ + x");
    EXPECT_EQ(exactEquationText(example), "50 y'' + 5 y' + y = 10 x'' + 8 x' + x");
    EXPECT_EQ(latexOf(pureLag, 4), R"(H(s) = \frac{1}{50\,s^{2} + 5\,s + 1})");
}

TEST(ModelText, ShowsFactorsAndDeadTime) {
    const Model model = Model::fromFactors({{0, 2, 1}}, {{0, 3, 1}, {1, 0.5, 4}}, 1.5);
    EXPECT_EQ(transferFunctionText(model), "(2s + 1)/((3s + 1)(s^2 + 0.5s + 4)) * exp(-1.5*s)");
    EXPECT_EQ(equationText(model), "3y‴ + 2.5y″ + 12.5y′ + 4y = 2x′ + x, dead time 1.5 s");
    EXPECT_EQ(exactEquationText(model), "3 y''' + 2.5 y'' + 12.5 y' + 4 y = 2 x'(t - 1.5) + x(t - 1.5)");
    EXPECT_EQ(latexOf(model, 4),
              R"(H(s) = \frac{2\,s + 1}{\left(3\,s + 1\right)\left(s^{2} + 0.5\,s + 4\right)}\,e^{-1.5\,s})");
}

TEST(ModelText, StaysShortAtTheHighestOrder) {
    const Model model = Model::fromFactors({}, std::vector<Quadratic>(maxOrder, {0, 1, 1}));
    EXPECT_EQ(equationText(model), "y⁽¹⁶⁾ + 16y⁽¹⁵⁾ + … + y = x");
    EXPECT_TRUE(contains(exactEquationText(model), "y^(16) + 16 y^(15) + 120 y^(14)"));
    EXPECT_TRUE(contains(latexOf(model, 4), R"(\frac{1}{s^{2} + 2\,s + 1} \cdot \frac)"));
}

} // namespace
} // namespace leadlag::test
