#include "core/teaching/lessons/lesson_writer.hpp"
#include "core/text/strings.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/print/handout.hpp"
#include "ui/typeset/prose.hpp"

#include <QBitmap>
#include <QPainter>

#include <fmt/core.h>

#include <cmath>

namespace leadlag::test {
namespace {

std::vector<std::string> pageTexts(const Sandbox& box, const std::string& pdf) {
    const std::string text = box.output("pdftotext -layout " + pdf + " -");
    const std::vector<std::string_view> pages = split(text, '\f');
    return {pages.begin(), pages.end() - 1};
}

/// Each begins at its line "1 of 4", and so on.
std::vector<std::string> stepTexts(const Sandbox& box, const std::string& pdf, std::size_t count) {
    const std::string text = box.output("pdftotext -layout " + pdf + " -");
    std::vector<std::string> steps;
    std::size_t start = 0;
    for (std::size_t next = 2; next <= count + 1 && start != std::string::npos; ++next) {
        const std::size_t end = text.find(fmt::format(" {} of {}\n", next, count), start);
        steps.push_back(text.substr(start, end - start));
        start = end;
    }
    return steps;
}

TEST(HandoutWitness, HasEachStepsTitleEquationWordsFigureAndTable) {
    const Sandbox box;
    box.output("leadlag-explorer --out a.pdf --lesson " + sourcePath("tests/data/version-2.lesson"));
    const std::vector<std::string> pages = stepTexts(box, "a.pdf", 4);
    ASSERT_EQ(pages.size(), 4U);
    const double kept = std::exp(-0.25);
    for (const std::string& part : std::vector<std::string>{"Sampling a lag", "1 of 4", "One pole", "costs $1",
                                                            fmt::format("{:.5} of its output", kept),
                                                            fmt::format("−{:.6}", kept), "Try:", "exact"}) {
        EXPECT_TRUE(contains(pages[0], part));
    }
    EXPECT_TRUE(contains(replaced(pages[0], " ", ""), "H(s)="));
    EXPECT_FALSE(contains(pages[0], "frac") || contains(pages[0], "input x"));
    EXPECT_TRUE(contains(pages[1], "The parabola through three samples"));
    EXPECT_TRUE(contains(replaced(pages[3], " ", ""), "P(s)="));
    const Figure figure = handoutOf(loadLesson(sourcePath("tests/data/version-2.lesson"))).steps.at(0).figure;
    ASSERT_EQ(figure.panels.size(), 1U);
    EXPECT_EQ(figure.panels[0].x.fit, (Range{0, 6}));
}

TEST(HandoutWitness, OfEveryBuiltInLessonHasEveryStepAndMostlyTwoToAPage) {
    const Sandbox box;
    std::size_t steps = 0;
    std::size_t pages = 0;
    for (const Lesson& lesson : builtInLessons()) {
        EXPECT_EQ(saveHandout(handoutOf(lesson), box.path("a.pdf")), std::vector<std::string>()) << lesson.title;
        const std::vector<std::string> texts = stepTexts(box, "a.pdf", lesson.steps.size());
        EXPECT_EQ(texts.size(), lesson.steps.size()) << lesson.title;
        for (const std::string& text : texts) {
            const std::string tight = replaced(text, " ", "");
            EXPECT_FALSE(contains(tight, "H(s)=") && contains(tight, "y″+")) << "the system is stated twice:\n" << text;
        }
        steps += lesson.steps.size();
        pages += pageTexts(box, "a.pdf").size();
    }
    EXPECT_LT(3 * pages, 2 * steps);
}

TEST(HandoutWitness, HoldsTheLongestWordsBesideAHighOrder) {
    const Sandbox box;
    LessonStep step{.table = "filter"};
    step.scenario = scenarioOf(readStage("1/(s+1)^16").model, {0.5}, "step:1", fromRest, 40);
    while (step.text.size() < 980) {
        step.text += step.text.size() < 100 ? "Some more\n" : "Some more ";
    }
    step.text += "The end.";
    EXPECT_TRUE(saveHandout(handoutOf({"", {step}}), box.path("a.pdf")).empty());
    const std::vector<std::string> pages = pageTexts(box, "a.pdf");
    ASSERT_EQ(pages.size(), 1U);
    EXPECT_TRUE(contains(pages[0], "end.") && contains(pages[0], "a[16]"));
}

TEST(Handout, NamesAStepThatCannotBeSetOrDrawn) {
    const Sandbox box;
    LessonStep refused;
    refused.scenario.sampling.method = Method::impulse;
    saveLesson({"", {{}, refused}}, box.path("a.lesson"));
    const Finished drawn = box.run("leadlag-explorer --lesson a.lesson --out a.pdf");
    EXPECT_TRUE(drawn.status == 0 && contains(drawn.err, "Step 2 shows a reason"));
    const std::string earlier = box.read("a.pdf");
    saveLesson({"", {{}, {.text = "$\\nosuch$"}}}, box.path("a.lesson"));
    const Finished set = box.run("leadlag-explorer --lesson a.lesson --out a.pdf");
    EXPECT_TRUE(set.status == 2 && contains(set.err, "Step 2: ") && contains(set.err, "nosuch"));
    EXPECT_EQ(box.read("a.pdf"), earlier);
}

TEST(Handout, TakesItsLessonAsTheArgumentToo) {
    const Sandbox box;
    saveLesson({"", {{.title = "A step"}}}, box.path("a.lesson"));
    EXPECT_EQ(box.run("leadlag-explorer a.lesson --out a.pdf").err, "");
    EXPECT_TRUE(box.read("a.pdf").starts_with("%PDF"));
    EXPECT_TRUE(contains(box.run("leadlag-explorer a.lesson --lesson 1 --out a.pdf").err, "Two lessons"));
}

TEST(HandoutWitness, GivesWayToOnePlotWhenAnyOtherFlagIsGiven) {
    const Sandbox box;
    const std::string project = sourcePath("tests/data/version-1.leadlag");
    for (const std::string& flags : std::vector<std::string>{"--plot poles", "--size 900x600", "--dt 2", project}) {
        const Finished finished = box.run("leadlag-explorer --lesson 1 --out a.pdf " + flags);
        EXPECT_TRUE(finished.status == 0 && contains(finished.err, "handout")) << flags;
        EXPECT_TRUE(contains(box.output("pdfinfo a.pdf"), "675 x 450")) << flags;
    }
    box.output("leadlag-explorer --out b.pdf " + project);
    EXPECT_EQ(pageTexts(box, "a.pdf"), pageTexts(box, "b.pdf"));
    box.output("leadlag-explorer --bare --out c.pdf --lesson " + sourcePath("tests/data/version-2.lesson"));
    const std::string framed = pageTexts(box, "c.pdf").at(0);
    EXPECT_TRUE(contains(framed, "exact"));
    EXPECT_FALSE(contains(framed, "error") || contains(framed, "input") || contains(framed, "14"));
}

TEST(Prose, KeepsItsInkWithinItsWidthAndHeight) {
    QFont font;
    font.setPixelSize(16);
    const std::vector<TextPiece> pieces =
        piecesOf("A $\\frac{a+b}{\\sqrt{c}}$ and\n$x_1 + x_2 + x_3 + x_4 + x_5 = y$ end " + std::string(40, 'W') +
                 " $\\frac{1}{a+b+c+d+e+f+g+h}$");
    constexpr int margin = 50;
    for (int width = 80; width < 400; width += 37) {
        const Prose prose(pieces, font, width);
        QImage image(width + 2 * margin, qCeil(prose.height()) + 2 * margin, QImage::Format_ARGB32);
        image.fill(Qt::transparent);
        QPainter painter(&image);
        prose.paint(painter, {margin, margin}, Qt::black);
        const QRect ink = QRegion(QBitmap::fromImage(image.createAlphaMask())).boundingRect();
        EXPECT_TRUE(image.rect().adjusted(margin - 2, margin - 2, 2 - margin, 2 - margin).contains(ink)) << width;
        EXPECT_GT(ink.height(), prose.height() - 12) << width;
    }
}

} // namespace
} // namespace leadlag::test
