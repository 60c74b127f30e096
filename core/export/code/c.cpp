#include "core/export/code/c_family.hpp"
#include "core/export/code/filter_program.hpp"
#include "core/export/text_template.hpp"

namespace leadlag {
namespace {

Dialect cDialect(const std::string& name, bool single) {
    return {.filter = name,
            .types = {.real = single ? "float" : "double", .index = "unsigned", .flag = "int"},
            .constant = "const {real} {name} = {value};",
            .variable = "{real} {name} = {value};",
            .state = "s->{name}",
            .method = {.function = "{filter}_{name}", .firstArgument = "s"},
            .methodOfNewFilter = {.function = "{filter}_{name}", .firstArgument = "&filter"},
            .newFilter = "{filter}_state filter = {{0}};",
            .pinned = "{filter}_rounded({value})",
            .comment = "/* {text} */",
            .words = {{"finite", name + "_is_finite"}, {"true", "1"}, {"false", "0"}},
            .single = single,
            .realSuffix = single ? "f" : ""};
}

constexpr auto cCodeTemplate = R"(
{doubleWidthCheck}
/* Zero-initialised means at rest. */
typedef struct {{
    {members}
}} {filter}_state;

{functions}
)";

constexpr auto cFunctionTemplate = R"(
/* {comment} */
static inline {result} {filter}_{name}({parameters})
{{
    {constants}
    {ignoreState}
    {body}
}}
)";

constexpr auto cRoundedTemplate = R"(
/* {comment} */
static inline {real} {filter}_rounded({real} value)
{{
    volatile {real} kept = value;
    return kept;
}}
)";

constexpr auto cIsFiniteTemplate = R"(
/* {comment} */
static inline int {filter}_is_finite({real} x)
{{
    const {real} zero = {filter}_rounded({filter}_rounded(x) - {filter}_rounded(x));
    const unsigned char *bytes = (const unsigned char *)&zero;
    return bytes[0] == 0 && bytes[sizeof zero - 1] == 0;
}}
)";

std::string cMembers(const Program& program, const Dialect& dialect) {
    std::vector<CommentedLine> members;
    for (const Program::State& state : program.states) {
        const std::string length = state.count > 0 ? fmt::format("[{}]", state.count) : "";
        members.push_back({.code = fmt::format("{type} {name}{length};", "type"_a = dialect.typeOf(state.type),
                                               "name"_a = state.name, "length"_a = length),
                           .comment = "/* " + state.comment + " */"});
    }
    return alignedComments(members);
}

std::string cFunction(const Program& program, const Program::Function& function, const Dialect& dialect) {
    const bool standalone = function.role == Program::Function::Role::standalone;
    const bool ignoresState = !standalone && function.body.find('@') == std::string::npos;
    const std::string firstParameter = standalone ? "void" : dialect.filter + "_state *s";
    return fillTemplate(cFunctionTemplate, "comment"_a = function.comment, "result"_a = dialect.typeOf(function.result),
                        "filter"_a = dialect.filter, "name"_a = function.name,
                        "parameters"_a = dialect.parametersOf(function, "{real} {name}", firstParameter),
                        "constants"_a = localConstants(program, function, dialect, LocalConstants::all),
                        "ignoreState"_a = ignoresState ? "(void)s;" : "", "body"_a = dialect.bodyOf(program, function));
}

} // namespace

Exported writeC(const ExportJob& job) {
    const FilterProgram program = filterProgram(job);
    const Dialect dialect = cDialect(identifierOf(job), job.single);
    std::vector<std::string> functions = fastMathGuards(program, dialect, cRoundedTemplate, cIsFiniteTemplate);
    for (const Program::Function& function : program.functions) {
        functions.push_back(cFunction(program, function, dialect));
    }
    const std::string code = fillTemplate(cCodeTemplate, "doubleWidthCheck"_a = doubleWidthCheck(job),
                                          "members"_a = cMembers(program, dialect), "filter"_a = dialect.filter,
                                          "functions"_a = separatedByBlankLines(functions));
    return {guardedHeader(job, "H", {program.cost, program.advice}, code), program.cost};
}

} // namespace leadlag
