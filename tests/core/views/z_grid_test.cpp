#include "core/numerics/wide.hpp"
#include "core/project/project.hpp"
#include "core/text/catalogue.hpp"
#include "core/views/view.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <cmath>
#include <set>

namespace leadlag::test {
namespace {

/// What `measure` makes of each point of a series, once that is taken back to the s-plane, in millionths.
std::set<long> valuesAlong(const Panel& plane, const std::string& id, double (*measure)(std::complex<double>)) {
    std::set<long> values;
    for (const Series& series : plane.series) {
        for (std::size_t i = 0; i < series.x.size() && series.id == id; ++i) {
            if (const double value = measure(std::log(std::complex(series.x[i], series.y[i]))); std::isfinite(value)) {
                values.insert(std::lround(value * 1e6));
            }
        }
    }
    return values;
}

double dampingOfPole(std::complex<double> s) {
    return -s.real() / std::abs(s);
}

double shareOfNyquist(std::complex<double> s) {
    return std::abs(s) / pi;
}

TEST(ZGrid, EachLineHoldsTheValueThatItIsMarkedWith) {
    for (const bool withPlant : {false, true}) {
        Scenario scenario;
        scenario.plant.on = withPlant;
        ViewContext context;
        EXPECT_TRUE(
            valuesAlong(viewNamed("poles").draw({scenario}, context).panels.at(1), "equal-damping", dampingOfPole)
                .empty());
        const std::vector<Control> controls = controlsOf(scenario);
        findNamed(controls, "z-grid", "control").set(scenario, 1);
        const Panel plane = viewNamed("poles").draw({scenario}, context).panels.at(1);
        EXPECT_EQ(valuesAlong(plane, "equal-damping", dampingOfPole),
                  (std::set<long>{100'000, 300'000, 500'000, 700'000, 900'000}));
        EXPECT_EQ(valuesAlong(plane, "equal-frequency", shareOfNyquist),
                  (std::set<long>{200'000, 400'000, 600'000, 800'000, 1'000'000}));
        ASSERT_EQ(plane.labels.size(), 10U);
        for (const PointLabel& label : plane.labels) {
            const std::complex<double> s = std::log(std::complex(label.x, label.y));
            EXPECT_NEAR(label.text.ends_with("π") ? shareOfNyquist(s) : dampingOfPole(s),
                        label.text == "π" ? 1 : std::stod(label.text), 1e-12);
        }
    }
}

TEST(ZGrid, IsSavedOnlyWhenItIsOn) {
    const Sandbox box;
    Scenario scenario;
    for (const bool on : {false, true}) {
        scenario.zGrid = on;
        saveProject(scenario, box.path("p.leadlag"));
        EXPECT_EQ(static_cast<bool>(contains(box.read("p.leadlag"), "z_grid")), on);
        EXPECT_EQ(loadProject(box.path("p.leadlag")).zGrid, on);
    }
}

} // namespace
} // namespace leadlag::test
