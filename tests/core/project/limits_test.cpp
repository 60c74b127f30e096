#include "core/project/json_limits.hpp"
#include "core/project/project.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/teaching/lessons/lesson.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag::test {
namespace {

std::string projectWith(std::string_view keys) {
    return fmt::format(
        R"json({{"format": "leadlag-project", "version": 1, "system": {{"text": "1/(s+1)"}}, "dt": 1, {}}})json", keys);
}

std::string repeated(std::string_view piece, std::size_t count) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i) {
        text += piece;
    }
    return text;
}

/// How many bytes are read of a document that never ends, before it is refused.
std::size_t bytesReadOfEndless(const std::string& opening, std::string_view piece) {
    const std::string block = repeated(piece, 4096);
    std::size_t given = 0;
    const auto endless = [&](char* buffer, std::size_t size) {
        const std::size_t count = (given == 0 ? opening : block).copy(buffer, size);
        given += count;
        return count;
    };
    EXPECT_REFUSED(readDocument(endless, maxProjectBytes), "limit") << piece;
    return given;
}

TEST(DocumentLimits, ReadingStopsSoonAfterALimitIsPassed) {
    constexpr std::size_t megabyte = 1U << 20U;
    for (const char* piece : {"0,", "{},", " ", "0"}) {
        EXPECT_LT(bytesReadOfEndless("[", piece), 5 * megabyte);
    }
    EXPECT_LT(bytesReadOfEndless(R"({"table": ")", "0"), 9 * megabyte);
}

// The text is broken further on, so the parser, whose work these would multiply, cannot have been the one to refuse it.
TEST(DocumentLimits, TooManyValuesOrKeysAreRefusedBeforeAnyIsLoaded) {
    std::string keys = "{";
    for (int i = 0; i < 201; ++i) {
        keys += fmt::format("\"k{}\": 0,", i);
    }
    const auto expectRefused = [](const std::string& text, const char* words) {
        EXPECT_REFUSED(parseProject(text + "broken", "/"), words);
        EXPECT_REFUSED(parseLesson(text + "broken", "/"), words);
    };
    expectRefused("[" + repeated("{},", 100'000), "100,000 values");
    expectRefused(keys, "200 keys");
}

TEST(DocumentLimits, AKeyGivenTwiceIsRefusedAtAnyDepth) {
    EXPECT_REFUSED(parseProject(projectWith(R"("dt": 2)"), "/"), "\"dt\" is given twice");
    EXPECT_REFUSED(parseProject(projectWith(R"("start": {"y0": 1, "\u00790": 2})"), "/"), "\"y0\" is given twice");
    EXPECT_REFUSED(parseLesson(R"({"steps": [{"title": "a"}, {"title": "b", "title": "c"}]})", "/"), "given twice");
}

TEST(DocumentLimits, AsManyPastedRowsAsTheWindowTakesStillOpenAndNoMore) {
    const Sandbox box;
    const std::string rows = repeated("1\\n", maxPastedBytes / 2);
    const auto input = [](const std::string& table) {
        return R"("input": {"shape": "recording", "recording": {"table": ")" + table + "\"}}";
    };
    const Scenario full =
        loadProject(box.write("a.leadlag", projectWith(input(rows) + ", \"pinned\": {" + input(rows) + "}")));
    EXPECT_EQ(full.pinned->input.source->pastedText.size(), maxPastedBytes);
    EXPECT_REFUSED(loadProject(box.write("b.leadlag", projectWith(input(rows + "1")))), "8 MB");
}

TEST(DocumentLimits, ALessonReadsEachRecordingOnce) {
    const Sandbox box;
    box.write("a.csv", "t,x,y\n0,1,5\n1,3,2\n");
    const auto step = [](const char* column) {
        return fmt::format(R"({{"title": "", "text": "", "scenario": {{"input": {{"shape": "recording", "recording":
                           {{"relative_path": "a.csv", "column": "{}"}}}}}}}})",
                           column);
    };
    const Lesson lesson = loadLesson(
        box.write("a.lesson",
                  fmt::format(R"({{"format": "leadlag-lesson", "version": 1, "title": "", "steps": [{0}, {1}, {0}]}})",
                              step("x"), step("y"))));
    EXPECT_NE(lesson.steps[0].scenario.input.recording, lesson.steps[1].scenario.input.recording);
    EXPECT_EQ(lesson.steps[0].scenario.input.recording, lesson.steps[2].scenario.input.recording);
}

Scenario withRecording(const RecordingSource& source) {
    Scenario scenario;
    useRecording(scenario, source, loadRecording(source).recording);
    return scenario;
}

TEST(ProjectRecording, IsTheSameThroughALinkToTheProjectOrItsFolder) {
    const Sandbox box;
    box.write("real/data.csv", "t,x\n0,1\n1,1\n");
    box.write("other/data.csv", "t,x\n0,2\n1,2\n");
    box.write("real/work/by-hand.leadlag",
              projectWith(R"("input": {"shape": "recording", "recording": {"relative_path": "../data.csv"}})"));
    box.output(
        "ln -s ../real/work other/link; mkdir other/near; ln -s ../../real/work/by-hand.leadlag other/near/a.leadlag");
    saveProject(withRecording({box.path("real/data.csv")}), box.path("real/work/saved.leadlag"));
    saveProject(withRecording({box.path("other/data.csv")}), box.path("other/link/through.leadlag"));
    const auto valueOf = [&](const std::string& project) {
        return loadRecording(*loadProject(box.path(project)).input.source).recording->value(0);
    };
    for (const std::string folder : {"real/work/", "other/link/", "other/link/../work/"}) {
        EXPECT_EQ(valueOf(folder + "by-hand.leadlag"), 1) << folder;
        EXPECT_EQ(valueOf(folder + "saved.leadlag"), 1) << folder;
        EXPECT_EQ(valueOf(folder + "through.leadlag"), 2) << folder;
    }
    EXPECT_EQ(valueOf("other/near/a.leadlag"), 1);
}

TEST(ProjectRecording, KeepsItsChoicesAndANameThatIsNotUtf8) {
    const Sandbox box;
    const RecordingSource source{box.write("m\xe4rz 100%.csv", "t,x\n0,1\n1,2\n"),
                                 "",
                                 {.column = "x", .timeColumn = "t", .dateOrder = "mdy", .skipMissing = true, .run = 1}};
    saveProject(withRecording(source), box.path("a.leadlag"));
    EXPECT_TRUE(*loadProject(box.path("a.leadlag")).input.source == source);
    saveProject(withRecording({box.write("b.csv", "t,x\n0,1\n1,2\n")}), box.path("b.leadlag"));
    EXPECT_FALSE(contains(box.read("b.leadlag"), "skip_missing"));
}

} // namespace
} // namespace leadlag::test
