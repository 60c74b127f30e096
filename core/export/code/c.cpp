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

constexpr auto cBriefCodeTemplate = R"(
{doubleWidthCheck}
{constants}
typedef struct {{{atRest}
    {members}
}} {filter}_state;

{functions}
)";

constexpr auto cBriefFunctionTemplate = R"(
/* {comment} */
static inline {result} {filter}_{name}({parameters}) {{
    {ignoreState}
    {body}
}}
)";

constexpr auto cBriefIsFiniteTemplate = R"(
/* x - x is all zero bits unless x is NaN or infinite. -ffast-math would remove isfinite(). */
static inline int {filter}_is_finite({real} x) {{
    volatile union {{ {real} value; unsigned char bytes[sizeof x]; }} kept = {{x}};
    kept.value = kept.value - kept.value;
    return (kept.bytes[0] | kept.bytes[sizeof x - 1]) == 0;
}}
)";

/// One name of a declaration.
struct CDeclarator {
    std::string type;
    std::string text;
    std::string comment;
};

/// Neighbours of one type and one comment share a line, as far as it has room.
std::vector<CommentedLine> cDeclarations(const std::vector<CDeclarator>& declarators, bool shareLines) {
    constexpr std::size_t widthOfLine = 116;
    std::vector<CommentedLine> lines;
    const CDeclarator* previous = nullptr;
    for (const CDeclarator& next : declarators) {
        if (shareLines && previous != nullptr && previous->type == next.type && previous->comment == next.comment &&
            lines.back().code.size() + next.text.size() + lines.back().comment.size() < widthOfLine) {
            lines.back().code.insert(lines.back().code.size() - 1, ", " + next.text);
        } else {
            lines.push_back(
                {next.type + ' ' + next.text + ';', next.comment.empty() ? "" : "/* " + next.comment + " */"});
        }
        previous = &next;
    }
    return lines;
}

std::string cMembers(const Program& program, const Dialect& dialect) {
    std::vector<CDeclarator> members;
    for (const Program::State& state : program.states) {
        const std::string length = state.count > 0 ? fmt::format("[{}]", state.count) : "";
        members.push_back(
            {dialect.typeOf(state.type), state.name + length, state.group.empty() ? state.comment : state.group});
    }
    return alignedComments(cDeclarations(members, program.brief));
}

std::string cFileConstants(const Program& program, const Dialect& dialect) {
    std::vector<CDeclarator> constants;
    for (const Program::Constant& constant : program.declaredConstants()) {
        const std::string length = constant.isArray() ? fmt::format("[{}]", constant.values.size()) : "";
        constants.push_back({"static const " + (constant.type == Program::Type::real ? dialect.types.real : "long"),
                             dialect.nameOf(constant) + length + " = " + dialect.valueOf(constant, "{}"),
                             constant.comment});
    }
    std::string text;
    for (const CommentedLine& line : cDeclarations(constants, true)) {
        text += withComment(line.code, "", line.comment);
    }
    return text.empty() ? text : text + '\n';
}

std::string cFunction(const Program& program, const Program::Function& function, const Dialect& dialect) {
    const bool standalone = function.role == Program::Function::Role::standalone;
    const bool ignoresState = !standalone && function.body.find('@') == std::string::npos;
    const std::string firstParameter = standalone ? "void" : dialect.filter + "_state *s";
    return fillTemplate(program.brief ? cBriefFunctionTemplate : cFunctionTemplate, "comment"_a = function.comment,
                        "result"_a = dialect.typeOf(function.result), "filter"_a = dialect.filter,
                        "name"_a = function.name,
                        "parameters"_a = dialect.parametersOf(function, "{real} {name}", firstParameter),
                        "constants"_a = localConstants(program, function, dialect, LocalConstants::all),
                        "ignoreState"_a = ignoresState ? "(void)s;" : "", "body"_a = dialect.bodyOf(program, function));
}

std::vector<std::string> cFastMathGuards(const Program& program, const Dialect& dialect) {
    if (program.brief && program.uses("finite") && !program.uses("pin")) {
        return {fillTemplate(cBriefIsFiniteTemplate, "filter"_a = dialect.filter, "real"_a = dialect.types.real)};
    }
    return fastMathGuards(program, dialect, cRoundedTemplate, cIsFiniteTemplate);
}

} // namespace

Exported writeC(const ExportJob& job) {
    const FilterProgram program = filterProgram(job);
    Dialect dialect = cDialect(identifierOf(job), job.single);
    dialect.constantPrefix = program.brief ? dialect.filter + '_' : "";
    dialect.shortIfs = program.brief;
    std::vector<std::string> functions = cFastMathGuards(program, dialect);
    for (const Program::Function& function : program.functions) {
        functions.push_back(cFunction(program, function, dialect));
    }
    const std::string code =
        fillTemplate(program.brief ? cBriefCodeTemplate : cCodeTemplate, "doubleWidthCheck"_a = doubleWidthCheck(job),
                     "constants"_a = cFileConstants(program, dialect),
                     "atRest"_a = program.isController ? "" : " /* zero-initialised means at rest */",
                     "members"_a = cMembers(program, dialect), "filter"_a = dialect.filter,
                     "functions"_a = separatedByBlankLines(functions));
    return {guardedHeader(job, "H", program.extras(), code), program.cost};
}

} // namespace leadlag
