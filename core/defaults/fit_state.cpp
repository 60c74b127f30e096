#include "core/defaults/fit_state.hpp"

#include "core/fitting/model_kinds.hpp"
#include "core/numerics/number_text.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag {

bool isUpToDate(const LogFit& fit) {
    return fit.outcome && fit.outcome->options == fit.options;
}

void adoptResults(LogFit& fit, const LogFit& other) {
    if (!other.source || !fit.hasSameSource(other)) {
        return;
    }
    const bool ownIsBetter =
        fit.table == other.table && isUpToDate(fit) && other.outcome && other.outcome->options != fit.options;
    fit.table = other.table;
    fit.outcome = ownIsBetter ? fit.outcome : other.outcome;
}

std::optional<ModelKind> shownKind(const LogFit& fit) {
    if (fit.kind) {
        return fit.kind;
    }
    if (fit.outcome && fit.outcome->fits) {
        return fit.outcome->fits->recommended;
    }
    return fit.savedModel ? std::optional(fit.savedModel->kind) : std::nullopt;
}

const Fit* shownFit(const LogFit& fit) {
    if (!fit.outcome || !fit.outcome->fits) {
        return nullptr;
    }
    const Fits& fits = *fit.outcome->fits;
    return &fits.of(fit.kind.value_or(fits.recommended));
}

std::optional<FitModel> fittedModel(const LogFit& fit) {
    if (const Fit* shown = shownFit(fit)) {
        return shown->model;
    }
    return fit.savedModel && fit.savedModel->kind == shownKind(fit) ? fit.savedModel : std::nullopt;
}

std::optional<FitModel> shownModel(const LogFit& fit) {
    std::optional<FitModel> model = fittedModel(fit);
    if (model) {
        for (const FitParameter& parameter : infoOf(model->kind).parameters) {
            if (const auto moved = fit.byHand.find(std::string(parameter.name)); moved != fit.byHand.end()) {
                (*model).*parameter.value = moved->second;
            }
        }
    }
    return model;
}

void chooseKind(LogFit& fit, ModelKind kind) {
    if (shownKind(fit) != kind) {
        fit.byHand.clear();
    }
    fit.kind = kind;
}

void chooseStretch(LogFit& fit, Range stretch, double endOfLog) {
    const Range whole{0, endOfLog};
    if (stretch.low >= whole.high) {
        throw Error(fmt::format("The stretch must begin before the log ends, at {}.", secondsText(whole.high, 6)));
    }
    if (stretch.high <= std::max(stretch.low, whole.low)) {
        throw Error("The stretch must end after it begins.");
    }
    const bool isWhole = stretch.low <= whole.low && stretch.high >= whole.high;
    fit.options.stretch = isWhole ? std::nullopt : std::optional(Range{std::max(stretch.low, whole.low), stretch.high});
}

} // namespace leadlag
