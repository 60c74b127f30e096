#include "core/views/controls/fit_controls.hpp"

#include "core/defaults/fit_state.hpp"
#include "core/fitting/model_kinds.hpp"
#include "core/numerics/number_text.hpp"
#include "core/numerics/round_numbers.hpp"
#include "core/numerics/wide.hpp"
#include "core/scenario/settings.hpp"
#include "core/tables/logs/log_loader.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

namespace leadlag {
namespace {

constexpr Parameter inputBeforeParameter =
    setting("fit.input-before", "before", "input before the first row", Parameter::Domain::any, -100, 100);
constexpr Parameter stepSizeParameter =
    setting("fit.step-size", "step", "size of the step that was not logged", Parameter::Domain::any, 0.1, 1000);
constexpr std::array betweenRowsChoices{Parameter::Choice{"held", "held between rows"},
                                        Parameter::Choice{"smooth", "smooth between rows"}};
constexpr Parameter betweenRowsParameter =
    choiceParameter("fit.between-rows", "it is", "input between the rows", betweenRowsChoices);

using OptionalNumber = std::optional<double>;

/// A row may outlive its log for a moment, as when the opening of the log is undone.
template <typename Get>
auto readingFit(Get get) {
    return [get](const Scenario& s) { return s.fit ? OptionalNumber(get(*s.fit)) : std::nullopt; };
}

LogFit& fitToEdit(Scenario& scenario) {
    if (!scenario.fit) {
        throw Error("There is no log.");
    }
    return *scenario.fit;
}

Control optionControl(const Parameter& parameter, OptionalNumber FitOptions::*option, OptionalNumber otherwise) {
    Control control(parameter, Control::Group::logInput);
    control.get = readingFit([option](const LogFit& fit) { return fit.options.*option; });
    control.set = [option, parameter](Scenario& s, double value) {
        parameter.check(value);
        if (option == &FitOptions::stepSize && value == 0) {
            throw Error("A step of 0 moves nothing.");
        }
        fitToEdit(s).options.*option = value;
    };
    control.automatic = [otherwise](const Scenario&) { return otherwise; };
    control.clear = [option](Scenario& s) { (fitToEdit(s).options.*option).reset(); };
    return control;
}

void addLogInputControls(std::vector<Control>& controls, const StepLog* log) {
    const bool logged = log == nullptr || !log->input.empty();
    const OptionalNumber firstInput = log != nullptr && logged ? OptionalNumber(log->input.front()) : 0.0;
    controls.push_back(optionControl(inputBeforeParameter, &FitOptions::inputBefore, firstInput));
    if (!logged) {
        controls.push_back(optionControl(stepSizeParameter, &FitOptions::stepSize, 1));
        return;
    }
    Control& between = controls.emplace_back(betweenRowsParameter, Control::Group::logInput);
    between.get = readingFit([](const LogFit& fit) { return fit.options.smoothInput ? 1.0 : 0.0; });
    between.set = [](Scenario& s, double index) {
        betweenRowsParameter.check(index);
        fitToEdit(s).options.smoothInput = index == 1;
    };
}

Range wholeLog(const LogFit& fit) {
    return {0, fit.table ? fit.table->log->times.back() : 1};
}

Control stretchControl(const Parameter& parameter, double Range::*end) {
    const auto move = [end](Scenario& s, OptionalNumber value) {
        LogFit& fit = fitToEdit(s);
        if (!fit.table && !(value && fit.options.stretch)) { // only the log can tell where it ends
            throw Error("The log has not been read.");
        }
        Range stretch = fit.options.stretch.value_or(wholeLog(fit));
        stretch.*end = value.value_or(wholeLog(fit).*end);
        chooseStretch(fit, stretch, fit.table ? wholeLog(fit).high : infinity);
    };
    Control control(parameter, Control::Group::stretch);
    control.get = readingFit([end](const LogFit& fit) {
        const std::optional<Range>& stretch = fit.options.stretch;
        return stretch && (*stretch).*end != wholeLog(fit).*end ? OptionalNumber((*stretch).*end) : std::nullopt;
    });
    control.set = [move, parameter](Scenario& s, double value) {
        parameter.check(value);
        move(s, value);
    };
    control.automatic = readingFit([end](const LogFit& fit) { return wholeLog(fit).*end; });
    control.clear = [move](Scenario& s) { move(s, std::nullopt); };
    return control;
}

void addStretchControls(std::vector<Control>& controls, const LogFit& fit) {
    const double end = wholeLog(fit).high;
    controls.push_back(stretchControl(
        setting("fit.from", "from", "start of the stretch", Parameter::Domain::nonNegative, 0, end, Unit::seconds),
        &Range::low));
    controls.push_back(stretchControl(
        setting("fit.to", "to", "end of the stretch", Parameter::Domain::nonNegative, 0, end, Unit::seconds),
        &Range::high));
}

/// Its slider has the fitted value in the middle. One that was fitted as 0 is a time, and runs up from there.
Parameter ruleOf(const FitParameter& parameter, const LogFit& fit) {
    constexpr double reach = 3;
    constexpr double leastShareOfLog = 0.02;
    const std::optional<FitModel> model = fittedModel(fit);
    const double size = model ? std::abs((*model).*parameter.value) : 1;
    Parameter rule = setting(parameter.name, parameter.symbol, parameter.title, Parameter::Domain::any,
                             roundToDigits(size / reach, 2), roundToDigits(size * reach, 2));
    if (parameter.domain != FitParameter::Domain::any) {
        const bool positive = parameter.domain == FitParameter::Domain::positive;
        rule.domain = positive ? Parameter::Domain::positive : Parameter::Domain::nonNegative;
    }
    if (parameter.unit == "s") {
        rule.unit = Unit::seconds;
    } else if (parameter.unit == "rad/s") {
        rule.unit = Unit::radiansPerSecond;
    }
    if (parameter.value == &FitModel::delay || parameter.value == &FitModel::lead || size == 0) {
        rule.scale = Parameter::Scale::linear;
        rule.sliderHigh = plainNumberBelow(std::max(reach * size, leastShareOfLog * wholeLog(fit).high));
        rule.sliderLow = parameter.domain == FitParameter::Domain::any ? -rule.sliderHigh : 0;
    }
    return rule;
}

Control fittedControl(const FitParameter& parameter, ModelKind kind, const LogFit& shown) {
    Control control(ruleOf(parameter, shown), Control::Group::fittedModel);
    const std::string key(parameter.name);
    control.name = std::string(fitControlPrefix) + key;
    control.get = readingFit([key](const LogFit& fit) {
        const auto moved = fit.byHand.find(key);
        return moved == fit.byHand.end() ? std::nullopt : OptionalNumber(moved->second);
    });
    control.set = [key, kind, rule = control.rule](Scenario& s, double value) {
        rule.check(value);
        LogFit& fit = fitToEdit(s);
        chooseKind(fit, kind);
        fit.byHand[key] = value;
        if (const std::optional<FitModel> model = shownModel(fit)) {
            checkModel(*model);
        }
    };
    control.automatic = readingFit([value = parameter.value](const LogFit& fit) {
        const std::optional<FitModel> model = fittedModel(fit);
        return model ? OptionalNumber(roundToDigits((*model).*value, 4)) : std::nullopt;
    });
    control.clear = [key](Scenario& s) { fitToEdit(s).byHand.erase(key); };
    return control;
}

} // namespace

void addFitControls(std::vector<Control>& controls, const LogFit& fit) {
    addLogInputControls(controls, fit.table ? fit.table->log.get() : nullptr);
    addStretchControls(controls, fit);
    if (const std::optional<ModelKind> kind = shownKind(fit)) {
        for (const FitParameter& parameter : infoOf(*kind).parameters) {
            controls.push_back(fittedControl(parameter, *kind, fit));
        }
    }
}

} // namespace leadlag
