#include "core/teaching/lesson.hpp"

#include "core/export/coefficient_table.hpp"
#include "core/project/json_fields.hpp"
#include "core/project/json_limits.hpp"
#include "core/project/project.hpp"
#include "core/project/scenario_json.hpp"
#include "core/scenario/timeline.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/teaching/live_text.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"
#include "core/views/controls.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace leadlag {
namespace {

constexpr int lessonVersion = 2;
constexpr std::size_t maxLessonBytes = 1U << 20U;
constexpr std::size_t maxLessonSteps = 200;
constexpr std::size_t maxStepText = 1000;

/// `settings` holds the scenario so far. The step's keys replace those of the same name.
LessonStep readStep(const Json& json, Json& settings, const std::string& folder) {
    const Fields fields(json, "", {"title", "text", "try", "view", "table", "controls", "sample", "scenario"});
    if (fields.has("scenario")) {
        fields.require(fields.raw("scenario").is_object(), "scenario", "must be an object, in braces");
        settings.update(fields.raw("scenario"));
    }
    LessonStep step{singleLine(fields.text("title")),
                    singleLine(fields.text("text")),
                    singleLine(fields.text("try", "")),
                    fields.text("view", "response"),
                    fields.text("table", ""),
                    fields.texts("controls"),
                    fields.has("sample") ? std::optional(fields.count("sample", 0)) : std::nullopt,
                    scenarioFromJson(settings, folder)};
    fields.require(countCharacters(step.title + step.text + step.tryThis) <= maxStepText, "text",
                   "must be at most 1000 characters, with the title and the thing to try");
    checkLiveText(step.text);
    checkLiveText(step.tryThis);
    if (step.view != workingPageName) {
        (void)viewNamed(step.view);
    }
    if (const std::span<const CoefficientForm> forms = coefficientForms(); !step.table.empty()) {
        (void)findNamed(forms, step.table, "table");
    }
    const std::vector<Control> controls = controlsOf(step.scenario);
    for (const std::string& name : step.controls) {
        (void)findNamed(controls, name, "control in this scenario");
    }
    return step;
}

/// Each is read once, however many steps use it.
void readRecordings(Lesson& lesson) {
    std::vector<const Input*> read;
    std::size_t rows = 0;
    for (LessonStep& step : lesson.steps) {
        const Input& input = step.scenario.input;
        if (!input.isRecording() || !input.source) {
            continue;
        }
        const auto same =
            std::ranges::find_if(read, [&](const Input* other) { return *other->source == *input.source; });
        if (same != read.end()) {
            attachRecording(step.scenario, *input.source, (*same)->recording);
            continue;
        }
        attachRecording(step.scenario, *input.source, loadRecording(*input.source).recording);
        read.push_back(&input);
        rows += input.recording->rows();
        if (rows > maxSamples) {
            throw Error("Its recordings have more than the limit of 20 million rows in all.");
        }
    }
}

} // namespace

Lesson parseLesson(std::string_view text, const std::string& folder) {
    const Json json = parseDocument(text, "lesson", lessonVersion);
    const Fields fields(json, "", {"format", "version", "title", "steps"});
    Lesson lesson{singleLine(fields.text("title")), {}};
    const Json& steps = fields.raw("steps");
    fields.require(steps.is_array() && !steps.empty() && steps.size() <= maxLessonSteps, "steps",
                   "must be a list of 1 to 200 steps");
    Json settings = Json::object();
    for (const Json& step : steps) {
        try {
            lesson.steps.push_back(readStep(step, settings, folder));
        } catch (const Error& error) {
            throw Error(fmt::format("Step {}: {}", lesson.steps.size() + 1, error.what()));
        }
    }
    return lesson;
}

Lesson loadLesson(const std::string& path) {
    const ByteSource source = readFrom(path);
    try {
        Lesson lesson = parseLesson(readDocument(source, maxLessonBytes), folderOf(path));
        readRecordings(lesson);
        return lesson;
    } catch (const Error& error) {
        throw Error(fmt::format("Cannot open {}. {}", singleLine(path), error.what()));
    }
}

} // namespace leadlag
