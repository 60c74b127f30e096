#include "core/teaching/lessons/quantities.hpp"
#include "core/views/fit/fit_run.hpp"
#include "core/views/fit/fit_text.hpp"

#include <array>
#include <limits>

namespace leadlag {
namespace {

constexpr Premise hasLog{[](const Scenario& s) { return s.fit.has_value(); }, "a log to fit a model to"};
constexpr Premise hasStretch{[](const Scenario& s) { return s.fit && s.fit->options.stretch; },
                             "a fit to only a stretch of its log"};

/// The query's log with its fit, and the model as it is shown.
struct AskedFit {
    explicit AskedFit(const Query& q)
        : fit(withLogFitted(q.scenario.fit.value_or(LogFit{}), q.context.cancellation)), best(shownFit(fit)) {
        if (best == nullptr) {
            throw Error(fit.outcome->failure);
        }
    }

    [[nodiscard]] const StepLog& log() const { return *fit.outcome->log; }
    [[nodiscard]] FitModel model() const { return shownModel(fit).value_or(best->model); }
    [[nodiscard]] FitQuality quality(const Query& q) const {
        return fit.byHand.empty() ? best->quality
                                  : runModel(log(), fit.options, model(), q.context.cancellation).quality;
    }

    LogFit fit;
    const Fit* best; // within the fit's outcome
};

double inWordsOnly(const Query& /*query*/) {
    return std::numeric_limits<double>::quiet_NaN();
}

std::string inUnitOfOutput(const Query& q, double value) {
    return outputText(value, AskedFit(q).log());
}

double errorOfPrediction(const Query& q) {
    const std::optional<double> error = AskedFit(q).quality(q).predictionRms;
    if (!error) {
        throw Error("The stretch leaves no rows to predict.");
    }
    return *error;
}

std::string valuesOfFit(const Query& q, double /*value*/) {
    const AskedFit asked(q);
    return parameterValuesText(asked.model(), asked.log());
}

std::string intervalOfGain(const Query& q, double /*value*/) {
    const AskedFit asked(q);
    const ModelKind kind = asked.best->model.kind;
    return intervalText(asked.best->intervals.front(), unitOf(infoOf(kind).parameters.front(), kind, asked.log()));
}

} // namespace

std::span<const Quantity> fitQuantities() {
    using enum Quantity::Of;
    static constexpr std::array table{
        Quantity{"fit_model", "kind of the fitted model", hasLog, scenario, inWordsOnly, 0,
                 [](const Query& q, double) { return std::string(infoOf(AskedFit(q).model().kind).title); }},
        Quantity{"fit_values", "parameters of the fitted model", hasLog, scenario, inWordsOnly, 0, valuesOfFit},
        Quantity{"fit_gain_interval", "95 % interval of the fitted gain", hasLog, scenario, inWordsOnly, 0,
                 intervalOfGain},
        Quantity{"fit_residual", "RMS residual of the fitted model", hasLog, scenario,
                 [](const Query& q) { return AskedFit(q).quality(q).rms; }, 3, inUnitOfOutput},
        Quantity{"fit_noise", "noise of the log", hasLog, scenario,
                 [](const Query& q) { return AskedFit(q).best->quality.noise; }, 3, inUnitOfOutput},
        Quantity{"fit_prediction", "RMS error outside the fitted stretch", hasStretch, scenario, errorOfPrediction, 3,
                 inUnitOfOutput},
    };
    return table;
}

} // namespace leadlag
