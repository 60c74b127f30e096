#include "app/explorer_fit.hpp"

#include "app/fit_flags.hpp"
#include "app/flag_values.hpp"
#include "app/scenario_flags.hpp"
#include "core/io/file_io.hpp"
#include "core/io/paths.hpp"
#include "core/views/fit/fit_run.hpp"

#include <algorithm>
#include <array>
#include <memory>

namespace leadlag {
namespace {

constexpr std::array flagsOfFit{"model", "stretch", "input-column", "input-before", "step-size", "smooth-input"};

LogSource logNamedBy(const Arguments& arguments, const Scenario& scenario) {
    if (arguments.has("fit")) {
        refuseBoth(arguments, "fit", "recording");
        if (arguments.text("fit").empty() || arguments.text("fit") == "-") {
            throw Error("--fit takes the name of a file. To read a pipe, use leadlag fit.");
        }
        return logSourceFrom(arguments, absolutePath(arguments.text("fit")));
    }
    if (!scenario.fit) {
        throw Error("Flags such as --model and --stretch say how to fit a log, and there is none. Give it with --fit.");
    }
    LogSource source = *scenario.fit->source;
    source.inputColumn = arguments.text("input-column", source.inputColumn);
    return source;
}

} // namespace

void applyFitFlags(Scenario& scenario, const Arguments& arguments) {
    const auto given = [&](const char* flag) { return arguments.has(flag); };
    if (!given("fit") && std::ranges::none_of(flagsOfFit, given)) {
        if (arguments.text("plot") == "fit" && !scenario.fit) {
            throw Error("--plot fit needs a log. Give it with --fit.");
        }
        return;
    }
    const FitOptions options = fitOptionsFrom(arguments);
    const std::optional<ModelKind> kind = modelKindFrom(arguments);
    LogFit fit = given("fit") ? LogFit{} : scenario.fit.value_or(LogFit{});
    fit.table = std::make_shared<const LoadedLog>(loadLog(logNamedBy(arguments, scenario)));
    fit.source = std::make_shared<const LogSource>(fit.table->source);
    fit.options.inputBefore = options.inputBefore ? options.inputBefore : fit.options.inputBefore;
    fit.options.stepSize = options.stepSize ? options.stepSize : fit.options.stepSize;
    fit.options.smoothInput = options.smoothInput || fit.options.smoothInput;
    if (options.stretch) {
        const double end = fit.table->log->times.back();
        chooseStretch(fit, {options.stretch->low, std::min(options.stretch->high, end)}, end);
    }
    if (kind) {
        chooseKind(fit, *kind);
    } else if (given("model")) {
        fit.kind.reset();
        fit.byHand.clear();
    }
    scenario.fit = fit;
}

void fitForPicture(Scenario& scenario, const NoteSink& tell, const NoteSink& warn) {
    if (!scenario.fit) {
        return; // the view says so
    }
    const LogFit& fit = scenario.fit.emplace(withLogFitted(LogFit(*scenario.fit)));
    const Fit* shown = shownFit(fit);
    if (shown == nullptr) {
        throw Error(fit.outcome->failure);
    }
    std::ranges::for_each(fit.table->notes, tell);
    if (!fit.table->guess.empty()) {
        tell(fit.table->guess);
    }
    if (!fit.table->warning.empty()) {
        warn(fit.table->warning);
    }
    for (const Finding& finding : shown->findings) { // a bare picture, or a table, has no room for them
        if (finding.isWarning()) {
            warn(finding.text + ' ' + finding.nextTest);
        }
    }
}

} // namespace leadlag
