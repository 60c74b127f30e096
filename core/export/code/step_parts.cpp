#include "core/export/code/step_parts.hpp"

#include "core/export/code/code_sum.hpp"
#include "core/export/text_template.hpp"
#include "core/text/strings.hpp"

#include <cmath>
#include <limits>
#include <utility>

namespace leadlag {
namespace {

// In these templates {k} is the subscript of a section: "[k]" in a cascade, and nothing for a single section.

// The carries are Kahan's compensated summation.
constexpr auto incrementStepTemplate = R"(
    {rateAntiWindup}
    pin dx = x - @x{k}
    pin dy = {dy}
    pin y = @y{k} + dy
    pin pull = {pull}
    {pullAntiWindup}
    let drive = {drive}
    pin dv = {dv}
    pin v = @v{k} + dv

    // What rounding takes from a sum is kept, and given back on the next step.
    pin y_moved = y - @y{k}
    pin v_moved = v - @v{k}
    @y_carry{k} = dy - y_moved
    @v_carry{k} = dv - v_moved
    @x{k} = x
    @y{k} = y
    @v{k} = v

    {flushToZero})";

constexpr auto incrementResetTemplate = R"(
    @x{k} = x
    @y{k} = {settled}
    @v{k} = 0.0
    @y_carry{k} = 0.0
    @v_carry{k} = 0.0)";

constexpr auto stopAtLimitTemplate = R"(
    // At a limit, the motion into it stops.
    if {windsUp}
        @v{k} = 0.0
        @v_carry{k} = 0.0
    end)";

constexpr auto dropRateAtLimitTemplate = R"(
    // At a limit, y does not take a change that points into it.
    var rate = @v{k}
    if {windsUp}
        rate = 0.0
    end)";

constexpr auto dropPullAtLimitTemplate = R"(
    {declareTerms}
    if {windsUp}
        // It would wind up, pushing further into the limit.
        {clearTerms}
    end)";

constexpr auto flushToZeroTemplate = R"(
    // A decay ends at zero, not among the slow subnormal numbers.
    if -least_change < @{rate}{k} && @{rate}{k} < least_change
        @{rate}{k} = 0.0
        @{rate}_carry{k} = 0.0
        if {outputHasDecayed}
            @y{k} = 0.0
            @y_carry{k} = 0.0
        end
    end)";

constexpr auto directStepTemplate = R"(
    let y = b0{k} * x + b1{k} * @x1{k} + b2{k} * @x2{k} - a1{k} * @y1{k} - a2{k} * @y2{k}

    @x2{k} = @x1{k}
    @x1{k} = x
    @y2{k} = @y1{k}
    @y1{k} = y

    // A decay ends at zero, not among the slow subnormal numbers.
    if -least_output < y && y < least_output && -least_output < @y2{k} && @y2{k} < least_output
        @y1{k} = 0.0
        @y2{k} = 0.0
    end)";

constexpr auto directResetTemplate = R"(
    @x1{k} = x
    @x2{k} = x
    @y1{k} = {settled}
    @y2{k} = {settled})";

constexpr auto cascadeStepTemplate = R"(
    // Each section's output is the next one's input.
    for k < {count}
        {step}
        x = {output}
    end)";

constexpr auto cascadeResetTemplate = R"(
    for k < {count}
        {reset}
        x = {output}
    end)";

template <typename Weight>
std::vector<double> eachSection(const std::vector<Recurrence>& sections, Weight weight) {
    std::vector<double> weights;
    weights.reserve(sections.size());
    for (const Recurrence& section : sections) {
        weights.push_back(weight(section));
    }
    return weights;
}

std::vector<double> incrementWeights(const std::vector<Recurrence>& sections,
                                     double FilterCoefficients<double>::*weight) {
    return eachSection(sections, [weight](const Recurrence& r) { return FilterCoefficients<double>(r).*weight; });
}

/// One section's statements in a loop over `count` sections. After its reset, a section's output is `resetOutput`.
StepParts asCascade(std::size_t count, StepParts parts, const std::string& resetOutput) {
    if (count == 1) {
        return parts;
    }
    for (Program::State& state : parts.program.states) {
        state.count = count;
    }
    parts.step = fillTemplate(cascadeStepTemplate, "count"_a = count, "step"_a = parts.step, "output"_a = parts.output);
    parts.reset =
        fillTemplate(cascadeResetTemplate, "count"_a = count, "reset"_a = parts.reset, "output"_a = resetOutput);
    parts.output = "x";
    return parts;
}

std::string rateAntiWindupStatements(Program& program, const WindupSigns& signs, const std::string& k) {
    std::string text;
    if (WindupSigns::any(signs.stop)) {
        text += fillTemplate(stopAtLimitTemplate, "k"_a = k,
                             "windsUp"_a = windupCondition(program, "stop_sign", signs.stop, "@v" + k));
    }
    if (WindupSigns::any(signs.rate)) {
        text += fillTemplate(dropRateAtLimitTemplate, "k"_a = k,
                             "windsUp"_a = windupCondition(program, "rate_sign", signs.rate, "rate"));
    }
    return text;
}

/// Moves the two sums into locals that a limit can clear, and leaves those locals' names in their place.
std::string pullAntiWindupStatements(Program& program, const WindupSigns& signs, CodeSum& spring, CodeSum& integral) {
    std::string declareTerms;
    std::string clearTerms;
    std::vector<std::string> names;
    for (const auto& [sum, name] : {std::pair{&spring, "restoring"}, std::pair{&integral, "gathered"}}) {
        if (!sum->empty()) {
            declareTerms += fillTemplate("var {name} = {sum}", "name"_a = name, "sum"_a = sum->text());
            clearTerms += fillTemplate("{name} = 0.0", "name"_a = name);
            names.emplace_back(name);
            sum->clear().add(name);
        }
    }
    if (names.empty()) {
        return "";
    }
    const std::string total = names.size() == 1 ? names[0] : "(" + joined(names, " + ") + ")";
    return fillTemplate(dropPullAtLimitTemplate, "declareTerms"_a = declareTerms, "clearTerms"_a = clearTerms,
                        "windsUp"_a = windupCondition(program, "pull_sign", signs.pull, total));
}

template <typename Real>
std::vector<Program::Constant> flushToZeroThresholdsIn() {
    const Real least = std::numeric_limits<Real>::min();
    return {{"least_change", {least / std::numeric_limits<Real>::epsilon()}}, {"least_output", {std::sqrt(least)}}};
}

} // namespace

std::string flushToZeroStatements(std::string_view rate, const std::string& headsForZero, std::string_view subscript) {
    const std::string isTiny = fmt::format("-least_output < @y{k} && @y{k} < least_output", "k"_a = subscript);
    return fillTemplate(flushToZeroTemplate, "rate"_a = rate, "k"_a = subscript,
                        "outputHasDecayed"_a = headsForZero.empty() ? isTiny : headsForZero + " && " + isTiny);
}

std::vector<Program::Constant> flushToZeroThresholds(bool single) {
    return single ? flushToZeroThresholdsIn<float>() : flushToZeroThresholdsIn<double>();
}

StepParts incrementParts(const std::vector<Recurrence>& sections, const WindupSigns& signs) {
    using Weights = FilterCoefficients<double>;
    const std::string k = sectionSubscript(sections.size());
    Program program{.advice = "This is the increment form, which keeps its digits at fast rates.",
                    .states = {{"x", "the previous input"},
                               {"y", "the previous output"},
                               {"v", "the output's next change, but for the input's direct part"},
                               {"y_carry", "what rounding took from y"},
                               {"v_carry", "what rounding took from v"}}};
    const CodeSum settled = CodeSum(program).add("gain", incrementWeights(sections, &Weights::gain), "x");
    const CodeSum pull = CodeSum(settled).subtract("y");

    const std::string rateAntiWindup = rateAntiWindupStatements(program, signs, k);
    const CodeSum dy = CodeSum(program)
                           .add(WindupSigns::any(signs.rate) ? "rate" : "@v" + k)
                           .add("direct", incrementWeights(sections, &Weights::direct), "dx")
                           .add("@y_carry" + k);

    CodeSum dv = CodeSum(program).add("stiffness", incrementWeights(sections, &Weights::stiffness), "pull");
    CodeSum drive = CodeSum(program).add("integral", incrementWeights(sections, &Weights::integral), "x");
    const std::string pullAntiWindup =
        WindupSigns::any(signs.pull) ? pullAntiWindupStatements(program, signs, dv, drive) : "";
    drive.add("lead", incrementWeights(sections, &Weights::lead), "dx")
        .subtract("damping", incrementWeights(sections, &Weights::damping), "@v" + k);
    if (!drive.empty()) {
        dv.add("drive");
    }
    dv.add("@v_carry" + k);

    const std::string headsForZero = settled.empty() ? "" : settled.text() + " == 0.0";
    const std::string step =
        fillTemplate(incrementStepTemplate, "k"_a = k, "rateAntiWindup"_a = rateAntiWindup, "dy"_a = dy.text(),
                     "pull"_a = pull.text(), "pullAntiWindup"_a = pullAntiWindup, "drive"_a = drive.text(),
                     "dv"_a = dv.text(), "flushToZero"_a = flushToZeroStatements("v", headsForZero, k));
    const std::string reset = fillTemplate(incrementResetTemplate, "k"_a = k, "settled"_a = settled.text());
    return asCascade(sections.size(), {.program = program, .step = step, .output = "@y" + k, .reset = reset}, "@y" + k);
}

StepParts directParts(const std::vector<Recurrence>& sections) {
    const std::string k = sectionSubscript(sections.size());
    Program program{.advice = "This is the plain five-multiply form.",
                    .states = {{"x1", "x[i-1]"}, {"x2", "x[i-2]"}, {"y1", "y[i-1]"}, {"y2", "y[i-2]"}}};
    const CodeSum settled =
        CodeSum(program).add("gain", incrementWeights(sections, &FilterCoefficients<double>::gain), "x");
    for (std::size_t i = 0; i < 3; ++i) {
        program.constants.push_back(
            {fmt::format("b{}", i), eachSection(sections, [i](const Recurrence& r) { return r.b()[i]; })});
    }
    for (std::size_t i = 1; i < 3; ++i) {
        program.constants.push_back(
            {fmt::format("a{}", i), eachSection(sections, [i](const Recurrence& r) { return r.a()[i]; })});
    }
    const std::string step = fillTemplate(directStepTemplate, "k"_a = k);
    const std::string reset = fillTemplate(directResetTemplate, "k"_a = k, "settled"_a = settled.text());
    return asCascade(sections.size(), {.program = program, .step = step, .output = "y", .reset = reset}, "@y1" + k);
}

StepParts plainParts(const std::vector<Recurrence>& sections) {
    const std::string k = sectionSubscript(sections.size());
    Program program{.brief = true};
    const auto b = [&](std::size_t i) { return eachSection(sections, [i](const Recurrence& r) { return r.b()[i]; }); };
    const auto a = [&](std::size_t i) { return eachSection(sections, [i](const Recurrence& r) { return r.a()[i]; }); };
    CodeSum sum(program);
    sum.add("b0", b(0), "x").add("b1", b(1), "@x1" + k).add("b2", b(2), "@x2" + k);
    sum.subtract("a1", a(1), "@y1" + k).subtract("a2", a(2), "@y2" + k);
    const std::vector<double> gains = incrementWeights(sections, &FilterCoefficients<double>::gain);
    const bool passesLevel = std::ranges::all_of(gains, [](double gain) { return gain == 1; });
    const std::string settled = passesLevel ? "x" : CodeSum(program).add("gain", gains, "x").text();
    for (Program::Constant& constant : program.constants) {
        constant.inPlace = constant.name == "gain" && !constant.isArray();
    }

    std::string step = "let y = " + sum.text() + '\n';
    std::string reset;
    for (const auto& [signal, level] : {std::pair<std::string, std::string>{"x", "x"}, {"y", settled}}) {
        const std::string last = "@" + signal + "1";
        const std::string beforeLast = "@" + signal + "2";
        const bool keepsTwo = mentions(sum.text(), beforeLast);
        const std::string comment = fmt::format(fmt::runtime(keepsTwo ? "the last two {}s" : "the last {}"),
                                                signal == "x" ? "input" : "output");
        const bool isOnlyState = signal == "y" && program.states.empty(); // C has no empty struct
        if (!keepsTwo && !mentions(sum.text(), last) && !isOnlyState) {
            continue;
        }
        program.states.push_back({signal + "1", comment});
        if (keepsTwo) {
            program.states.push_back({signal + "2", comment});
            step += fmt::format("{1}{0} = {2}{0}\n", k, beforeLast, last);
            reset += beforeLast + k + " = ";
        }
        step += fmt::format("{}{} = {}\n", last, k, signal);
        reset += fmt::format("{}{} = {}\n", last, k, level);
    }
    return asCascade(sections.size(), {.program = program, .step = step, .output = "y", .reset = reset}, settled);
}

} // namespace leadlag
