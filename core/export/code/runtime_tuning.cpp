#include "core/export/code/runtime.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

namespace leadlag {

Program::Function setSystemFunction(bool staysStable) {
    const std::string body = fmt::format(R"(var first = d2
        if d2 == 0.0
            first = d1
            if d1 == 0.0
                first = d0
            end
        end
        let scale = 1.0 / first
        var steady = 1.0
        var leak = 0.0
        if d0 != 0.0
            steady = n0 / d0
            leak = 1.0
        end
        if !finite(scale * n2 + scale * n1 + scale * n0 + scale * d1 + scale * d0 + steady)
            return
        end
        // The numerator's order must not be the higher{}.
        if d2 == 0.0 && (n2 != 0.0 || (d1 == 0.0 && n1 != 0.0))
            return
        end{}

        // y stays as it is, and u takes up the change in the kick so that y' does too.
        var x_rate = 0.0
        if @dt > 0.0
            x_rate = @end_slope / @dt
        end
        if @den2 == 0.0 && @den1 != 0.0
            @u = @num1 * x_rate + @num0 * @x - @den0 * @y
        else if @den2 == 0.0
            @u = @num0 * x_rate
        end
        @u = @u + (@num2 - n2 / first) * x_rate

        @num2 = n2 / first
        @num1 = n1 / first
        @num0 = n0 / first
        @den2 = d2 / first
        @den1 = d1 / first
        @den0 = d0 / first
        @steady = steady
        @leak = leak
        @weighed_dt = 0.0
        @tuned = true
        @refused = false)",
                                         staysStable ? ", and the filter must not become unstable" : "",
                                         staysStable ? "\nif scale * d1 < 0.0 || scale * d0 < 0.0\nreturn\nend" : "");
    return {"set_system",
            "Takes H(s) = (n2 s^2 + n1 s + n0) / (d2 s^2 + d1 s + d0), unless it cannot be run.",
            {"n2", "n1", "n0", "d2", "d1", "d0"},
            {},
            body,
            Program::Function::Role::internal};
}

Program::Function tuneFunction(const TuningFormula& formula) {
    std::string bad = "!finite(" + joined(formula.names, " + ") + ")";
    for (const std::string& name : formula.positive) {
        bad += " || " + name + " <= 0.0";
    }
    std::string same = "@tuned";
    std::string remember;
    for (const std::string& name : formula.names) {
        same += fmt::format(" && {0} == @{0}", name);
        remember += fmt::format("@{0} = {0}\n", name);
    }
    const std::string body = fmt::format(R"(@refused = {}
        if @refused || ({})
            return
        end
        @refused = true
        {}
        if !@refused
            {}end)",
                                         bad, same, formula.statements, remember);
    return {"tune",
            "Becomes " + formula.meaning + ". It keeps y and its slope, so there is no bump.",
            formula.names,
            {},
            body};
}

} // namespace leadlag
