#include "core/export/description.hpp"
#include "core/export/step_program.hpp"

#include <fmt/core.h>

namespace leadlag {
namespace {

std::string constantLines(const std::vector<StepProgram::Constant>& constants, std::string_view declaration,
                          bool single) {
    std::string text;
    for (const StepProgram::Constant& constant : constants) {
        text += fmt::format("{}{} = {};\n", declaration, constant.name, floatingLiteral(constant.value, single));
    }
    return text.empty() ? text : text + '\n';
}

} // namespace

std::string writeC(const ExportJob& job) {
    const StepProgram program = stepProgram(job);
    const std::string real = job.single ? "float" : "double";
    const Syntax syntax{"    ", "const " + real + " ", "s->", "", ";", "/* ", " */"};
    const std::string declaration = syntax.indent + syntax.declaration;
    std::string members;
    for (const StepProgram::State& state : program.states) {
        members += fmt::format("    {} {:9}/* {} */\n", real, state.name + ";", state.comment);
    }
    return guardedHeader(
        job, "H", program.advice,
        fmt::format(R"(/* Zero-initialised means at rest. */
typedef struct {{
{2}}} {0}_state;

/* {3} */
static inline void {0}_reset({0}_state *s, {1} x)
{{
{4}}}

/* Takes one input sample and returns the output. */
static inline {1} {0}_step({0}_state *s, {1} x)
{{
{5}}}
)",
                    job.name, real, members, program.resetComment,
                    constantLines(program.constantsOfReset(), declaration, job.single) +
                        resetBody(program, syntax, floatingLiteral(0, job.single)),
                    constantLines(program.constantsOfStep(), declaration, job.single) + stepBody(program, syntax)));
}

std::string writeCpp(const ExportJob& job) {
    const StepProgram program = stepProgram(job);
    const std::string real = job.single ? "float" : "double";
    const std::string zero = floatingLiteral(0, job.single);
    const Syntax syntax{"        ", "const " + real + " ", "", "_", ";", "// ", ""};
    std::string members;
    for (const StepProgram::State& state : program.states) {
        members += fmt::format("    {} {:17}// {}\n", real, fmt::format("{}_ = {};", state.name, zero), state.comment);
    }
    const std::string rate = program.states.back().name != "y_rate"
                                 ? ""
                                 : fmt::format("\n    /// y' at the latest sample, per second.\n    {} rate() const "
                                               "noexcept {{ return y_rate_; }}\n",
                                               real);
    return guardedHeader(job, "HPP", program.advice,
                         fmt::format(R"(/// A new filter is at rest.
class {0}_filter {{
public:
    /// {2}
    void reset({1} x = {3}) noexcept {{
{4}    }}

    /// Takes one input sample and returns the output.
    {1} step({1} x) noexcept {{
{5}    }}
{6}
private:
{7}{8}}};
)",
                                     job.name, real, program.resetComment, zero, resetBody(program, syntax, zero),
                                     stepBody(program, syntax), rate,
                                     constantLines(program.constants, "    static constexpr " + real + " ", job.single),
                                     members));
}

} // namespace leadlag
