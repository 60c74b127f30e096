#include "core/teaching/lessons/lesson_writer.hpp"

#include "core/io/file_io.hpp"
#include "core/project/figure_json.hpp"
#include "core/project/format_version.hpp"
#include "core/project/json_limits.hpp"
#include "core/project/key_aliases.hpp"
#include "core/project/project.hpp"
#include "core/project/scenario_json.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/text/strings.hpp"
#include "core/views/fit/fit_run.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

/// Made from the samples and not from the file, which may be sound, or hold columns that are nobody else's business.
RecordingSource asPastedRows(const Recording& recording) {
    RecordingSource source;
    source.choices = {
        .column = "x", .timeColumn = recording.even() ? "none" : "t", .timeUnit = "s", .decimalMark = "point"};
    source.choices.rowPeriod = recording.even() ? recording.period() : 0;
    source.pastedText = recording.even() ? "x\n" : "t,x\n";
    for (std::size_t row = 0; row < recording.rows(); ++row) {
        if (!recording.even()) {
            source.pastedText += fmt::format("{},", narrow(recording.time(row)));
        }
        source.pastedText += fmt::format("{}\n", recording.value(row));
        if (source.pastedText.size() > maxPastedBytes) {
            throw Error(fmt::format("A lesson carries its recording, and has room for {} of this one's {} rows. Use "
                                    "a shorter recording.",
                                    row, recording.rows()));
        }
    }
    return source;
}

void takeRowsIn(Input& input) {
    if (!input.isRecording()) {
        input.source.reset();
        input.recording.reset();
    } else if (input.source && !input.source->path.empty()) {
        if (!input.recording) {
            input.recording = loadRecording(*input.source).recording;
        }
        input.source = std::make_shared<RecordingSource>(asPastedRows(*input.recording));
    }
}

std::string headingOf(const LogLabel& label) {
    const std::string heading = label.unit.empty() ? label.name : label.name + " (" + label.unit + ")";
    return '"' + replaced(heading, "\"", "\"\"") + '"';
}

/// Likewise from the rows that were read.
LogSource asPastedRows(const StepLog& log) {
    const bool hasInput = !log.input.empty();
    LogSource source{.inputColumn = hasInput ? "3" : "none"};
    source.table.choices = {
        .column = "2", .timeColumn = "1", .timeUnit = "s", .separator = "comma", .decimalMark = "point"};
    std::string& text = source.table.pastedText;
    text = "t," + headingOf(log.outputLabel) + (hasInput ? ',' + headingOf(log.inputLabel) : "") + '\n';
    for (std::size_t row = 0; row < log.times.size(); ++row) {
        text += fmt::format("{},{}", log.times[row], log.output[row]);
        text += hasInput ? fmt::format(",{}\n", log.input[row]) : "\n";
        if (text.size() > maxPastedBytes) {
            throw Error(fmt::format("A lesson carries its log, and has room for {} of this one's {} rows. Use a "
                                    "shorter log.",
                                    row, log.times.size()));
        }
    }
    return source;
}

void takeRowsIn(LogFit& fit) {
    if (!fit.source->table.path.empty()) {
        const std::shared_ptr<const StepLog> log = fit.table ? fit.table->log : loadLog(*fit.source).log;
        fit.source = std::make_shared<const LogSource>(asPastedRows(*log));
        fit.savedModel = fittedModel(fit);
        fit.table.reset();
        fit.outcome.reset();
    }
}

/// A key that is no longer wanted is given as null, or the step would inherit it.
Json changesBetween(const Json& before, const Json& after) {
    Json changes = Json::object();
    for (const auto& item : after.items()) {
        if (before.value(item.key(), Json()) != item.value()) {
            changes[item.key()] = item.value();
        }
    }
    for (const auto& item : before.items()) {
        if (!after.contains(item.key())) {
            changes[item.key()] = nullptr;
        }
    }
    return changes;
}

Json stepToJson(const LessonStep& step, const Json& scenario) {
    Json json{{"title", step.title}, {"text", step.text}};
    const auto addUnlessEmpty = [&json](const char* key, const auto& value) {
        if (!value.empty()) {
            json[key] = value;
        }
    };
    addUnlessEmpty("try", step.tryThis);
    if (step.describesStart) {
        json["describes_start"] = true;
    }
    json["view"] = step.view;
    addUnlessEmpty("zoom", rangesToJson(byAlias(KeyOf::axis, step.zoom)));
    addUnlessEmpty("panels", aliasesOf(KeyOf::axis, step.panels));
    addUnlessEmpty("hide", aliasesOf(KeyOf::series, step.hidden));
    addUnlessEmpty("unfold", step.unfold);
    addUnlessEmpty("table", step.table);
    addUnlessEmpty("controls", step.controls);
    addUnlessEmpty("ranges", rangesToJson(step.ranges));
    if (step.focus) {
        json["sample"] = *step.focus;
    }
    addUnlessEmpty("scenario", scenario);
    return json;
}

bool hasMistakeInWords(const LessonStep& step) {
    try {
        checkStepWords(step);
        return false;
    } catch (const Error&) {
        return true;
    }
}

} // namespace

Scenario selfContained(Scenario scenario) {
    takeRowsIn(scenario.input);
    if (scenario.pinned) {
        takeRowsIn(scenario.pinned->input);
    }
    if (scenario.fit) {
        takeRowsIn(*scenario.fit);
    }
    return scenario;
}

std::string lessonText(const Lesson& lesson, Wording wording) {
    Json steps = Json::array();
    Json before = Json::object();
    int version = 2; // version 1 reads the words in another way
    for (const LessonStep& step : lesson.steps) {
        try {
            Json settings = scenarioToJson(selfContained(step.scenario), "");
            version = std::max(version, oldestFormatFor(step.scenario, settings));
            steps.push_back(stepToJson(step, changesBetween(before, settings)));
            before = std::move(settings);
        } catch (const Error& error) {
            throw StepError(steps.size() + 1, error.what());
        }
    }
    Json file{{"format", "leadlag-lesson"}, {"version", version}, {"title", lesson.title}};
    if (wording == Wording::asTyped && std::ranges::any_of(lesson.steps, hasMistakeInWords)) {
        file["version"] = 3;
        file["draft"] = true;
    }
    file["steps"] = steps;
    std::string text = prettyJson(file);
    (void)parseLesson(readDocument(readFromText(text), maxProjectBytes), "");
    return text;
}

void saveLesson(const Lesson& lesson, const std::string& path, Wording wording) {
    writeFile(path, lessonText(lesson, wording));
}

} // namespace leadlag
