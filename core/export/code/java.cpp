#include "core/export/code/dialect.hpp"
#include "core/export/code/filter_program.hpp"
#include "core/export/description.hpp"
#include "core/export/text_template.hpp"
#include "core/text/strings.hpp"

#include <algorithm>

namespace leadlag {
namespace {

Dialect javaDialect(const std::string& className, bool single) {
    return {.filter = className,
            .types = {.real = single ? "float" : "double", .index = "int", .flag = "boolean"},
            .constant = "{real} {name} = {value};",
            .variable = "{real} {name} = {value};",
            .state = "this.{name}",
            .method = {"{name}"},
            .newFilter = "{filter} filter = new {filter}();",
            .forLoop = "for (int {i} = 0; {i} < {count}; {i}++) {{",
            .repeatLoop = "for (int n = 0; n < {count}; n++) {{",
            .words = {{"finite", single ? "Float.isFinite" : "Double.isFinite"}},
            .names = Dialect::Case::camel,
            .constantNames = Dialect::Case::upper,
            .single = single,
            .realSuffix = single ? "f" : ""};
}

// A class that is not public compiles under any file name.
constexpr auto javaFileTemplate = R"(
{heading}

/** A new {noun} is at rest. */
final class {filter} {{
    {constants}

    {fields}

    {methods}
}}
)";

constexpr auto javaConstructorTemplate = R"(
{filter}() {{
    init();
}}
)";

constexpr auto javaMethodTemplate = R"(
/** {comment} */
{modifier} {result} {name}({parameters}) {{
    {body}
}}
)";

constexpr auto javaGetterTemplate = R"(
/** Gives {comment}. */
public {type} {getter}() {{
    return this.{name};
}}
)";

const char* javaModifier(Program::Function::Role role) {
    if (role == Program::Function::Role::method) {
        return "public";
    }
    return role == Program::Function::Role::internal ? "private" : "public static";
}

/// javac reads Unicode escapes even in a comment, where one could end it. It also refuses what is not ASCII unless the
/// locale is right, so those characters are named by number.
std::string javaComment(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        const std::size_t length = std::max<std::size_t>(utf8Length(text), 1);
        if (length == 1) {
            safe.append(text[0] == '\\' ? 2 : 1, text[0]);
        } else {
            unsigned code = static_cast<unsigned char>(text[0]) & (0xFFU >> (length + 1));
            for (const char next : text.substr(1, length - 1)) {
                code = code << 6U | (static_cast<unsigned char>(next) & 0x3FU);
            }
            safe += fmt::format("&#{};", code);
        }
        text.remove_prefix(length);
    }
    return safe;
}

std::string javaConstants(const Program& program, const Dialect& dialect) {
    std::string text;
    for (const Program::Constant& constant : program.declaredConstants()) {
        text +=
            withComment(fmt::format("private static final {type} {name} = {value};",
                                    "type"_a = dialect.typeOf(constant.type) + (constant.isArray() ? "[]" : ""),
                                    "name"_a = dialect.nameOf(constant), "value"_a = dialect.valueOf(constant, "{}")),
                        " //", constant.comment);
    }
    return text;
}

std::string javaFields(const Program& program, const Dialect& dialect) {
    std::vector<CommentedLine> fields;
    for (const Program::State& state : program.states) {
        const char* pattern =
            state.count > 0 ? "private final {type}[] {name} = new {type}[{count}];" : "private {type} {name};";
        fields.push_back({.code = fmt::format(fmt::runtime(pattern), "type"_a = dialect.typeOf(state.type),
                                              "name"_a = dialect.nameOf(state.name), "count"_a = state.count),
                          .comment = "// " + state.comment});
    }
    return alignedComments(fields);
}

std::string javaMethods(const Program& program, const Dialect& dialect) {
    std::vector<std::string> methods{
        program.isController ? fillTemplate(javaConstructorTemplate, "filter"_a = dialect.filter) : ""};
    for (const Program::Function& function : program.functions) {
        methods.push_back(
            fillTemplate(javaMethodTemplate, "comment"_a = function.comment, "modifier"_a = javaModifier(function.role),
                         "result"_a = dialect.typeOf(function.result), "name"_a = dialect.nameOf(function.name),
                         "parameters"_a = dialect.parametersOf(function, "{real} {name}"),
                         "body"_a = dialect.bodyOf(program, function)));
    }
    for (const Program::State& state : program.states) {
        if (!state.getter.empty()) {
            methods.push_back(fillTemplate(javaGetterTemplate, "comment"_a = state.comment,
                                           "type"_a = dialect.typeOf(state.type), "getter"_a = state.getter,
                                           "name"_a = dialect.nameOf(state.name)));
        }
    }
    return separatedByBlankLines(methods);
}

} // namespace

Exported writeJava(const ExportJob& job) {
    const FilterProgram program = filterProgram(job);
    const Dialect dialect = javaDialect(typeNameOf(identifierOf(job), program), job.single);
    const std::string heading = javaComment(headingLines(job, "// ", program.extras()));
    return {fillTemplate(javaFileTemplate, "heading"_a = heading, "noun"_a = program.noun(),
                         "filter"_a = dialect.filter, "constants"_a = javaConstants(program, dialect),
                         "fields"_a = javaFields(program, dialect), "methods"_a = javaMethods(program, dialect)),
            program.cost};
}

} // namespace leadlag
