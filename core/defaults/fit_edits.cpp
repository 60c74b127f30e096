#include "core/defaults/fit_edits.hpp"

#include "core/defaults/fit_state.hpp"
#include "core/defaults/following.hpp"
#include "core/defaults/tuning_edit.hpp"
#include "core/fitting/model_kinds.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/entry_edits.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

namespace leadlag {
namespace {

constexpr int fittedDigits = 4;

/// In the order of ModelKind.
constexpr std::array<std::string_view, 5> modelTexts{
    "K/(tau*s+1)*exp(-L*s)", "K/(s*(tau*s+1))*exp(-L*s)", "K/((tau1*s+1)*(tau2*s+1))*exp(-L*s)",
    "K/((s/wn)^2+2*zeta*s/wn+1)*exp(-L*s)", "K*(T*s+1)/((s/wn)^2+2*zeta*s/wn+1)*exp(-L*s)"};

struct ModelConstant {
    std::string_view name;
    double FitModel::*value;
};

constexpr std::array modelConstants{ModelConstant{"K", &FitModel::gain},
                                    ModelConstant{"tau", &FitModel::lag},
                                    ModelConstant{"tau1", &FitModel::lag},
                                    ModelConstant{"tau2", &FitModel::secondLag},
                                    ModelConstant{"wn", &FitModel::naturalFrequency},
                                    ModelConstant{"zeta", &FitModel::damping},
                                    ModelConstant{"T", &FitModel::lead},
                                    ModelConstant{"L", &FitModel::delay}};

std::string_view textOfKind(ModelKind kind) {
    return modelTexts.at(static_cast<std::size_t>(kind));
}

struct UsableFit {
    const Fit& fit;
    const StepLog& log;
    FitModel model;
};

UsableFit usableFitOf(const Scenario& scenario) {
    if (scenario.fit && isUpToDate(*scenario.fit)) {
        const Fit* fit = shownFit(*scenario.fit);
        if (const std::optional<FitModel> model = shownModel(*scenario.fit); fit != nullptr && model) {
            return {*fit, *scenario.fit->outcome->log, *model};
        }
    }
    throw Error("There is no model to use until the log has been fitted.");
}

/// A heading may be longer than an axis has room for. The loop then has its usual words.
std::string signalTextOrNone(const std::string& text) {
    try {
        return checkedSignalText(text);
    } catch (const Error&) {
        return {};
    }
}

SignalName signalNameOf(const LogLabel& label, const LogLabel& ofNoHeading) {
    return {label.name == ofNoHeading.name ? "" : signalTextOrNone(label.name), signalTextOrNone(label.unit)};
}

/// To a thousandth of how far the signal moved, since a pressure may sit at 101325 Pa and move by 50.
double roundedLevel(double level, const std::vector<double>& signal) {
    Range moved;
    for (const double value : signal) {
        moved.include(value);
    }
    if (moved.empty() || moved.size() == 0) {
        return level;
    }
    const double step = std::pow(10.0, std::floor(std::log10(moved.size())) - 3);
    return roundToDigits(std::round(level / step) * step, 12) + 0.0;
}

SystemEntry equationOf(const FitModel& model) {
    // Both lists end in the constant term, which is K for the numerator and 1 for the denominator.
    const auto term = [](const std::vector<double>& falling, std::size_t power) {
        const double value = power < falling.size() ? falling[falling.size() - 1 - power] / falling.back() : 0;
        return roundToDigits(value, fittedDigits);
    };
    FitModel unit = model;
    unit.gain = 1;
    const std::vector<double> num = numeratorOf(unit);
    const std::vector<double> den = denominatorOf(unit);
    return entryFromValues(
        "equation", {term(den, 2), term(den, 1), term(num, 2), term(num, 1), roundToDigits(model.gain, fittedDigits)});
}

/// What the other forms held is still there to go back to.
void replaceEntry(SystemEntry& entry, SystemEntry replacement) {
    replacement.remembered = (entry.form == replacement.form ? entry : chooseForm(entry, replacement.form)).remembered;
    entry = std::move(replacement);
}

} // namespace

SystemEntry entryOf(const FitModel& model) {
    SystemEntry entry = entryFromText(textOfKind(model.kind), {}, 1);
    std::vector<Constant> constants = entry.constants;
    for (Constant& constant : constants) {
        const ModelConstant& known = *std::ranges::find(modelConstants, constant.name, &ModelConstant::name);
        constant.value = roundToDigits(model.*known.value, fittedDigits);
    }
    return entryFromText(textOfKind(model.kind), constants);
}

std::optional<FitModel> modelIn(const SystemEntry& entry, ModelKind kind) {
    if (entry.form != textFormName || entry.text != textOfKind(kind)) {
        return std::nullopt;
    }
    FitModel model{.kind = kind};
    for (const Constant& constant : entry.constants) {
        model.*std::ranges::find(modelConstants, constant.name, &ModelConstant::name)->value = constant.value;
    }
    return model;
}

void useFitAsPlant(Scenario& scenario) {
    const UsableFit usable = usableFitOf(scenario);
    PlantSetting& plant = scenario.plant;
    replaceEntry(plant.entry, entryOf(usable.model));
    plant.on = true;
    plant.operatingPoint = {roundedLevel(usable.fit.quality.restingInput, usable.log.input),
                            roundedLevel(usable.fit.quality.restingOutput, usable.log.output)};
    const StepLog unnamed;
    plant.drive = signalNameOf(usable.log.inputLabel, unnamed.inputLabel);
    plant.output = signalNameOf(usable.log.outputLabel, unnamed.outputLabel);
    if (scenario.input.isRecording()) { // it was a signal to filter, and is no set point
        changeShape(scenario, "step");
    }
}

FitTuning tuneForFit(Scenario& scenario, ControllerKind kind) {
    useFitAsPlant(scenario);
    const std::vector<double>& times = usableFitOf(scenario).log.times;
    const double rowPeriod = roundToDigits(times.back() / static_cast<double>(times.size() - 1), 2);
    const TuningGoals goals{.kind = kind, .peakSensitivity = usualPeakSensitivity};
    FitTuning outcome;
    try {
        Scenario tuned = scenario;
        outcome.shortfall = applyTuning(tuned, goals);
        if (scenario.automatic.period && tuned.sampling.dt < rowPeriod) {
            tuned.sampling.dt = rowPeriod;
            tuned.automatic.period = false;
            outcome = {applyTuning(tuned, goals), rowPeriod};
        }
        scenario = std::move(tuned);
    } catch (const Error& error) {
        outcome.shortfall = std::string("The model is now the plant, but it could not be tuned. ") + error.what();
    }
    return outcome;
}

void useFitAsSystem(Scenario& scenario, FittedDelay delay) {
    FitModel model = usableFitOf(scenario).model;
    model.delay = delay == FittedDelay::kept ? model.delay : 0;
    const bool isEquation = model.delay == 0 && model.kind != ModelKind::integrator;
    replaceEntry(scenario.entry, isEquation ? equationOf(model) : entryOf(model));
    scenario.plant.on = false;
    scenario.loopOptions.tuning.reset();
    isEquation && !scenario.input.isRecording() ? startOnTheCurve(scenario) : startNewSystem(scenario);
}

} // namespace leadlag
