#include "core/fitting/fit_rows.hpp"

#include "core/fitting/noise.hpp"
#include "core/numerics/number_text.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t fewestRowsToFit = 10;

void refuseUnsoundLog(const StepLog& log, const FitOptions& options) {
    const std::size_t rows = log.times.size();
    if (log.output.size() != rows || (!log.input.empty() && log.input.size() != rows) ||
        !std::ranges::is_sorted(log.times)) {
        throw Error("A log needs a time, an input and an output for each row, in the order of time.");
    }
    if (rows < fewestRowsToFit) {
        throw Error(fmt::format("The log has {} rows, and a fit needs at least {}. Log faster, or for longer.", rows,
                                fewestRowsToFit));
    }
    if (options.stepSize && !log.input.empty()) {
        throw Error("A step's size (⟦--step-size⟧) is only for a log with no input column. To say what the input was "
                    "before the first row, use ⟦--input-before⟧.");
    }
    if (options.stepSize == 0) {
        throw Error("The step's size (⟦--step-size⟧) cannot be 0.");
    }
}

/// Their squares are summed, and an integrator's are multiplied by the time too.
void refuseExtremeScale(double size, std::string_view what) {
    constexpr double largest = 1e30;
    if (!(size < largest && size > 1 / largest)) {
        throw Error(fmt::format("The {} spans {}, which is too {} to fit. Log it in another unit.", what,
                                shortText(size), size < 1 ? "little" : "much"));
    }
}

/// A quick plant's overshoot, or its answer to a pulse, looks like a spike. But it comes just after the input's jumps,
/// far more often than chance would have it.
bool followInput(const std::vector<std::size_t>& spikes, const RowValues& input) {
    constexpr std::size_t rowsAfter = 5;
    const double large = 0.05 * (std::ranges::max(input) - std::ranges::min(input));
    std::vector<bool> afterJump(input.size() + rowsAfter);
    for (std::size_t i = 1; i < input.size(); ++i) {
        if (std::abs(input[i] - input[i - 1]) > large) {
            std::fill_n(afterJump.begin() + static_cast<std::ptrdiff_t>(i), rowsAfter, true);
        }
    }
    const auto following =
        static_cast<double>(std::ranges::count_if(spikes, [&](std::size_t row) -> bool { return afterJump[row]; }));
    const double chance =
        static_cast<double>(std::count(afterJump.begin(), afterJump.end(), true)) / static_cast<double>(input.size());
    return following >= 2 && following > (1 + chance) / 2 * static_cast<double>(spikes.size());
}

/// A row that is false in both columns says nothing about the input either.
void leaveOutFalseRows(PreparedLog& prepared) {
    RowValues& input = prepared.input;
    const RowValues& output = prepared.log.output;
    const std::vector<std::size_t> spikes = findSpikes(output, resolutionOf(output));
    if (spikes.empty()) {
        return;
    }
    for (const std::size_t row : findSpikes(input, 0)) {
        const bool isOnlyStep =
            row == 0 && std::adjacent_find(input.begin() + 1, input.end(), std::not_equal_to()) == input.end();
        if (std::ranges::binary_search(spikes, row) && !isOnlyStep) {
            input[row] = input[row > 0 ? row - 1 : 1];
        }
    }
    if (!followInput(spikes, input)) {
        prepared.rowsLeftOut = spikes;
    }
}

/// An input that was measured has noise, so its first value is not quite where it had been resting.
void findRestingInput(PreparedLog& prepared) {
    const RowValues& input = prepared.input;
    const RowValues jumps = jumpsOf(input);
    const double scatter = 6 * quantileOf(jumps, 0.5);
    const auto moved = std::ranges::find_if(input, [&](double value) { return std::abs(value - input[0]) > scatter; });
    const auto still = static_cast<std::size_t>(moved - input.begin());
    constexpr std::size_t fewestAveraged = 12; // a ramp would pass for fewer
    const bool averages = scatter > 0 && still >= fewestAveraged &&
                          deviationOf(std::span(input).first(still)) < 2 * whiteNoiseOf(std::span(input).first(still));
    const double resting = averages ? meanOf(std::span(input).first(still)) : input[0];
    prepared.inputBefore = prepared.options.inputBefore.value_or(prepared.log.input.empty() ? 0 : resting);
    const bool waits =
        (averages || scatter == 0) && moved != input.end() && std::abs(prepared.inputBefore - resting) <= scatter;
    prepared.firstMove = prepared.log.times[waits ? still - (prepared.options.smoothInput ? 1 : 0) : 0];
}

void takeStretch(PreparedLog& prepared) {
    const StepLog& log = prepared.log;
    const Range stretch = prepared.options.stretch.value_or(Range{log.times.front(), log.times.back()});
    FitRows& rows = prepared.rows;
    for (std::size_t i = 0; i < log.times.size(); ++i) {
        if (std::ranges::binary_search(prepared.rowsLeftOut, i)) {
            continue;
        }
        if (stretch.contains(log.times[i])) {
            prepared.fittedRows.push_back(i);
            rows.times.push_back(log.times[i]);
            rows.output.push_back(log.output[i]);
            prepared.outputRange.include(log.output[i]);
        } else {
            prepared.predictedRows.push_back(i);
        }
    }
    if (rows.times.size() < fewestRowsToFit) {
        throw Error(fmt::format("The stretch holds {} good rows, and a fit needs at least {}. Choose a longer one "
                                "(⟦--stretch⟧) between 0 and {} s.",
                                rows.times.size(), fewestRowsToFit, shortText(log.times.back(), 6)));
    }
    rows.start = rows.times.front();
    rows.span = rows.times.back() - rows.start;
    rows.spacing = rows.span / static_cast<double>(rows.times.size() - 1);
    prepared.resolution = resolutionOf(rows.output);
}

void refuseStillLog(const PreparedLog& prepared) {
    const FitRows& rows = prepared.rows;
    if (rows.input.empty()) {
        throw Error(
            fmt::format("The input never changes: it is {} throughout, so the log cannot show what it does. If "
                        "it was stepped just before the first row, say from what (⟦--input-before⟧). Otherwise "
                        "log a test in which the output settles, the input steps, and the output settles again.",
                        shortText(prepared.input.front(), 6)));
    }
    if (rows.input.front().time >= rows.times[rows.times.size() - 3]) {
        throw Error(prepared.predictedRows.empty()
                        ? "The input changes only as the log ends. Go on logging until the output has settled."
                        : "The input never changes before the stretch ends. Choose one (⟦--stretch⟧) that holds a step "
                          "and the response to it.");
    }
    if (prepared.outputRange.size() == 0) {
        throw Error("The output never changes. Check that it is the right column (⟦--column⟧) and that the sensor "
                    "works, then log a larger step.");
    }
    Range inputs{prepared.inputBefore, prepared.inputBefore};
    for (const double value : prepared.input) {
        inputs.include(value);
    }
    refuseExtremeScale(inputs.size(), "input");
    refuseExtremeScale(prepared.outputRange.size(), "output");
    refuseExtremeScale(rows.span, "time");
}

/// Steps to the input's mean in each cell.
InputChanges averagedInput(const InputChanges& input, double from, double cell, std::size_t cells) {
    InputChanges steps;
    double now = std::min(from, input.front().time);
    double level = 0;
    double slope = 0;
    double area = 0;
    const auto advanceTo = [&](double time) {
        area += (time - now) * (level + slope * (time - now) / 2);
        level += slope * (time - now);
        now = time;
    };
    auto change = input.begin();
    double reached = 0;
    for (std::size_t k = 0; k <= cells; ++k) {
        const double begin = now;
        const double edge = from + static_cast<double>(k) * cell;
        for (area = 0; change != input.end() && change->time < edge; ++change) {
            advanceTo(change->time);
            level += change->step;
            slope += change->slope;
        }
        advanceTo(edge);
        if (edge > begin && area / (edge - begin) != reached) {
            steps.push_back({begin, area / (edge - begin) - reached});
            reached += steps.back().step;
        }
    }
    return steps;
}

} // namespace

std::size_t PreparedLog::rowsBeforeFirstMove() const {
    return static_cast<std::size_t>(std::ranges::lower_bound(rows.times, firstMove) - rows.times.begin());
}

PreparedLog prepareLog(const StepLog& log, const FitOptions& options, Cancellation cancellation) {
    refuseUnsoundLog(log, options);
    PreparedLog prepared{log, options, log.input, 0, {}, {}, {}, {{}, {}, {}, 0, 0, 0, cancellation}, {}, 0};
    if (log.input.empty()) {
        prepared.input.assign(log.times.size(), options.inputBefore.value_or(0) + options.stepSize.value_or(1));
    }
    leaveOutFalseRows(prepared);
    findRestingInput(prepared);
    prepared.rows.input = changesOf(log.times, prepared.input, prepared.inputBefore, options.smoothInput);
    takeStretch(prepared);
    refuseStillLog(prepared);
    return prepared;
}

FitRows averagedRows(const FitRows& rows, const Range& window, std::size_t cells) {
    const double cell = window.size() / static_cast<double>(cells);
    FitRows averaged{{}, {}, {}, window.low, window.size(), std::max(cell, rows.spacing), rows.cancellation};
    const auto rowAt = [&](auto place) { return static_cast<std::size_t>(place - rows.times.begin()); };
    const std::size_t end = rowAt(std::ranges::upper_bound(rows.times, window.high));
    std::size_t first = rowAt(std::ranges::lower_bound(rows.times, window.low));
    const bool fewEnough = end - first <= cells;
    while (first < end) {
        const std::size_t next =
            fewEnough ? first + 1 : rowAt(std::ranges::upper_bound(rows.times, rows.times[first] + cell));
        const std::size_t count = std::min(next, end) - first;
        averaged.times.push_back(meanOf(std::span(rows.times).subspan(first, count)));
        averaged.output.push_back(meanOf(std::span(rows.output).subspan(first, count)));
        first += count;
    }
    std::ranges::copy_if(rows.input, std::back_inserter(averaged.input),
                         [&](const InputChange& change) { return change.time <= window.high; });
    if (averaged.input.size() > 2 * cells) {
        constexpr double windowsRemembered = 2;
        const double from = std::max(averaged.input.front().time, window.low - windowsRemembered * window.size());
        averaged.input =
            averagedInput(averaged.input, from, cell, static_cast<std::size_t>(std::ceil((window.high - from) / cell)));
    }
    return averaged;
}

std::optional<FitRows> condensedRows(const FitRows& rows, double timeScale) {
    // A cell's mean is then within a few millionths of the response at its middle.
    constexpr double cellsPerTimeScale = 100;
    constexpr double fewestCells = 4000;
    const double cells = std::max(fewestCells, cellsPerTimeScale * rows.span / timeScale);
    if (3 * cells > static_cast<double>(rows.times.size())) {
        return std::nullopt;
    }
    FitRows condensed = averagedRows(rows, {rows.start, rows.end()}, static_cast<std::size_t>(cells));
    // Gaps leave cells empty, and rows that come in bursts would then lose their weight.
    return static_cast<double>(condensed.times.size()) > cells / 2 ? std::optional(std::move(condensed)) : std::nullopt;
}

} // namespace leadlag
