#include "core/export/target.hpp"

#include "core/discretisation/methods.hpp"
#include "core/export/pid_export.hpp"
#include "core/export/warnings.hpp"
#include "core/scenario/scenario.hpp"
#include "core/system/system_name.hpp"
#include "core/system/system_spec.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

void refuseOptionsBeyond(const Target& target, const ExportRequest& request) {
    const auto refuse = [&target](std::string_view what) {
        throw Error(fmt::format("The target {} has no step function of its own, so it cannot {}. Export as c, or in "
                                "another language that has one.",
                                target.name, what));
    };
    if (target.kind != Target::Kind::stepFunction && request.runtime) {
        refuse("retune while it runs");
    }
    if (target.kind != Target::Kind::stepFunction && request.holdLastGood) {
        refuse("hold the last good sample");
    }
    if (!target.takesSelfTest() && request.selfTest) {
        refuse("have a self-test");
    }
    if (target.kind != Target::Kind::stepFunction && request.form == CodeForm::pid) {
        refuse("have the PID form");
    }
}

/// Puts in the method that this kind of code runs, and returns a note if that is another.
std::string settleMethodOf(ExportJob& job) {
    const Method asked = job.sampling.method;
    if (job.runtime && (asked == Method::quadratic || (job.automaticMethod && asked != Method::linear))) {
        job.sampling.method = Method::twoStage; // the parabola, in a state that outlives a change of Δt
    } else if (job.form == CodeForm::pid && job.automaticMethod && !job.pid) {
        job.sampling.method = Method::linear;
    }
    if (job.sampling.method == asked) {
        return "";
    }
    if (!job.runtime) {
        return "The PID form runs by the method linear. Choose linear to see what this code gives.";
    }
    return fmt::format("Code that retunes runs {} as two-stage, which {}. Choose two-stage to see exactly what this "
                       "code gives.",
                       infoOf(asked).name,
                       asked == Method::quadratic ? "assumes the same parabola" : "needs no fixed period");
}

} // namespace

std::span<const Target> targets() {
    using enum Target::Kind;
    static constexpr std::array table{
        Target{"c", "C99 header", "h", stepFunction, writeC, true},
        Target{"cpp", "C++ header", "hpp", stepFunction, writeCpp, true},
        Target{"python", "Python", "py", stepFunction, writePython, false, true},
        Target{"rust", "Rust", "rs", stepFunction, writeRust, true},
        Target{"javascript", "JavaScript", "mjs", stepFunction, writeJavaScript},
        Target{"java", "Java", "java", stepFunction, writeJava, true},
        Target{"matlab", "MATLAB or Octave", "m", script, writeMatlab, false, true},
        Target{"cmsis-f32", "CMSIS-DSP f32", "h", biquads, writeCmsisFloat, false, false, Arithmetic::floatDirect},
        Target{"cmsis-q31", "CMSIS-DSP q31", "h", biquads, writeCmsisQ31, false, false, Arithmetic::q31},
        Target{"cmsis-q15", "CMSIS-DSP q15", "h", biquads, writeCmsisQ15, false, false, Arithmetic::q15},
        Target{"latex", "LaTeX", "tex", document, writeLatex},
        Target{"markdown", "Markdown", "md", document, writeMarkdown, false, true},
        Target{"csv", "CSV", "csv", document, writeCsv, false, true},
        Target{"json", "JSON", "json", document, writeJson, false, true},
    };
    return table;
}

const Target& targetNamed(std::string_view name) {
    const std::span<const Target> all = targets();
    return findNamed(all, name, "export target");
}

CodeForm codeFormNamed(std::string_view name) {
    const auto* found = std::ranges::find(codeFormNames, name);
    if (found == codeFormNames.end()) {
        throw Error("The form " + inQuotes(name) + " is unknown. Choose increment, direct, plain or pid.");
    }
    return static_cast<CodeForm>(found - codeFormNames.begin());
}

RuntimeParameters runtimeParametersOf(const SystemEntry& entry) {
    if (const std::optional<Pid> pid = pidOf(entry)) {
        return {std::string(errorPidForm), {pid->kp, pid->ki, pid->kd, pid->kd == 0 ? 0 : pid->filter}};
    }
    return {entry.form, entry.values};
}

ExportRequest exportRequestFor(const Scenario& scenario) {
    ExportRequest request{.model = scenario.model(),
                          .sampling = scenario.sampling,
                          .title = scenario.title,
                          .systemName = systemName(scenario.entry),
                          .systemSpecs = specsOf(scenario.entry),
                          .automaticMethod = scenario.automatic.method,
                          .inLoop = scenario.plant.on,
                          .pid = pidOf(scenario.entry)};
    if (scenario.plant.on) {
        useMachineNumbers(request, scenario.plant);
    }
    return request;
}

void useMachineNumbers(ExportRequest& request, const PlantSetting& plant) {
    request.operatingPoint = plant.operatingPoint;
    request.output = plant.output;
    request.drive = plant.drive;
}

Arithmetic stepArithmetic(const ExportRequest& request) {
    if (request.runsRecurrence()) {
        return request.single ? Arithmetic::floatDirect : Arithmetic::doubleDirect;
    }
    return request.single ? Arithmetic::floatIncrement : Arithmetic::doubleIncrement;
}

Exported exportTo(const Target& target, const ExportRequest& request, Cancellation cancellation) {
    refuseOptionsBeyond(target, request);
    ExportJob job{request, "", target.name};
    if (job.limits) {
        validate(*job.limits);
        if (std::isinf(job.limits->low) && std::isinf(job.limits->high)) {
            job.limits.reset();
        }
    }
    job.single = request.single && target.hasFloat;
    job.form = target.kind == Target::Kind::stepFunction ? request.form : CodeForm::increment;
    const std::string methodNote = settleMethodOf(job);
    job.warning = warningFor(target, job, cancellation);
    Exported exported = target.write(job);
    exported.warning = job.warning;
    exported.form = job.form;
    std::vector<std::string> notes{exported.note, methodNote,
                                   target.kind == Target::Kind::stepFunction ? windupNote(job) : ""};
    std::erase(notes, "");
    exported.note = joined(notes, " ");
    return exported;
}

} // namespace leadlag
