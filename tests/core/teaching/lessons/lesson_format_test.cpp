#include "core/tables/recording_loader.hpp"
#include "core/teaching/lessons/lesson_writer.hpp"
#include "core/teaching/lessons/step_words.hpp"
#include "core/text/strings.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <utility>

namespace leadlag::test {
namespace {

std::string lessonWith(int version, const std::string& keys) {
    return fmt::format(R"({{"format": "leadlag-lesson", "version": {}, "title": "", "steps": [{{"title": "", {}}}]}})",
                       version, keys);
}

/// Formulas in angle brackets, so that they can be told from words.
std::string asRead(const LessonStep& step) {
    ViewContext context;
    std::string text;
    for (const TextPiece& piece : wordsOf(step, step.scenario, context).text) {
        const bool maths = piece.kind == TextPiece::Kind::maths;
        text.append(maths ? "<" : "").append(piece.content).append(maths ? ">" : "");
    }
    return text;
}

TEST(LessonFormat, TheVersion2FileOpensWhole) {
    const Lesson lesson = loadLesson(sourcePath("tests/data/version-2.lesson"));
    ASSERT_EQ(lesson.steps.size(), 4U);
    const LessonStep& first = lesson.steps[0];
    EXPECT_EQ(asRead(first),
              fmt::format("A lag <\\frac{{1}}{{2 s + 1}}> keeps <e^{{-\\Delta t/2}}> = {:.5} of its output at each "
                          "sample.\nA chip that costs $1 can run it.",
                          std::exp(-0.25)));
    EXPECT_TRUE(first.describesStart);
    EXPECT_EQ(first.zoom.at("time"), (Range{0, 6}));
    EXPECT_EQ(first.ranges.at("dt"), (Range{0.1, 4}));
    EXPECT_EQ(first.hidden, std::vector<std::string>{"input"});
    ViewContext context;
    const Figure whole = viewNamed(first.view).draw({.scenario = first.scenario}, context);
    EXPECT_EQ(whole.panels.size(), 2U);
    EXPECT_EQ(withPanels(whole, first.panels).panels.size(), 1U);
    EXPECT_TRUE(contains(withPanels(whole, {"angle"}).notes.back().text, "no panel \"angle\""));
    const LessonStep& second = lesson.steps[1];
    EXPECT_EQ(second.unfold, std::vector<std::string>{"parabola"});
    EXPECT_TRUE(second.zoom.empty() && second.panels.empty() && !second.describesStart) << "only a scenario carries on";
    EXPECT_EQ(lesson.steps[2].scenario.input.recording->value(3), 2.5);
    EXPECT_TRUE(lesson.steps[3].scenario.plant.on);
}

TEST(LessonFormat, AVersion1TextHasNoLatexAndNoLineBreaksEvenOnceSaved) {
    const Lesson old = parseLesson(lessonWith(1, R"("text": "$5 or \\$6,\nC:\\a $\\alpha$ at {dt}} \\\\$\\")"), "");
    const std::string reading = R"($5 or \$6, C:\a $\alpha$ at 1 s} \\$\)";
    EXPECT_EQ(asRead(old.steps[0]), reading);
    EXPECT_EQ(asRead(parseLesson(lessonText(old), "").steps[0]), reading);
    const Lesson full = parseLesson(lessonWith(1, R"("text": ")" + std::string(1000, '$') + '"'), "");
    EXPECT_TRUE(parseLesson(lessonText(full), "") == full);
}

TEST(LessonFormat, BracesBetweenDollarSignsBelongToTheLatex) {
    EXPECT_EQ(asRead({.text = R"($x_{dt}$ {dt} $$a\$$$ $b\\$)"}), R"(<x_{dt}> 1 s <a\$> <b\\>)");
}

TEST(LessonFormat, ATitleHasFormulasButPricesStayWords) {
    const auto marked = [](std::string_view title) {
        std::string text;
        for (const TextPiece& piece : piecesOfTitle(title)) {
            text += piece.kind == TextPiece::Kind::maths ? '<' + piece.content + '>' : piece.content;
        }
        return text;
    };
    EXPECT_EQ(marked(R"($\tau$ and $c_1$, for $5)"), R"(<\tau> and <c_1>, for $5)");
    for (const char* words : {"From $1 to $2", "$1,$2", "{dt} $", "$$", "$ x $", ""}) {
        EXPECT_EQ(marked(words), words);
    }
}

TEST(LessonFormat, AMistakeInTheWordsIsLocated) {
    const std::string text = "γ {gama} and {dt, $\\bad$ $ok$ for $5 each";
    const auto refuseBad = [](std::string_view latex) {
        if (latex == "\\bad") {
            throw Error("No such command.");
        }
    };
    std::vector<std::string> marked;
    for (const TextMistake& mistake : mistakesIn(text, Scenario(), refuseBad)) {
        marked.push_back(text.substr(mistake.at, mistake.length));
    }
    EXPECT_EQ(marked, (std::vector<std::string>{"{gama}", "{dt,", "$\\bad$", "$5"}));
}

TEST(LessonFormat, ALiveValueThatCouldNotBeShownIsAMistake) {
    for (const char* text : {R"($\zeta = {zeta}$)", R"($\frac{value:b1}{2}$)", R"($\frac{{dt}}{2}$)", "{phase_margin}",
                             "{phase_margin:continuous}"}) {
        EXPECT_EQ(mistakesIn(text, Scenario(), {}).size(), 1U) << text;
    }
    EXPECT_TRUE(mistakesIn(R"($\frac{dy}{dt} = {A} x_{order} + {a+b}$ at $\zeta =$ {zeta})", Scenario(), {}).empty());
}

TEST(LessonFormat, EachNewKeyIsChecked) {
    for (const auto& [keys, complaint] : std::initializer_list<std::pair<std::string, const char*>>{
             {R"json("zoom": {"t (s)": [2, 1]})json", "the lower first"},
             {R"json("zoom": {"t (s)": [-1e308, 1e308]})json", "cannot show"},
             {R"json("view": "period", "zoom": {"Δt (s)": [0, 1]})json", "cannot show"},
             {R"("view": "working", "zoom": {"y": [0, 1]})", "no axes"},
             {R"("panels": "error")", "list of names"},
             {R"("ranges": {"dt": [1, 2]})", "not among"},
             {R"("controls": ["dt"], "ranges": {"dt": [-1, 2]})", "positive"},
             {R"("describes_start": "yes")", "true or false"},
             {R"("try": "It costs $5.")", "write \\$"},
             {R"("try": "$\frac{1}{2}$")", "written twice"},
             {R"("try": "\n\n\n\n\n\n\n\n\n\n\n")", "10 line breaks"},
             {R"("try": ")" + std::string(1001, 'a') + '"', "not 1001"}}) {
        const std::string text = lessonWith(2, R"("text": "", )" + keys);
        EXPECT_REFUSED(parseLesson(text, ""), complaint);
    }
    EXPECT_REFUSED(parseLesson(lessonWith(1, R"("text": "", "unfold": ["a"])"), ""), "needs \"version\": 2");
}

TEST(LessonWriter, EveryBuiltInLessonReadsBackTheSameInEitherOrder) {
    std::size_t lessons = 0;
    for (const auto& file : std::filesystem::directory_iterator(sourcePath("resources/lessons"))) {
        Lesson lesson = parseLesson(readFile(file.path().string()), "");
        EXPECT_TRUE(parseLesson(lessonText(lesson), "") == lesson) << file.path();
        std::reverse(lesson.steps.begin(), lesson.steps.end());
        EXPECT_TRUE(parseLesson(lessonText(lesson), "") == lesson) << file.path();
        ++lessons;
    }
    EXPECT_GE(lessons, 9U);
}

TEST(LessonWriter, AStepDoesNotInheritWhatItLacks) {
    Lesson lesson = parseLesson(readFile(sourcePath("tests/data/version-2.lesson")), "");
    std::reverse(lesson.steps.begin(), lesson.steps.end());
    const Lesson again = parseLesson(lessonText(lesson), "");
    EXPECT_TRUE(again == lesson);
    EXPECT_FALSE(again.steps[1].scenario.plant.on || again.steps[1].scenario.limited());
}

TEST(LessonWriter, ARecordingTravelsInTheFileAndItsOtherColumnsStayBehind) {
    for (const std::vector<double>& times : {std::vector{0.0, 0.1, 0.2, 0.3}, std::vector{0.0, 0.1, 0.25, 0.32}}) {
        const Sandbox box;
        const std::vector values{1.234, -1e-30, 1 / 3.0, 12345.0};
        std::string table = "t,speed,secret\n";
        for (std::size_t row = 0; row < values.size(); ++row) {
            table += fmt::format("{},{},777\n", times[row], values[row]);
        }
        const RecordingSource source{box.write("log.csv", table), "", {.column = "speed"}};
        LessonStep step;
        useRecording(step.scenario, source, loadRecording(source).recording);
        step.scenario.pinned = step.scenario;
        LessonStep later = step;
        later.scenario.input = withShape(later.scenario.input, "step", 1);
        saveLesson({"Log", {step, step, later}}, box.path("a.lesson"));
        box.output("rm log.csv");
        EXPECT_FALSE(contains(box.read("a.lesson"), "log.csv") || contains(box.read("a.lesson"), "777"));
        const Lesson opened = loadLesson(box.path("a.lesson"));
        for (const Input& input : {opened.steps[1].scenario.input, opened.steps[2].scenario.pinned->input}) {
            ASSERT_TRUE(input.recording && input.recording->rows() == values.size());
            EXPECT_EQ(input.source, opened.steps[0].scenario.input.source) << "the rows are held once";
            for (std::size_t row = 0; row < values.size(); ++row) {
                EXPECT_EQ(input.recording->value(row), values[row]);
                EXPECT_NEAR(narrow(input.recording->time(row)), times[row], 1e-16);
            }
        }
    }
}

TEST(LessonWriter, WhatCouldNotBeOpenedIsNotWritten) {
    const Sandbox box;
    const std::string path = box.write("a.lesson", "earlier");
    LessonStep huge;
    huge.scenario.input = {.shape = "recording", .values = {}};
    huge.scenario.input.source = std::make_shared<RecordingSource>(RecordingSource{.path = "long.wav"});
    huge.scenario.input.recording =
        std::make_shared<Recording>(std::vector<double>(500'000, 1 / 3.0), std::vector<double>(), 1);
    EXPECT_REFUSED(saveLesson({"", {{}, huge}}, path), "Step 2: A lesson carries its recording");
    const Lesson unfinished{"", {{.text = "{gam"}}};
    EXPECT_REFUSED(saveLesson(unfinished, path), "Step 1: A { is never closed");
    EXPECT_EQ(box.read("a.lesson"), "earlier");
    saveLesson(unfinished, path, Wording::asTyped);
    EXPECT_TRUE(loadLesson(path) == unfinished);
    EXPECT_TRUE(contains(lessonText(unfinished, Wording::asTyped), R"("version": 3)"));
}

} // namespace
} // namespace leadlag::test
