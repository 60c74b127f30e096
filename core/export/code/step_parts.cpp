#include "core/export/code/step_parts.hpp"

#include "core/export/code/code_sum.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <utility>

namespace leadlag {
namespace {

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

/// One section's statements, with a # after each name of its own, as those of `count` sections in a row.
/// Its settled output is `settled`.
StepParts repeatedFor(std::size_t count, StepParts parts, std::string_view settled) {
    if (count > 1) {
        for (Program::State& state : parts.program.states) {
            state.count = count;
        }
        parts.step = fmt::format("// Each section's output is the next one's input.\nfor k < {}\n{}\nx = {}\nend",
                                 count, parts.step, parts.output);
        parts.settle = fmt::format("for k < {}\n{}\nx = {}\nend", count, parts.settle, settled);
        parts.output = "x";
    }
    for (std::string* text : {&parts.step, &parts.settle, &parts.output}) {
        *text = replaced(*text, "#", count > 1 ? "[k]" : "");
    }
    return parts;
}

std::string rateStatements(Program& program, const WindupSigns& signs) {
    std::string text;
    if (WindupSigns::any(signs.stop)) {
        text += fmt::format("// At a limit, the motion into it stops.\nif {}\n@v# = 0.0\n@v_carry# = 0.0\nend\n",
                            pointsOutward(program, "stop_sign", signs.stop, "@v#"));
    }
    if (WindupSigns::any(signs.rate)) {
        text += fmt::format(
            "// At a limit, y does not take a change that points into it.\nvar rate = @v#\nif {}\nrate = 0.0\nend\n",
            pointsOutward(program, "rate_sign", signs.rate, "rate"));
    }
    return text;
}

/// Moves the two sums into locals that a limit can clear, and leaves those locals' names in their place.
std::string pullStatements(Program& program, const WindupSigns& signs, CodeSum& spring, CodeSum& integral) {
    std::string definitions;
    std::string clearing;
    std::vector<std::string> names;
    for (const auto& [sum, name] : {std::pair{&spring, "restoring"}, std::pair{&integral, "gathered"}}) {
        if (!sum->empty()) {
            definitions += fmt::format("var {} = {}\n", name, sum->text());
            clearing += fmt::format("{} = 0.0\n", name);
            names.emplace_back(name);
            sum->clear().add(name);
        }
    }
    if (names.empty()) {
        return "";
    }
    const std::string total = names.size() == 1 ? names[0] : "(" + joined(names, " + ") + ")";
    return fmt::format("{}if {}\n// It would wind up, pushing further into the limit.\n{}end\n", definitions,
                       pointsOutward(program, "pull_sign", signs.pull, total), clearing);
}

} // namespace

std::string flushStatements(std::string_view rate, const std::string& headsForZero) {
    return fmt::format(R"(
        // A decay ends at zero, not among the slow subnormal numbers.
        if -least_change < @{0}# && @{0}# < least_change
            @{0}# = 0.0
            @{0}_carry# = 0.0
            if {1}-least_output < @y# && @y# < least_output
                @y# = 0.0
                @y_carry# = 0.0
            end
        end)",
                       rate, headsForZero.empty() ? "" : headsForZero + " && ");
}

std::vector<Program::Constant> flushThresholds(bool single) {
    const auto thresholdsOf = []<typename Real>(Real least) -> std::vector<Program::Constant> {
        return {{"least_change", {least / std::numeric_limits<Real>::epsilon()}}, {"least_output", {std::sqrt(least)}}};
    };
    return single ? thresholdsOf(std::numeric_limits<float>::min()) : thresholdsOf(std::numeric_limits<double>::min());
}

StepParts incrementParts(const std::vector<Recurrence>& sections, const WindupSigns& signs) {
    using K = FilterCoefficients<double>;
    Program p{.advice = "This is the increment form, which keeps its digits at fast rates.",
              .states = {{"x", "the previous input"},
                         {"y", "the previous output"},
                         {"v", "the output's next change, but for the input's direct part"},
                         {"y_carry", "what rounding took from y"},
                         {"v_carry", "what rounding took from v"}}};
    const CodeSum settled = CodeSum(p).add("gain", incrementWeights(sections, &K::gain), "x");
    const std::string holdRate = rateStatements(p, signs);
    const CodeSum dy = CodeSum(p)
                           .add(WindupSigns::any(signs.rate) ? "rate" : "@v#")
                           .add("direct", incrementWeights(sections, &K::direct), "dx")
                           .add("@y_carry#");
    CodeSum spring = CodeSum(p).add("stiffness", incrementWeights(sections, &K::stiffness), "pull");
    CodeSum drive = CodeSum(p).add("integral", incrementWeights(sections, &K::integral), "x");
    const std::string holdPull = WindupSigns::any(signs.pull) ? pullStatements(p, signs, spring, drive) : "";
    drive.add("lead", incrementWeights(sections, &K::lead), "dx")
        .add("damping", incrementWeights(sections, &K::damping), "@v#", " - ");
    CodeSum dv = spring;
    if (!drive.empty()) {
        dv.add("drive");
    }
    const std::string step = fmt::format(R"({}pin dx = x - @x#
        pin dy = {}
        pin y = @y# + dy
        pin pull = {}
        {}let drive = {}
        pin dv = {}
        pin v = @v# + dv

        {}
        pin y_moved = y - @y#
        pin v_moved = v - @v#
        @y_carry# = dy - y_moved
        @v_carry# = dv - v_moved
        @x# = x
        @y# = y
        @v# = v
        {})",
                                         holdRate, dy.text(), CodeSum(settled).add("y", " - ").text(), holdPull,
                                         drive.text(), dv.add("@v_carry#").text(), carryStatement,
                                         flushStatements("v", settled.empty() ? "" : settled.text() + " == 0.0"));
    const std::string settle =
        fmt::format("@x# = x\n@y# = {}\n@v# = 0.0\n@y_carry# = 0.0\n@v_carry# = 0.0", settled.text());
    return repeatedFor(sections.size(), {p, step, settle, "@y#"}, "@y#");
}

StepParts directParts(const std::vector<Recurrence>& sections) {
    Program p{.advice = "This is the plain five-multiply form.",
              .states = {{"x1", "x[i-1]"}, {"x2", "x[i-2]"}, {"y1", "y[i-1]"}, {"y2", "y[i-2]"}}};
    const std::string settled =
        CodeSum(p).add("gain", incrementWeights(sections, &FilterCoefficients<double>::gain), "x").text();
    for (std::size_t i = 0; i < 3; ++i) {
        p.constants.push_back(
            {fmt::format("b{}", i), eachSection(sections, [i](const Recurrence& r) { return r.b()[i]; })});
    }
    for (std::size_t i = 1; i < 3; ++i) {
        p.constants.push_back(
            {fmt::format("a{}", i), eachSection(sections, [i](const Recurrence& r) { return r.a()[i]; })});
    }
    const char* step = R"(let y = b0# * x + b1# * @x1# + b2# * @x2# - a1# * @y1# - a2# * @y2#

        @x2# = @x1#
        @x1# = x
        @y2# = @y1#
        @y1# = y

        // A decay ends at zero, not among the slow subnormal numbers.
        if -least_output < y && y < least_output && -least_output < @y2# && @y2# < least_output
            @y1# = 0.0
            @y2# = 0.0
        end)";
    return repeatedFor(sections.size(), {p, step, fmt::format("@x1# = x\n@x2# = x\n@y1# = {0}\n@y2# = {0}", settled)},
                       "@y1#");
}

} // namespace leadlag
