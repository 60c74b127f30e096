#include "app/export_flags.hpp"

#include "app/flag_values.hpp"
#include "core/discretisation/pid_controller.hpp"

namespace leadlag {
namespace {

RuntimeParameters runtimeParametersFrom(const Scenario& scenario, const Arguments& arguments) {
    RuntimeParameters own = runtimeParametersOf(scenario.entry);
    const std::string form = arguments.text("tune-as");
    if (!arguments.has("tune-as") || (form == own.form && !own.values.empty())) {
        return own;
    }
    const SystemEntry entry = form == scenario.entry.form ? scenario.entry : viewAs(scenario.model(), form);
    if (const std::string reason = whyNotExpressible(entry); !reason.empty()) {
        throw Error("--tune-as " + form + ": " + reason);
    }
    return runtimeParametersOf(entry);
}

CodeForm formFrom(const Arguments& arguments) {
    return codeFormNamed(choiceOf(arguments, "form", {"increment", "direct", "plain", "pid"}));
}

} // namespace

std::string settleMethodOfForm(Scenario& scenario, const Arguments& arguments) {
    const CodeForm form = formFrom(arguments);
    const bool named = arguments.has("method") || arguments.has("blend");
    const bool plainLag = form == CodeForm::plain && scenario.model().order() == 1 && !arguments.has("project") &&
                          targetNamed(arguments.text("to")).kind == Target::Kind::stepFunction;
    if (named || addsTermByTerm(scenario.sampling.method) || (form != CodeForm::pid && !plainLag)) {
        return "";
    }
    scenario.sampling.method = Method::linear;
    scenario.automatic.method = false;
    return plainLag
               ? "At first order the plain form uses the method linear, which needs one multiply less than "
                 "quadratic. Give --method linear to other commands to get the same samples."
               : "The PID form uses the method linear. Give --method linear to other commands to get the same samples.";
}

ExportRequest exportRequestFrom(const Scenario& scenario, const Arguments& arguments) {
    ExportRequest request = exportRequestFor(scenario);
    request.name = arguments.text("name", defaultExportName);
    request.single = choiceOf(arguments, "precision", {"double", "float"}) == "float";
    request.form = formFrom(arguments);
    request.limits = scenario.limits;
    for (const char* flag : {"operating-point", "output-name", "output-unit", "drive-name", "drive-unit"}) {
        if (arguments.has(flag)) { // an export needs no plant for these
            useMachineNumbers(request, scenario.plant);
        }
    }
    if (arguments.has("runtime") || arguments.has("tune-as")) {
        request.runtime = runtimeParametersFrom(scenario, arguments);
    }
    request.selfTest = arguments.has("self-test");
    request.holdLastGood = arguments.has("hold-last-good");
    return request;
}

} // namespace leadlag
