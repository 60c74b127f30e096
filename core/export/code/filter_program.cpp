#include "core/export/code/filter_program.hpp"

#include "core/export/code/pid_program.hpp"
#include "core/export/code/runtime.hpp"
#include "core/export/code/self_test.hpp"
#include "core/export/code/step_parts.hpp"
#include "core/export/text_template.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

constexpr auto delayLineStepTemplate = R"(
    let leaving = @waiting[@oldest]
    @waiting[@oldest] = x
    @oldest += 1
    if @oldest == {periods}
        @oldest = 0
    end
    x = leaving

    {step})";

constexpr auto delayLineResetTemplate = R"(
    for i < {periods}
        @waiting[i] = x
    end
    @oldest = 0
    {reset})";

constexpr auto holdLastGoodTemplate = R"(
    if !finite(x)
        x = @x_good
    end
    @x_good = x

    {statements})";

StepParts partsFor(const ExportRequest& request, const Chain& chain, const WindupSigns& signs) {
    if (request.runsRecurrence() && WindupSigns::any(signs.pull)) {
        throw Error(fmt::format(
            "The {} form would wind up at its limits. Choose the increment form, or turn the protection off.",
            nameOf(request.form)));
    }
    if (request.runsRecurrence()) {
        return request.form == CodeForm::plain ? plainParts(chain.sections) : directParts(chain.sections);
    }
    if (const std::optional<System> section = request.model.asSection();
        section && request.sampling.method == Method::twoStage && !request.limits) {
        return twoStageParts(*section, request.sampling.dt);
    }
    return incrementParts(chain.sections, signs);
}

void addDelayLine(StepParts& parts, std::size_t periods) {
    parts.program.states.push_back({"waiting", "the inputs that are passing through the dead time", periods});
    parts.program.states.push_back({"oldest", "which of them leaves next", 0, Program::Type::index});
    parts.step = fillTemplate(delayLineStepTemplate, "periods"_a = periods, "step"_a = parts.step);
    parts.reset = fillTemplate(delayLineResetTemplate, "periods"_a = periods, "reset"_a = parts.reset);
}

void addOutputLimits(StepParts& parts, const Chain& chain, const Limits& limits) {
    const bool antiWindup = mentions(parts.step, "@side");
    addClampFunction(parts.program, limits, antiWindup);
    parts.output = "@limited(" + parts.output + ")";
    double gain = 1;
    for (const Recurrence& section : chain.sections) {
        gain *= FilterCoefficients<double>(section).gain;
    }
    if (antiWindup && gain != 0) {
        parts.program.constants.push_back({"steady_gain", {gain}});
        parts.reset = resetWithinLimits(limits, "steady_gain") + parts.reset;
    }
    if (antiWindup) {
        parts.reset += "@side = 0.0\n";
    }
}

void addHoldLastGood(StepParts& parts) {
    parts.program.states.push_back({"x_good", "the last input that was finite"});
    parts.step = fillTemplate(holdLastGoodTemplate, "statements"_a = parts.step);
    parts.reset = fillTemplate(holdLastGoodTemplate, "statements"_a = parts.reset);
}

Program fixedPeriodProgram(const ExportRequest& request) {
    const Chain chain = discretiseChain(request.model, request.sampling);
    const WindupSigns signs(chain, request.limits);
    StepParts parts = partsFor(request, chain, signs);
    if (chain.delay > 0) {
        addDelayLine(parts, chain.delay);
    }
    if (request.limits) {
        addOutputLimits(parts, chain, *request.limits);
    }
    if (request.holdLastGood) {
        addHoldLastGood(parts);
    }
    const bool integrates = std::ranges::any_of(
        chain.sections, [](const Recurrence& section) { return !std::isfinite(section.steadyGain); });
    Program program = parts.program;
    program.advice += " Call the step once every period.";
    const char* resetComment =
        integrates
            ? "Clears the output and takes x as the last input. This system integrates: it stays put only for x = 0."
            : "Settles the filter as if x had always been applied.";
    program.functions.push_back({.name = "reset", .comment = resetComment, .parameters = {"x"}, .body = parts.reset});
    program.functions.push_back({.name = "step",
                                 .comment = "Takes one input sample and returns the output.",
                                 .parameters = {"x"},
                                 .result = Program::Type::real,
                                 .body = parts.step + "return " + withRestingDrive(request, parts.output)});
    return program;
}

} // namespace

std::string withRestingDrive(const ExportRequest& request, const std::string& change) {
    return request.operatingPoint.drive == 0 ? change : "resting_drive + " + change;
}

FilterProgram filterProgram(const ExportRequest& machine) {
    if (machine.form == CodeForm::pid) {
        return {pidProgram(machine)};
    }
    // The filter itself works in changes from the operating point.
    ExportRequest request = machine;
    const double restingDrive = machine.operatingPoint.drive;
    if (request.limits) {
        request.limits->low -= restingDrive;
        request.limits->high -= restingDrive;
    }
    FilterProgram program{request.runtime ? runtimeProgram(request) : fixedPeriodProgram(request)};
    program.constants.push_back({.name = "resting_drive", .values = {restingDrive}});
    if (restingDrive != 0) {
        program.advice += " It takes the set point less the measurement, and returns the whole drive.";
    }
    const std::vector<Program::Constant> thresholds = flushToZeroThresholds(request.single);
    program.constants.insert(program.constants.end(), thresholds.begin(), thresholds.end());
    if (request.selfTest) {
        addSelfTest(program, raisedBy(restingDrive, selfTestOf(request, stepArithmetic(request)), request.single));
    }
    program.dropUnused();
    program.cost = costOf(program, request.runtime ? "step_dt" : "step", request.single ? 4 : 8).text();
    program.cost += request.runtime ? "; more when dt or a parameter has changed" : "";
    return program;
}

} // namespace leadlag
