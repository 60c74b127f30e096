#include "core/export/code/c_family.hpp"
#include "core/export/code/filter_program.hpp"

#include <fmt/core.h>

namespace leadlag {
namespace {

Dialect cDialect(const std::string& name, const std::string& real) {
    return {.constant = "const " + real + " % = %;",
            .variable = real + " % = %;",
            .state = "s->%",
            .method = name + "_%(s",
            .freshMethod = name + "_%(&filter",
            .fresh = name + "_state filter = {0};",
            .pinned = name + "_rounded(%)",
            .comment = "/* % */",
            .words = {{"finite", name + "_is_finite"}, {"true", "1"}, {"false", "0"}},
            .single = real == "float",
            .realSuffix = real == "float" ? "f" : ""};
}

std::string cHelpers(const Program& program, const std::string& name, const std::string& real) {
    std::string text;
    if (program.uses("pin") || program.uses("finite")) {
        text += fmt::format(R"(
/* {2} */
static inline {1} {0}_rounded({1} value)
{{
    volatile {1} kept = value;
    return kept;
}}
)",
                            name, real, roundedComment);
    }
    if (program.uses("finite")) {
        text += fmt::format(R"(
/* {2} */
static inline int {0}_is_finite({1} x)
{{
    const {1} zero = {0}_rounded({0}_rounded(x) - {0}_rounded(x));
    const unsigned char *bytes = (const unsigned char *)&zero;
    return bytes[0] == 0 && bytes[sizeof zero - 1] == 0;
}}
)",
                            name, real, finiteComment);
    }
    return text;
}

std::string cType(Program::Type type, const std::string& real) {
    if (type == Program::Type::real) {
        return real;
    }
    return type == Program::Type::index ? "unsigned" : "int";
}

} // namespace

Exported writeC(const ExportJob& job) {
    const FilterProgram program = filterProgram(job);
    const std::string& name = identifierOf(job);
    const std::string real = job.single ? "float" : "double";
    const Dialect dialect = cDialect(name, real);

    std::vector<CommentedLine> members;
    for (const Program::State& state : program.states) {
        const std::string length = state.count > 0 ? fmt::format("[{}]", state.count) : "";
        members.push_back(
            {fmt::format("    {} {}{};", cType(state.type, real), state.name, length), "/* " + state.comment + " */"});
    }
    std::string code =
        fmt::format("{}/* Zero-initialised means at rest. */\ntypedef struct {{\n{}}} {}_state;\n{}",
                    narrowDoubleCheck(job), alignedComments(members), name, cHelpers(program, name, real));
    for (const Program::Function& function : program.functions) {
        const bool standalone = function.role == Program::Function::Role::standalone;
        const bool ignoresState = !standalone && function.body.find('@') == std::string::npos;
        code +=
            fmt::format("\n/* {} */\nstatic inline {} {}_{}({})\n{{\n{}{}}}\n", function.comment,
                        function.result ? cType(*function.result, real) : "void", name, function.name,
                        dialect.parametersOf(function, real + " %", standalone ? "void" : name + "_state *s"),
                        localConstants(program, function, dialect, 1, false) + (ignoresState ? "    (void)s;\n" : ""),
                        dialect.bodyOf(program, function, 1));
    }
    return {guardedHeader(job, "H", {program.cost, program.advice}, code), program.cost};
}

} // namespace leadlag
