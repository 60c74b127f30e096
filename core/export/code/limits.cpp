#include "core/export/code/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {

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

std::string pointsOutward(Program& program, const std::string& name, const std::vector<double>& signs,
                          const std::string& value) {
    if (signs == std::vector{1.0}) {
        return fmt::format("@side * {} > 0.0", value);
    }
    program.constants.push_back({name, signs});
    return fmt::format("{}# * @side * {} > 0.0", name, value);
}

void addLimiting(Program& program, const Limits& limits, bool remembersSide) {
    const auto noting = [remembersSide](const char* side) {
        return remembersSide ? fmt::format("@side = {}\n", side) : "";
    };
    std::string body;
    if (std::isfinite(limits.low)) {
        program.constants.push_back({"lowest", {limits.low}});
        body += "if y < lowest\n" + noting("-1.0") + "return lowest\nend\n";
    }
    if (std::isfinite(limits.high)) {
        program.constants.push_back({"highest", {limits.high}});
        body += "if y > highest\n" + noting("1.0") + "return highest\nend\n";
    }
    if (remembersSide) {
        program.states.push_back({"side", "1 if the previous output was above its limits, -1 if below, and else 0"});
    }
    program.functions.insert(program.functions.begin(), {"limited",
                                                         "Keeps the output within its limits.",
                                                         {"y"},
                                                         Program::Type::real,
                                                         body + noting("0.0") + "return y",
                                                         Program::Function::Role::internal});
}

std::string settlingWithin(const Limits& limits, const std::string& gain) {
    std::string text =
        "// Beyond a limit it settles at the limit, so that it does not start wound up.\nlet settled = " + gain +
        " * x\n";
    if (std::isfinite(limits.low)) {
        text += fmt::format("if settled < lowest{}\nx = x * (lowest / settled)\nend\n",
                            limits.low > 0 ? " && settled != 0.0" : "");
    }
    if (std::isfinite(limits.high)) {
        text += fmt::format("if settled > highest{}\nx = x * (highest / settled)\nend\n",
                            limits.high < 0 ? " && settled != 0.0" : "");
    }
    return text;
}

} // namespace leadlag
