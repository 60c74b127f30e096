#include "core/export/code/dialect.hpp"
#include "core/export/code/filter_program.hpp"
#include "core/export/description.hpp"
#include "core/export/text_template.hpp"

namespace leadlag {
namespace {

Dialect javaScriptDialect(const std::string& className) {
    return {.filter = className,
            .constant = "const {name} = {value};",
            .variable = "let {name} = {value};",
            .state = "this.#{name}",
            .method = {"this.{name}"},
            .internalMethod = {"this.#{name}"},
            .newFilter = "const filter = new {filter}();",
            .forLoop = "for (let {i} = 0; {i} < {count}; {i}++) {{",
            .repeatLoop = "for (let n = 0; n < {count}; n++) {{",
            .words = {{"finite", "Number.isFinite"}, {"==", "==="}, {"!=", "!=="}},
            .names = Dialect::Case::camel,
            .constantNames = Dialect::Case::upper};
}

constexpr auto javaScriptFileTemplate = R"(
{heading}

{constants}

/** A new {noun} is at rest. */
export class {filter} {{
    {fields}

    {methods}
}}
)";

constexpr auto javaScriptConstructorTemplate = R"(
constructor() {{
    this.init();
}}
)";

constexpr auto javaScriptMethodTemplate = R"(
/** {comment} */
{modifier}{name}({parameters}) {{
    {body}
}}
)";

constexpr auto javaScriptGetterTemplate = R"(
/** Gives {comment}. */
get {getter}() {{
    return this.#{name};
}}
)";

const char* javaScriptModifier(Program::Function::Role role) {
    if (role == Program::Function::Role::method) {
        return "";
    }
    return role == Program::Function::Role::internal ? "#" : "static ";
}

std::string javaScriptConstants(const Program& program, const Dialect& dialect) {
    std::string text;
    for (const Program::Constant& constant : program.declaredConstants()) {
        text += withComment(fmt::format("const {name} = {value};", "name"_a = dialect.nameOf(constant),
                                        "value"_a = dialect.valueOf(constant, "[]")),
                            " //", constant.comment);
    }
    return text;
}

std::string javaScriptFields(const Program& program, const Dialect& dialect) {
    std::vector<CommentedLine> fields;
    for (const Program::State& state : program.states) {
        const std::string zero =
            state.count > 0 ? fmt::format("new Float64Array({})", state.count) : dialect.literal(0, state.type);
        fields.push_back(
            {.code = fmt::format("#{name} = {zero};", "name"_a = dialect.nameOf(state.name), "zero"_a = zero),
             .comment = "// " + state.comment});
    }
    return alignedComments(fields);
}

std::string javaScriptMethods(const Program& program, const Dialect& dialect) {
    std::vector<std::string> methods{program.isController ? fillTemplate(javaScriptConstructorTemplate) : ""};
    for (const Program::Function& function : program.functions) {
        const char* parameter = function.name == "reset" ? "{name} = 0" : "{name}";
        methods.push_back(fillTemplate(
            javaScriptMethodTemplate, "comment"_a = function.comment, "modifier"_a = javaScriptModifier(function.role),
            "name"_a = dialect.nameOf(function.name), "parameters"_a = dialect.parametersOf(function, parameter),
            "body"_a = dialect.bodyOf(program, function)));
    }
    for (const Program::State& state : program.states) {
        if (!state.getter.empty()) {
            methods.push_back(fillTemplate(javaScriptGetterTemplate, "comment"_a = state.comment,
                                           "getter"_a = state.getter, "name"_a = dialect.nameOf(state.name)));
        }
    }
    return separatedByBlankLines(methods);
}

} // namespace

Exported writeJavaScript(const ExportJob& job) {
    const FilterProgram program = filterProgram(job);
    const Dialect dialect = javaScriptDialect(typeNameOf(identifierOf(job), program));
    return {fillTemplate(javaScriptFileTemplate, "heading"_a = headingLines(job, "// ", program.extras()),
                         "noun"_a = program.noun(), "constants"_a = javaScriptConstants(program, dialect),
                         "filter"_a = dialect.filter, "fields"_a = javaScriptFields(program, dialect),
                         "methods"_a = javaScriptMethods(program, dialect)),
            program.cost};
}

} // namespace leadlag
