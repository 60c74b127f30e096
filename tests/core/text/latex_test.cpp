#include "core/text/latex.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <utf8/unchecked.h>

#include <iterator>

namespace leadlag::test {
namespace {

TEST(LatexText, GreekIsSetAndWhatCannotBeIsNamed) {
    EXPECT_EQ(latexText("ίο"), R"(\ensuremath{\acute{\iota}}\ensuremath{o})");
    EXPECT_EQ(latexText("a中"), "a{[U+4E2D]}");
}

TEST(LatexTextWitness, EveryCharacterCompiles) {
    std::string document = "\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n";
    for (const auto& [first, last] :
         {std::pair{U' ', U'\u052f'}, {U'\u2000', U'\u22ff'}, {U'\U0001f600', U'\U0001f60f'}}) {
        for (char32_t code = first; code <= last; ++code) {
            std::string text = "a";
            utf8::unchecked::append(code, std::back_inserter(text));
            document += latexText(text + "b") + (code % 32 == 0 ? "\n\n" : "\n");
        }
    }
    const Sandbox box;
    box.write("a.tex", document + "\\end{document}\n");
    const Finished finished = box.run("pdflatex -draftmode -interaction=nonstopmode a.tex >log || grep -A3 '^!' log");
    EXPECT_EQ(finished.out, "");
    EXPECT_TRUE(contains(box.read("log"), "draftmode enabled"));
}

} // namespace
} // namespace leadlag::test
