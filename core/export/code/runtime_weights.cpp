#include "core/export/code/runtime.hpp"
#include "core/export/text_template.hpp"
#include "core/numerics/phi.hpp"

namespace leadlag {
namespace {

// These are the E0…E3 of docs/mathematics.md, by a route that suits a small processor: a series over a short part of
// the step, then doubling. It needs no roots, no exp and no division, and so has no special case at critical damping.
// The doubling corrects its own rounding in a stiff system, where it is Newton's iteration for 1/p.
constexpr auto weighTemplate = R"(
    // With time counted in steps, the poles are the roots of z^2 + p z + q.
    var p = @den1 * dt
    var q = @den0 * dt * dt
    if @den2 == 0.0
        p = @den0 * dt
        q = 0.0
    end
    if !finite(p * p + q * q)
        return false
    end
    var share = 1.0
    while p * p + q * q > 0.0625
        p = 0.5 * p
        q = 0.25 * q
        share = 0.5 * share
    end

    // e0 to e3 are the poles' responses to an impulse, a step, a ramp and a parabola, over that share of dt.
    var c3 = 0.0
    var e3 = 0.0
    for k < {seriesTerms}
        let next = inverse_factorials[k] - q * e3
        e3 = c3 - p * e3
        c3 = next
    end
    var e2 = c3 - p * e3
    var e1 = 0.5 - q * e3 - p * e2
    var e0 = 1.0 - q * e2 - p * e1
    while share < 1.0
        let kept = 2.0 - q * e1
        let doubled = e0 * (1.0 - q * e1 - 0.5 * p * e0)
        e3 = 0.0625 * (kept * e3 + (e0 + 1.0) * e2 + 0.5 * e1)
        e2 = 0.125 * (kept * e2 + (e0 + 1.0) * e1)
        e1 = 0.25 * (kept * e1 + e0 * e0)
        e0 = doubled
        p = 2.0 * p
        q = 4.0 * q
        share = 2.0 * share
    end
    if !finite(e0 + e1 + e2 + e3)
        return false
    end

    var force = @den0 * dt
    if @den0 == 0.0
        force = @num0 * dt
    end
    if @den2 != 0.0
        // u sees only what is left of the numerator once the direct part is taken out.
        let rest1 = @num1 - @num2 * @den1
        let rest0 = (@num0 - @num2 * @den0) * dt
        @y_per_u = dt * e0
        @y_per_pull = force * dt * e1
        @y_per_slope = @num2 * e0 + dt * (@num1 * e1 + @num0 * dt * e2)
        @y_per_bend = @num2 * e1 + dt * (@num1 * e2 + @num0 * dt * e3)
        @u_per_u = -(q * e1 + p * e0)
        @u_per_pull = force * e0
        @u_per_slope = rest1 * e0 + rest0 * e1
        @u_per_bend = rest1 * e1 + rest0 * e2
    else if @den1 != 0.0
        @y_per_pull = force * e0
        @y_per_slope = @num1 * e0 + @num0 * dt * e1
        @y_per_bend = @num1 * e1 + @num0 * dt * e2
    else
        @y_per_pull = 1.0
        @y_per_slope = @num0
        @y_per_bend = 0.5 * @num0
    end
    if @den2 == 0.0
        // Below second order y' is not a state, so u is emptied.
        @y_per_u = 0.0
        @u_per_u = -1.0
        @u_per_pull = 0.0
        @u_per_slope = 0.0
        @u_per_bend = 0.0
    end
    {feedWeights}
    @weighed_dt = dt
    return true)";

constexpr auto feedWeightsTemplate = R"(
    // The part of those weights that feeds the poles, and is not the work of a zero.
    let feed = @num0 * dt
    if @den2 != 0.0
        @y_fed_slope = feed * dt * e2
        @y_fed_bend = feed * dt * e3
        @u_fed_slope = feed * e1
        @u_fed_bend = feed * e2
    else
        @y_fed_slope = @den1 * feed * e1
        @y_fed_bend = @den1 * feed * e2
        @u_fed_slope = 0.0
        @u_fed_bend = 0.0
    end)";

} // namespace

void addWeighFunction(Program& program, bool single, bool antiWindup) {
    // With p and q at most 1/4, the first term left out is below the last bit.
    const std::size_t lastTerm = single ? 11 : 18;
    std::vector<double> series;
    for (std::size_t n = lastTerm; n >= 3; --n) {
        series.push_back(narrow(inverseFactorial[n]));
    }
    program.constants.push_back({"inverse_factorials", series});
    program.states.push_back({"weighed_dt", "the step that the weights are for; 0 if they are stale"});
    for (const char* state : {"y", "u"}) {
        for (const char* cause : {"u", "pull", "slope", "bend"}) {
            program.states.push_back(
                {fmt::format("{}_per_{}", state, cause), fmt::format("a weight of {}'s change", state)});
        }
    }
    if (antiWindup) {
        for (const char* name : {"y_fed_slope", "y_fed_bend", "u_fed_slope", "u_fed_bend"}) {
            program.states.push_back({name, "the part of a weight that is dropped at a limit"});
        }
    }
    const std::string body = fillTemplate(weighTemplate, "seriesTerms"_a = series.size(),
                                          "feedWeights"_a = antiWindup ? fillTemplate(feedWeightsTemplate) : "");
    program.functions.push_back({.name = "weigh",
                                 .comment = "Finds the weights of a step of dt seconds, unless they would overflow.",
                                 .parameters = {"dt"},
                                 .result = Program::Type::flag,
                                 .body = body,
                                 .role = Program::Function::Role::internal});
}

} // namespace leadlag
