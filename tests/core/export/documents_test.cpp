#include "core/export/target.hpp"
#include "core/tables/filtering/csv_writer.hpp"
#include "core/text/latex.hpp"
#include "tests/support/common.hpp"

namespace leadlag::test {
namespace {

TEST(Export, EveryTargetStatesWhatItIsWithEveryDigit) {
    for (const Target& target : targets()) {
        const Exported exported = exportTo(target, {example, {1, Method::linear}});
        const bool latex = target.name == "latex";
        for (const char* part :
             {latex ? "50\\,y'' + 5\\,y' + y" : "50 y'' + 5 y' + y", "linear", latex ? "\\Delta t = 1" : "dt",
              "0.2702105455207564", latex ? "-0.36925522126802085\\,x_{i-1}" : "- 0.36925522126802085*x[i-1]"}) {
            EXPECT_TRUE(contains(exported.text, part)) << target.name;
        }
        EXPECT_TRUE(target.name == "cmsis-q15" || exported.warning.empty()) << exported.warning;
    }
}

TEST(Export, AHeadingNamesTheMethodAsTheWindowAndTheFlagsDo) {
    EXPECT_TRUE(contains(exportTo(targetNamed("c"), {example, {1}}).text, "polynomial, or --method quadratic ("));
    EXPECT_TRUE(contains(exportTo(targetNamed("csv"), {example, {1}}).text, "\nmethod,\"quadratic ("));
}

TEST(Export, TypedTextStaysText) {
    EXPECT_EQ(latexText("}\\input{x} 5% & $_^\n"),
              "\\}\\textbackslash{}input\\{x\\} 5\\% \\& \\$\\_\\textasciicircum{} ");
    EXPECT_EQ(latexText("ω₀ é −∞"), R"(\ensuremath{\omega}\ensuremath{_0} é \ensuremath{-}\ensuremath{\infty})");
    EXPECT_EQ(csvText("=cmd|\"x\",1\n2"), "\"'=cmd|\"\"x\"\",1 2\"");
    ExportRequest request{example, {1}, "lag", "<script>|[a](b)\n# x"};
    EXPECT_TRUE(contains(exportTo(targetNamed("markdown"), request).text, "# \\<script\\>\\|\\[a\\]\\(b\\) \\# x\n"));
    for (const char* name : {"", "9lives", "a b", "x;int y", "größe"}) {
        request.name = name;
        for (const char* target : {"c", "cpp", "cmsis-q15"}) {
            EXPECT_REFUSED(exportTo(targetNamed(target), request), "cannot be used in code");
        }
    }
}

TEST(Export, WhatATargetCannotHoldIsRefusedOrWarnedOf) {
    EXPECT_TRUE(contains(exportTo(targetNamed("cmsis-f32"), {example, {1, Method::twoStage}}).text, "stages = 2"));
    EXPECT_REFUSED(exportTo(targetNamed("c"), {.model = System{{0, 0, 1e50}}, .single = true}), "too large");
    EXPECT_TRUE(contains(exportTo(targetNamed("c"), {example, {6, Method::forward}}).warning, "unstable"));
    EXPECT_TRUE(contains(exportTo(targetNamed("matlab"), {pureLag, {1e-8}}).warning, "increment form in double"));
}

} // namespace
} // namespace leadlag::test
