#include "core/export/code/runtime.hpp"

#include "core/discretisation/methods.hpp"
#include "core/discretisation/two_stage.hpp"
#include "core/export/code/step_parts.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag {
namespace {

System runtimeSection(const ExportRequest& request) {
    const std::optional<System> section = request.model.asSection();
    if (!section) {
        throw Error("Code that retunes while it runs holds up to second order, with no dead time. Export each stage "
                    "on its own, or export this system for one period.");
    }
    const Method method = request.sampling.method;
    if (method != Method::twoStage && method != Method::linear) {
        throw Error(fmt::format("The method {} needs one fixed period, so its code cannot retune while it runs. Choose "
                                "quadratic, two-stage or linear.",
                                infoOf(method).name));
    }
    if (request.directForm) {
        throw Error("The direct form's state is only right for one set of coefficients, so it cannot retune while it "
                    "runs. Choose the increment form.");
    }
    return *section;
}

std::vector<Program::State> runtimeStates(const TuningFormula& formula) {
    std::vector<Program::State> states{{"refused",
                                        "whether the last tuning or step was refused, and so changed nothing else", 0,
                                        Program::Type::flag, "refused"},
                                       {"tuned", "whether it has parameters yet", 0, Program::Type::flag},
                                       {"x", "the previous input"},
                                       {"rise", "the input's previous change"},
                                       {"dt", "the previous step, in seconds"},
                                       {"end_slope", "that step times x' at its end"},
                                       {"y", "the previous output"},
                                       {"u", "the part of y' that a corner in x does not kick, per second"},
                                       {"y_carry", "what rounding took from y"},
                                       {"u_carry", "what rounding took from u"}};
    for (const std::string& name : formula.names) {
        states.push_back({name, "as last tuned"});
    }
    for (const char* side : {"num", "den"}) {
        for (int power = 2; power >= 0; --power) {
            states.push_back({fmt::format("{}{}", side, power),
                              fmt::format("of s^{} in H(s), whose denominator leads with 1", power)});
        }
    }
    states.push_back({"steady", "the steady gain; 1 if the system integrates"});
    states.push_back({"leak", "1; or 0 if the system integrates"});
    return states;
}

std::string restingAt(std::string_view x, std::string_view y) {
    return fmt::format(
        "@x = {}\n@rise = 0.0\n@dt = 0.0\n@end_slope = 0.0\n@y = {}\n@u = 0.0\n@y_carry = 0.0\n@u_carry = 0.0\n", x, y);
}

/// What LimitedFilter gives up at a limit, in terms of y and u. They define `pull`, the `rate` that y takes for u, and
/// the `u_before` that u starts from. The parabola's feed goes in either direction: across a jump in x it swings both
/// ways, and to drop only the outward swing would throw the output off its limit.
std::string windupStatements(const WindupSigns& signs) {
    const auto unlessOutward = [](bool holds, const char* name, const char* value, const char* weight) {
        return holds ? fmt::format("var {0} = {1}\nif @side * {2}{0} > 0.0\n{0} = 0.0\nend\n", name, value, weight)
                     : fmt::format("let {} = {}\n", name, value);
    };
    return "pin gap = @steady * @x - @leak * @y\n// At a limit, what would push further into it is dropped.\n" +
           unlessOutward(true, "pull", "gap", "@y_per_pull * ") +
           unlessOutward(WindupSigns::any(signs.stop), "u_before", "@u", "") +
           unlessOutward(WindupSigns::any(signs.rate), "rate", "u_before", "") +
           "// Nor does the input's course between the samples feed the poles there.\n"
           "let y_unfed = @side * @side * (@y_fed_slope * slope + @y_fed_bend * bend)\n"
           "let u_unfed = @side * @side * (@u_fed_slope * slope + @u_fed_bend * bend)\n";
}

std::string stepDtStatements(const ExportRequest& request, const WindupSigns& signs) {
    const bool holds = WindupSigns::any(signs.pull);
    const bool parabola = request.sampling.method != Method::linear;
    const char* interpolation = parabola ? R"(var bend = rise - @rise
        if dt != @dt && @dt > 0.0
            bend = (rise - @rise * (dt / @dt)) * (2.0 * dt / (dt + @dt))
        end
        let slope = rise - 0.5 * bend)"
                                         : "let bend = 0.0\nlet slope = rise";
    return fmt::format(R"(@refused = true
        if !finite(dt + x) || dt < shortest_dt
            return {0}
        end
        if dt != @weighed_dt && !@weigh(dt)
            return {0}
        end

        pin rise = x - @x
        {1}
        {2}pin dy = @y_per_u * {3} + @y_per_pull * pull + @y_per_slope * slope + @y_per_bend * bend{7} + @y_carry
        pin du = @u_per_u * {4} + @u_per_pull * pull + @u_per_slope * slope + @u_per_bend * bend{8} + @u_carry
        pin y = @y + dy
        pin u = {4} + du
        if !finite(y + u)
            return {0}
        end

        {5}
        pin y_moved = y - @y
        pin u_moved = u - {4}
        @y_carry = dy - y_moved
        @u_carry = du - u_moved
        @x = x
        @rise = rise
        @dt = dt
        @end_slope = slope + bend
        @y = y
        @u = u
        @refused = false
        {6}
        return {0})",
                       request.limits ? "@limited(@y)" : "@y", interpolation,
                       holds ? windupStatements(signs) : "pin pull = @steady * @x - @leak * @y\n",
                       holds ? "rate" : "@u", holds ? "u_before" : "@u", carryStatement,
                       replaced(flushStatements("u", "@steady * x == 0.0"), "#", ""), holds ? " - y_unfed" : "",
                       holds ? " - u_unfed" : "");
}

} // namespace

std::function<double(double)> limitedRuntimeStep(const System& system, const Sampling& sampling, const Limits& limits) {
    const Hold hold = limits.antiWindup ? windupRulesOf(discretiseChain(system, {sampling.dt}))[0].hold : Hold::none;
    struct State {
        double x, rise, y, u;
    };
    const TwoStageStep fed = twoStageStep({{.s0 = system.num.s0}, system.den}, sampling.dt);
    return [=, k = twoStageStep(system, sampling.dt), s = State{}, side = 0.0](double x) mutable {
        const double rise = x - s.x;
        const double bend = sampling.method == Method::linear ? 0 : rise - s.rise;
        const double gap = k.gain * s.x - k.leak * s.y;
        const double pull = hold != Hold::none && side * k.y.pull * gap > 0 ? 0 : gap;
        const double u = hold == Hold::stop && side * s.u > 0 ? 0 : s.u;
        const double rate = hold == Hold::rate && side * u > 0 ? 0 : u;
        const double unfed = hold != Hold::none && side != 0 ? 1 : 0;
        const auto forced = [&](const TwoStageStep::Row& w, const TwoStageStep::Row& feed) {
            return w.pull * pull + (w.V - unfed * feed.V) * (rise - bend / 2) + (w.W - unfed * feed.W) * bend;
        };
        s = {x, rise, s.y + k.y.u * rate + forced(k.y, fed.y), u + k.u.u * u + forced(k.u, fed.u)};
        side = (s.y > limits.high ? 1 : 0) - (s.y < limits.low ? 1 : 0);
        return std::clamp(s.y, limits.low, limits.high);
    };
}

Program runtimeProgram(const ExportRequest& request) {
    const System system = runtimeSection(request);
    const TuningFormula formula = tuningFormulaOf(system, request.runtime.value());
    // A step far shorter than any clock's would make the next one's parabola overflow.
    const double shortestDt = std::min(1e-15, request.sampling.dt / 1000);
    Program program{
        .advice = "This code finds its own weights, so the parameters and the period may change while it runs. "
                  "A bad value is refused: it sets `refused`, and the filter stays as it was.",
        .constants = {{"two_pi", {twoPi}}, {"period", {request.sampling.dt}}, {"shortest_dt", {shortestDt}}},
        .states = runtimeStates(formula)};

    const WindupSigns signs(discretiseChain(system, {request.sampling.dt}), request.limits);
    const bool holds = WindupSigns::any(signs.pull);
    addWeighing(program, request.single, holds);
    if (request.limits) {
        addLimiting(program, *request.limits, holds);
    }
    const std::string within = holds ? settlingWithin(*request.limits, "@leak * @steady") : "";
    const std::string clearSide = holds ? "@side = 0.0\n" : "";

    std::vector<std::string> exported;
    for (std::size_t i = 0; i < formula.names.size(); ++i) {
        program.constants.push_back({exported.emplace_back("first_" + formula.names[i]), {formula.values.at(i)}});
    }
    const std::string ready = "if !@tuned\n@init()\nend\n";
    const std::string hold = request.holdLastGood ? "if !finite(x)\nx = @x\nend\n" : "";
    const std::string refuseBadLevel = "@refused = !finite(x)\nif @refused\nreturn\nend\n";
    const Quadratic& den = system.den;
    program.functions.insert(
        program.functions.end(),
        {setSystemFunction(den.s1 / den.leading() >= 0 && den.s0 / den.leading() >= 0),
         tuneFunction(formula),
         {"init",
          "Puts the filter at rest, with the exported parameters.",
          {},
          {},
          "@tuned = false\n@den2 = 1.0\n@num2 = 0.0\n" + restingAt("0.0", "0.0") + clearSide + "@tune(" +
              joined(exported, ", ") + ")"},
         {"reset",
          "Settles the filter as if x had always been applied. If it integrates, the output is cleared.",
          {"x"},
          {},
          ready + hold + refuseBadLevel + within + restingAt("x", "@leak * @steady * x") + clearSide},
         {"step_dt",
          "Takes one input sample, dt seconds after the last, and returns the output.",
          {"x", "dt"},
          Program::Type::real,
          ready + hold + stepDtStatements(request, signs)},
         {"step",
          "The same, one exported period after the last.",
          {"x"},
          Program::Type::real,
          "return @step_dt(x, period)"}});
    return program;
}

} // namespace leadlag
