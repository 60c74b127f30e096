#include "core/tables/logs/log_loader.hpp"

#include "core/numerics/number_text.hpp"
#include "core/scenario/timeline.hpp"
#include "core/tables/columns/column_profile.hpp"
#include "core/tables/layout/headings.hpp"
#include "core/tables/logs/column_guess.hpp"
#include "core/tables/readers/sample_source.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

namespace leadlag {
namespace {

/// Reads the columns of one table, each at most once.
class LogTable {
public:
    LogTable(const LogSource& source, Cancellation cancellation) : source_(source.table), cancellation_(cancellation) {
        if (source_.path == "-") { // it can be read only once
            const ByteSource bytes = bytesOf(source_);
            std::string block(std::size_t{1} << 16U, 0);
            source_.path.clear();
            while (const std::size_t count = bytes(block.data(), block.size())) {
                source_.pastedText.append(block, 0, count);
            }
        }
        first_ = open(source_.choices.column, true);
        if (takesInputForTime(source.inputColumn)) {
            source_.choices.timeColumn = "none";
            first_ = open(source_.choices.column, true);
        }
    }

    [[nodiscard]] const TableLayout& layout() const { return first_->layout(); }

    /// Those that hold numbers, and neither time nor a count of the rows.
    [[nodiscard]] std::vector<std::size_t> signalColumns() const {
        const ColumnRoles& roles = first_->roles();
        std::vector<std::size_t> columns;
        for (std::size_t i = 0; i < layout().columns.size(); ++i) {
            const TableLayout::Column& column = layout().columns[i];
            const bool isTime =
                i == roles.time ||
                (timeNamingOf(column) >= TimeNaming::byUnit && profileOf(layout(), column).advancesSteadily()) ||
                std::ranges::count(roles.finerParts, i, &ColumnRoles::FinerPart::column) > 0;
            if (i == roles.value || (column.holdsNumbers() && !isTime && !namedAsIndex(column))) {
                columns.push_back(i);
            }
        }
        return columns;
    }

    /// Throws Error if it cannot be read.
    [[nodiscard]] const LoggedSignal& signal(std::size_t column) {
        if (!signals_.contains(column)) {
            signals_.emplace(column, read(column, true));
        }
        return signals_.at(column);
    }

private:
    /// An input that only steps up never falls, as time does not. Throws Error if the chosen input is surely time.
    [[nodiscard]] bool takesInputForTime(const std::string& inputColumn) const {
        const std::optional<std::size_t> time = first_->roles().time;
        if (!time) {
            return false;
        }
        const TableLayout::Column& column = layout().columns[*time];
        const bool chosen =
            !inputColumn.empty() && inputColumn != "none" && columnChosen(layout(), inputColumn) == *time;
        if (source_.choices.timeColumn.empty() && column.holdsNumbers() && timeNamingOf(column) < TimeNaming::byUnit) {
            const ColumnProfile profile = profileOf(layout(), column);
            return chosen || profile.repeats > 10 * profile.rises;
        }
        if (chosen) {
            throw Error("The input and the time are the same column. Choose another input (⟦--input-column⟧).");
        }
        return false;
    }

    [[nodiscard]] std::unique_ptr<SampleSource> open(const std::string& column, bool sharedTimes) const {
        TableChoices choices = source_.choices;
        choices.column = column;
        return openSamples(bytesOf(source_), choices, {.sharedTimes = sharedTimes});
    }

    [[nodiscard]] LoggedSignal read(std::size_t column, bool sharedTimes) const {
        const std::unique_ptr<SampleSource> reader = open(std::to_string(column + 1), sharedTimes);
        const TableLayout::Column& own = layout().columns[column];
        LoggedSignal signal{column, columnText(layout(), column), labelOfHeading(own.tagCell ? own.tag : own.name)};
        signal.label.unit = own.unit.empty() || own.unit == "-" ? signal.label.unit : singleLine(own.unit);
        std::size_t repeats = 0;
        while (const std::optional<Sample> row = reader->next()) {
            cancellation_.check();
            if (signal.values.size() == maxSamples) {
                throw Error("The table has more than the limit of 20 million rows. Split it.");
            }
            repeats += !signal.times.empty() && toDouble(row->time) == signal.times.back() ? 1U : 0U;
            signal.values.push_back(row->value);
            signal.times.push_back(toDouble(row->time));
            if (!own.tagCell && row->line > 0) {
                signal.lines.push_back(row->line);
            }
        }
        if (signal.values.size() < 2) {
            throw Error("The table has fewer than two rows of data.");
        }
        const std::optional<double> period = reader->period();
        if (!period) {
            throw Error("The table has no time column. Give the time between its rows (⟦--dt⟧).");
        }
        if (!reader->timed()) {
            for (std::size_t i = 0; i < signal.times.size(); ++i) {
                signal.times[i] = static_cast<double>(i) * *period;
            }
        } else if (sharedTimes && repeats > std::max<std::size_t>(2, signal.times.size() / 5)) {
            return read(column, false); // these are no steps but a coarse clock, and the reader says what to do
        }
        signal.origin = toDouble(reader->origin());
        signal.used = columnsUsedBy(*reader);
        signal.notes = reader->notes();
        const std::string& ofSignal = reader->roles().assumptions.front();
        std::erase(signal.notes, ofSignal);
        signal.warning = reader->timeUnitDoubt();
        return signal;
    }

    RecordingSource source_;
    Cancellation cancellation_;
    std::unique_ptr<SampleSource> first_;
    std::map<std::size_t, LoggedSignal> signals_;
};

/// Passing over a damaged column could leave a wrong pair with nothing said, so it is told of; and of only two,
/// refused.
std::vector<const LoggedSignal*> readableSignals(LogTable& table, std::vector<std::string>& notes) {
    constexpr std::size_t mostCompared = 12;
    const std::vector<std::size_t> columns = table.signalColumns();
    std::vector<const LoggedSignal*> signals;
    for (std::size_t k = 0; k < std::min(columns.size(), mostCompared); ++k) {
        try {
            signals.push_back(&table.signal(columns[k]));
        } catch (const Error& error) {
            if (signals.size() + std::min(columns.size(), mostCompared) - k <= 2) {
                throw;
            }
            notes.push_back(
                fmt::format("The guess passes over {}. {}", columnText(table.layout(), columns[k]), error.what()));
        }
    }
    if (columns.size() > mostCompared) {
        notes.push_back(fmt::format("The guess compares only the first {} signals.", mostCompared));
    }
    return signals;
}

ColumnGuess chooseColumns(LogTable& table, const LogSource& source, std::vector<std::string>& notes,
                          Cancellation cancellation) {
    const auto named = [&](const std::string& choice) { return &table.signal(columnChosen(table.layout(), choice)); };
    std::vector<const LoggedSignal*> inputs;
    std::vector<const LoggedSignal*> outputs;
    if (!source.inputColumn.empty()) {
        inputs.push_back(source.inputColumn == "none" ? nullptr : named(source.inputColumn));
    }
    if (!source.table.choices.column.empty()) {
        outputs.push_back(named(source.table.choices.column));
    }
    const bool bothGiven = !inputs.empty() && !outputs.empty();
    if (outputs.empty()) {
        outputs = readableSignals(table, notes);
        if (inputs.empty()) {
            inputs = outputs;
        }
    } else if (inputs.empty()) {
        inputs = readableSignals(table, notes);
    }
    if (source.inputColumn.empty()) {
        inputs.push_back(nullptr);
    }
    if (inputs == outputs) {
        throw Error(
            "The input and the output are the same column. Choose another for one of them, or say that the input "
            "was not logged (⟦--input-column none⟧).");
    }
    return bothGiven ? ColumnGuess{inputs[0], outputs[0], ""} : guessColumns(inputs, outputs, cancellation);
}

std::string guessText(const ColumnGuess& guess) {
    if (guess.reason.empty()) {
        return {};
    }
    if (guess.input == nullptr) {
        return fmt::format("The output is taken to be {}, with no input column.", guess.output->text);
    }
    return fmt::format("The input is taken to be {} and the output {}, because {}.", guess.input->text,
                       guess.output->text, guess.reason);
}

} // namespace

LoadedLog loadLog(const LogSource& source, Cancellation cancellation) {
    LogTable table(source, cancellation);
    std::vector<std::string> notesOnGuess;
    const ColumnGuess guess = chooseColumns(table, source, notesOnGuess, cancellation);
    StepLog log = joinSignals(guess.input, *guess.output);
    LoadedLog loaded{nullptr, source, {}, {}, guess.output->notes, guess.output->warning};
    for (const std::size_t column : table.signalColumns()) {
        const std::string& heading = table.layout().columns[column].name;
        loaded.columns.push_back({choiceOfColumn(table.layout(), column),
                                  heading.empty() ? fmt::format("column {}", column + 1) : singleLine(heading)});
        const bool isInput = guess.input != nullptr && guess.input->column == column;
        log.hasSetPoint = log.hasSetPoint || (!isInput && namedAsSetPoint(labelOfHeading(heading)));
    }
    loaded.guess = guessText(guess);
    TableChoices& choices = loaded.source.table.choices;
    const ColumnsUsed& used = guess.output->used;
    choices.column = used.column;
    choices.sheet = used.sheet;
    choices.variable = used.variable;
    if (guess.input == nullptr || guess.input->used.timeColumn == used.timeColumn) { // each may have its own
        choices.timeColumn = used.timeColumn;
    }
    loaded.source.inputColumn = guess.input != nullptr ? choiceOfColumn(table.layout(), guess.input->column) : "none";
    if (guess.input != nullptr) {
        notesOnGuess.insert(notesOnGuess.begin(), guess.input->notes.begin(), guess.input->notes.end());
    }
    for (const std::string& note : notesOnGuess) {
        if (std::ranges::find(loaded.notes, note) == loaded.notes.end()) {
            loaded.notes.push_back(note);
        }
    }
    if (guess.output->origin != 0) {
        loaded.notes.push_back(fmt::format("Times count from the first row, which the table has at {} s.",
                                           shortText(guess.output->origin, 13)));
    }
    loaded.log = std::make_shared<const StepLog>(std::move(log));
    return loaded;
}

} // namespace leadlag
