#include "core/export/code/c_family.hpp"

#include <fmt/core.h>

#include <cstdint>

namespace leadlag {

// The 32-bit FNV-1a hash. std::hash would differ from one standard library to another.
std::string fingerprintOf(std::string_view code) {
    std::uint32_t hash = 2166136261U;
    for (const char c : code) {
        hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
    }
    return fmt::format("{:08x}", hash);
}

std::string guardedHeader(const ExportJob& job, std::string_view kind, const HeadingExtras& extras,
                          std::string_view body) {
    // The name keeps its case, so that "lag" and "Lag" can be included together.
    return fmt::format(R"({0}#if defined(LEADLAG_{1}_{2}) && LEADLAG_{1}_{2} + 0 != 0x{3}
#error "Two different filters are named {1}. Export one of them under another name."
#endif
#ifndef LEADLAG_{1}_{2}
#define LEADLAG_{1}_{2} 0x{3}

{4}
#endif
)",
                       headingComment(job, extras), identifierOf(job), kind, fingerprintOf(body), body);
}

std::string narrowDoubleCheck(const ExportJob& job) {
    if (job.single) {
        return "";
    }
    // The direct form would be wrong there, so it stops any compiler. The increment form is as good as in float.
    if (job.directForm) {
        return fmt::format("/* Stops the build where double has only 32 bits, as on AVR. */\n"
                           "typedef char {}_needs_a_64_bit_double[sizeof(double) > sizeof(float) ? 1 : -1];\n\n",
                           job.name);
    }
    return "#if defined(__DBL_MANT_DIG__) && __DBL_MANT_DIG__ < 53\n"
           "#warning \"double has only 32 bits here. Export this filter in float, to have it checked in float.\"\n"
           "#endif\n\n";
}

std::string localConstants(const Program& program, const Program::Function& function, const Dialect& dialect, int depth,
                           bool arraysOnly) {
    std::string text;
    for (const Program::Constant& constant : program.constants) {
        const bool array = constant.values.size() > 1;
        if (!mentions(function.body, constant.name) || (arraysOnly && !array)) {
            continue;
        }
        const char* real = dialect.single ? "float" : "double";
        text += fmt::format("{}{}const {} {}{} = {};\n", indentation(depth), array ? "static " : "",
                            constant.type == Program::Type::real ? real : "long", constant.name,
                            array ? fmt::format("[{}]", constant.values.size()) : "",
                            dialect.valueOf(constant, "{}", depth));
    }
    return text.empty() ? text : text + '\n';
}

} // namespace leadlag
