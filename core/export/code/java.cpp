#include "core/export/code/dialect.hpp"
#include "core/export/code/filter_program.hpp"
#include "core/export/description.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag {
namespace {

std::string javaType(Program::Type type, bool single) {
    if (type == Program::Type::real) {
        return single ? "float" : "double";
    }
    return type == Program::Type::index ? "int" : "boolean";
}

Dialect javaDialect(const std::string& type, bool single) {
    const std::string declaration = javaType(Program::Type::real, single) + " % = %;";
    return {.constant = declaration,
            .variable = declaration,
            .state = "this.%",
            .method = "%(",
            .fresh = type + " filter = new " + type + "();",
            .forEach = "for (int # = 0; # < %; #++) {",
            .repeat = "for (int n = 0; n < %; n++) {",
            .words = {{"finite", single ? "Float.isFinite" : "Double.isFinite"}},
            .names = Dialect::Case::camel,
            .constantNames = Dialect::Case::upper,
            .single = single,
            .realSuffix = single ? "f" : ""};
}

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

} // namespace

Exported writeJava(const ExportJob& job) {
    const FilterProgram program = filterProgram(job);
    const std::string type = filterTypeName(identifierOf(job));
    const Dialect dialect = javaDialect(type, job.single);
    // A class that is not public compiles under any file name.
    std::string text = javaComment(headingLines(job, "// ", {program.cost, program.advice})) +
                       fmt::format("\n/** A new filter is at rest. */\nfinal class {} {{\n", type);
    for (const Program::Constant& constant : program.constants) {
        text += fmt::format("    private static final {}{} {} = {};\n", javaType(constant.type, job.single),
                            constant.values.size() > 1 ? "[]" : "", dialect.nameOf(constant),
                            dialect.valueOf(constant, "{}", 1));
    }
    std::vector<CommentedLine> fields;
    std::string readers;
    for (const Program::State& state : program.states) {
        const std::string name = dialect.nameOf(state.name);
        const std::string kind = javaType(state.type, job.single);
        fields.push_back({state.count > 0
                              ? fmt::format("    private final {0}[] {1} = new {0}[{2}];", kind, name, state.count)
                              : fmt::format("    private {} {};", kind, name),
                          "// " + state.comment});
        if (!state.reader.empty()) {
            readers += fmt::format("\n    /** Gives {}. */\n    public {} {}() {{\n        return this.{};\n    }}\n",
                                   state.comment, kind, state.reader, name);
        }
    }
    text += '\n' + alignedComments(fields);
    for (const Program::Function& function : program.functions) {
        text += fmt::format(
            "\n    /** {} */\n    {} {} {}({}) {{\n{}    }}\n", function.comment, javaModifier(function.role),
            function.result ? javaType(*function.result, job.single) : "void", dialect.nameOf(function.name),
            dialect.parametersOf(function, javaType(Program::Type::real, job.single) + " %"),
            dialect.bodyOf(program, function, 2));
    }
    return {text + readers + "}\n", program.cost};
}

} // namespace leadlag
