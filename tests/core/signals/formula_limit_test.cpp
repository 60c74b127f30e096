#include "core/signals/formula_signal.hpp"
#include "tests/support/common.hpp"

#include <fmt/core.h>

#include <cmath>

namespace leadlag::test {
namespace {

std::size_t cellsToRefuse(const std::string& formula) {
    std::size_t cells = 0;
    EXPECT_REFUSED(makeFormulaSignal(formula, 0, 1000, {}, &cells), "too fast") << formula;
    return cells;
}

// Following any of these to the limit of 400,000 pieces tries at least as many cells.
TEST(FormulaLimit, AHopelessFormulaIsRefusedAfterLittleWork) {
    std::string chirps = "sin(t^2)";
    for (int i = 2; i <= 140; ++i) {
        chirps += fmt::format("+sin({}t^2)", i);
    }
    for (const std::string& formula : {chirps, std::string("sin(t^2)"), std::string("sin(9000t)>0")}) {
        EXPECT_LT(cellsToRefuse(formula), 4000U);
    }
}

TEST(FormulaLimit, ALongFitWithinTheLimitIsNotRefused) {
    EXPECT_NEAR(makeFormulaSignal("sin(0.002t^2)+sqrt(abs(t-500))", 0, 1000)->at(900), std::sin(1620.0) + 20, 1e-9);
}

} // namespace
} // namespace leadlag::test
