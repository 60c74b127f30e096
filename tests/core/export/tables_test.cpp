#include "core/export/coefficient_table.hpp"
#include "core/export/target.hpp"
#include "core/text/catalogue.hpp"
#include "tests/support/common.hpp"

#include <cmath>

namespace leadlag::test {
namespace {

const CoefficientForm& tableNamed(std::string_view name) {
    const std::span<const CoefficientForm> forms = coefficientForms();
    return findNamed(forms, name, "table");
}

TEST(Tables, TheCheckRowIsTheSumThatItNames) {
    const CoefficientTable table = comparedCoefficients(tableNamed("L"), example, {1});
    EXPECT_EQ(table.checkText(), "The check is L₁ + L₂ + L₃, which must be 1.");
    EXPECT_NEAR(table.rows.back().values[0],
                table.rows[0].values[0] + table.rows[1].values[0] + table.rows[2].values[0], 1e-15);
    EXPECT_EQ(comparedCoefficients(tableNamed("increment"), example, {1}).checkText(), "");
    for (const CoefficientForm& form : formsFor(example)) {
        EXPECT_EQ(comparedCoefficients(form, System{{0, 0, 1}, {1, 4, 3}}, {0.01}).checkText(), "") << form.name;
    }
    const ExportJob job{{example, {1}}};
    for (const std::string& text : {writeTables(job), writeMarkdown(job).text}) {
        EXPECT_TRUE(contains(text, "The check is b[0] + b[1] + b[2] − a[1] − a[2], which must be 1."));
    }
}

TEST(Tables, NothingAssumesAGainOfOneBesideAMethodThatLosesIt) {
    const System lag = parseTransferFunction("1/(s^2+s+1)");
    for (const CoefficientForm& form : formsFor(lag)) {
        const CoefficientTable table = comparedCoefficients(form, lag, {1, Method::impulse});
        EXPECT_TRUE(form.name == "fgh" || table.checkText().empty()) << form.name;
    }
    const CoefficientTable standard = comparedCoefficients(tableNamed("standard"), lag, {1}, {Method::impulse});
    EXPECT_TRUE(contains(standard.equation, "L₃xᵢ₋₂"));
    const double impulseResponseAtDt = std::exp(-0.5) * std::sin(std::sqrt(0.75)) / std::sqrt(0.75);
    EXPECT_NEAR(standard.rows.back().values.at(2), impulseResponseAtDt, 1e-15);
}

TEST(Tables, EachComparedMethodGetsOneColumn) {
    const CoefficientTable table = comparedCoefficients(tableNamed("filter"), example, {2, Method::zoh},
                                                        {Method::tustin, Method::linear, Method::impulse, Method::zoh});
    ASSERT_EQ(table.columns.size(), 5);
    EXPECT_TRUE(table.columns[2].chosen);
    EXPECT_EQ(table.columns[3].method, Method::tustin);
    EXPECT_DOUBLE_EQ(table.rows[0].values[3], 19.0 / 56); // H(s) at s = 2/Δt
    EXPECT_TRUE(std::isnan(table.rows[0].values[4]));
    EXPECT_TRUE(contains(table.note, "impulse"));
    EXPECT_THROW((void)comparedCoefficients(tableNamed("filter"), example, {2, Method::impulse}), Error);
}

} // namespace
} // namespace leadlag::test
