#include "core/discretisation/two_stage.hpp"
#include "core/export/code/code_sum.hpp"
#include "core/export/code/step_parts.hpp"
#include "core/export/text_template.hpp"

namespace leadlag {
namespace {

constexpr auto twoStageStepTemplate = R"(
    pin rise = x - @x
    let bend = rise - @rise
    let slope = rise - 0.5 * bend
    pin pull = {pull}
    pin dy = {dy}
    pin du = {du}
    pin y = @y + dy
    pin u = @u + du

    // What rounding takes from a sum is kept, and given back on the next step.
    pin y_moved = y - @y
    pin u_moved = u - @u
    @y_carry = dy - y_moved
    @u_carry = du - u_moved
    @x = x
    @rise = rise
    @y = y
    @u = u
    {updateRate}

    {flushToZero})";

constexpr auto twoStageResetTemplate = R"(
    @x = x
    @rise = 0.0
    @y = {settled}
    @u = 0.0
    @y_carry = 0.0
    @u_carry = 0.0
    {clearRate})";

/// The sum by which `state` changes in one step.
std::string twoStageIncrement(Program& program, const std::string& state, const TwoStageStep::Row& weights) {
    return CodeSum(program)
        .add(state + "_per_u", {weights.u}, "@u")
        .add(state + "_per_pull", {weights.pull}, "pull")
        .add(state + "_per_slope", {weights.V}, "slope")
        .add(state + "_per_bend", {weights.W}, "bend")
        .add("@" + state + "_carry")
        .text();
}

/// Adds the state that gives y' to the user, and returns the statement that updates it.
std::string addOutputRate(Program& program, const System& system, double dt) {
    program.states.push_back({.name = "y_rate", .comment = "y' at the latest sample, per second", .getter = "rate"});
    const CodeSum perStep = CodeSum(program).add("u").add("kick", {system.num.s2 / system.den.s2}, "(slope + bend)");
    program.constants.push_back({"frequency", {1 / dt}});
    return system.num.s2 == 0 ? "@y_rate = frequency * u" : "@y_rate = frequency * (" + perStep.text() + ")";
}

} // namespace

StepParts twoStageParts(const System& system, double dt) {
    const TwoStageStep weights = twoStageStep(system, dt);
    Program program{
        .advice = "This is the two-stage scheme: y and its slope follow the parabola through the last three inputs.",
        .states = {{"x", "the previous input"},
                   {"rise", "the input's previous change"},
                   {"y", "the previous output"},
                   {"u", "dt times the part of y' that a corner in x does not kick"},
                   {"y_carry", "what rounding took from y"},
                   {"u_carry", "what rounding took from u"}}};
    const CodeSum settled = CodeSum(program).add("gain", {weights.leak * weights.gain}, "@x");
    const std::string pull = weights.leak == 0 ? "@x" : CodeSum(settled).subtract("@y").text();
    const std::string dy = twoStageIncrement(program, "y", weights.y);
    const std::string du = twoStageIncrement(program, "u", weights.u);
    const bool hasRate = system.order() == 2;
    const std::string updateRate = hasRate ? addOutputRate(program, system, dt) : "";
    const std::string step =
        fillTemplate(twoStageStepTemplate, "pull"_a = pull, "dy"_a = dy, "du"_a = du, "updateRate"_a = updateRate,
                     "flushToZero"_a = flushToZeroStatements("u", settled.empty() ? "" : "x == 0.0"));
    const std::string reset = fillTemplate(twoStageResetTemplate, "settled"_a = settled.text(),
                                           "clearRate"_a = hasRate ? "@y_rate = 0.0" : "");
    return {.program = program, .step = step, .output = "@y", .reset = reset};
}

} // namespace leadlag
