#include "core/export/code/limits.hpp"

#include "core/export/text_template.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

constexpr auto clampBelowTemplate = R"(
    if y < lowest
        {noteSide}
        return lowest
    end)";

constexpr auto clampAboveTemplate = R"(
    if y > highest
        {noteSide}
        return highest
    end)";

constexpr auto clampTemplate = R"(
    {clampBelow}
    {clampAbove}
    {noteSide}
    return y)";

constexpr auto resetWithinLimitsTemplate = R"(
    // Beyond a limit it settles at the limit, so that it does not start wound up.
    let settled = {gain} * x
    {scaleToLowest}
    {scaleToHighest})";

constexpr auto scaleToLimitTemplate = R"(
    if {beyondLimit}{andNotZero}
        x = x * ({limit} / settled)
    end)";

/// A settled output of 0 cannot be scaled, which matters only where the limit `excludesZero`.
std::string scaleToLimit(std::string_view limit, std::string_view beyondLimit, bool excludesZero) {
    return fillTemplate(scaleToLimitTemplate, "beyondLimit"_a = beyondLimit, "limit"_a = limit,
                        "andNotZero"_a = excludesZero ? " && settled != 0.0" : "");
}

} // namespace

WindupSigns::WindupSigns(const Chain& chain, const std::optional<Limits>& limits) {
    if (!limits || !limits->antiWindup) {
        return;
    }
    for (const WindupRule rule : windupRulesOf(chain)) {
        pull.push_back(rule.hold == Hold::none ? 0 : rule.direction);
        rate.push_back(rule.hold == Hold::rate ? rule.direction : 0);
        stop.push_back(rule.hold == Hold::stop ? rule.direction : 0);
    }
}

bool WindupSigns::any(const std::vector<double>& signs) {
    return std::ranges::any_of(signs, [](double sign) { return sign != 0; });
}

std::string windupCondition(Program& program, const std::string& name, const std::vector<double>& signs,
                            const std::string& value) {
    if (signs == std::vector{1.0}) {
        return fmt::format("@side * {value} > 0.0", "value"_a = value);
    }
    return fmt::format("{sign} * @side * {value} > 0.0", "sign"_a = program.addPerSection(name, signs),
                       "value"_a = value);
}

void addClampFunction(Program& program, const Limits& limits, bool antiWindup) {
    std::string clampBelow;
    if (std::isfinite(limits.low)) {
        program.constants.push_back({"lowest", {limits.low}});
        clampBelow = fillTemplate(clampBelowTemplate, "noteSide"_a = antiWindup ? "@side = -1.0" : "");
    }
    std::string clampAbove;
    if (std::isfinite(limits.high)) {
        program.constants.push_back({"highest", {limits.high}});
        clampAbove = fillTemplate(clampAboveTemplate, "noteSide"_a = antiWindup ? "@side = 1.0" : "");
    }
    if (antiWindup) {
        program.states.push_back({"side", "1 if the previous output was above its limits, -1 if below, and else 0"});
    }
    const std::string body = fillTemplate(clampTemplate, "clampBelow"_a = clampBelow, "clampAbove"_a = clampAbove,
                                          "noteSide"_a = antiWindup ? "@side = 0.0" : "");
    program.functions.insert(program.functions.begin(), {.name = "limited",
                                                         .comment = "Keeps the output within its limits.",
                                                         .parameters = {"y"},
                                                         .result = Program::Type::real,
                                                         .body = body,
                                                         .role = Program::Function::Role::internal});
}

std::string resetWithinLimits(const Limits& limits, const std::string& gain) {
    const std::string scaleToLowest =
        std::isfinite(limits.low) ? scaleToLimit("lowest", "settled < lowest", limits.low > 0) : "";
    const std::string scaleToHighest =
        std::isfinite(limits.high) ? scaleToLimit("highest", "settled > highest", limits.high < 0) : "";
    return fillTemplate(resetWithinLimitsTemplate, "gain"_a = gain, "scaleToLowest"_a = scaleToLowest,
                        "scaleToHighest"_a = scaleToHighest);
}

} // namespace leadlag
