#include "core/discretisation/two_stage.hpp"
#include "core/export/code/code_sum.hpp"
#include "core/export/code/step_parts.hpp"

#include <fmt/core.h>

namespace leadlag {

StepParts twoStageParts(const System& system, double dt) {
    const TwoStageStep k = twoStageStep(system, dt);
    Program p{.advice =
                  "This is the two-stage scheme: y and its slope follow the parabola through the last three inputs.",
              .states = {{"x", "the previous input"},
                         {"rise", "the input's previous change"},
                         {"y", "the previous output"},
                         {"u", "dt times the part of y' that a corner in x does not kick"},
                         {"y_carry", "what rounding took from y"},
                         {"u_carry", "what rounding took from u"}}};
    const CodeSum target = CodeSum(p).add("gain", {k.leak * k.gain}, "@x");
    const auto change = [&p](const std::string& state, const TwoStageStep::Row& row) {
        return CodeSum(p)
            .add(state + "_per_u", {row.u}, "@u")
            .add(state + "_per_pull", {row.pull}, "pull")
            .add(state + "_per_slope", {row.V}, "slope")
            .add(state + "_per_bend", {row.W}, "bend")
            .add("@" + state + "_carry")
            .text();
    };
    const std::string dy = change("y", k.y);
    const std::string du = change("u", k.u);
    std::string step =
        fmt::format(R"(pin rise = x - @x
        let bend = rise - @rise
        let slope = rise - 0.5 * bend
        pin pull = {}
        pin dy = {}
        pin du = {}
        pin y = @y + dy
        pin u = @u + du

        {}
        pin y_moved = y - @y
        pin u_moved = u - @u
        @y_carry = dy - y_moved
        @u_carry = du - u_moved
        @x = x
        @rise = rise
        @y = y
        @u = u
        )",
                    k.leak == 0 ? "@x" : CodeSum(target).add("@y", " - ").text(), dy, du, carryStatement);
    std::string settle =
        fmt::format("@x = x\n@rise = 0.0\n@y = {}\n@u = 0.0\n@y_carry = 0.0\n@u_carry = 0.0", target.text());
    if (system.order() == 2) {
        p.states.push_back({.name = "y_rate", .comment = "y' at the latest sample, per second", .reader = "rate"});
        const CodeSum rate = CodeSum(p).add("u").add("kick", {system.num.s2 / system.den.s2}, "(slope + bend)");
        p.constants.push_back({"frequency", {1 / dt}});
        step += fmt::format("@y_rate = frequency * {}\n", system.num.s2 == 0 ? "u" : "(" + rate.text() + ")");
        settle += "\n@y_rate = 0.0";
    }
    step += flushStatements("u", target.empty() ? "" : "x == 0.0");
    return {p, replaced(step, "#", ""), replaced(settle, "#", ""), "@y"};
}

} // namespace leadlag
