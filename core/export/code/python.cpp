#include "core/export/code/dialect.hpp"
#include "core/export/code/filter_program.hpp"
#include "core/export/description.hpp"
#include "core/export/filter_lists.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

namespace leadlag {
namespace {

Dialect pythonDialect() {
    return {.constant = "% = %",
            .variable = "% = %",
            .state = "s.%",
            .method = "%(s",
            .internalMethod = "_%(s",
            .freshMethod = "%(s",
            .fresh = "s = State()",
            .comment = "# %",
            .end = "",
            .lastReturn = "return %",
            .ifThen = "if %:",
            .elseIf = "elif %:",
            .otherwise = "else:",
            .whileDo = "while %:",
            .forEach = "for # in range(%):",
            .repeat = "for _ in range(%):",
            .close = "",
            .words = {{"finite", "math.isfinite"},
                      {"true", "True"},
                      {"false", "False"},
                      {"&&", "and"},
                      {"||", "or"},
                      {"!", "not "}}};
}

std::string scipyLists(const ExportJob& job) {
    const FilterLists lists = filterListsOf(job);
    std::string text =
        fmt::format("dt = {}\nb = [{}]\na = [{}]\nsos = [\n    [{}],\n]\n", floatingLiteral(job.sampling.dt, false),
                    lists.b, lists.a, joined(lists.sections, "],\n    ["));
    if (job.sampling.method == Method::twoStage && !job.runtime) {
        text += "period = dt\n"; // programs written against release 1.0 read this
    }
    if (lists.delay > 0) {
        text += fmt::format(R"(
# The dead time's whole periods, which b, a and sos all include.
delay = {}
b = [0.0] * delay + b
a = a + [0.0] * delay
sos = sos + [[0.0, 1.0, 0.0, 1.0, 0.0, 0.0]] * delay
)",
                            lists.delay);
    }
    return text;
}

std::string pythonFunction(const Program& program, const Program::Function& function, const Dialect& dialect) {
    using Role = Program::Function::Role;
    const char* result = function.result == Program::Type::flag ? "bool" : "float";
    return fmt::format("\n\ndef {}{}({}) -> {}:\n    \"\"\"{}\"\"\"\n{}", function.role == Role::internal ? "_" : "",
                       function.name,
                       dialect.parametersOf(function, "%: float", function.role == Role::standalone ? "" : "s: State"),
                       function.result ? result : "None", function.comment, dialect.bodyOf(program, function, 1));
}

} // namespace

Exported writePython(const ExportJob& job) {
    const FilterProgram program = filterProgram(job);
    const Dialect dialect = pythonDialect();
    const std::string usage =
        fmt::format("For a whole array{}: scipy.signal.lfilter(b, a, x) or scipy.signal.sosfilt(sos, x). "
                    "One sample at a time: s = State(), then y = step(s, x).",
                    job.limits ? ", without the limits" : "");
    std::string text = headingLines(job, "# ", {program.cost, usage});
    text += program.uses("finite") ? "\nimport math\n" : "";
    text += '\n' + scipyLists(job) + '\n';
    for (const Program::Constant& constant : program.constants) {
        text += fmt::format("{} = {}\n", constant.name, dialect.valueOf(constant, "[]", 0));
    }
    text += "\n\nclass State:\n    \"\"\"A new state is at rest.\"\"\"\n\n    def __init__(self) -> None:\n";
    for (const Program::State& state : program.states) {
        const std::string zero = dialect.literal(0, state.type);
        text += fmt::format("        self.{} = {}  # {}\n", state.name,
                            state.count > 0 ? fmt::format("[{}] * {}", zero, state.count) : zero, state.comment);
    }
    for (const Program::Function& function : program.functions) {
        text += pythonFunction(program, function, dialect);
    }
    return {text, program.cost};
}

} // namespace leadlag
