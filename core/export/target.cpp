#include "core/export/target.hpp"

#include "core/discretisation/methods.hpp"
#include "core/export/warnings.hpp"
#include "core/scenario/scenario.hpp"
#include "core/system/system_name.hpp"
#include "core/system/system_spec.hpp"
#include "core/text/catalogue.hpp"

#include <fmt/core.h>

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

ExportRequest exportRequestFor(const Scenario& scenario) {
    return {.model = scenario.model(),
            .sampling = scenario.sampling,
            .title = scenario.title,
            .systemName = systemName(scenario.entry),
            .systemSpecs = specsOf(scenario.entry),
            .automaticMethod = scenario.automatic.method,
            .inLoop = scenario.plant.on};
}

Arithmetic stepArithmetic(const ExportRequest& request) {
    if (request.directForm) {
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
    const Method asked = request.sampling.method;
    if (job.runtime && (asked == Method::quadratic || (job.automaticMethod && asked != Method::linear))) {
        job.sampling.method = Method::twoStage; // the parabola, in a state that outlives a change of Δt
    }
    job.warning = warningFor(target, job, cancellation);
    Exported exported = target.write(job);
    exported.warning = job.warning;
    if (job.sampling.method != asked) {
        exported.note = fmt::format("Code that retunes runs {} as two-stage, which {}. Choose two-stage to see exactly "
                                    "what this code gives.",
                                    infoOf(asked).name,
                                    asked == Method::quadratic ? "assumes the same parabola" : "needs no fixed period");
    }
    return exported;
}

} // namespace leadlag
