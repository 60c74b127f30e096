#include "core/views/figure/held_axes.hpp"
#include "core/views/view.hpp"
#include "tests/support/common.hpp"

namespace leadlag::test {
namespace {

Figure figureFitting(Range y, bool logarithmic = false) {
    return {.panels = {{{{"t", "across"}, false, {0, 1}}, {{"y", "up"}, logarithmic, y}}}};
}

TEST(HeldAxes, NeverShrinkAndGiveWayOnlyToWhatWouldLeave) {
    HeldAxes held;
    EXPECT_FALSE(held.cover(figureFitting({-10, 10})));
    EXPECT_FALSE(held.cover(figureFitting({-1, 1})));
    EXPECT_FALSE(held.cover(figureFitting({-10.5, 10.5})));
    EXPECT_TRUE(held.ranges().at("y") == (Range{-10, 10}));

    EXPECT_TRUE(held.cover(figureFitting({0, 14})));
    EXPECT_EQ(held.ranges().at("y").low, -10);
    EXPECT_FALSE(held.cover(figureFitting({0, 18}))) << "it must leave room for the next figures";
    EXPECT_TRUE(held.ranges().at("t") == (Range{0, 1}));

    held.release();
    EXPECT_FALSE(held.cover(figureFitting({1e-3, 1}, true)));
    EXPECT_TRUE(held.cover(figureFitting({1e-5, 1}, true)));
    EXPECT_TRUE((Range{1e-7, 1e-5}.contains(held.ranges().at("y").low)));
}

TEST(HiddenSeries, TakeTheirMarksRowsAndNotesWithThem) {
    ViewContext context;
    Scenario scenario = scenarioOf(pureLag, {1e-3}, "step:100", fromRest, 1);
    const Figure precision = precisionView({scenario}, context);
    const Figure floats = withoutSeries(precision, {"q31", "q15", "no such name"});
    EXPECT_EQ(labelsOf(seriesNamesOf(floats.panels)),
              (std::vector<std::string>{"double", "float32 direct form", "float32 increment form"}));
    EXPECT_EQ(floats.rowInks, (std::vector{Ink::reference, Ink::floatDirect, Ink::floatIncrement}));
    EXPECT_EQ(floats.table.rows.back().front(), "float32 increment form");
    const auto onFixedPoint = [](const Note& note) { return note.text.find("Fixed point") != std::string::npos; };
    EXPECT_TRUE(std::ranges::any_of(withoutSeries(precision, {"q15"}).notes, onFixedPoint));
    EXPECT_FALSE(std::ranges::any_of(floats.notes, onFixedPoint));

    scenario.sampling.dt = 1;
    const auto looksInZ = [&](const std::vector<std::string>& hidden) {
        std::vector<Series::Look> looks;
        for (const Figure figure = withoutSeries(polesView({scenario}, context), hidden);
             const Series& series : figure.panels[1].series) {
            if (!series.x.empty()) {
                looks.push_back(series.look);
            }
        }
        return looks;
    };
    using enum Series::Look;
    EXPECT_EQ(looksInZ({}), (std::vector{line, crosses, rings}));
    EXPECT_EQ(looksInZ({"quadratic/zeros"}), (std::vector{line, crosses}));
}

} // namespace
} // namespace leadlag::test
