#include "tests/support/common.hpp"
#include "ui/typeset/typesetter.hpp"

#include <QFontMetrics>

#include <limits>
#include <random>
#include <string>
#include <utility>
#include <vector>

namespace leadlag::test {
namespace {

MathsBox setOnOneLine(std::string_view latex) {
    return typeset(latex, 100, std::numeric_limits<double>::infinity());
}

std::string lettersOf(const MathsBox& box) {
    QString text;
    for (const MathsBox::Run& run : box.runs) {
        text += run.text;
    }
    return text.remove(u'\u2009').toStdString();
}

TEST(Typesetter, SetsWhatALecturerWrites) {
    for (const auto& [latex, letters] : {
             std::pair{R"(\ddot y + 2\zeta\omega_n \dot{y} \approx \Omega^2 \hat x)", "y..+2ζωny.≈Ω2x"},
             std::pair{R"(\int_0^\infty e^{-st}\,\mathrm{d}t \to \dfrac1s)", "∫0∞e−stdt→1s"},
             std::pair{R"(\sum_{k=0}^N \bar{u}_k \le \pm 3 \times 10^4 \ge a \cdot b)", "∑k=0Nuk≤±3×104≥a⋅b"},
             std::pair{R"(\left| \tan\varphi \right| \ne 1 \text{ if } x \rightarrow 0)", "tanφ≠1 if x→0"},
             std::pair{R"(\mathcal{L}\{y'''\} \in \mathbb{C}, \quad ω ≤ 5\%)", "ℒ{y″′}∈ℂ,ω≤5%"},
         }) {
        const MathsBox box = setOnOneLine(latex);
        EXPECT_EQ(lettersOf(box), letters);
        for (const MathsBox::Run& run : box.runs) {
            for (const char32_t character : run.text.toUcs4()) {
                EXPECT_TRUE(QFontMetrics(run.font).inFontUcs4(character)) << run.text.toStdString();
            }
        }
    }
}

TEST(Typesetter, PlacesAccentsScriptsAndSpaces) {
    EXPECT_LT(setOnOneLine(R"(\dot{Y})").runs.at(1).at.y(), setOnOneLine(R"(\dot{y})").runs.at(1).at.y() - 10);
    EXPECT_LT(setOnOneLine(R"(\bar x)").strokes.at(0).boundingRect().bottom(), -45);
    const MathsBox slope = setOnOneLine("y'_i");
    EXPECT_EQ(slope.runs.at(1).at.x(), slope.runs.at(2).at.x());
    EXPECT_EQ(setOnOneLine("x^23").runs.at(2).at.y(), 0);
    double narrower = 0;
    for (const char* space : {"\\!", "{}", "\\,", "\\:", "\\;", "\\ ", "\\quad ", "\\qquad "}) {
        const double width = setOnOneLine(std::string("a") + space + "b").width;
        EXPECT_GT(width, narrower) << space;
        narrower = width;
    }
    EXPECT_TRUE(setOnOneLine("ω").runs.at(0).font.italic());
    EXPECT_FALSE(setOnOneLine(R"(\mathrm{d})").runs.at(0).font.italic());
}

TEST(Typesetter, BreaksBeforeARelationRatherThanWithinASide) {
    const MathsBox box = typeset("a + b + c = d + e + f", 100, setOnOneLine("a + b + c = d + e").width);
    for (const MathsBox::Run& run : box.runs) {
        EXPECT_EQ(run.at.y() > 0, &run >= &box.runs.at(5)) << run.text.toStdString();
    }
}

TEST(Typesetter, NamesWhatItCannotSet) {
    for (const auto& latexAndComplaint :
         {std::pair{R"(\begin{matrix})", R"(\begin" cannot be set)"}, std::pair{R"(\frac{a})", R"(follow \frac)"},
          std::pair{"x^", "follow ^"}, std::pair{"x_1_2", "second _"}, std::pair{"{x", "never closed"},
          std::pair{"x}", "closes nothing"}, std::pair{R"(\left( x)", R"(no \right)"},
          std::pair{R"(x \right))", R"(no \left)"}, std::pair{R"(\left< x \right>)", "must follow"},
          std::pair{R"(\sqrt[3]{x})", "as a power"}, std::pair{R"(\text{\alpha})", "Plain text"},
          std::pair{"a & b", "backslash"}, std::pair{"a \\", "cannot be set"}, std::pair{R"(\mathbb{Q})", "only C"}}) {
        EXPECT_REFUSED(setOnOneLine(latexAndComplaint.first), latexAndComplaint.second);
    }
    EXPECT_REFUSED(setOnOneLine(std::string(100000, '{')), "too deeply");
}

TEST(Typesetter, SetsOrRefusesAnyJumble) {
    const std::vector<std::string> tokens{"{",      "}",     "^",      "_",      "'",      "x",       "2",
                                          " ",      "\\",    "(",      "-",      "ω",      "\xff",    "\\!",
                                          "\\frac", "\\dot", "\\left", "\\text", "\\quad", "\\right", "\\sqrt"};
    std::mt19937 random(1);
    int set = 0;
    for (int trial = 0; trial < 3000; ++trial) {
        std::string latex;
        for (int length = trial % 7; length > 0; --length) {
            latex += tokens[random() % tokens.size()];
        }
        try {
            EXPECT_GE(typeset(latex, 12, 30).width, 0) << latex;
            ++set;
        } catch (const Error& error) {
            EXPECT_TRUE(contains(error.what(), "in the formula"));
        }
    }
    EXPECT_GT(set, 500);
}

} // namespace
} // namespace leadlag::test
