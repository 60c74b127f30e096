#include "core/export/code/dialect.hpp"
#include "core/export/code/filter_program.hpp"
#include "core/export/description.hpp"
#include "core/export/filter_lists.hpp"
#include "core/export/text_template.hpp"
#include "core/text/strings.hpp"

namespace leadlag {
namespace {

Dialect pythonDialect() {
    return {.types = {.real = "float", .index = "int", .flag = "bool", .none = "None"},
            .constant = "{name} = {value}",
            .variable = "{name} = {value}",
            .state = "s.{name}",
            .method = {.function = "{name}", .firstArgument = "s"},
            .internalMethod = {.function = "_{name}", .firstArgument = "s"},
            .methodOfNewFilter = {.function = "{name}", .firstArgument = "s"},
            .newFilter = "s = State()",
            .comment = "# {text}",
            .statement = "{code}",
            .lastReturn = "return {value}",
            .ifThen = "if {condition}:",
            .elseIf = "elif {condition}:",
            .otherwise = "else:",
            .whileLoop = "while {condition}:",
            .forLoop = "for {i} in range({count}):",
            .repeatLoop = "for _ in range({count}):",
            .endOfBlock = "",
            .words = {{"finite", "math.isfinite"},
                      {"true", "True"},
                      {"false", "False"},
                      {"&&", "and"},
                      {"||", "or"},
                      {"!", "not "}}};
}

constexpr auto pythonFileTemplate = R"(
{heading}

{imports}
{scipyLists}
{constants}


class State:
    """A new state is at rest."""

    def __init__(self) -> None:
        {attributes}
        {init}


{functions}
)";

constexpr auto pythonFunctionTemplate = R"(
def {name}({parameters}) -> {result}:
    """{comment}"""
    {body}
)";

constexpr auto scipyListsTemplate = R"(
dt = {dt}
b = [{b}]
a = [{a}]
sos = [
    {sections}
]
{periodAlias}
{deadTime}
)";

constexpr auto scipyDeadTimeTemplate = R"(

# The dead time's whole periods, which b, a and sos all include.
delay = {periods}
b = [0.0] * delay + b
a = a + [0.0] * delay
sos = sos + [[0.0, 1.0, 0.0, 1.0, 0.0, 0.0]] * delay
)";

std::string scipyLists(const ExportJob& job) {
    const FilterLists lists = filterListsOf(job);
    std::string sections;
    for (const std::string& section : lists.sections) {
        sections += "[" + section + "],\n";
    }
    // Programs written against release 1.0 read `period`.
    const bool hasPeriodAlias = job.sampling.method == Method::twoStage && !job.runtime;
    const std::string deadTime = lists.delay > 0 ? fillTemplate(scipyDeadTimeTemplate, "periods"_a = lists.delay) : "";
    return fillTemplate(scipyListsTemplate, "dt"_a = floatingLiteral(job.sampling.dt, false), "b"_a = lists.b,
                        "a"_a = lists.a, "sections"_a = sections, "periodAlias"_a = hasPeriodAlias ? "period = dt" : "",
                        "deadTime"_a = deadTime);
}

std::string pythonConstants(const Program& program, const Dialect& dialect) {
    std::string text;
    for (const Program::Constant& constant : program.declaredConstants()) {
        text += withComment(constant.name + " = " + dialect.valueOf(constant, "[]"), "  #", constant.comment);
    }
    return text;
}

std::string pythonAttributes(const Program& program, const Dialect& dialect) {
    std::string text;
    for (const Program::State& state : program.states) {
        text += fillTemplate(state.count > 0 ? "self.{name} = [{zero}] * {count}  # {comment}"
                                             : "self.{name} = {zero}  # {comment}",
                             "name"_a = state.name, "zero"_a = dialect.literal(0, state.type), "count"_a = state.count,
                             "comment"_a = state.comment);
    }
    return text;
}

std::string pythonFunctions(const Program& program, const Dialect& dialect) {
    using Role = Program::Function::Role;
    std::vector<std::string> functions;
    for (const Program::Function& function : program.functions) {
        const std::string name = function.role == Role::internal ? "_" + function.name : function.name;
        const char* firstParameter = function.role == Role::standalone ? "" : "s: State";
        functions.push_back(
            fillTemplate(pythonFunctionTemplate, "name"_a = name,
                         "parameters"_a = dialect.parametersOf(function, "{name}: {real}", firstParameter),
                         "result"_a = dialect.typeOf(function.result), "comment"_a = function.comment,
                         "body"_a = dialect.bodyOf(program, function)));
    }
    return joined(functions, "\n\n");
}

} // namespace

Exported writePython(const ExportJob& job) {
    const FilterProgram program = filterProgram(job);
    const Dialect dialect = pythonDialect();
    const std::string usage =
        fmt::format("For a whole array{}: scipy.signal.lfilter(b, a, x) or scipy.signal.sosfilt(sos, x). "
                    "One sample at a time: s = State(), then y = step(s, x).",
                    job.operatingPoint.drive != 0 ? ", as changes of the drive and with no limits"
                                                  : (job.limits ? ", without the limits" : ""));
    const std::string lists = program.brief ? "" : scipyLists(job) + '\n';
    return {fillTemplate(
                pythonFileTemplate,
                "heading"_a =
                    headingLines(job, "# ", program.brief ? program.extras() : HeadingExtras{program.cost, usage}),
                "init"_a = program.isController ? "init(self)" : "",
                "imports"_a = program.uses("finite") ? "import math\n\n" : "", "scipyLists"_a = lists,
                "constants"_a = pythonConstants(program, dialect), "attributes"_a = pythonAttributes(program, dialect),
                "functions"_a = pythonFunctions(program, dialect)),
            program.cost};
}

} // namespace leadlag
