#include "core/tables/recording_loader.hpp"

#include "core/defaults/following.hpp"
#include "core/io/paths.hpp"
#include "core/numerics/number_text.hpp"
#include "core/scenario/timeline.hpp"
#include "core/system/entry_edits.hpp"
#include "core/tables/filtering/filter_steps.hpp"
#include "core/tables/readers/sample_source.hpp"
#include "core/text/strings.hpp"

#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// Nobody chose the opening example as a filter, so it gives way to none. Returns whether it has.
bool putExampleAside(Scenario& scenario) {
    // In a project from a file nothing may be automatic, and then even the example was set on purpose.
    const bool untouched = scenario.entry == SystemEntry() && scenario.automatic != Automatic{} && !scenario.plant.on;
    if (untouched) {
        scenario.entry = withText(scenario.entry, "1");
    }
    return untouched;
}

} // namespace

ByteSource bytesOf(const RecordingSource& source) {
    return source.path.empty() ? readFromText(source.pastedText) : readFrom(source.path);
}

LoadedRecording loadRecording(const RecordingSource& source, Cancellation cancellation,
                              const std::function<void(double)>& progress) {
    const auto size = static_cast<double>(source.path.empty() ? source.pastedText.size() : fileSize(source.path));
    double bytesRead = 0;
    const auto counted = [&, bytes = bytesOf(source)](char* buffer, std::size_t room) {
        cancellation.check();
        const std::size_t count = bytes(buffer, room);
        bytesRead += static_cast<double>(count);
        return count;
    };
    const std::unique_ptr<SampleSource> reader = openSamples(counted, source.choices);
    std::vector<double> values;
    std::vector<double> times;
    while (const std::optional<Sample> row = reader->next()) {
        values.push_back(row->value);
        times.push_back(toDouble(row->time));
        constexpr std::size_t rowsPerCheck = 16384;
        if (values.size() % rowsPerCheck != 0 && values.size() <= maxSamples) {
            continue;
        }
        cancellation.check();
        const double share = size > 0 ? bytesRead / size : 0;
        // Rows lengthen a little as the time grows, hence the margin before refusing on an estimate.
        if (values.size() > maxSamples ||
            (share > 0 && static_cast<double>(values.size()) / share > 2.0 * maxSamples)) {
            throw Error("The table has more than the limit of 20 million rows. Split it, or use leadlag filter, which "
                        "has no limit.");
        }
        if (progress) {
            progress(share);
        }
    }
    const std::optional<double> period = reader->period();
    if (values.size() < 2) {
        throw Error("The table has fewer than two rows of data. A recording needs at least two.");
    }
    if (!period) {
        throw Error("The table has no time column. Give the time between its rows (⟦--dt⟧).");
    }
    if (reader->even()) {
        times = {};
        times.shrink_to_fit();
    }
    std::vector<std::string> notes = reader->notes();
    if (const double origin = toDouble(reader->origin()); origin != 0) {
        notes.push_back("Plots count time from the first row, which the table has at " + shortText(origin, 13) + " s.");
    }
    const auto recording = std::make_shared<Recording>(std::move(values), std::move(times), *period,
                                                       roundedTo<Wide>(reader->origin()), columnsUsedBy(*reader));
    std::string warning;
    warnOfTimeUnit(*reader, [&](const std::string& doubt) { warning = doubt; });
    return {recording, notes, warning};
}

std::shared_ptr<const RecordingSource> unreadSource(const Scenario& scenario) {
    for (const Input* input : {&scenario.input, scenario.pinned ? &scenario.pinned->input : nullptr}) {
        if (input != nullptr && input->isRecording() && input->source && !input->recording) {
            return input->source;
        }
    }
    return nullptr;
}

void attachRecording(Scenario& scenario, const RecordingSource& source,
                     const std::shared_ptr<const Recording>& recording) {
    for (Input* input : {&scenario.input, scenario.pinned ? &scenario.pinned->input : nullptr}) {
        if (input != nullptr && input->source && !input->recording && *input->source == source) {
            input->recording = recording;
        }
    }
}

std::string useRecording(Scenario& scenario, const RecordingSource& source,
                         const std::shared_ptr<const Recording>& recording) {
    // A recording that had only moved is being found again: the settings were made for it.
    const bool foundAgain = scenario.input.isRecording() && scenario.input.source && !scenario.input.recording;
    scenario.input = withShape(scenario.input, recordingShape, 1);
    scenario.input.source = std::make_shared<RecordingSource>(source);
    scenario.input.recording = recording;
    if (foundAgain) {
        return {};
    }
    const std::string unfiltered =
        putExampleAside(scenario)
            ? " The example was put aside, to show the rows as they are. Frequency has their spectrum."
            : "";
    startNewSystem(scenario);
    const double dt = scenario.sampling.dt;
    constexpr double fewestSamples = 10;
    const bool fits = spansWholeRows(dt, recording->period());
    if (!scenario.automatic.period && fits && dt * fewestSamples < recording->time(recording->rows() - 1)) {
        return "Δt stays as you set it." + unfiltered;
    }
    const bool wasSet = !std::exchange(scenario.automatic.period, true);
    followSystem(scenario);
    const std::string fault = fits ? "would leave too few samples" : "does not fit these rows";
    return (wasSet ? "The Δt that was set " + fault + ", so it is now one row." : "Δt is one row.") + unfiltered;
}

TableChoices choicesForAnotherFile(const RecordingSource& source, const std::string& path) {
    const auto suffixOf = [](const std::string& name) { return lowered(pathText(toPath(name).extension())); };
    TableChoices choices = source.choices;
    if (suffixOf(source.path) != suffixOf(path)) {
        choices.sheet.clear();
        choices.variable.clear();
    }
    return choices;
}

} // namespace leadlag
