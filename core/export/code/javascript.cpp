#include "core/export/code/dialect.hpp"
#include "core/export/code/filter_program.hpp"
#include "core/export/description.hpp"

#include <fmt/core.h>

namespace leadlag {
namespace {

Dialect javaScriptDialect(const std::string& type) {
    return {.constant = "const % = %;",
            .variable = "let % = %;",
            .state = "this.#%",
            .method = "this.%(",
            .internalMethod = "this.#%(",
            .fresh = "const filter = new " + type + "();",
            .forEach = "for (let # = 0; # < %; #++) {",
            .repeat = "for (let n = 0; n < %; n++) {",
            .words = {{"finite", "Number.isFinite"}, {"==", "==="}, {"!=", "!=="}},
            .names = Dialect::Case::camel,
            .constantNames = Dialect::Case::upper};
}

const char* javaScriptModifier(Program::Function::Role role) {
    if (role == Program::Function::Role::method) {
        return "";
    }
    return role == Program::Function::Role::internal ? "#" : "static ";
}

} // namespace

Exported writeJavaScript(const ExportJob& job) {
    const FilterProgram program = filterProgram(job);
    const std::string type = filterTypeName(identifierOf(job));
    const Dialect dialect = javaScriptDialect(type);
    std::string text = headingLines(job, "// ", {program.cost, program.advice}) + '\n';
    for (const Program::Constant& constant : program.constants) {
        text += fmt::format("const {} = {};\n", dialect.nameOf(constant), dialect.valueOf(constant, "[]", 0));
    }
    std::vector<CommentedLine> fields;
    std::string readers;
    for (const Program::State& state : program.states) {
        const std::string name = dialect.nameOf(state.name);
        const std::string zero =
            state.count > 0 ? fmt::format("new Float64Array({})", state.count) : dialect.literal(0, state.type);
        fields.push_back({fmt::format("    #{} = {};", name, zero), "// " + state.comment});
        if (!state.reader.empty()) {
            readers += fmt::format("\n    /** Gives {}. */\n    get {}() {{\n        return this.#{};\n    }}\n",
                                   state.comment, state.reader, name);
        }
    }
    text += fmt::format("\n/** A new filter is at rest. */\nexport class {} {{\n{}", type, alignedComments(fields));
    for (const Program::Function& function : program.functions) {
        text += fmt::format("\n    /** {} */\n    {}{}({}) {{\n{}    }}\n", function.comment,
                            javaScriptModifier(function.role), dialect.nameOf(function.name),
                            dialect.parametersOf(function, function.name == "reset" ? "% = 0" : "%"),
                            dialect.bodyOf(program, function, 2));
    }
    return {text + readers + "}\n", program.cost};
}

} // namespace leadlag
