#include "app/export_flags.hpp"

#include "app/flag_values.hpp"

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

ExportRequest exportRequestFrom(const Scenario& scenario, const Arguments& arguments) {
    ExportRequest request = exportRequestFor(scenario);
    request.name = arguments.text("name", defaultExportName);
    request.single = choiceOf(arguments, "precision", {"double", "float"}) == "float";
    request.directForm = choiceOf(arguments, "form", {"increment", "direct"}) == "direct";
    request.limits = scenario.limits;
    if (arguments.has("runtime") || arguments.has("tune-as")) {
        request.runtime = runtimeParametersFrom(scenario, arguments);
    }
    request.selfTest = arguments.has("self-test");
    request.holdLastGood = arguments.has("hold-last-good");
    return request;
}

} // namespace leadlag
