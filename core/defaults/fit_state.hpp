#pragma once

#include "core/fitting/fit.hpp"
#include "core/scenario/log_fit.hpp"

#include <memory>
#include <optional>
#include <string>

namespace leadlag {

/// What came of reading a log and fitting it.
struct FitOutcome {
    FitOptions options;
    std::shared_ptr<const StepLog> log{}; ///< null if it could not be read
    std::optional<Fits> fits{};
    std::string failure{}; ///< why there are no fits; it may mark settings
    bool cancelled = false;
};

/// Whether the outcome, good or bad, is that of the present options.
[[nodiscard]] bool isUpToDate(const LogFit& fit);

/// Takes the table and the outcome from a later fit of the same source, unless its own outcome suits it better.
void adoptResults(LogFit& fit, const LogFit& other);

// The model follows the log: its kind is the recommended one until that is chosen, and each parameter is the fitted
// one until it is set. While a fit is under way these go by the one before.

[[nodiscard]] std::optional<ModelKind> shownKind(const LogFit& fit);
/// Null while there is none.
[[nodiscard]] const Fit* shownFit(const LogFit& fit);
/// As it was fitted, with nothing moved by hand.
[[nodiscard]] std::optional<FitModel> fittedModel(const LogFit& fit);
[[nodiscard]] std::optional<FitModel> shownModel(const LogFit& fit);

/// What was moved by hand belonged to the other kind, and is dropped.
void chooseKind(LogFit& fit, ModelKind kind);

/// One that covers the whole log is kept as none. Throws Error for one that covers none of it.
void chooseStretch(LogFit& fit, Range stretch, double endOfLog);

} // namespace leadlag
