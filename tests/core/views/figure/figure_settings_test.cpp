#include "core/project/project.hpp"
#include "core/scenario/figure_rules.hpp"
#include "core/text/spans.hpp"
#include "core/text/strings.hpp"
#include "tests/support/common.hpp"

#include <utility>

namespace leadlag::test {
namespace {

/// Italics between stars, and scripts as in LaTeX.
std::string markedUp(const std::string& text) {
    std::string marked;
    for (const TextSpan& span : spansOf(text)) {
        const std::string words = span.italic ? '*' + span.text + '*' : span.text;
        const char* opening = span.level == TextSpan::Level::below ? "_{" : "^{";
        marked += span.level == TextSpan::Level::base ? words : opening + words + '}';
    }
    return marked;
}

TEST(Spans, VariablesAreItalicAndUnitsAndWordsAreNot) {
    for (const auto& [text, set] :
         {std::pair{"⟨t⟩ (s)", "*t* (s)"}, std::pair{"Δt = 20 µs", "Δ*t* = 20 µs"}, std::pair{"y′ (1/s)", "*y*′ (1/s)"},
          std::pair{"Im ⟨s⟩ (rad/s)", "Im *s* (rad/s)"}, std::pair{"y₀ = 2 s", "*y*_{0} = 2 s"},
          std::pair{"⟨X sin(2πft + φ°)⟩", "*X* sin(2π*ft* + *φ*°)"},
          std::pair{"1e−4, 2.1e12, 2k", "10^{−4}, 2.1×10^{12}, 2k"},
          std::pair{"a row's q31 is n/a", "a row's q31 is n/a"},
          std::pair{"Chebyshev I; A is a gain; 5 V", "Chebyshev I; A is a gain; 5 V"},
          std::pair{"⟨a y + A s⟩ a s", "*a* *y* + *A* *s* a s"}, std::pair{"Δt³", "Δ*t*^{3}"}}) {
        EXPECT_EQ(markedUp(text), set);
    }
}

TEST(Spans, MarksAreLeftOutOfPlainTextUnlessTheUserTypedThem) {
    EXPECT_EQ(unmarked("Re ⟨s⟩ of " + verbatim("⟨v⟩.csv")), "Re s of ⟨v⟩.csv");
    EXPECT_EQ(markedUp(asMaths("x") + verbatim("⟨v⟩")), "*x*⟨v⟩");
}

TEST(Spans, TheUsersTextIsLeftAloneButForALoneSymbol) {
    EXPECT_EQ(markedUp(verbatim("x y₀ 1e3 \uFDD1 z")), "x y₀ 1e3  z");
    EXPECT_EQ(markedUp(ownAxisLabel("Channel B (V)")), "Channel B (V)");
    EXPECT_EQ(markedUp(ownAxisLabel("ω₁ (V s)")), "*ω*_{1} (V s)");
}

TEST(FigureSettings, SizesAreReadInEachUnit) {
    using Unit = FigureSize::Unit;
    EXPECT_TRUE(parseFigureSize("900X600") == FigureSize{});
    EXPECT_TRUE(parseFigureSize("900px × 600px") == FigureSize{});
    EXPECT_TRUE((parseFigureSize("3.5in x 2,5 in") == FigureSize{3.5, 2.5, Unit::inches}));
    EXPECT_DOUBLE_EQ(measuresOf({.size = parseFigureSize("127x50.8mm")}).widthInches, 5);
    EXPECT_DOUBLE_EQ(measuresOf({.size = parseFigureSize("12.7x5.08cm")}).heightInches, 2);
    for (const char* text : {"", "x", "3", "3x2x1", "3inx2cm", "-3x2in", "3x"}) {
        EXPECT_REFUSED(parseFigureSize(text), "not a size");
    }
}

TEST(FigureSettings, TheTypeFollowsTheSizeUntilItIsSet) {
    for (const auto& [size, points] :
         {std::pair{"900x600", 9.75}, std::pair{"1800x1200", 19.5}, std::pair{"640x480", 9.75},
          std::pair{"500x300", 7.5}, std::pair{"200x150", 3.75}, std::pair{"3.5x2.5in", 8.0}}) {
        EXPECT_DOUBLE_EQ(measuresOf({.size = parseFigureSize(size)}).fontSize, points) << size;
    }
}

TEST(FigureSettings, AreSavedOnlyWhenSetAndComeBackWhole) {
    Scenario scenario;
    EXPECT_FALSE(contains(projectText(scenario, "/"), "figure"));
    scenario.figure = {"pdf",
                       parseFigureSize("8.9x6cm"),
                       600,
                       "STIX",
                       7.5,
                       true,
                       false,
                       true,
                       {},
                       false,
                       {"error"},
                       {{"time", "Time"}},
                       {{"exact", ""}},
                       "poles",
                       {{"z-real", {0.1, 1.0 / 3}}}};
    const std::string text = projectText(scenario, "/");
    EXPECT_TRUE(contains(text, "\"version\": 2"));
    EXPECT_TRUE(parseProject(text, "/") == scenario) << text;
    EXPECT_REFUSED(parseProject(replaced(text, "\"grey\": true", "\"grey\": 1"), "/"), "figure.grey");
    EXPECT_REFUSED(parseProject(replaced(text, "\"Time\"", "3"), "/"), "figure.axis_labels");
    EXPECT_REFUSED(parseProject(replaced(text, "[0.1,", "[2,"), "/"), "figure.ranges");
    EXPECT_REFUSED(parseProject(replaced(text, "8.9x6cm", "8.9x0cm"), "/"), "above 0");
}

} // namespace
} // namespace leadlag::test
