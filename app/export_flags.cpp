#include "app/export_flags.hpp"

#include "app/scenario_flags.hpp"
#include "core/export/limits_text.hpp"

namespace leadlag {
namespace {

RuntimeParameters runtimeParametersFrom(const Scenario& scenario, const Arguments& arguments) {
    if (!arguments.has("tune-as")) {
        return {scenario.entry.form, scenario.entry.values};
    }
    const std::string form = arguments.text("tune-as");
    const SystemEntry entry = form == scenario.entry.form ? scenario.entry : viewAs(scenario.model(), form);
    if (const std::string reason = whyNotExpressible(entry); !reason.empty()) {
        throw Error("--tune-as " + form + ": " + reason);
    }
    return {entry.form, entry.values};
}

} // namespace

std::optional<Limits> limitsFrom(const Arguments& arguments) {
    if (!arguments.has("limits")) {
        if (arguments.has("anti-windup")) {
            throw Error("--anti-windup needs limits. Give --limits LOW,HIGH.");
        }
        return std::nullopt;
    }
    Limits limits = parseLimits(arguments.text("limits"));
    limits.antiWindup = choiceOf(arguments, "anti-windup", {"on", "off"}) == "on";
    return limits;
}

ExportRequest exportRequestFrom(const Scenario& scenario, const Arguments& arguments) {
    ExportRequest request{scenario.model(), scenario.sampling, arguments.text("name", defaultExportName),
                          scenario.title};
    request.single = choiceOf(arguments, "precision", {"double", "float"}) == "float";
    request.directForm = choiceOf(arguments, "form", {"increment", "direct"}) == "direct";
    request.limits = limitsFrom(arguments);
    if (arguments.has("runtime") || arguments.has("tune-as")) {
        request.runtime = runtimeParametersFrom(scenario, arguments);
    }
    request.selfTest = arguments.has("self-test");
    request.holdLastGood = arguments.has("hold-last-good");
    return request;
}

} // namespace leadlag
