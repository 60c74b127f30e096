#include "core/export/code/runtime.hpp"
#include "core/export/text_template.hpp"
#include "core/text/strings.hpp"

namespace leadlag {
namespace {

constexpr auto setSystemTemplate = R"(
    var first = d2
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
    // The numerator's order must not be the higher{andStable}.
    if d2 == 0.0 && (n2 != 0.0 || (d1 == 0.0 && n1 != 0.0))
        return
    end
    {refuseUnstable}

    {carryOver}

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
    @refused = false)";

constexpr auto keepSlopeTemplate = R"(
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
@u = @u + (@num2 - n2 / first) * x_rate)";

// As VariableStepFilter::retune() does.
constexpr auto keepDerivativeTemplate = R"(
if @den0 == 0.0 && @den1 != 0.0 && d0 == 0.0 && d1 != 0.0 && (@num2 != 0.0 || n2 != 0.0)
    // From one PID to another, the derivative term carries on and decays. To keep y' would move it into the integral.
    var derivative = 0.0
    if @den2 != 0.0
        derivative = (@num0 / @den1 * @x - @u) / @den1
    end
    if d2 != 0.0
        @u = n0 / d1 * @x - d1 / d2 * derivative
    else
        @y = @y - derivative
    end
else
    {keepSlope}
end)";

constexpr auto refuseUnstableTemplate = R"(
    if scale * d1 < 0.0 || scale * d0 < 0.0
        return
    end)";

constexpr auto tuneTemplate = R"(
    @refused = {invalid}
    if @refused || ({unchanged})
        return
    end
    @refused = true
    {setSystem}
    if !@refused
        {storeParameters}
    end)";

} // namespace

Program::Function setSystemFunction(bool staysStable, bool canBePid) {
    const std::string keepSlope = fillTemplate(keepSlopeTemplate);
    const std::string body = fillTemplate(
        setSystemTemplate, "andStable"_a = staysStable ? ", and the filter must not become unstable" : "",
        "refuseUnstable"_a = staysStable ? fillTemplate(refuseUnstableTemplate) : "",
        "carryOver"_a = canBePid ? fillTemplate(keepDerivativeTemplate, "keepSlope"_a = keepSlope) : keepSlope);
    return {.name = "set_system",
            .comment = "Takes H(s) = (n2 s^2 + n1 s + n0) / (d2 s^2 + d1 s + d0), unless it cannot be run.",
            .parameters = {"n2", "n1", "n0", "d2", "d1", "d0"},
            .body = body,
            .role = Program::Function::Role::internal};
}

Program::Function tuneFunction(const TuningFormula& formula) {
    std::string invalid = "!finite(" + joined(formula.names, " + ") + ")";
    for (const std::string& name : formula.positive) {
        invalid += fmt::format(" || {name} <= 0.0", "name"_a = name);
    }
    std::string unchanged = "@tuned";
    std::string storeParameters;
    for (const std::string& name : formula.names) {
        unchanged += fmt::format(" && {name} == @{name}", "name"_a = name);
        storeParameters += fillTemplate("@{name} = {name}", "name"_a = name);
    }
    return {.name = "tune",
            .comment = "Becomes " + formula.meaning +
                       (formula.canBePid ? ". It keeps y, so there is no bump."
                                         : ". It keeps y and its slope, so there is no bump."),
            .parameters = formula.names,
            .body = fillTemplate(tuneTemplate, "invalid"_a = invalid, "unchanged"_a = unchanged,
                                 "setSystem"_a = formula.statements, "storeParameters"_a = storeParameters)};
}

} // namespace leadlag
