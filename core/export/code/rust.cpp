#include "core/export/code/dialect.hpp"
#include "core/export/code/filter_program.hpp"
#include "core/export/description.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag {
namespace {

Dialect rustDialect(bool single) {
    return {.constant = "let % = %;",
            .variable = "let mut % = %;",
            .state = "self.%",
            .method = "self.%(",
            .fresh = "let mut filter = Self::new();",
            .lastReturn = "%",
            .ifThen = "if % {",
            .elseIf = "} else if % {",
            .whileDo = "while % {",
            .forEach = "for # in 0..% {",
            .repeat = "for _ in 0..% {",
            .words = {{"finite", single ? "f32::is_finite" : "f64::is_finite"}},
            .constantNames = Dialect::Case::upper,
            .single = single};
}

std::string rustType(Program::Type type, bool single, std::size_t count = 0) {
    std::string name = single ? "f32" : "f64";
    if (type != Program::Type::real) {
        name = type == Program::Type::index ? "usize" : "bool";
    }
    return count > 0 ? fmt::format("[{}; {}]", name, count) : name;
}

std::string rustFunction(const Program& program, const Program::Function& function, const Dialect& dialect) {
    using Role = Program::Function::Role;
    const std::string real = rustType(Program::Type::real, dialect.single);
    std::string parameters =
        dialect.parametersOf(function, "%: " + real, function.role == Role::standalone ? "" : "&mut self");
    if (std::ranges::any_of(statementsIn(function.body),
                            [](std::string_view line) { return line.starts_with("x = "); })) {
        parameters = replaced(parameters, " x: ", " mut x: ");
    }
    return fmt::format("\n    /// {}\n    {}fn {}({}){} {{\n{}    }}\n", function.comment,
                       function.role == Role::internal ? "" : "pub ", function.name, parameters,
                       function.result ? " -> " + rustType(*function.result, dialect.single) : "",
                       dialect.bodyOf(program, function, 2));
}

} // namespace

Exported writeRust(const ExportJob& job) {
    const FilterProgram program = filterProgram(job);
    const Dialect dialect = rustDialect(job.single);
    std::string constants;
    for (const Program::Constant& constant : program.constants) {
        const std::size_t count = constant.values.size() > 1 ? constant.values.size() : 0;
        constants += fmt::format("const {}: {} = {};\n", dialect.nameOf(constant),
                                 rustType(constant.type, job.single, count), dialect.valueOf(constant, "[]", 0));
    }
    std::string fields;
    std::string zeros;
    std::string functions;
    for (const Program::Function& function : program.functions) {
        functions += rustFunction(program, function, dialect);
    }
    for (const Program::State& state : program.states) {
        const std::string type = rustType(state.type, job.single, state.count);
        const std::string zero = dialect.literal(0, state.type);
        fields += fmt::format("    /// {}\n    {}: {},\n", state.comment, state.name, type);
        zeros += fmt::format("            {}: {},\n", state.name,
                             state.count > 0 ? fmt::format("[{}; {}]", zero, state.count) : zero);
        if (!state.reader.empty()) {
            functions += fmt::format("\n    /// Gives {}.\n    pub fn {}(&self) -> {} {{\n        self.{}\n    }}\n",
                                     state.comment, state.reader, type, state.name);
        }
    }
    const std::string usage = program.advice + " This module uses only core, so it suits a #![no_std] crate.";
    const std::string text = fmt::format(R"({0}
{2}
/// The filter and its state.
#[derive(Clone, Debug)]
pub struct {1} {{
{3}}}

impl {1} {{
    /// A filter at rest.
    pub const fn new() -> Self {{
        Self {{
{4}        }}
    }}
{5}}}

impl Default for {1} {{
    fn default() -> Self {{
        Self::new()
    }}
}}
)",
                                         headingLines(job, "// ", {program.cost, usage}),
                                         filterTypeName(identifierOf(job)), constants, fields, zeros, functions);
    return {text, program.cost};
}

} // namespace leadlag
