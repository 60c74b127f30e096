#include "app/discrete_flags.hpp"
#include "app/export_flags.hpp"
#include "app/fit_command.hpp"
#include "app/flag_values.hpp"
#include "app/loop_flags.hpp"
#include "app/method_flags.hpp"
#include "app/output_flags.hpp"
#include "app/scenario_flags.hpp"
#include "app/system_flags.hpp"
#include "core/analysis/period.hpp"
#include "core/defaults/inherited_edit.hpp"
#include "core/defaults/tuning_edit.hpp"
#include "core/defaults/tuning_outcome.hpp"
#include "core/discretisation/methods.hpp"
#include "core/export/margins_report.hpp"
#include "core/export/period_report.hpp"
#include "core/export/target.hpp"
#include "core/export/warnings.hpp"
#include "core/io/interrupts.hpp"
#include "core/io/os/os.hpp"
#include "core/loop/margins.hpp"
#include "core/numerics/number_text.hpp"
#include "core/project/project.hpp"
#include "core/simulation/sample_stream.hpp"
#include "core/system/pid.hpp"
#include "core/tables/filtering/samples_csv.hpp"
#include "core/tables/filtering/stream_filter.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/text/catalogue.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

void tell(std::string_view message, std::string_view kind = "note") {
    if (!message.empty()) {
        printMessage("leadlag: " + std::string(kind), message);
    }
}

void warn(const std::string& message) {
    tell(message, "warning");
}

void tellAll(const std::vector<std::string>& notes) {
    for (const std::string& note : notes) {
        tell(note);
    }
}

Scenario scenarioBeforeFlags(const Arguments& arguments) {
    if (arguments.has("project")) {
        return loadProject(arguments.text("project"), [](const std::string& note) { tell(note); });
    }
    if (!givesSystem(arguments) && arguments.command != "tune") {
        throw Error(
            "No system is given. Use --ode a1,b1,a2,b2, --num with --den, --tf, --pid, --system, --b with --a, or "
            "--project.");
    }
    Scenario fromRest;
    fromRest.start.kind = Start::Kind::rest;
    fromRest.automatic.method = true;
    return fromRest;
}

Scenario scenarioOf(const Arguments& arguments, bool needsPeriod = true) {
    Scenario scenario = withFlags(scenarioBeforeFlags(arguments), arguments);
    if (needsPeriod && !givesPeriod(arguments) && !arguments.has("project") && !inheritedPeriod(scenario)) {
        throw Error("No period is given. Use --dt SECONDS or --rate HZ.");
    }
    reportOnInherited(
        scenario, [](const std::string& note) { tell(note); }, warn);
    tellAll(notesOnSystems(scenario));
    return scenario;
}

std::string outputPath(const Arguments& arguments, const Scenario& scenario, std::string_view suffix) {
    const std::string path = arguments.text("out", "-");
    std::string completed = withSuffix(path, suffix);
    refuseWritingOverInput(completed, arguments, scenario);
    if (completed != path) {
        tell("The result goes to " + completed + ".");
    }
    return completed;
}

void warnIfUnstable(const Scenario& scenario) {
    if (stabilityOf(scenario.model()) == Stability::unstable) {
        tell("The system is unstable: its output grows without limit.", "warning");
    }
}

void runCoeffs(const Arguments& arguments) {
    Scenario scenario = scenarioOf(arguments);
    tell(settleMethod(scenario, arguments));
    const std::string format = choiceOf(arguments, "format", {"table", "json", "csv"});
    const Chain chain = discretiseChain(scenario.model(), scenario.sampling);
    const ExportRequest request = exportRequestFor(scenario);
    const ExportJob job{request, warningOfCoefficients(request), format == "table" ? "" : targetNamed(format).name};
    const std::string text = format == "table" ? writeTables(job) : targetNamed(format).write(job).text;
    writeFile(outputPath(arguments, scenario, format == "table" ? "txt" : format), text);
    warnIfUnstable(scenario);
    tell(job.warning, "warning");
    tell(chain.note);
    if (scenario.sampling.method == Method::twoStage && scenario.model().asSection() && !job.listsTwoStageItself()) {
        tell("two-stage runs on f and g. The five coefficients are those of quadratic, which uses the same "
             "interpolation.");
    }
}

/// Below second order y0 alone fixes the curve, so a second value that was typed has to agree with it.
void checkSecondValue(const Scenario& scenario, const Arguments& arguments) {
    const std::string unused = unusedStartNote(scenario.model(), scenario.start);
    if (!unused.empty() && arguments.has("y1")) {
        const SampleStream stream(scenario);
        const double y1 = narrow(ExactCurve(stream.curve()).at(stream.timeline().stepTo(0)));
        const double size = std::max(std::abs(y1), std::abs(scenario.start.y0.value_or(0)));
        constexpr double typedToNineDigits = 1e-9;
        if (!(std::abs(y1 - scenario.start.y1.value_or(y1)) <= typedToNineDigits * size)) {
            throw Error("y0 and y1 do not determine a curve: below second order y1 cannot be chosen, and would be " +
                        exactText(y1) + ". Leave out --y1.");
        }
    } else if (arguments.has("dy0") || scenario.model().order() == 0) {
        tell(unused);
    }
}

void runSimulate(const Arguments& arguments) {
    Scenario scenario = scenarioOf(arguments, !arguments.has("recording"));
    if (!arguments.has("input") && !arguments.has("recording") && !arguments.has("project")) {
        throw Error("No input is given. Use --input, for example --input step:1 or --input \"sin(2t)\".");
    }
    tellAll(readRecording(scenario, arguments, warn));
    tell(settleMethod(scenario, arguments));
    warn(methodWarning(scenario));
    if (!scenario.plant.on) {
        if (!scenario.duration && !scenario.input.isRecording() && !arguments.has("project")) {
            scenario.duration = durationOfPoles(scenario);
        }
        checkSecondValue(scenario, arguments);
    }
    // Before any row is printed, since it may be refused.
    const bool loopFails =
        scenario.plant.on && !verdictOn(LoopGain::sampled(loopOf(scenario), scenario.sampling)).stable();
    OutputFile output(outputPath(arguments, scenario, "csv"));
    const SampleRemarks remarks = writeSamples(scenario, output);
    output.commit();
    if (!scenario.plant.on) {
        warnIfUnstable(scenario);
    } else if (loopFails) {
        tell("The sampled loop is unstable, or on the edge of it. See leadlag margins.", "warning");
    }
    for (const std::string& note : remarks.notes) {
        tell(note, "note");
    }
    if (!remarks.warning.empty()) {
        tell(remarks.warning, "warning");
    }
}

void runFilter(const Arguments& arguments) {
    const Scenario scenario = scenarioOf(arguments, false);
    const Input& input = scenario.input;
    FilterJob job{scenario.model(), scenario.sampling, givesPeriod(arguments) || arguments.has("project"),
                  scenario.start};
    job.choices = tableChoicesFrom(arguments, input.isRecording() && input.source
                                                  ? choicesForAnotherFile(*input.source, arguments.text("file"))
                                                  : job.choices);
    job.limits = scenario.limits;
    job.pid = pidOf(scenario.entry);
    job.methodPolicy = methodPolicyOf(scenario, arguments);
    ByteSource table = readFrom(arguments.text("file"));
    OutputFile output(outputPath(arguments, scenario, "csv"));
    std::vector<std::string> notes;
    if (arguments.has("live")) {
        filterLive(
            job, std::move(table), output, [](const std::string& note) { tell(note); }, warn);
    } else {
        notes = filterTable(job, std::move(table), output, warn);
    }
    tellAll(notes); // first, since head ends the program once it has seen enough
    output.commit();
    if (arguments.has("y1") || arguments.has("dy0") || scenario.model().order() == 0) {
        tell(unusedStartNote(scenario.model(), scenario.start));
    }
}

void runExport(const Arguments& arguments) {
    Scenario scenario = scenarioOf(arguments);
    if (!arguments.has("to")) {
        throw Error("No target is given. Use --to with one of: " + listNames(targets()) + ".");
    }
    const Target& target = targetNamed(arguments.text("to"));
    tell(settleMethodOfForm(scenario, arguments));
    tell(settleMethod(scenario, arguments));
    const Exported exported = exportTo(target, exportRequestFrom(scenario, arguments));
    writeFile(outputPath(arguments, scenario, target.suffix), exported.text);
    tell(exported.warning, "warning");
    tell(exported.note);
    if (arguments.has("precision") && !target.hasFloat) {
        tell("--precision applies only to c, cpp, rust and java.");
    }
    if (arguments.has("form") && target.kind != Target::Kind::stepFunction) {
        tell("--form applies only to a step function: c, cpp, python, rust, javascript or java.");
    }
}

void runPeriod(const Arguments& arguments) {
    const Scenario scenario = scenarioOf(arguments, false);
    const std::string format = choiceOf(arguments, "format", {"table", "json", "csv"});
    const bool onlyOne = (arguments.has("method") && !asksForAutomaticMethod(arguments)) || arguments.has("blend");
    const std::string text =
        periodReport(scenario, format, onlyOne ? std::optional(scenario.sampling.method) : std::nullopt);
    writeFile(outputPath(arguments, scenario, format == "table" ? "txt" : format), text);
}

void runLoopReport(const Arguments& arguments) {
    Scenario scenario = scenarioOf(arguments);
    if (!scenario.plant.on) {
        throw Error("No plant is given. Use --plant, for example --plant \"4/(s^2+2s)\".");
    }
    const bool asJson = choiceOf(arguments, "format", {"table", "json"}) == "json";
    const bool tunes = arguments.command == "tune";
    if (tunes) {
        if (givesSystem(arguments) || arguments.has("delay")) {
            throw Error("tune finds the system itself. Give only --plant, the period and the goals.");
        }
        scenario.automatic.period = false;
        applyTuning(scenario, tuningGoalsFrom(scenario, arguments));
        if (scenario.automatic.method && scenario.sampling.method != Method::quadratic && !pidOf(scenario.entry)) {
            tell("It is tuned for --method " + std::string(infoOf(scenario.sampling.method).name) +
                 ", because quadratic would give a wrong filter.");
        }
        const TuningOutcome outcome = tuningOutcome(scenario);
        warn(outcome.note);
        tell(outcome.advice);
    } else {
        tell(settleMethod(scenario, arguments));
    }
    warn(methodWarning(scenario));
    const std::string text = tunes ? tuningReport(scenario, asJson) : marginsReport(scenario, asJson);
    writeFile(outputPath(arguments, scenario, asJson ? "json" : "txt"), text);
    tell(discretiseChain(scenario.model(), scenario.sampling).note);
    tell(scenario.limited() ? "Margins hold while the drive is within its limits, so those change nothing here." : "");
}

void runFit(const Arguments& arguments) {
    const bool asJson = choiceOf(arguments, "format", {"table", "json"}) == "json";
    const std::string path = outputPath(arguments, {}, asJson ? "json" : "txt");
    const auto note = [](const std::string& text) { tell(text); };
    writeFile(path, fitFromFlags(arguments, asJson, note, warn));
}

struct Command {
    std::string_view name;
    void (*run)(const Arguments&);
};

constexpr std::array commands{Command{"coeffs", runCoeffs},   Command{"simulate", runSimulate},
                              Command{"filter", runFilter},   Command{"export", runExport},
                              Command{"period", runPeriod},   Command{"margins", runLoopReport},
                              Command{"tune", runLoopReport}, Command{"fit", runFit}};

} // namespace
} // namespace leadlag

int main(int argc, char** argv) {
    using namespace leadlag;
    handleInterrupts();
    return reportingErrors("leadlag", [&] {
        const std::vector<std::string> words = os::startProgram(argc, argv);
        std::vector<const char*> inUtf8(words.size());
        std::ranges::transform(words, inUtf8.begin(), [](const std::string& word) { return word.c_str(); });
        const Arguments arguments = parseToolArguments(static_cast<int>(inUtf8.size()), inUtf8.data());
        if (arguments.command.empty() && !arguments.answered) {
            throw Error("No command is given. Choose one of: " + listNames(commands) + ". See leadlag --help.");
        }
        if (!arguments.answered) {
            findNamed(commands, arguments.command, "command").run(arguments);
        }
        return 0;
    });
}
