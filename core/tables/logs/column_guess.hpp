#pragma once

#include "core/fitting/step_log.hpp"
#include "core/jobs/cancellation.hpp"
#include "core/signals/recording.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// One column of a table, with the time and the line of each of its samples.
struct LoggedSignal {
    std::size_t column = 0;
    std::string text{}; ///< column 2 ("speed")
    LogLabel label{};   ///< empty if it has no heading
    std::vector<double> values{};
    std::vector<double> times{}; ///< from its first sample
    double origin = 0;
    std::vector<std::size_t> lines{}; ///< empty unless it shares its lines and its clock with the other columns
    ColumnsUsed used{};
    std::vector<std::string> notes{};
    std::string warning{};
};

/// "Temperature (°C)", "speed [rpm]" and "temp_C" each give a name and a unit.
[[nodiscard]] LogLabel labelOfHeading(std::string_view written);

[[nodiscard]] bool namedAsSetPoint(const LogLabel& label);

/// The output's rows, each with the input's latest value. `input` may be null.
[[nodiscard]] StepLog joinSignals(const LoggedSignal* input, const LoggedSignal& output);

struct ColumnGuess {
    const LoggedSignal* input; ///< null if none of them is one
    const LoggedSignal* output;
    std::string reason; ///< to follow "because"
};

/// The likeliest pair, by their headings, by how they move, and by how well a model of one explains the other. Among
/// the `inputs`, null stands for an input that was not logged. There must be an output, and an input other than it.
[[nodiscard]] ColumnGuess guessColumns(const std::vector<const LoggedSignal*>& inputs,
                                       const std::vector<const LoggedSignal*>& outputs, Cancellation cancellation);

} // namespace leadlag
