#include "core/export/code/c_family.hpp"
#include "core/export/code/filter_program.hpp"
#include "core/export/text_template.hpp"

namespace leadlag {
namespace {

Dialect cppDialect(const std::string& className, bool single) {
    return {.filter = className,
            .types = {.real = single ? "float" : "double", .index = "unsigned", .flag = "bool"},
            .constant = "const {real} {name} = {value};",
            .variable = "{real} {name} = {value};",
            .state = "{name}_",
            .method = {"{name}"},
            .newFilter = "{filter} filter;",
            .pinned = "rounded({value})",
            .words = {{"finite", "is_finite"}},
            .single = single,
            .realSuffix = single ? "f" : ""};
}

constexpr auto cppClassTemplate = R"(
/// A new {noun} is at rest.
class {filter} {{
public:
    {publicPart}

private:
    {privatePart}
}};
)";

constexpr auto cppFunctionTemplate = R"(
/// {comment}
{static}{result} {name}({parameters}) noexcept {{
    {arrays}
    {body}
}}
)";

constexpr auto cppGetterTemplate = R"(
/// Gives {comment}.
{type} {getter}() const noexcept {{ return {name}_; }}
)";

constexpr auto cppRoundedTemplate = R"(
/// {comment}
static {real} rounded({real} value) noexcept {{
    volatile {real} kept = value;
    return kept;
}}
)";

constexpr auto cppIsFiniteTemplate = R"(
/// {comment}
static bool is_finite({real} x) noexcept {{
    const {real} zero = rounded(rounded(x) - rounded(x));
    const unsigned char* bytes = reinterpret_cast<const unsigned char*>(&zero);
    return bytes[0] == 0 && bytes[sizeof zero - 1] == 0;
}}
)";

constexpr auto cppNamespaceTemplate = R"(
// Without this the linker would take another file's {name}_{noun} for the same class.
inline namespace {name}_{fingerprint} {{
{class}
}} // namespace
)";

std::string cppFunction(const Program& program, const Program::Function& function, const Dialect& dialect) {
    const std::string defaultValue = function.name == "reset" ? " = " + dialect.literal(0, Program::Type::real) : "";
    // An array that is a static member would need a definition outside the class before C++17.
    const std::string arrays = localConstants(program, function, dialect, LocalConstants::arraysOnly);
    return fillTemplate(cppFunctionTemplate, "comment"_a = function.comment,
                        "static"_a = function.role == Program::Function::Role::standalone ? "static " : "",
                        "result"_a = dialect.typeOf(function.result), "name"_a = function.name,
                        "parameters"_a = dialect.parametersOf(function, "{real} {name}" + defaultValue),
                        "arrays"_a = arrays, "body"_a = dialect.bodyOf(program, function));
}

std::string cppScalarConstants(const Program& program, const Dialect& dialect) {
    std::string text;
    for (const Program::Constant& constant : program.declaredConstants()) {
        if (!constant.isArray()) {
            text += withComment(fmt::format("static constexpr {type} {name} = {value};",
                                            "type"_a = dialect.typeOf(constant.type), "name"_a = constant.name,
                                            "value"_a = dialect.valueOf(constant, "{}")),
                                " //", constant.comment);
        }
    }
    return text;
}

std::string cppMembers(const Program& program, const Dialect& dialect) {
    std::vector<CommentedLine> members;
    for (const Program::State& state : program.states) {
        const char* pattern = state.count > 0 ? "{type} {name}_[{count}] = {{}};" : "{type} {name}_ = {zero};";
        members.push_back(
            {.code = fmt::format(fmt::runtime(pattern), "type"_a = dialect.typeOf(state.type), "name"_a = state.name,
                                 "count"_a = state.count, "zero"_a = dialect.literal(0, state.type)),
             .comment = "// " + state.comment});
    }
    return alignedComments(members);
}

std::string cppClass(const Program& program, const Dialect& dialect) {
    const std::string constants = cppScalarConstants(program, dialect);
    std::vector<std::string> publicPart{program.isController ? dialect.filter + "() noexcept { init(); }\n" : ""};
    std::vector<std::string> privatePart = fastMathGuards(program, dialect, cppRoundedTemplate, cppIsFiniteTemplate);
    for (const Program::Function& function : program.functions) {
        std::vector<std::string>& part = function.role == Program::Function::Role::internal ? privatePart : publicPart;
        part.push_back(cppFunction(program, function, dialect));
    }
    for (const Program::State& state : program.states) {
        if (!state.getter.empty()) {
            publicPart.push_back(fillTemplate(cppGetterTemplate, "comment"_a = state.comment,
                                              "type"_a = dialect.typeOf(state.type), "getter"_a = state.getter,
                                              "name"_a = state.name));
        }
    }
    privatePart.push_back(constants);
    privatePart.push_back(cppMembers(program, dialect));
    return fillTemplate(cppClassTemplate, "noun"_a = program.noun(), "filter"_a = dialect.filter,
                        "publicPart"_a = separatedByBlankLines(publicPart),
                        "privatePart"_a = separatedByBlankLines(privatePart));
}

} // namespace

Exported writeCpp(const ExportJob& job) {
    const FilterProgram program = filterProgram(job);
    std::string code = cppClass(program, cppDialect(identifierOf(job) + '_' + program.noun(), job.single));
    if (job.name == defaultExportName) {
        code = fillTemplate(cppNamespaceTemplate, "noun"_a = program.noun(), "name"_a = job.name,
                            "fingerprint"_a = fingerprintOf(code), "class"_a = code);
    }
    return {guardedHeader(job, "HPP", program.extras(), doubleWidthCheck(job) + code), program.cost};
}

} // namespace leadlag
