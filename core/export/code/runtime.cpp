#include "core/export/code/runtime.hpp"

#include "core/discretisation/methods.hpp"
#include "core/export/text_template.hpp"
#include "core/text/strings.hpp"

#include <algorithm>

namespace leadlag {
namespace {

constexpr auto runtimeInitTemplate = R"(
    @tuned = false
    @den2 = 1.0
    @num2 = 0.0
    {putAtRest}
    @tune({exportedParameters}))";

constexpr auto runtimeResetTemplate = R"(
    if !@tuned
        @init()
    end
    {holdLastGood}
    @refused = !finite(x)
    if @refused
        return
    end
    {keepWithinLimits}
    {putAtRest})";

constexpr auto runtimeStepTemplate = R"(
    if !@tuned
        @init()
    end
    {holdLastGood}
    {step})";

constexpr auto runtimeHoldLastGoodTemplate = R"(
    if !finite(x)
        x = @x
    end)";

constexpr auto putAtRestTemplate = R"(
    @x = {x}
    @rise = 0.0
    @dt = 0.0
    @end_slope = 0.0
    @y = {y}
    @u = 0.0
    @y_carry = 0.0
    @u_carry = 0.0
    {clearSide})";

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
    if (request.runsRecurrence()) {
        throw Error(
            fmt::format("The {} form's state is only right for one set of coefficients, so it cannot retune while it "
                        "runs. Choose the increment form.",
                        nameOf(request.form)));
    }
    return *section;
}

std::vector<Program::State> runtimeStates(const TuningFormula& formula) {
    std::vector<Program::State> states{
        {.name = "refused",
         .comment = "whether the last tuning or step was refused, and so changed nothing else",
         .type = Program::Type::flag,
         .getter = "refused"},
        {.name = "tuned", .comment = "whether it has parameters yet", .type = Program::Type::flag},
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

std::string putAtRest(std::string_view x, std::string_view y, bool antiWindup) {
    return fillTemplate(putAtRestTemplate, "x"_a = x, "y"_a = y, "clearSide"_a = antiWindup ? "@side = 0.0" : "");
}

std::string runtimeHoldLastGood(const ExportRequest& request) {
    return request.holdLastGood ? fillTemplate(runtimeHoldLastGoodTemplate) : "";
}

void addInitFunction(Program& program, const TuningFormula& formula, bool antiWindup) {
    std::vector<std::string> exported;
    for (std::size_t i = 0; i < formula.names.size(); ++i) {
        exported.push_back("first_" + formula.names[i]);
        program.constants.push_back({exported.back(), {formula.values.at(i)}});
    }
    const std::string body = fillTemplate(runtimeInitTemplate, "putAtRest"_a = putAtRest("0.0", "0.0", antiWindup),
                                          "exportedParameters"_a = joined(exported, ", "));
    program.functions.push_back(
        {.name = "init", .comment = "Puts the filter at rest, with the exported parameters.", .body = body});
}

void addResetFunction(Program& program, const ExportRequest& request, bool antiWindup) {
    const std::string keepWithinLimits =
        request.limits && antiWindup ? resetWithinLimits(*request.limits, "@leak * @steady") : "";
    const std::string body = fillTemplate(runtimeResetTemplate, "holdLastGood"_a = runtimeHoldLastGood(request),
                                          "keepWithinLimits"_a = keepWithinLimits,
                                          "putAtRest"_a = putAtRest("x", "@leak * @steady * x", antiWindup));
    program.functions.push_back(
        {.name = "reset",
         .comment = "Settles the filter as if x had always been applied. If it integrates, the output is cleared.",
         .parameters = {"x"},
         .body = body});
}

void addStepFunctions(Program& program, const ExportRequest& request, const WindupSigns& signs) {
    const std::string body = fillTemplate(runtimeStepTemplate, "holdLastGood"_a = runtimeHoldLastGood(request),
                                          "step"_a = variableStepStatements(request, signs));
    program.functions.push_back(
        {.name = "step_dt",
         .comment = "Takes one input sample, dt seconds after the last, and returns the output.",
         .parameters = {"x", "dt"},
         .result = Program::Type::real,
         .body = body});
    program.functions.push_back({.name = "step",
                                 .comment = "The same, one exported period after the last.",
                                 .parameters = {"x"},
                                 .result = Program::Type::real,
                                 .body = "return @step_dt(x, period)"});
}

} // namespace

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
    const bool antiWindup = WindupSigns::any(signs.pull);
    const Quadratic& den = system.den;
    const bool staysStable = den.s1 / den.leading() >= 0 && den.s0 / den.leading() >= 0;

    addWeighFunction(program, request.single, antiWindup);
    if (request.limits) {
        addClampFunction(program, *request.limits, antiWindup);
    }
    program.functions.push_back(setSystemFunction(staysStable, formula.canBePid));
    program.functions.push_back(tuneFunction(formula));
    addInitFunction(program, formula, antiWindup);
    addResetFunction(program, request, antiWindup);
    addStepFunctions(program, request, signs);
    return program;
}

} // namespace leadlag
