#include "core/export/code/c_family.hpp"

#include "core/export/text_template.hpp"

#include <cstdint>

namespace leadlag {
namespace {

constexpr auto guardedHeaderTemplate = R"(
{heading}
#if defined({guard}) && {guard} + 0 != 0x{fingerprint}
#error "Two different filters are named {filter}. Export one of them under another name."
#endif
#ifndef {guard}
#define {guard} 0x{fingerprint}

{body}

#endif
)";

constexpr auto doubleWidthErrorTemplate = R"(
/* Stops the build where double has only 32 bits, as on AVR. */
typedef char {filter}_needs_a_64_bit_double[sizeof(double) > sizeof(float) ? 1 : -1];

)";

constexpr auto briefDoubleWidthErrorTemplate = R"(
typedef char {filter}_needs_a_64_bit_double[sizeof(double) > sizeof(float) ? 1 : -1]; /* AVR has none */
)";

constexpr auto doubleWidthWarningTemplate = R"(
#if defined(__DBL_MANT_DIG__) && __DBL_MANT_DIG__ < 53
#warning "double has only 32 bits here. Export this filter in float, to have it checked in float."
#endif

)";

} // namespace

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
    const std::string& name = identifierOf(job);
    return fillTemplate(guardedHeaderTemplate, "heading"_a = headingComment(job, extras),
                        "guard"_a = fmt::format("LEADLAG_{}_{}", name, kind), "fingerprint"_a = fingerprintOf(body),
                        "filter"_a = name, "body"_a = body);
}

std::string doubleWidthCheck(const ExportJob& job) {
    if (job.single || job.form == CodeForm::pid) { // a PID's terms keep their digits in 32 bits
        return "";
    }
    if (job.form == CodeForm::plain) {
        return fillTemplate(briefDoubleWidthErrorTemplate, "filter"_a = job.name);
    }
    // A recurrence would be wrong there, so it stops any compiler. The increment form is as good as in float.
    return fillTemplate(job.runsRecurrence() ? doubleWidthErrorTemplate : doubleWidthWarningTemplate,
                        "filter"_a = job.name);
}

std::string localConstants(const Program& program, const Program::Function& function, const Dialect& dialect,
                           LocalConstants which) {
    std::string text;
    for (const Program::Constant& constant : program.declaredConstants()) {
        if (!mentions(function.body, constant.name) || (which == LocalConstants::arraysOnly && !constant.isArray())) {
            continue;
        }
        text += fillTemplate(
            constant.isArray() ? "static const {type} {name}[{count}] = {value};" : "const {type} {name} = {value};",
            "type"_a = constant.type == Program::Type::real ? dialect.types.real : "long", "name"_a = constant.name,
            "count"_a = constant.values.size(), "value"_a = dialect.valueOf(constant, "{}"));
    }
    return text.empty() ? text : text + '\n';
}

std::vector<std::string> fastMathGuards(const Program& program, const Dialect& dialect,
                                        std::string_view roundedTemplate, std::string_view isFiniteTemplate) {
    std::vector<std::string> functions;
    const auto add = [&](std::string_view text, std::string_view comment) {
        functions.push_back(
            fillTemplate(text, "comment"_a = comment, "filter"_a = dialect.filter, "real"_a = dialect.types.real));
    };
    if (program.uses("pin") || program.uses("finite")) {
        add(roundedTemplate, "Keeps a sum as it was rounded, where -ffast-math would regroup it and lose the carries.");
    }
    if (program.uses("finite")) {
        add(isFiniteTemplate,
            "x - x is all zero bits unless x is NaN or infinite. -ffast-math would remove isfinite().");
    }
    return functions;
}

} // namespace leadlag
