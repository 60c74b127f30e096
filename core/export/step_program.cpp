#include "core/export/step_program.hpp"

#include "core/discretisation/two_stage.hpp"
#include "core/text/strings.hpp"
#include "leadlag/filter.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

constexpr auto carryAdvice =
    "Call the step once every period. The carry terms need IEEE arithmetic: do not compile with -ffast-math.";
constexpr auto carryComment = "What rounding takes from a sum is kept, and given back on the next step.";

bool isWordCharacter(char c) {
    return isLetter(c) || isDigit(c) || c == '_' || c == '@';
}

bool mentions(const std::string& code, const std::string& word) {
    for (std::size_t at = code.find(word); at != std::string::npos; at = code.find(word, at + 1)) {
        if ((at == 0 || !isWordCharacter(code[at - 1])) && !isWordCharacter(code[at + word.size()])) {
            return true;
        }
    }
    return false;
}

bool stepUses(const StepProgram& program, const std::string& word) {
    return std::ranges::any_of(
        program.lines, [&](const StepProgram::Line& line) { return !line.name.empty() && mentions(line.value, word); });
}

/// " + name * factor", or nothing when the constant is zero.
std::string addTerm(StepProgram& program, const std::string& name, double value, const std::string& factor,
                    const char* sign = " + ") {
    if (value == 0) {
        return "";
    }
    program.constants.push_back({name, value});
    return sign + name + " * " + factor;
}

/// Terms from addTerm as an expression of their own.
std::string sumOfTerms(const std::string& terms) {
    if (terms.empty()) {
        return "0";
    }
    return (terms[1] == '-' ? "-" : "") + terms.substr(3);
}

StepProgram incrementProgram(const Recurrence& recurrence, const std::string& settled) {
    const FilterCoefficients<double> k(recurrence);
    StepProgram p{.advice =
                      std::string("This is the increment form, which keeps its digits at fast rates. ") + carryAdvice,
                  .states = {{"x", "the previous input", "x"},
                             {"y", "the previous output", settled},
                             {"v", "the output's next change, but for the input's direct part"},
                             {"y_carry", "what rounding took from y"},
                             {"v_carry", "what rounding took from v"}}};
    const std::string direct = addTerm(p, "direct", k.direct, "dx");
    const std::string pull = addTerm(p, "stiffness", k.stiffness, k.gain == 0 ? "-y" : "(gain * x - y)");
    std::string drive = addTerm(p, "integral", k.integral, "x");
    drive += addTerm(p, "lead", k.lead, "dx");
    drive += addTerm(p, "damping", k.damping, "@v", " - ");
    p.lines = {{"dx", "x - @x"},
               {"dy", "@v" + direct + " + @y_carry"},
               {"y", "@y + dy"},
               {"drive", sumOfTerms(drive)},
               {"dv", sumOfTerms(pull + " + drive + @v_carry")},
               {"v", "@v + dv"},
               {"", carryComment},
               {"@y_carry", "dy - (y - @y)"},
               {"@v_carry", "dv - (v - @v)"},
               {"@x", "x"},
               {"@y", "y"},
               {"@v", "v"}};
    return p;
}

StepProgram directProgram(const Recurrence& r, const std::string& settled) {
    return {
        .advice = "This is the plain five-multiply form. Call the step once every period.",
        .constants = {{"b0", r.b()[0]}, {"b1", r.b()[1]}, {"b2", r.b()[2]}, {"a1", r.a()[1]}, {"a2", r.a()[2]}},
        .states = {{"x1", "x[i-1]", "x"}, {"x2", "x[i-2]", "x"}, {"y1", "y[i-1]", settled}, {"y2", "y[i-2]", settled}},
        .lines = {{"y", "b0 * x + b1 * @x1 + b2 * @x2 - a1 * @y1 - a2 * @y2"},
                  {},
                  {"@x2", "@x1"},
                  {"@x1", "x"},
                  {"@y2", "@y1"},
                  {"@y1", "y"}}};
}

StepProgram twoStageProgram(const System& system, double dt, const std::string& settled) {
    const TwoStageStep k = twoStageStep(system, dt);
    StepProgram p{
        .advice =
            std::string(
                "This is the two-stage scheme: y and its slope follow the parabola through the last three inputs. ") +
            carryAdvice,
        .states = {{"x", "the previous input", "x"},
                   {"rise", "the input's previous change"},
                   {"y", "the previous output", settled},
                   {"u", "dt times the part of y' that a corner in x does not kick"},
                   {"y_carry", "what rounding took from y"},
                   {"u_carry", "what rounding took from u"}}};
    const auto change = [&p](const std::string& state, const TwoStageStep::Row& row) {
        std::string terms = addTerm(p, state + "_per_u", row.u, "@u");
        terms += addTerm(p, state + "_per_pull", row.pull, "pull");
        terms += addTerm(p, state + "_per_slope", row.V, "slope");
        terms += addTerm(p, state + "_per_bend", row.W, "bend");
        return sumOfTerms(terms + " + @" + state + "_carry");
    };
    const std::string pull = k.gain == 0 ? "-@y" : "gain * @x - @y";
    p.lines = {{"rise", "x - @x"},
               {"bend", "rise - @rise"},
               {"slope", "rise - bend / 2"},
               {"pull", k.leak == 0 ? "@x" : pull},
               {"dy", change("y", k.y)},
               {"du", change("u", k.u)},
               {"y", "@y + dy"},
               {"u", "@u + du"},
               {"", carryComment},
               {"@y_carry", "dy - (y - @y)"},
               {"@u_carry", "du - (u - @u)"},
               {"@x", "x"},
               {"@rise", "rise"},
               {"@y", "y"},
               {"@u", "u"}};
    if (system.order() == 2) {
        p.states.push_back({"y_rate", "y' at the latest sample, per second"});
        const std::string kick = addTerm(p, "kick", system.num.s2 / system.den.s2, "(slope + bend)");
        p.constants.push_back({"period", dt});
        p.lines.push_back({"@y_rate", (kick.empty() ? "u" : "(u" + kick + ")") + " / period"});
    }
    return p;
}

std::string statement(const std::string& name, const std::string& value, const Syntax& syntax) {
    const std::string code = name + " = " + value + ' ';
    std::string text = syntax.indent + (name[0] == '@' ? "" : syntax.declaration);
    bool inState = false;
    for (const char c : code) {
        text += inState && !isWordCharacter(c) ? syntax.stateSuffix : "";
        inState = c == '@' || (inState && isWordCharacter(c));
        text += c == '@' ? syntax.statePrefix : std::string(1, c);
    }
    text.pop_back();
    return text + syntax.end + '\n';
}

} // namespace

std::vector<StepProgram::Constant> StepProgram::constantsOfStep() const {
    std::vector<Constant> used = constants;
    std::erase_if(used, [this](const Constant& constant) { return !stepUses(*this, constant.name); });
    return used;
}

std::vector<StepProgram::Constant> StepProgram::constantsOfReset() const {
    std::vector<Constant> used = constants;
    std::erase_if(used, [this](const Constant& constant) {
        return std::ranges::none_of(states, [&](const State& state) { return mentions(state.settled, constant.name); });
    });
    return used;
}

StepProgram stepProgram(const ExportJob& job) {
    const Recurrence r = discretise(job.system, job.sampling);
    const bool integrates = !std::isfinite(r.steadyGain);
    const double gain = integrates ? 0 : r.steadyGain;
    const std::string settled = gain == 0 ? "" : "gain * x";
    StepProgram program;
    if (job.sampling.method == Method::twoStage) {
        program = twoStageProgram(job.system, job.sampling.dt, settled);
    } else {
        program = job.directForm ? directProgram(r, settled) : incrementProgram(r, settled);
    }
    if (gain != 0) {
        program.constants.insert(program.constants.begin(), {"gain", gain});
    }
    program.resetComment =
        integrates
            ? "Clears the output and takes x as the last input. This system integrates: it stays put only for x = 0."
            : "Settles the filter as if x had always been applied.";
    // A local that nothing reads would draw a compiler warning.
    for (std::size_t i = program.lines.size(); i-- > 0;) {
        const std::string& name = program.lines[i].name;
        if (!name.empty() && name[0] != '@' && !stepUses(program, name)) {
            program.lines.erase(program.lines.begin() + static_cast<std::ptrdiff_t>(i));
        }
    }
    return program;
}

std::string stepBody(const StepProgram& program, const Syntax& syntax) {
    std::string text;
    for (const StepProgram::Line& line : program.lines) {
        if (!line.name.empty()) {
            text += statement(line.name, line.value, syntax);
        } else {
            text += line.value.empty()
                        ? "\n"
                        : "\n" + syntax.indent + syntax.commentStart + line.value + syntax.commentEnd + '\n';
        }
    }
    return text + syntax.indent + "return y" + syntax.end + '\n';
}

std::string resetBody(const StepProgram& program, const Syntax& syntax, const std::string& zero) {
    std::string text;
    for (const StepProgram::State& state : program.states) {
        text += statement("@" + state.name, state.settled.empty() ? zero : state.settled, syntax);
    }
    return text;
}

} // namespace leadlag
