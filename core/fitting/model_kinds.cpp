#include "core/fitting/model_kinds.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/catalogue.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace leadlag {
namespace {

using enum FitParameter::Domain;

constexpr FitParameter fittedGain{"gain", "K", "gain", &FitModel::gain, any, ""};
constexpr FitParameter fittedLag{"lag", "τ", "time constant", &FitModel::lag, positive, "s"};
constexpr FitParameter fittedFrequency{"natural_frequency",         "ωₙ",     "natural frequency",
                                       &FitModel::naturalFrequency, positive, "rad/s"};
constexpr FitParameter fittedDamping{"damping", "ζ", "damping ratio", &FitModel::damping, nonNegative, ""};
constexpr FitParameter fittedDelay{"delay", "L", "dead time", &FitModel::delay, nonNegative, "s"};

constexpr std::array ofLag{fittedGain, fittedLag, fittedDelay};
constexpr std::array ofIntegrator{
    fittedGain, FitParameter{"lag", "τ", "time constant", &FitModel::lag, nonNegative, "s"}, fittedDelay};
constexpr std::array ofTwoLags{
    fittedGain, FitParameter{"lag", "τ₁", "time constant", &FitModel::lag, positive, "s"},
    FitParameter{"second_lag", "τ₂", "second time constant", &FitModel::secondLag, nonNegative, "s"}, fittedDelay};
constexpr std::array ofOscillating{fittedGain, fittedFrequency, fittedDamping, fittedDelay};
constexpr std::array ofWithZero{fittedGain, fittedFrequency, fittedDamping,
                                FitParameter{"lead", "T", "time constant of the zero", &FitModel::lead, any, "s"},
                                fittedDelay};

constexpr std::array allModelKinds{
    ModelKindInfo{ModelKind::lag, "lag", "a lag", "K/(τs + 1)", ofLag},
    ModelKindInfo{ModelKind::integrator, "integrator", "an integrator with a lag", "K/(s(τs + 1))", ofIntegrator},
    ModelKindInfo{ModelKind::twoLags, "two-lags", "two lags", "K/((τ₁s + 1)(τ₂s + 1))", ofTwoLags},
    ModelKindInfo{ModelKind::oscillating, "oscillating", "an oscillating pair", "K/(s²/ωₙ² + 2ζs/ωₙ + 1)",
                  ofOscillating},
    ModelKindInfo{ModelKind::withZero, "with-zero", "second order with a zero", "K(Ts + 1)/(s²/ωₙ² + 2ζs/ωₙ + 1)",
                  ofWithZero}};

std::vector<double> withoutLeadingZero(std::vector<double> polynomial) {
    if (polynomial.size() > 1 && polynomial.front() == 0) {
        polynomial.erase(polynomial.begin());
    }
    return polynomial;
}

} // namespace

std::span<const ModelKindInfo> modelKinds() {
    return allModelKinds;
}

const ModelKindInfo& infoOf(ModelKind kind) {
    return allModelKinds.at(static_cast<std::size_t>(kind));
}

ModelKind modelKindNamed(std::string_view name) {
    return findNamed(allModelKinds, name, "model").kind;
}

std::string unitOf(const FitParameter& parameter, ModelKind kind, const StepLog& log) {
    if (parameter.value != &FitModel::gain) {
        return std::string(parameter.unit);
    }
    const std::string& over = log.inputLabel.unit;
    std::string unit = log.outputLabel.unit;
    if (kind == ModelKind::integrator) {
        unit = (unit.empty() ? "1" : unit) + "/s";
    }
    if (over.empty()) {
        return unit;
    }
    return unit.empty() ? "per " + over : unit + " per " + over;
}

std::string outputText(const StepLog& log, double amount, int digits) {
    return shortText(amount, digits) + (log.outputLabel.unit.empty() ? "" : " " + log.outputLabel.unit);
}

void checkModel(const FitModel& model) {
    for (const FitParameter& parameter : infoOf(model.kind).parameters) {
        const double value = model.*parameter.value;
        if (!std::isfinite(value)) {
            throw Error(fmt::format("The model's {} must be a finite number.", parameter.title));
        }
        if (parameter.domain == positive && value <= 0) {
            throw Error(fmt::format("The model's {} must be above 0.", parameter.title));
        }
        if (parameter.domain == nonNegative && value < 0) {
            throw Error(fmt::format("The model's {} cannot be negative.", parameter.title));
        }
    }
}

std::vector<double> numeratorOf(const FitModel& model) {
    return withoutLeadingZero({model.kind == ModelKind::withZero ? model.gain * model.lead : 0, model.gain});
}

std::vector<double> denominatorOf(const FitModel& model) {
    switch (model.kind) {
    case ModelKind::lag:
        return {model.lag, 1};
    case ModelKind::integrator:
        return withoutLeadingZero({model.lag, 1, 0});
    case ModelKind::twoLags:
        return withoutLeadingZero({model.lag * model.secondLag, model.lag + model.secondLag, 1});
    case ModelKind::oscillating:
    case ModelKind::withZero:
        break;
    }
    const double scale = 1 / model.naturalFrequency;
    return {scale * scale, 2 * model.damping * scale, 1};
}

std::string plantText(const FitModel& model, int digits) {
    const auto number = [digits](double value) { return fmt::format("{:.{}g}", value, digits); };
    const auto factor = [&](double time) { return time == 0 ? "" : "(" + number(time) + "s+1)"; };
    std::string text = number(model.gain) + (model.kind == ModelKind::withZero ? factor(model.lead) : "") + "/";
    if (model.kind == ModelKind::integrator) {
        text += model.lag == 0 ? "s" : "(s" + factor(model.lag) + ")";
    } else if (model.kind == ModelKind::twoLags && model.secondLag > 0) {
        text += "(" + factor(model.lag) + factor(model.secondLag) + ")";
    } else if (const std::vector<double> terms = denominatorOf(model); terms.size() == 3) {
        text += "(" + number(terms[0]) + "s^2+" + number(terms[1]) + "s+1)";
    } else {
        text += factor(model.lag);
    }
    return model.delay > 0 ? text + "*exp(-" + number(model.delay) + "s)" : text;
}

} // namespace leadlag
