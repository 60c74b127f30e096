// Figures for a paper, from the dialog and from the command line.
#include "core/numerics/number_text.hpp"
#include "core/project/project.hpp"
#include "core/simulation/simulation.hpp"
#include "core/teaching/working/working.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/model/text.hpp"

#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>
#include <QTest>
#include <QXmlStreamReader>

#include <algorithm>

namespace leadlag::test {
namespace {

struct PdfWord {
    std::string text;
    QRectF box;
};

/// As Poppler finds them, in points.
std::vector<PdfWord> wordsInPdf(const Sandbox& box, const std::string& name) {
    QXmlStreamReader xml("<page>" + qText(box.output("pdftotext -bbox " + name + " - | grep '<word'")) + "</page>");
    std::vector<PdfWord> words;
    while (!xml.atEnd()) {
        if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"word") {
            const QXmlStreamAttributes at = xml.attributes();
            const QRectF place(QPointF(at.value("xMin").toDouble(), at.value("yMin").toDouble()),
                               QPointF(at.value("xMax").toDouble(), at.value("yMax").toDouble()));
            words.push_back({xml.readElementText().toStdString(), place});
        }
    }
    return words;
}

/// Each text, after "i:" if it is italic.
std::vector<std::string> textsInSvg(const std::string& svg) {
    QXmlStreamReader xml(qText(svg));
    std::vector<std::string> texts;
    while (!xml.atEnd()) {
        if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"text") {
            const bool italic = xml.attributes().value("font-style") == u"italic";
            texts.push_back((italic ? "i:" : "") + xml.readElementText().toStdString());
        }
    }
    EXPECT_FALSE(xml.hasError());
    return texts;
}

class FigureJob : public Window {
protected:
    void exportPlot(const std::function<void(QWidget&)>& inDialog, const std::string& file) {
        whenAsked([=, this](QWidget& dialog) {
            inDialog(dialog);
            click("save", &dialog);
        });
        answerWithFile(box.path(file));
        press(Qt::Key_E, Qt::ControlModifier | Qt::ShiftModifier);
    }

    void enter(const QWidget& dialog, const QString& field, const QString& text) {
        auto& edit = find<QLineEdit>(field, &dialog);
        edit.selectAll();
        QTest::keyClicks(&edit, text);
    }
};

using FigureJobWitness = FigureJob;

TEST_F(FigureJobWitness, AFigureForATwoColumnPaper) {
    exportPlot([this](QWidget& dialog) { choose("Preset", "one-column", &dialog); }, "figure");
    EXPECT_TRUE(contains(box.output("pdfinfo figure.pdf"), "252 x 180 pts"));
    EXPECT_EQ(box.output("pdffonts figure.pdf | tail -n +3 | grep -vc ' yes  *[a-z]*  *yes ' || true"), "0\n");
    const std::vector<PdfWord> words = wordsInPdf(box, "figure.pdf");
    for (auto word = words.begin(); word != words.end(); ++word) {
        EXPECT_TRUE(QRectF(0, 0, 252, 180).contains(word->box)) << word->text;
        for (auto other = words.begin(); other != word; ++other) {
            EXPECT_FALSE(other->box.intersects(word->box.adjusted(0.1, 0.1, -0.1, -0.1)))
                << word->text << " on " << other->text;
        }
    }
    // Three digits of DejaVu Sans are each 1303/2048 of the type size wide.
    const auto hundred = std::ranges::find(words, "100", &PdfWord::text);
    ASSERT_NE(hundred, words.end());
    EXPECT_NEAR(hundred->box.width() / 3 * 2048 / 1303, 8, 0.05);
}

TEST_F(FigureJobWitness, WhatBelongsToAHiddenPartGoesWithIt) {
    const auto textOf = [this](const std::string& flags) {
        return box.output("leadlag-explorer " + flags + " --out f.pdf 2>/dev/null && pdftotext f.pdf -");
    };
    EXPECT_TRUE(contains(textOf("--plot frequency"), "in the table"));
    EXPECT_FALSE(contains(textOf("--plot frequency --preset one-column"), "in the table"));
    EXPECT_FALSE(contains(textOf("--plot frequency --size 3.5x2.5in"), "in the table"));
    EXPECT_TRUE(contains(textOf("--hide table"), "only rounding"));
    EXPECT_FALSE(contains(textOf("--bare"), "only rounding"));
}

TEST_F(FigureJob, TheSettingsAreKeptSoThatOneCommandMakesTheFigureAgain) {
    window->stage().setView("frequency");
    settle();
    QTest::keyClick(&find<QWidget>("plot"), Qt::Key_Plus);
    settle();
    exportPlot(
        [this](QWidget& dialog) {
            choose("Preset", "one-column", &dialog);
            choose("Preset", "grey", &dialog);
            choose("Format", "png", &dialog);
            enter(dialog, "Height", "0.6");
            EXPECT_TRUE(
                contains(find<QLabel>("message", &dialog).text().toStdString(), "smallest that would do is 3.5x"));
            EXPECT_FALSE(find<QLabel>("preview", &dialog).isEnabled());
            click("enlarge", &dialog);
            EXPECT_TRUE(find<QLabel>("preview", &dialog).isEnabled());
            enter(dialog, "Height", "2");
            enter(dialog, "Resolution", "200");
            click("relative error", &dialog);
            enter(dialog, "Name for continuous", "Analogue");
        },
        "window");
    const QImage image(qText(box.path("window.png")));
    EXPECT_EQ(image.size(), QSize(700, 400));
    EXPECT_EQ(image.dotsPerMeterX(), 7874);
    EXPECT_TRUE(image.allGray());
    saveProject(scenario(), box.path("paper.leadlag"));
    box.output("leadlag-explorer paper.leadlag --out again && leadlag-explorer paper.leadlag --out again.svg");
    EXPECT_TRUE(QImage(qText(box.path("again.png"))) == image);
    EXPECT_TRUE(contains(box.read("again.svg"), "Analogue"));
    EXPECT_FALSE(contains(box.read("again.svg"), "relative"));

    window->document().open(openingScenario(), {}); // other work starts with the same look, but its own words
    exportPlot([](QWidget&) {}, "next");
    EXPECT_EQ(QImage(qText(box.path("next.png"))).size(), QSize(700, 400));
    EXPECT_TRUE(scenario().figure.seriesNames.empty());
}

TEST_F(FigureJobWitness, TheWorkingPageExportsTheWorking) {
    window->stage().setView(workingPageName);
    settle();
    exportPlot([this](QWidget& dialog) { choose("Format", "pdf", &dialog); }, "sheet");
    EXPECT_TRUE(contains(box.output("pdftotext sheet.pdf -"), workingOf(scenario()).front().text));
    box.output("for f in svg png; do leadlag-explorer --plot working --out w.$f; done");
    EXPECT_GT(textsInSvg(box.read("w.svg")).size(), 100U);
    EXPECT_EQ(QImage(qText(box.path("w.png"))).width(), 900);
    box.output("leadlag-explorer --plot working --size 12x8cm --out pages.pdf");
    EXPECT_NE(box.output("pdfinfo pages.pdf | grep Pages: | tr -d ' '"), "Pages:1\n");
}

TEST(FigureFlagsWitness, SizesAreExactAndTheUsersTextStaysText) {
    const Sandbox box;
    const std::string own = R"(<b>a</b> & $x_1$ 50% \y 2e3 font-family="Times")";
    const std::string command = "leadlag-explorer --size 89x60mm --bare --panel 1 --x-label 'v₁ (m/s)' --y-label Speed "
                                "--series-name 'exact=" +
                                own + "' --out f.";
    box.output("for f in pdf svg tex; do " + command + "$f; done");
    EXPECT_TRUE(contains(box.output("pdfinfo f.pdf 2>&1"), "252.28"));
    EXPECT_EQ(box.run("pdfinfo f.pdf").err, "");
    EXPECT_TRUE(contains(box.read("f.svg"), R"(width="89mm" height="60mm")"));
    const std::vector<std::string> texts = textsInSvg(box.read("f.svg"));
    for (const std::string& text :
         {own, std::string("i:v"), std::string("1"), std::string("(m/s)"), std::string("Speed")}) {
        EXPECT_EQ(std::ranges::count(texts, text), 1) << text;
    }
    EXPECT_EQ(std::ranges::count(texts, "error"), 0);
    for (const char* part : {R"(xlabel={{$v$}\textsubscript{1}{ (m/s)}})", R"(\& \$x\_1\$ 50\% \textbackslash{}y)"}) {
        EXPECT_TRUE(contains(box.read("f.tex"), part));
    }
    // Its data are the simulated samples, to the last digit.
    const Scenario ramp = scenarioOf(example, {.dt = 1}, "ramp:1", fromRest, 9);
    saveProject(ramp, box.path("ramp.leadlag"));
    box.output("leadlag-explorer ramp.leadlag --out data.tex");
    const double last = simulate(ramp, {ramp.sampling.method}).runs.at(0).y.at(9);
    EXPECT_TRUE(contains(box.read("data.tex"), "(9," + exactText(last) + ")"));
}

TEST(FigureFlags, WhatCannotBeDoneIsRefusedAndWhatIsLeftOutIsSaid) {
    const Sandbox box;
    for (const auto& [flags, cause] :
         {std::pair{"--size 1x1in", "smallest that would do is"}, std::pair{"--size 3.5x2.5", "3.5x2.5in"},
          std::pair{"--size 3x2ft", "not a size"}, std::pair{"--size 90x90in", "too large"},
          std::pair{"--dpi 0", "resolution"}, std::pair{"--font Nonesuch", "not installed"},
          std::pair{"--panel 3", "this view has 2"}, std::pair{"--series-name a=b", "polynomial"},
          std::pair{"--plot working --size 900x200", "smallest that would do is 900x"}}) {
        const Finished finished = box.run(std::string("leadlag-explorer --out a.png ") + flags);
        EXPECT_EQ(finished.status, 2) << flags;
        EXPECT_TRUE(contains(finished.err, cause));
    }
    EXPECT_TRUE(box.run("test -e a.png").status != 0);
    EXPECT_TRUE(contains(box.run("leadlag-explorer --bare").err, "needs --out"));
    const Finished tight = box.run("leadlag-explorer --plot period --size 3.5x2.5in --out a.pdf");
    EXPECT_EQ(tight.status, 0);
    EXPECT_TRUE(contains(tight.err, "no room for the table"));
}

} // namespace
} // namespace leadlag::test
