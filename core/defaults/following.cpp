#include "core/defaults/following.hpp"

#include "core/analysis/method_text.hpp"
#include "core/defaults/inherited_edit.hpp"
#include "core/defaults/loop_input_sizes.hpp"
#include "core/defaults/tuning_edit.hpp"
#include "core/inverse/new_rate.hpp"
#include "core/loop/loop_scales.hpp"
#include "core/numerics/number_text.hpp"
#include "core/numerics/range.hpp"
#include "core/numerics/round_numbers.hpp"
#include "core/scenario/timeline.hpp"
#include "core/system/character.hpp"
#include "core/system/pid.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// About thirty samples to a cycle: the dots trace the curve, and can still be told apart.
constexpr double radiansPerSample = 0.2;
/// A stiff system's fast mode gives way before a frame would lag behind a slider.
constexpr double mostSuitableSamples = 100'000;
constexpr double samplesPerDeadTime = 4;
/// Rates beyond these overflow on the way to a period; they keep whatever they have.
constexpr Range usableRates{1e-290, 1e290};

double fastestOf(const std::vector<std::complex<double>>& roots) {
    Range sizes{0, 0};
    for (const std::complex<double> root : roots) {
        sizes.include(std::abs(root));
    }
    return sizes.high;
}

/// In Hz, with every digit that its form gave it.
std::optional<double> nullFrequency(const Model& model) {
    constexpr double mostDamping = 0.05; // a notch's zeros may be damped, to set its depth
    for (const std::complex<double> zero : model.zeros()) {
        if (zero.imag() > 0 && std::abs(zero.real()) < mostDamping * zero.imag()) {
            return roundToDigits(std::abs(zero) / twoPi, 12);
        }
    }
    return std::nullopt;
}

double suitableFrequency(const Experiment& experiment) {
    const Model& model = experiment.model();
    const double span = experiment.plant.on ? loopTimeScale(experiment) : timeScaleOf(model);
    if (experiment.input.shape == "square" && span > 0) {
        return plainNumberBelow(0.5 / span); // each edge has time to settle
    }
    if (experiment.plant.on) { // one that the loop can follow
        return roundToDigits(loopSpeed(experiment).value_or(1) / twoPi / 2, 2);
    }
    const SystemEntry& entry = experiment.entry;
    for (std::size_t i = 0; i < entry.values.size(); ++i) {
        if (formNamed(entry.form).parameters[i].name == "f0") {
            return entry.values[i];
        }
    }
    return nullFrequency(model).value_or(roundToDigits(characteristicFrequency(model).value_or(1) / twoPi, 2));
}

/// In rad/s. Zero for a gain or an integrator.
double speedOfSystem(const Model& model) {
    const double ofPoles = fastestOf(model.poles());
    const double fastest = ofPoles > 0 ? ofPoles : fastestOf(model.zeros());
    return model.delay() > 0 ? std::max(fastest, radiansPerSample * samplesPerDeadTime / model.delay()) : fastest;
}

void followFrequency(Experiment& experiment) {
    Input& input = experiment.input;
    for (std::size_t i = 0; i < input.values.size(); ++i) {
        if (input.parameters()[i].name == "frequency") {
            const double hertz = suitableFrequency(experiment);
            input.values[i] = usableRates.contains(hertz) ? hertz : input.values[i];
        }
    }
}

/// A notch or a low-pass in a controller's chain lies far above the crossover, and still has to be sampled well.
double speedOfFilterStages(const SystemEntry& entry) {
    constexpr double samplesInCycle = 8;
    double fastest = 0;
    for (const SystemEntry& stage : entry.stages) {
        if (!stage.bypassed && !kindOfStage(stage)) {
            for (const std::complex<double> pole : stage.model.poles()) {
                fastest = std::max(fastest, std::abs(pole));
            }
        }
    }
    return fastest * radiansPerSample / (twoPi / samplesInCycle);
}

} // namespace

Scenario openingScenario() {
    Scenario scenario;
    scenario.start.y0.reset();
    scenario.start.y1.reset();
    scenario.automatic = {.period = true,
                          .frequency = true,
                          .start = true,
                          .method = true,
                          .stepTime = true,
                          .amplitude = true,
                          .load = true,
                          .inputPlace = true};
    followSystem(scenario);
    return scenario;
}

void followSystem(Experiment& experiment) {
    if (experiment.automatic.frequency) {
        followFrequency(experiment);
    }
    if (experiment.automatic.period) {
        experiment.sampling.dt = suitablePeriod(experiment);
    }
    followPeriod(experiment);
    followMethod(experiment);
    followLoopInput(experiment);
}

// Samples cannot tell when in a period a step came. On a sample it puts every interpolation half a period early.
void followPeriod(Experiment& experiment) {
    if (experiment.automatic.stepTime) {
        const bool fromRest = experiment.start.kind == Start::Kind::rest && !experiment.plant.on;
        experiment.input.stepTime = fromRest && experiment.input.isStep() ? experiment.sampling.dt / 2 : 0;
    }
}

MethodRule methodRuleOf(const Experiment& experiment) {
    const SystemForm& form = formNamed(experiment.entry.form);
    if (hasSetPointWeights(form.name)) {
        return MethodRule::linear;
    }
    if (experiment.plant.on || form.name == errorPidForm) {
        return MethodRule::polynomialUnlessWrong;
    }
    const bool isEquation = !form.startingPoint() && form.build != nullptr && !experiment.entry.inherited;
    return isEquation ? MethodRule::polynomial : MethodRule::best;
}

void followMethod(Experiment& experiment) {
    if (!experiment.automatic.method) {
        return;
    }
    Sampling& sampling = experiment.sampling;
    const MethodRule rule = methodRuleOf(experiment);
    dropAutomaticPrewarp(experiment);
    sampling.method = rule == MethodRule::linear ? Method::linear : Method::quadratic;
    try {
        if (rule == MethodRule::best) {
            sampling.method = chooseMethod(experiment.model(), sampling, useOf(experiment)).method;
            keepInheritedLandmark(experiment);
        } else if (rule == MethodRule::polynomialUnlessWrong) {
            (void)replaceIfWrong(experiment.model(), sampling, useOf(experiment));
        }
    } catch (const Error&) { // no method applies, and the view says why the usual one does not
    }
}

std::string keepInheritedLandmark(Experiment& experiment) {
    const bool applies = experiment.entry.inherited && experiment.automatic.method && !experiment.plant.on;
    return applies && useOf(experiment).evenSteps ? keepLandmark(experiment.entry, experiment.sampling) : "";
}

void dropAutomaticPrewarp(Experiment& experiment) {
    if (experiment.entry.inherited && experiment.automatic.method && experiment.sampling.method == Method::tustin) {
        experiment.sampling.prewarpHz.reset();
    }
}

bool methodWillFollow(const Experiment& experiment) {
    const MethodRule rule = methodRuleOf(experiment);
    return experiment.automatic.period ||
           (experiment.automatic.method && rule != MethodRule::polynomial && rule != MethodRule::linear);
}

void pickMethod(Experiment& experiment, Method method) {
    experiment.sampling.method = method;
    experiment.automatic.method = false;
}

std::string whyThisMethod(const Experiment& experiment) {
    const MethodRule rule = methodRuleOf(experiment);
    if (!experiment.automatic.method || rule == MethodRule::polynomial) {
        return {};
    }
    if (rule == MethodRule::linear) {
        return "Point to point is the default for a PID: it keeps the three terms apart.";
    }
    if (rule == MethodRule::polynomialUnlessWrong && experiment.sampling.method == Method::quadratic) {
        return "Polynomial is the default for a controller.";
    }
    if (const Sampling& sampling = experiment.sampling;
        experiment.entry.inherited && sampling.method == Method::tustin && sampling.prewarpHz) {
        return whyPrewarped(experiment.entry);
    }
    try {
        const MethodChoice choice = chooseMethod(experiment.model(), experiment.sampling, useOf(experiment));
        return choice.method == experiment.sampling.method ? choiceText(choice, MethodNaming::label)
                                                           : "It is chosen again at the next change.";
    } catch (const Error&) {
        return "No method applies to this system.";
    }
}

double suitablePeriod(const Experiment& experiment) {
    const Input& input = experiment.input;
    if (input.isRecording()) {
        return input.recording ? input.recording->period() : experiment.sampling.dt;
    }
    if (const std::optional<double> own = inheritedPeriod(experiment)) {
        return *own;
    }
    const Model& model = experiment.model();
    const bool inLoop = experiment.plant.on;
    const double ownSpeed = inLoop ? std::max(loopSpeed(experiment).value_or(0) * radiansPerSample / loopAnglePerSample,
                                              speedOfFilterStages(experiment.entry))
                                   : speedOfSystem(model);
    const double fastest = std::max(ownSpeed, twoPi * input.parameter("frequency").value_or(0));
    const double span = experiment.duration.value_or(inLoop ? loopTimeScale(experiment) : timeScaleOf(model));
    const bool hasNoScale = fastest == 0; // as a gain or an integrator
    if (hasNoScale && !(span > 0)) {
        return 1;
    }
    const double period =
        hasNoScale ? span / samplesWithNoTimeScale : std::max(radiansPerSample / fastest, span / mostSuitableSamples);
    return usableRates.contains(period) ? plainNumberBelow(period) : experiment.sampling.dt;
}

double durationOf(const Experiment& experiment) {
    return experiment.plant.on ? loopDuration(experiment) : systemDuration(experiment);
}

std::optional<double> frequencyToStartAt(const Input& input) {
    if (!input.isRecording() || !input.recording) {
        return std::nullopt;
    }
    // On a log axis, halfway from one cycle in the whole recording to the Nyquist frequency.
    const double nyquist = pi / input.recording->period();
    return nyquist * std::sqrt(2 / static_cast<double>(input.recording->rows()));
}

void startNewSystem(Experiment& experiment) {
    if (experiment.automatic.start) {
        experiment.start.kind = Start::Kind::rest;
    }
}

void startOnTheCurve(Experiment& experiment) {
    if (experiment.automatic.start) {
        experiment.start = automaticStart;
    }
}

void changeShape(Experiment& experiment, std::string_view shape) {
    if (shape != experiment.input.shape) {
        const bool hadFrequency = experiment.input.parameter("frequency").has_value();
        const double restingBefore = experiment.plant.restingInput();
        const bool hadAmplitude = experiment.input.parameter("amplitude").has_value();
        experiment.input = withShape(experiment.input, shape, durationOf(experiment));
        followInputPlace(experiment);
        const double shift = experiment.plant.on ? experiment.plant.restingInput() - restingBefore : 0;
        if (hadAmplitude && experiment.input.parameter("amplitude") && shift != 0) { // it keeps its size
            constexpr int typedDigits = 12; // a difference has fewer good digits than a double
            double& amplitude = experiment.input.values[0];
            amplitude = roundToDigits(amplitude + shift, typedDigits);
        }
        experiment.automatic.frequency = experiment.automatic.frequency || !hadFrequency;
        experiment.sampling.dt = nearestAllowedPeriod(experiment.input, experiment.sampling.dt);
    }
}

} // namespace leadlag
