#include "app/method_flags.hpp"

#include "app/flag_values.hpp"
#include "core/defaults/following.hpp"
#include "core/discretisation/methods.hpp"
#include "core/inverse/new_rate.hpp"
#include "core/numerics/number_text.hpp"
#include "core/scenario/settings.hpp"
#include "core/text/strings.hpp"

#include <algorithm>

namespace leadlag {

bool asksForAutomaticMethod(const Arguments& arguments) {
    return lowered(arguments.text("method")) == "auto";
}

void applyMethodFlags(Scenario& scenario, const Arguments& arguments) {
    Sampling& sampling = scenario.sampling;
    const bool automatic = asksForAutomaticMethod(arguments);
    if (arguments.has("method")) {
        sampling.method = automatic ? Method::quadratic : methodNamed(arguments.text("method"));
        scenario.automatic.method = automatic;
    }
    // A project keeps a method that its user has chosen.
    if (scenario.automatic.method && methodRuleOf(scenario) == MethodRule::linear) {
        sampling.method = Method::linear;
    }
    if (arguments.has("compare")) {
        scenario.compare.clear();
        const std::string list = arguments.text("compare");
        for (const std::string_view name : split(list, ',')) {
            std::erase(scenario.compare, methodNamed(trimmed(name)));
            scenario.compare.push_back(methodNamed(trimmed(name)));
        }
    }
    const auto shows = [&](Method method) { return std::ranges::count(scenario.shownMethods(), method) > 0; };
    if (const std::optional<double> blend = numberOf(arguments, "blend", blendParameter)) {
        const bool mixes = !automatic && (sampling.method == Method::quadratic || sampling.method == Method::linear);
        if (arguments.has("method") && !shows(Method::blend) && !mixes) {
            throw Error("--blend mixes quadratic and linear, so it does not go with --method " +
                        arguments.text("method") + ".");
        }
        sampling.blend = *blend;
        if (!shows(Method::blend)) {
            sampling.method = Method::blend;
            scenario.automatic.method = false;
        }
    }
    if (const std::optional<double> prewarp = numberOf(arguments, "prewarp-hz", prewarpParameter)) {
        if (!shows(Method::tustin) && (arguments.command != "period" || arguments.has("method"))) {
            throw Error("--prewarp-hz belongs to Tustin's method. Add --method tustin.");
        }
        sampling.prewarpHz = prewarp;
    }
}

MethodPolicy methodPolicyOf(const Scenario& scenario, const Arguments& arguments) {
    if (!scenario.automatic.method || methodRuleOf(scenario) == MethodRule::linear) {
        return MethodPolicy::asNamed;
    }
    const bool isInheritedFilter = scenario.entry.inherited && methodRuleOf(scenario) == MethodRule::best;
    return asksForAutomaticMethod(arguments) || isInheritedFilter ? MethodPolicy::best : MethodPolicy::unlessWrong;
}

std::string settleMethod(Scenario& scenario, const Arguments& arguments) {
    dropAutomaticPrewarp(scenario);
    const std::string chosen =
        settleMethod(scenario.model(), scenario.sampling, useOf(scenario), methodPolicyOf(scenario, arguments));
    const std::string prewarped = keepInheritedLandmark(scenario);
    if (const auto original =
            scenario.automatic.method ? originalMethodOf(scenario.entry, scenario.sampling) : std::nullopt) {
        return std::string(trimmed(chosen + " " + original->remark)) + " For them, add --method tustin --prewarp-hz " +
               exactText(original->prewarpHz) + ".";
    }
    return prewarped.empty() ? chosen : prewarped;
}

std::string methodWarning(const Scenario& scenario) {
    return methodWarning(scenario.model(), scenario.sampling, useOf(scenario));
}

} // namespace leadlag
