#include "core/views/fit/fit_run.hpp"

#include "leadlag/error.hpp"

#include <memory>
#include <utility>

namespace leadlag {
namespace {

FitOutcome outcomeWithNoFits(const LogFit& fit, const std::string& failure) {
    return {.options = fit.options, .log = fit.table ? fit.table->log : nullptr, .failure = failure};
}

LogFit withOutcome(LogFit fit, FitOutcome outcome) {
    fit.outcome = std::make_shared<const FitOutcome>(std::move(outcome));
    return fit;
}

} // namespace

LogFit withLogRead(LogFit fit, Cancellation cancellation) {
    try {
        if (!fit.table && !isUpToDate(fit)) {
            fit.table = std::make_shared<const LoadedLog>(loadLog(*fit.source, cancellation));
        }
        return fit;
    } catch (const Error& error) {
        return withFailure(fit, error.what());
    }
}

LogFit withLogFitted(LogFit fit, Cancellation cancellation) {
    fit = withLogRead(std::move(fit), cancellation);
    if (isUpToDate(fit)) {
        return fit;
    }
    FitOutcome outcome = outcomeWithNoFits(fit, "");
    try {
        outcome.fits = fitModels(*outcome.log, fit.options, cancellation);
    } catch (const Error& error) {
        outcome.failure = error.what();
    }
    return withOutcome(std::move(fit), std::move(outcome));
}

LogFit withFailure(const LogFit& fit, const std::string& reason) {
    return withOutcome(fit, outcomeWithNoFits(fit, reason));
}

LogFit withFitCancelled(const LogFit& fit) {
    FitOutcome outcome =
        outcomeWithNoFits(fit, fit.table ? "The fit was cancelled." : "Reading the log was cancelled.");
    outcome.cancelled = true;
    return withOutcome(fit, std::move(outcome));
}

} // namespace leadlag
