#include "core/export/code/dialect.hpp"
#include "core/export/code/filter_program.hpp"
#include "core/export/description.hpp"
#include "core/export/text_template.hpp"
#include "core/text/strings.hpp"

#include <algorithm>

namespace leadlag {
namespace {

Dialect rustDialect(bool single) {
    return {.types = {.real = single ? "f32" : "f64", .index = "usize", .flag = "bool", .none = "()"},
            .constant = "let {name} = {value};",
            .variable = "let mut {name} = {value};",
            .state = "self.{name}",
            .method = {"self.{name}"},
            .newFilter = "let mut filter = Self::new();",
            .lastReturn = "{value}",
            .ifThen = "if {condition} {{",
            .elseIf = "}} else if {condition} {{",
            .whileLoop = "while {condition} {{",
            .forLoop = "for {i} in 0..{count} {{",
            .repeatLoop = "for _ in 0..{count} {{",
            .words = {{"finite", single ? "f32::is_finite" : "f64::is_finite"}},
            .constantNames = Dialect::Case::upper,
            .single = single,
            .chainsAssignments = false};
}

constexpr auto rustFileTemplate = R"(
{heading}

{constants}

/// The {noun} and its state.
#[derive({derived})]
pub struct {filter} {{
    {fields}
}}

impl {filter} {{
    /// A {noun} at rest.
    {constructor}

    {functions}
}}
{default}
)";

constexpr auto rustFilterConstructorTemplate = R"(
pub const fn new() -> Self {{
    Self {{
        {fieldsAtRest}
    }}
}}
)";

constexpr auto rustControllerConstructorTemplate = R"(
pub fn new() -> Self {{
    let mut controller = Self {{
        {fieldsAtRest}
    }};
    controller.init();
    controller
}}
)";

constexpr auto rustDefaultTemplate = R"(

impl Default for {filter} {{
    fn default() -> Self {{
        Self::new()
    }}
}}
)";

constexpr auto rustFieldTemplate = R"(
/// {comment}
{name}: {type},
)";

constexpr auto rustFunctionTemplate = R"(
/// {comment}
{pub}fn {name}({parameters}){result} {{
    {body}
}}
)";

constexpr auto rustGetterTemplate = R"(
/// Gives {comment}.
pub fn {getter}(&self) -> {type} {{
    self.{name}
}}
)";

/// Rust writes an array's type and its value alike. With a count of 0 this is the element alone.
std::string rustArrayOf(const std::string& element, std::size_t count) {
    return count > 0 ? fmt::format("[{}; {}]", element, count) : element;
}

std::string rustConstants(const Program& program, const Dialect& dialect) {
    std::string text;
    for (const Program::Constant& constant : program.declaredConstants()) {
        const std::size_t count = constant.isArray() ? constant.values.size() : 0;
        text += withComment(fmt::format("const {name}: {type} = {value};", "name"_a = dialect.nameOf(constant),
                                        "type"_a = rustArrayOf(dialect.typeOf(constant.type), count),
                                        "value"_a = dialect.valueOf(constant, "[]")),
                            " //", constant.comment);
    }
    return text;
}

std::string rustParameters(const Program::Function& function, const Dialect& dialect) {
    std::vector<std::string> parameters;
    if (function.role != Program::Function::Role::standalone) {
        parameters.emplace_back("&mut self");
    }
    for (const std::string& name : function.parameters) {
        parameters.push_back(fmt::format("{mut}{name}: {real}", "mut"_a = function.assignsTo(name) ? "mut " : "",
                                         "name"_a = name, "real"_a = dialect.types.real));
    }
    return joined(parameters, ", ");
}

std::string rustFunction(const Program& program, const Program::Function& function, const Dialect& dialect) {
    return fillTemplate(rustFunctionTemplate, "comment"_a = function.comment,
                        "pub"_a = function.role == Program::Function::Role::internal ? "" : "pub ",
                        "name"_a = function.name, "parameters"_a = rustParameters(function, dialect),
                        "result"_a = function.result ? " -> " + dialect.typeOf(function.result) : "",
                        "body"_a = dialect.bodyOf(program, function));
}

} // namespace

Exported writeRust(const ExportJob& job) {
    const FilterProgram program = filterProgram(job);
    const Dialect dialect = rustDialect(job.single);
    const std::string constants = rustConstants(program, dialect);
    std::vector<std::string> functions;
    functions.reserve(program.functions.size());
    for (const Program::Function& function : program.functions) {
        functions.push_back(rustFunction(program, function, dialect));
    }
    std::string fields;
    std::string fieldsAtRest;
    for (const Program::State& state : program.states) {
        const std::string type = rustArrayOf(dialect.typeOf(state.type), state.count);
        const std::string zero = rustArrayOf(dialect.literal(0, state.type), state.count);
        fields += fillTemplate(rustFieldTemplate, "comment"_a = state.comment, "name"_a = state.name, "type"_a = type);
        fieldsAtRest += fillTemplate("{name}: {zero},", "name"_a = state.name, "zero"_a = zero);
        if (!state.getter.empty()) {
            functions.push_back(fillTemplate(rustGetterTemplate, "comment"_a = state.comment, "getter"_a = state.getter,
                                             "type"_a = type, "name"_a = state.name));
        }
    }
    HeadingExtras extras = program.extras();
    extras.advice += program.brief ? "" : " This module uses only core, so it suits a #![no_std] crate.";
    const std::string typeName = typeNameOf(identifierOf(job), program);
    const bool derivesDefault =
        program.brief && !program.isController &&
        std::ranges::all_of(program.states, [](const Program::State& state) { return state.count == 0; });
    const std::string constructor =
        fillTemplate(program.isController ? rustControllerConstructorTemplate : rustFilterConstructorTemplate,
                     "fieldsAtRest"_a = fieldsAtRest);
    return {fillTemplate(rustFileTemplate, "heading"_a = headingLines(job, "// ", extras), "noun"_a = program.noun(),
                         "derived"_a = derivesDefault ? "Clone, Debug, Default" : "Clone, Debug",
                         "constants"_a = constants, "filter"_a = typeName, "fields"_a = fields,
                         "constructor"_a = constructor,
                         "default"_a = derivesDefault ? "" : fillTemplate(rustDefaultTemplate, "filter"_a = typeName),
                         "functions"_a = separatedByBlankLines(functions)),
            program.cost};
}

} // namespace leadlag
