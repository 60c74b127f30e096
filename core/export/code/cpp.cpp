#include "core/export/code/c_family.hpp"
#include "core/export/code/filter_program.hpp"

#include <fmt/core.h>

namespace leadlag {
namespace {

class CppClass {
public:
    CppClass(const Program& program, const ExportJob& job)
        : program_(program), name_(identifierOf(job) + "_filter"),
          real_(job.single ? "float" : "double"), dialect_{.constant = "const " + real_ + " % = %;",
                                                           .variable = real_ + " % = %;",
                                                           .state = "%_",
                                                           .method = "%(",
                                                           .fresh = name_ + " filter;",
                                                           .pinned = "rounded(%)",
                                                           .words = {{"finite", "is_finite"}},
                                                           .single = job.single,
                                                           .realSuffix = job.single ? "f" : ""} {}

    [[nodiscard]] std::string text() const {
        return fmt::format("/// A new filter is at rest.\nclass {} {{\npublic:\n{}{}private:\n{}{}{}{}}};\n", name_,
                           functions(false), readers(), helpers(), functions(true), constants(), members());
    }

private:
    [[nodiscard]] std::string typeOf(Program::Type type) const {
        if (type == Program::Type::real) {
            return real_;
        }
        return type == Program::Type::index ? "unsigned" : "bool";
    }

    [[nodiscard]] std::string functions(bool internal) const {
        using Role = Program::Function::Role;
        std::string text;
        for (const Program::Function& function : program_.functions) {
            if ((function.role == Role::internal) != internal) {
                continue;
            }
            const std::string byDefault =
                function.name == "reset" ? " = " + dialect_.literal(0, Program::Type::real) : "";
            // An array that is a static member would need a definition outside the class before C++17.
            text += fmt::format(
                "    /// {}\n    {}{} {}({}) noexcept {{\n{}{}    }}\n\n", function.comment,
                function.role == Role::standalone ? "static " : "", function.result ? typeOf(*function.result) : "void",
                function.name, dialect_.parametersOf(function, real_ + " %" + byDefault),
                localConstants(program_, function, dialect_, 2, true), dialect_.bodyOf(program_, function, 2));
        }
        return text;
    }

    [[nodiscard]] std::string readers() const {
        std::string text;
        for (const Program::State& state : program_.states) {
            if (!state.reader.empty()) {
                text += fmt::format("    /// Gives {}.\n    {} {}() const noexcept {{ return {}_; }}\n\n",
                                    state.comment, typeOf(state.type), state.reader, state.name);
            }
        }
        return text;
    }

    [[nodiscard]] std::string helpers() const {
        std::string text;
        if (program_.uses("pin") || program_.uses("finite")) {
            text += fmt::format(R"(    /// {1}
    static {0} rounded({0} value) noexcept {{
        volatile {0} kept = value;
        return kept;
    }}

)",
                                real_, roundedComment);
        }
        if (program_.uses("finite")) {
            text += fmt::format(R"(    /// {1}
    static bool is_finite({0} x) noexcept {{
        const {0} zero = rounded(rounded(x) - rounded(x));
        const unsigned char* bytes = reinterpret_cast<const unsigned char*>(&zero);
        return bytes[0] == 0 && bytes[sizeof zero - 1] == 0;
    }}

)",
                                real_, finiteComment);
        }
        return text;
    }

    [[nodiscard]] std::string constants() const {
        std::string text;
        for (const Program::Constant& constant : program_.constants) {
            if (constant.values.size() == 1) {
                text += fmt::format("    static constexpr {} {} = {};\n", typeOf(constant.type), constant.name,
                                    dialect_.literal(constant.values[0], constant.type));
            }
        }
        return text.empty() ? text : text + '\n';
    }

    [[nodiscard]] std::string members() const {
        std::vector<CommentedLine> lines;
        for (const Program::State& state : program_.states) {
            const std::string start =
                state.count > 0 ? fmt::format("[{}] = {{}}", state.count) : " = " + dialect_.literal(0, state.type);
            lines.push_back(
                {fmt::format("    {} {}_{};", typeOf(state.type), state.name, start), "// " + state.comment});
        }
        return alignedComments(lines);
    }

    const Program& program_;
    std::string name_;
    std::string real_;
    Dialect dialect_;
};

} // namespace

Exported writeCpp(const ExportJob& job) {
    const FilterProgram program = filterProgram(job);
    std::string code = CppClass(program, job).text();
    if (job.name == defaultExportName) {
        code = fmt::format("// Without this the linker would take another file's {0}_filter for the same class.\n"
                           "inline namespace {0}_{1} {{\n\n{2}\n}} // namespace\n",
                           job.name, fingerprintOf(code), code);
    }
    return {guardedHeader(job, "HPP", {program.cost, program.advice}, narrowDoubleCheck(job) + code), program.cost};
}

} // namespace leadlag
