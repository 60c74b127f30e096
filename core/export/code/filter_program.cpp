#include "core/export/code/filter_program.hpp"

#include "core/export/code/runtime.hpp"
#include "core/export/code/self_test.hpp"
#include "core/export/code/step_parts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

StepParts partsFor(const ExportRequest& request, const Chain& chain, const WindupSigns& signs) {
    if (request.directForm && WindupSigns::any(signs.pull)) {
        throw Error(
            "The direct form would wind up at its limits. Choose the increment form, or turn the protection off.");
    }
    if (request.directForm) {
        return directParts(chain.sections);
    }
    if (const std::optional<System> section = request.model.asSection();
        section && request.sampling.method == Method::twoStage && !request.limits) {
        return twoStageParts(*section, request.sampling.dt);
    }
    return incrementParts(chain.sections, signs);
}

void putDelayBefore(StepParts& parts, std::size_t periods) {
    parts.program.states.push_back({"waiting", "the inputs that are passing through the dead time", periods});
    parts.program.states.push_back({"oldest", "which of them leaves next", 0, Program::Type::index});
    parts.step = fmt::format(R"(let leaving = @waiting[@oldest]
        @waiting[@oldest] = x
        @oldest += 1
        if @oldest == {}
            @oldest = 0
        end
        x = leaving

        {})",
                             periods, parts.step);
    parts.settle = fmt::format("for i < {}\n@waiting[i] = x\nend\n@oldest = 0\n{}", periods, parts.settle);
}

void putLimitsAround(StepParts& parts, const Chain& chain, const Limits& limits) {
    const bool holds = mentions(parts.step, "@side");
    addLimiting(parts.program, limits, holds);
    parts.output = "@limited(" + parts.output + ")";
    double gain = 1;
    for (const Recurrence& section : chain.sections) {
        gain *= FilterCoefficients<double>(section).gain;
    }
    if (holds && gain != 0) {
        parts.program.constants.push_back({"steady_gain", {gain}});
        parts.settle.insert(0, settlingWithin(limits, "steady_gain"));
    }
    parts.settle += holds ? "\n@side = 0.0" : "";
}

void putHoldBefore(StepParts& parts) {
    parts.program.states.push_back({"x_good", "the last input that was finite"});
    const std::string hold = "if !finite(x)\nx = @x_good\nend\n@x_good = x\n\n";
    parts.step.insert(0, hold);
    parts.settle.insert(0, hold);
}

Program fixedPeriodProgram(const ExportRequest& request) {
    const Chain chain = discretiseChain(request.model, request.sampling);
    const WindupSigns signs(chain, request.limits);
    StepParts parts = partsFor(request, chain, signs);
    if (chain.delay > 0) {
        putDelayBefore(parts, chain.delay);
    }
    if (request.limits) {
        putLimitsAround(parts, chain, *request.limits);
    }
    if (request.holdLastGood) {
        putHoldBefore(parts);
    }
    const bool integrates = std::ranges::any_of(
        chain.sections, [](const Recurrence& section) { return !std::isfinite(section.steadyGain); });
    Program program = parts.program;
    program.advice += " Call the step once every period.";
    program.functions.insert(
        program.functions.end(),
        {{"reset",
          integrates
              ? "Clears the output and takes x as the last input. This system integrates: it stays put only for x = 0."
              : "Settles the filter as if x had always been applied.",
          {"x"},
          {},
          parts.settle},
         {"step",
          "Takes one input sample and returns the output.",
          {"x"},
          Program::Type::real,
          parts.step + "\nreturn " + parts.output}});
    return program;
}

} // namespace

FilterProgram filterProgram(const ExportRequest& request) {
    FilterProgram program{request.runtime ? runtimeProgram(request) : fixedPeriodProgram(request)};
    const std::vector<Program::Constant> thresholds = flushThresholds(request.single);
    program.constants.insert(program.constants.end(), thresholds.begin(), thresholds.end());
    if (request.selfTest) {
        addSelfTest(program, selfTestOf(request, stepArithmetic(request)));
    }
    program.dropUnused();
    program.cost = costOf(program, request.runtime ? "step_dt" : "step", request.single ? 4 : 8).text();
    program.cost += request.runtime ? "; more when dt or a parameter has changed" : "";
    return program;
}

} // namespace leadlag
