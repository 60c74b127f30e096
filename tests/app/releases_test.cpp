// The two promises: what was written against a release keeps working, and what was saved with it opens whole.
// tests/releases holds each release's own files and answers.

#include "core/project/project.hpp"
#include "core/teaching/lesson.hpp"
#include "core/teaching/live_text.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/transcript.hpp"

#include <nlohmann/json.hpp>

#include <filesystem>

namespace leadlag::test {
namespace {

std::vector<std::string> releasedFiles(const std::string& folder, const std::string& suffix) {
    std::vector<std::string> paths;
    for (const auto& entry : std::filesystem::directory_iterator(sourcePath("tests/releases/1.0/" + folder))) {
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

TEST(Release1, ItsCommandsGiveTheSameAnswers) {
    const Sandbox box;
    box.output("cp -r " + sourcePath("tests/releases/1.0/.") + " " + sourcePath("tests/data/arm_math.h") + " .");
    const std::vector<Exchange> exchanges = exchangesIn(box.read("transcript.txt"));
    ASSERT_GT(exchanges.size(), 50U);
    for (const Exchange& exchange : exchanges) {
        EXPECT_TRUE(sameAnswer(box.output(exchange.command), exchange.answer)) << exchange.command;
    }
}

TEST(Release1, ADifferentAnswerIsNoticed) {
    EXPECT_TRUE(sameAnswer("t,y\n1,0.30000000000000004\n", "t,y\n1,0.3\n"));
    EXPECT_FALSE(sameAnswer("t,y\n1,0.3000000001\n", "t,y\n1,0.3\n"));
    EXPECT_FALSE(sameAnswer("t,u\n1,0.3\n", "t,y\n1,0.3\n"));
    EXPECT_FALSE(sameAnswer("t,y\n", "t,y\n1,0.3\n"));
    EXPECT_TRUE(sameAnswer(R"({"b": [1, 2], "new": 0})", R"({"b": [1, 2]})"));
    EXPECT_FALSE(sameAnswer(R"({"b": [1, 2, 0]})", R"({"b": [1, 2]})"));
    EXPECT_FALSE(sameAnswer(R"({"a": 1})", R"({"a": 1, "f": null})"));
}

TEST(Release1, ItsProjectsOpenWhole) {
    const std::vector<std::string> paths = releasedFiles("projects", ".leadlag");
    ASSERT_EQ(paths.size(), 14U);
    for (const std::string& path : paths) {
        SCOPED_TRACE(path);
        const std::string savedAgain = projectText(loadProject(path), folderOf(path));
        expectHolds(nlohmann::json::parse(savedAgain), nlohmann::json::parse(readFile(path)));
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
    expectHolds(nlohmann::json::parse(projectText(step.scenario, ".")), saved.value("scenario", nlohmann::json()));
    ViewContext context;
    EXPECT_FALSE(contains(liveText(step.text, step.scenario, context), "n/a"));
}

TEST(Release1, ItsLessonsOpenWhole) {
    std::size_t steps = 0;
    for (const std::string& path : releasedFiles("lessons", ".lesson")) {
        const Lesson lesson = loadLesson(path);
        const nlohmann::json saved = nlohmann::json::parse(readFile(path));
        EXPECT_EQ(lesson.title, saved["title"]);
        ASSERT_EQ(lesson.steps.size(), saved["steps"].size());
        for (std::size_t i = 0; i < lesson.steps.size(); ++i, ++steps) {
            SCOPED_TRACE(lesson.steps[i].title);
            expectStepIsWhole(lesson.steps[i], saved["steps"][i]);
        }
    }
    EXPECT_EQ(steps, 38U);
}

} // namespace
} // namespace leadlag::test
