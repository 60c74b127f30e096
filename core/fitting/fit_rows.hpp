#pragma once

#include "core/fitting/lag_response.hpp"
#include "core/fitting/least_squares.hpp"
#include "core/fitting/step_log.hpp"
#include "core/jobs/cancellation.hpp"
#include "core/scenario/fit_settings.hpp"

#include <optional>
#include <vector>

namespace leadlag {

/// What a model is fitted to.
struct FitRows {
    RowValues times;
    RowValues output;
    InputChanges input; ///< from the start of the log, which may be before the first of these rows
    double start;       ///< of the stretch
    double span;        ///< its length
    double spacing;     ///< the mean time between the log's rows
    Cancellation cancellation;

    [[nodiscard]] double end() const { return start + span; }
};

/// A log, with its options applied and its false samples found.
struct PreparedLog {
    const StepLog& log;
    FitOptions options;
    RowValues input; ///< for every row of the log
    double inputBefore;
    std::vector<std::size_t> rowsLeftOut;
    std::vector<std::size_t> fittedRows;    ///< the others in the stretch
    std::vector<std::size_t> predictedRows; ///< and those outside it
    FitRows rows;
    Range outputRange;    ///< of the fitted rows
    double resolution;    ///< likewise
    double firstMove = 0; ///< when the input first changes by more than its noise

    [[nodiscard]] std::size_t rowsBeforeFirstMove() const;
    [[nodiscard]] double timeAfterFirstMove() const { return rows.end() - firstMove; }
};

/// Throws Error if there is nothing to fit.
[[nodiscard]] PreparedLog prepareLog(const StepLog& log, const FitOptions& options, Cancellation cancellation);

/// The rows in a window of time, averaged into at most so many cells, for a search whose cost is then fixed.
[[nodiscard]] FitRows averagedRows(const FitRows& rows, const Range& window, std::size_t cells);

/// Fewer rows that tell as much about a response with this time scale: the means over cells far shorter than that.
/// Nothing if they would not be much fewer.
[[nodiscard]] std::optional<FitRows> condensedRows(const FitRows& rows, double timeScale);

} // namespace leadlag
