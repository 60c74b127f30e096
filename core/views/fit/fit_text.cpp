#include "core/views/fit/fit_text.hpp"

#include "core/io/paths.hpp"
#include "core/numerics/number_text.hpp"
#include "core/text/setting_marks.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace leadlag {
namespace {

struct FitField {
    std::string_view flag;
    std::string_view label;
};

constexpr std::array fitFields{FitField{"--input-column", "Input"},  FitField{"--column", "Output"},
                               FitField{"--input-before", "before"}, FitField{"--step-size", "step"},
                               FitField{"--smooth-input", "smooth"}, FitField{"--stretch", "Stretch to fit"},
                               FitField{"--model", "Model"}};

std::string followedBy(const std::string& number, const std::string& unit) {
    return unit.empty() ? number : number + ' ' + unit;
}

} // namespace

std::string withFitSettingsWorded(std::string_view message) {
    return withSettingsWorded(message, [](const SettingMark& mark) {
        const auto* field = std::ranges::find(fitFields, mark.flag, &FitField::flag);
        return field == fitFields.end() ? "⟦" + followedBy(std::string(mark.flag), std::string(mark.value)) + "⟧"
                                        : followedBy("“" + std::string(field->label) + "”", std::string(mark.value));
    });
}

std::string logName(const LogSource& source) {
    return source.table.path.empty() ? "pasted rows" : singleLine(pathText(toPath(source.table.path).filename()));
}

std::string formulaText(ModelKind kind) {
    return std::string(infoOf(kind).formula) + " · exp(−Ls)";
}

std::string outputText(double value, const StepLog& log) {
    return followedBy(shortText(value, 3), log.outputLabel.unit);
}

std::string intervalText(Range interval, const std::string& unit) {
    // The fit stops widening an interval at this ratio, so the ends of such a one are not the log's.
    constexpr double uselessRatio = 100;
    const auto [nearer, further] = std::minmax({std::abs(interval.low), std::abs(interval.high)});
    const bool spansDecades = !interval.contains(0) && std::isfinite(further) && further >= uselessRatio * nearer;
    if (spansDecades || !std::isfinite(nearer)) {
        return "not determined";
    }
    if (!std::isfinite(interval.high)) {
        return followedBy(shortText(interval.low, 3), unit) + " or more";
    }
    if (!std::isfinite(interval.low)) {
        return followedBy(shortText(interval.high, 3), unit) + " or less";
    }
    constexpr int fewestDigits = 3;
    constexpr int mostDigits = 7;
    // Enough to give the width to about a tenth of itself.
    const double size = std::max(std::abs(interval.low), std::abs(interval.high));
    const double wanted = interval.size() > 0 ? std::ceil(std::log10(size / interval.size())) + 1 : 0;
    const auto digits = static_cast<int>(std::clamp<double>(wanted, fewestDigits, mostDigits));
    return followedBy(shortText(interval.low, digits) + " to " + shortText(interval.high, digits), unit);
}

std::string parameterValuesText(const FitModel& model, const StepLog& log) {
    std::vector<std::string> parts;
    for (const FitParameter& parameter : infoOf(model.kind).parameters) {
        parts.push_back(
            fmt::format("{} = {}", parameter.symbol,
                        followedBy(shortText(model.*parameter.value, 3), unitOf(parameter, model.kind, log))));
    }
    return joined(parts, ", ");
}

std::string_view briefly(Finding::Kind kind) {
    using enum Finding::Kind;
    switch (kind) {
    case noResponse:
        return "the output does not follow the input";
    case closedLoop:
        return "a controller may have been running";
    case saturates:
        return "the output saturates";
    case drift:
        return "the output drifts";
    case gainVaries:
        return "the gain differs from step to step";
    case endsTooSoon:
        return "the log ends too soon";
    case fewCounts:
        return "the output moves by only a few counts";
    case uncertainGain:
        return "the gain is uncertain";
    case predictsBadly:
        return "it predicts the rest of the log badly";
    case pattern:
        return "the residual has a pattern";
    default:
        return "it has a warning";
    }
}

} // namespace leadlag
