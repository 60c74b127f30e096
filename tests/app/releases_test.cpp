// The two promises: what was written against a release keeps working, and what was saved with it opens whole.
// tests/releases holds each release's own files and answers.

#include "core/project/project.hpp"
#include "core/teaching/lessons/lesson.hpp"
#include "core/teaching/lessons/live_text.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/transcript.hpp"

#include <nlohmann/json.hpp>

#include <filesystem>
#include <functional>

namespace leadlag::test {
namespace {

std::vector<std::string> releasedFiles(const std::string& folder, const std::string& suffix) {
    std::vector<std::string> paths;
    for (const auto& entry : std::filesystem::directory_iterator(sourcePath("tests/releases/" + folder))) {
        if (entry.path().extension() == suffix) {
            paths.push_back(entry.path().string());
        }
    }
    return paths;
}

/// Every value of `old` is at the same place in `now`, to the last bit.
void expectHolds(const nlohmann::json& now, const nlohmann::json& old) {
    const nlohmann::json values = old.flatten();
    for (const auto& [place, value] : values.items()) {
        if (!value.is_null()) {
            EXPECT_EQ(now.value(nlohmann::json::json_pointer(place), nlohmann::json()), value) << place;
        }
    }
}

std::vector<Exchange> releasedCommands(const std::string& transcript) {
    return exchangesIn(readFile(sourcePath("tests/releases/" + transcript)));
}

void expectSameAnswers(const std::string& release, const std::vector<Exchange>& exchanges, std::size_t count) {
    const Sandbox box;
    box.output("cp -r " + sourcePath("tests/releases/" + release + "/.") + " " + sourcePath("tests/data/arm_math.h") +
               " .");
    ASSERT_EQ(exchanges.size(), count);
    for (const Exchange& exchange : exchanges) {
        EXPECT_TRUE(sameAnswer(box.output(exchange.command), exchange)) << exchange.command;
    }
}

bool runsPythonOrOctave(const Exchange& exchange) {
    return contains(exchange.command, "python3") || contains(exchange.command, "octave-cli");
}

TEST(Release1, ItsCommandsGiveTheSameAnswers) {
    std::vector<Exchange> exchanges = releasedCommands("1.0/transcript.txt");
    std::erase_if(exchanges, runsPythonOrOctave);
    expectSameAnswers("1.0", exchanges, 51);
}

TEST(Release1Witness, ItsProgramsInOtherLanguagesGiveTheSameAnswers) {
    std::vector<Exchange> exchanges = releasedCommands("1.0/transcript.txt");
    std::erase_if(exchanges, std::not_fn(runsPythonOrOctave));
    expectSameAnswers("1.0", exchanges, 2);
}

TEST(Release2, ItsCommandsGiveTheSameAnswers) {
    expectSameAnswers("2.0", releasedCommands("2.0/transcript.txt"), 97);
}

TEST(Release2Witness, ItsProgramsInOtherLanguagesGiveTheSameAnswers) {
    expectSameAnswers("2.0", releasedCommands("2.0/transcript-languages.txt"), 10);
}

#ifdef LEADLAG_HAS_EXPLORER
// Its files and flags name axes, panels and series by the words that it showed, whatever those have since become.
TEST(Release2, ItsLabelsStillServeAsKeys) {
    expectSameAnswers("2.0", releasedCommands("2.0/transcript-explorer.txt"), 105);
}
#endif

TEST(Releases, ADifferentAnswerIsNoticed) {
    EXPECT_TRUE(sameAnswer("t,y\n1,0.30000000000000004\n", "t,y\n1,0.3\n"));
    EXPECT_FALSE(sameAnswer("t,y\n1,0.3000000001\n", "t,y\n1,0.3\n"));
    EXPECT_FALSE(sameAnswer("t,u\n1,0.3\n", "t,y\n1,0.3\n"));
    EXPECT_FALSE(sameAnswer("t,y\n", "t,y\n1,0.3\n"));
    EXPECT_TRUE(sameAnswer(R"({"b": [1, 2], "new": 0})", R"({"b": [1, 2]})"));
    EXPECT_FALSE(sameAnswer(R"({"b": [1, 2, 0]})", R"({"b": [1, 2]})"));
    EXPECT_FALSE(sameAnswer(R"({"a": 1})", R"({"a": 1, "f": null})"));
    EXPECT_TRUE(sameAnswer(R"({"warning": "new words"})", R"({"warning": "old words"})"));
    EXPECT_FALSE(sameAnswer(R"({"a": 1})", R"({"a": 1, "warning": null})"));
}

TEST(Releases, ACommentAllowsOnlyWhatItSays) {
    EXPECT_TRUE(sameAnswer("1.0000001\n", Exchange{"margins # within 1e-6", "1\n"}));
    EXPECT_FALSE(sameAnswer("1.00001\n", Exchange{"margins # within 1e-6", "1\n"}));
    EXPECT_TRUE(sameAnswer("a,1\nnew,5\nb,2\n", Exchange{"coeffs # may gain lines", "a,1\nb,2\n"}));
    EXPECT_FALSE(sameAnswer("a,1\nnew,5\nb,3\n", Exchange{"coeffs # may gain lines", "a,1\nb,2\n"}));
    EXPECT_FALSE(sameAnswer("a,1\nnew,5\nb,2\n", Exchange{"coeffs", "a,1\nb,2\n"}));
}

void expectProjectsOpenWhole(const std::string& folder, std::size_t count) {
    const std::vector<std::string> paths = releasedFiles(folder, ".leadlag");
    ASSERT_EQ(paths.size(), count);
    for (const std::string& path : paths) {
        SCOPED_TRACE(path);
        const std::string savedAgain = projectText(loadProject(path), folderOf(path));
        expectHolds(nlohmann::json::parse(savedAgain), nlohmann::json::parse(readFile(path)));
    }
}

TEST(Release1, ItsProjectsOpenWhole) {
    expectProjectsOpenWhole("1.0/projects", 14);
}

TEST(Release2, ItsProjectsOpenWhole) {
    expectProjectsOpenWhole("2.0/projects", 15);
}

// Saved again they may name their keys otherwise, so long as they open as the same project.
TEST(Release2, ItsFigureSettingsSurviveSavingAgain) {
    const std::vector<std::string> paths = releasedFiles("2.0/labels", ".leadlag");
    ASSERT_EQ(paths.size(), 34U);
    for (const std::string& path : paths) {
        const Scenario opened = loadProject(path);
        EXPECT_TRUE(parseProject(projectText(opened, "."), ".").figure == opened.figure) << path;
    }
}

void expectStepIsWhole(const LessonStep& step, const nlohmann::json& saved) {
    EXPECT_EQ(step.title, saved["title"]);
    EXPECT_EQ(step.text, saved["text"]);
    EXPECT_EQ(step.tryThis, saved.value("try", ""));
    EXPECT_EQ(step.view, saved.value("view", "response"));
    EXPECT_EQ(step.table, saved.value("table", ""));
    EXPECT_EQ(step.controls, saved.value("controls", std::vector<std::string>()));
    EXPECT_EQ(step.focus.value_or(0), saved.value("sample", 0U));
    EXPECT_EQ(step.unfold, saved.value("unfold", std::vector<std::string>()));
    EXPECT_EQ(step.describesStart, saved.value("describes_start", false));
    EXPECT_EQ(step.ranges.size(), saved.value("ranges", nlohmann::json()).size());
    for (const auto& [name, range] : step.ranges) {
        EXPECT_EQ(nlohmann::json({range.low, range.high}), saved.at("ranges").at(name));
    }
    expectHolds(nlohmann::json::parse(projectText(step.scenario, ".")), saved.value("scenario", nlohmann::json()));
    ViewContext context;
    EXPECT_FALSE(contains(liveText(step.text, step.scenario, context), "n/a"));
}

/// Returns how many steps they have in all.
std::size_t expectLessonsOpenWhole(const std::string& folder) {
    std::size_t steps = 0;
    for (const std::string& path : releasedFiles(folder, ".lesson")) {
        const Lesson lesson = loadLesson(path);
        const nlohmann::json saved = nlohmann::json::parse(readFile(path));
        EXPECT_EQ(lesson.title, saved["title"]);
        EXPECT_EQ(lesson.steps.size(), saved["steps"].size());
        for (std::size_t i = 0; i < lesson.steps.size(); ++i, ++steps) {
            SCOPED_TRACE(lesson.steps[i].title);
            expectStepIsWhole(lesson.steps[i], saved["steps"].at(i));
        }
    }
    return steps;
}

TEST(Release1, ItsLessonsOpenWhole) {
    EXPECT_EQ(expectLessonsOpenWhole("1.0/lessons"), 38U);
}

TEST(Release2, ItsLessonsOpenWhole) {
    EXPECT_EQ(expectLessonsOpenWhole("2.0/lessons"), 64U);
}

} // namespace
} // namespace leadlag::test
