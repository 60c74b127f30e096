#include "core/export/coefficient_table.hpp"
#include "core/project/figure_json.hpp"
#include "core/project/format_version.hpp"
#include "core/project/json_fields.hpp"
#include "core/project/json_limits.hpp"
#include "core/project/key_aliases.hpp"
#include "core/project/project.hpp"
#include "core/project/recording_json.hpp"
#include "core/project/scenario_json.hpp"
#include "core/scenario/timeline.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/teaching/lessons/lesson.hpp"
#include "core/teaching/lessons/lesson_text.hpp"
#include "core/teaching/working/working_parts.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"
#include "core/views/controls/controls.hpp"
#include "core/views/fit/fit_view.hpp"
#include "core/views/view.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <utility>

namespace leadlag {
namespace {

constexpr std::array version2StepKeys{"zoom", "panels", "hide", "unfold", "ranges", "describes_start"};

std::string wordsIn(const Fields& fields, std::string_view key, bool version1) {
    const std::string text = fields.text(key, "");
    if (version1) {
        return fromVersion1Text(text);
    }
    for (const TextPiece& piece : piecesOf(text)) { // JSON takes \beta, \frac, \rho and \tau for control characters
        const bool mangled = piece.content.find_first_of("\b\f\r\t") != std::string::npos;
        fields.require(piece.kind != TextPiece::Kind::maths || !mangled, key,
                       R"(must have each backslash of its LaTeX written twice, as in $\\tau$)");
    }
    return plainLines(text);
}

void checkStepView(const LessonStep& step, const Fields& fields) {
    if (const std::span<const CoefficientForm> forms = coefficientForms(); !step.table.empty()) {
        (void)findNamed(forms, step.table, "table");
    }
    for (const std::string& part : step.unfold) {
        const auto parts = workingParts();
        (void)findNamed(parts, part, "part of the working");
    }
    if (step.view == workingPageName) {
        fields.require(step.zoom.empty(), "zoom", "does not apply to the working, which has no axes");
        fields.require(step.panels.empty(), "panels", "does not apply to the working");
        return;
    }
    fields.require(step.view != fitViewName || step.scenario.fit, "view",
                   R"(can be "fit" only with a "fit" in the scenario)");
    const Axis across = viewNamed(step.view).firstAxis(step.scenario);
    for (const auto& [id, range] : step.zoom) {
        fields.require(canShow(range, id == across.id && across.logarithmic), "zoom",
                       "gives " + inQuotes(aliasOf(KeyOf::axis, id)) + " a range that the axis cannot show");
    }
}

void checkStepControls(const LessonStep& step, const Fields& fields) {
    const std::vector<Control> controls = controlsOf(step.scenario);
    for (const std::string& name : step.controls) {
        (void)findNamed(controls, name, "control in this scenario");
    }
    for (const auto& [name, range] : step.ranges) {
        fields.require(std::ranges::count(step.controls, name) > 0, "ranges",
                       "names " + inQuotes(name) + ", which is not among the step's \"controls\"");
        checkSliderRange(findNamed(controls, name, "control in this scenario"), range);
    }
}

/// `settings` holds the scenario so far. The step's keys replace those of the same name.
LessonStep readStep(const Json& json, Json& settings, const std::string& folder, bool version1) {
    std::vector<std::string_view> keys{"title", "text", "try", "view", "table", "controls", "sample", "scenario"};
    keys.insert(keys.end(), version2StepKeys.begin(), version2StepKeys.end());
    const Fields fields(json, "", keys);
    for (const char* key : version2StepKeys) {
        fields.require(!version1 || !fields.has(key), key, "needs \"version\": 2");
    }
    if (fields.has("scenario")) {
        fields.require(fields.raw("scenario").is_object(), "scenario", "must be an object, in braces");
        settings.update(fields.raw("scenario"));
    }
    LessonStep step;
    step.title = singleLine(fields.text("title"));
    fields.require(fields.has("text"), "text", "is missing");
    step.text = wordsIn(fields, "text", version1);
    step.tryThis = wordsIn(fields, "try", version1);
    step.view = fields.text("view", step.view);
    step.table = fields.text("table", "");
    step.controls = fields.texts("controls");
    if (fields.has("sample")) {
        step.focus = fields.count("sample", 0);
    }
    step.scenario = scenarioFromJson(settings, folder);
    step.zoom = byIdentifier(KeyOf::axis, rangesFromJson(fields, "zoom"));
    step.panels = identifiersOf(KeyOf::axis, fields.texts("panels"));
    step.hidden = identifiersOf(KeyOf::series, fields.texts("hide"));
    step.unfold = fields.texts("unfold");
    step.ranges = rangesFromJson(fields, "ranges");
    step.describesStart = fields.flag("describes_start");
    checkStepView(step, fields);
    checkStepControls(step, fields);
    return step;
}

/// Rows that the file holds once must not be held in memory once for each step.
void shareSources(Scenario& scenario, std::vector<std::shared_ptr<const RecordingSource>>& known) {
    for (Input* input : {&scenario.input, scenario.pinned ? &scenario.pinned->input : nullptr}) {
        if (input == nullptr || !input->source) {
            continue;
        }
        const auto same = std::ranges::find_if(known, [&](const auto& other) { return *other == *input->source; });
        if (same == known.end()) {
            known.push_back(input->source);
        } else {
            input->source = *same;
        }
    }
}

void shareLog(Scenario& scenario, const std::vector<LessonStep>& earlier) {
    for (const LessonStep& step : earlier) {
        if (scenario.fit && step.scenario.fit && scenario.fit->hasSameSource(*step.scenario.fit)) {
            scenario.fit->source = step.scenario.fit->source;
        }
    }
}

/// Each is read once, however many steps use it.
void readRecordings(Lesson& lesson) {
    std::size_t rows = 0;
    for (const LessonStep& step : lesson.steps) {
        while (const std::shared_ptr<const RecordingSource> source = unreadSource(step.scenario)) {
            const bool onlyPinned = source != step.scenario.input.source;
            if (onlyPinned && !source->path.empty()) {
                break; // the step can do without it, so the window reads it, or says that it is missing
            }
            const std::shared_ptr<const Recording> recording = loadRecording(*source).recording;
            rows += recording->rows();
            if (rows > maxSamples) {
                throw Error("Its recordings have more than the limit of 20 million rows in all.");
            }
            for (LessonStep& any : lesson.steps) {
                attachRecording(any.scenario, *source, recording);
            }
        }
    }
}

} // namespace

Lesson parseLesson(std::string_view text, const std::string& folder, Wording wording) {
    const Json json = parseDocument(text, "lesson", newestFormatVersion);
    const Fields fields(json, "", {"format", "version", "title", "draft", "steps"});
    const bool checksWords = wording == Wording::checked && !fields.flag("draft");
    Lesson lesson{singleLine(fields.text("title")), {}};
    const Json& steps = fields.raw("steps");
    fields.require(steps.is_array() && !steps.empty() && steps.size() <= maxLessonSteps, "steps",
                   "must be a list of 1 to 200 steps");
    Json settings = Json::object();
    std::vector<std::shared_ptr<const RecordingSource>> sources;
    for (const Json& step : steps) {
        try {
            LessonStep read = readStep(step, settings, folder, json["version"] == 1);
            if (checksWords) {
                checkStepWords(read);
            }
            keepGuessesOfRelease(read.scenario, json["version"]);
            shareSources(read.scenario, sources);
            shareLog(read.scenario, lesson.steps);
            lesson.steps.push_back(std::move(read));
        } catch (const Error& error) {
            throw StepError(lesson.steps.size() + 1, error.what());
        }
    }
    return lesson;
}

Lesson loadLesson(const std::string& path, const NoteSink& tell, Wording wording) {
    const ByteSource source = readFrom(path);
    try {
        Lesson lesson = parseLesson(readDocument(source, maxProjectBytes, tell), folderOf(path), wording);
        readRecordings(lesson);
        return lesson;
    } catch (const Error& error) {
        throw Error(fmt::format("Cannot open {}. {}", singleLine(path), error.what()));
    }
}

} // namespace leadlag
