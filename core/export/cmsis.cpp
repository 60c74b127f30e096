#include "core/analysis/fixed_point.hpp"
#include "core/export/code/c_family.hpp"
#include "core/export/code/self_test.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <cmath>

namespace leadlag {
namespace {

struct CmsisFormat {
    std::string_view kind;
    std::string_view type;
    std::string_view layout;
    Arithmetic arithmetic;
    std::size_t bytes;
};

struct CmsisStages {
    std::vector<std::vector<std::string>> taps{};
    std::optional<int> postShift{};
};

CmsisStages stagesOf(const Chain& chain, Arithmetic arithmetic) {
    CmsisStages stages;
    if (arithmetic == Arithmetic::floatDirect) {
        for (const Recurrence& section : chain.sections) {
            std::vector<std::string>& taps = stages.taps.emplace_back();
            for (const double tap : feedForwardFirst(section)) {
                taps.push_back(floatingLiteral(tap, true));
            }
        }
        return stages;
    }
    for (const FixedBiquad& biquad : fixedCascade(chain.sections, fractionBitsOf(arithmetic))) {
        std::vector<std::string>& taps = stages.taps.emplace_back();
        for (const std::int32_t tap : biquad.taps) {
            taps.push_back(std::to_string(tap));
        }
        if (arithmetic == Arithmetic::q15) {
            taps.insert(taps.begin() + 1, "0");
        }
        stages.postShift = biquad.postShift;
    }
    return stages;
}

std::string cmsisCascade(const std::string& name, const CmsisFormat& format, const CmsisStages& stages) {
    std::vector<std::string> rows;
    rows.reserve(stages.taps.size());
    for (const std::vector<std::string>& taps : stages.taps) {
        rows.push_back(joined(taps, ", "));
    }
    const std::size_t count = rows.size();
    return fmt::format(R"(#include "arm_math.h"

enum {{ {0}_stages = {3}{4} }};

/* {5}{6}.
   CMSIS-DSP adds the feedback terms, so their signs are opposite to scipy's. */
static const {2} {0}_coefficients[{7}] = {{{8}}};

/* Starts the filter at rest. `history` must live as long as `filter`. */
static inline void {0}_init(arm_biquad_casd_df1_inst_{1} *filter, {2} history[{9}])
{{
    arm_biquad_cascade_df1_init_{1}(filter, {0}_stages, {0}_coefficients, history{10});
}}
)",
                       name, format.kind, format.type, count,
                       stages.postShift ? fmt::format(", {}_postShift = {}", name, *stages.postShift) : "",
                       format.layout, count > 1 ? ", a row for each stage" : "", count * stages.taps[0].size(),
                       count > 1 ? "\n    " + joined(rows, ",\n    ") + ",\n" : rows[0], 4 * count,
                       stages.postShift ? ", " + name + "_postShift" : "");
}

std::string cmsisDelay(const std::string& name, const CmsisFormat& format, std::size_t periods) {
    return fmt::format(R"(
/* The dead time. Zero-initialised means at rest. */
typedef struct {{
    {1} waiting[{2}];
    uint32_t oldest;
}} {0}_delay_line;

/* Delays a block by {2} samples, in place. */
static inline void {0}_delay({0}_delay_line *line, {1} *block, uint32_t count)
{{
    for (uint32_t i = 0; i < count; ++i) {{
        const {1} leaving = line->waiting[line->oldest];
        line->waiting[line->oldest] = block[i];
        line->oldest = line->oldest + 1 == {2} ? 0 : line->oldest + 1;
        block[i] = leaving;
    }}
}}
)",
                       name, format.type, periods);
}

std::string cmsisSelfTest(const ExportJob& job, const CmsisFormat& format, const Chain& chain) {
    const SelfTest test = selfTestOf({job.model, job.sampling}, format.arithmetic);
    const int bits = fractionBitsOf(format.arithmetic);
    const auto listOf = [bits](const std::vector<double>& values, bool whole) {
        std::vector<std::string> items;
        items.reserve(values.size());
        for (const double value : values) {
            items.push_back(whole || bits > 0 ? std::to_string(std::llround(value)) : floatingLiteral(value, true));
        }
        return arrayText(items, "{}", 1);
    };
    const std::string tolerance = floatingLiteral(test.tolerance, true);
    const bool delayed = chain.delay > 0;
    return fmt::format(R"(
/* {11} */
static inline int {0}_self_test(void)
{{
    static const {2} inputs[{3}] = {4};
    static const long holds[{3}] = {5};
    static const {2} expected[{3}] = {6};
    arm_biquad_casd_df1_inst_{1} filter;
    {2} history[{7}];{9}

    {0}_init(&filter, history);
    for (int i = 0; i < {3}; ++i) {{
        {2} y = 0;
        for (long n = 0; n < holds[i]; ++n) {{
            {2} x = inputs[i];
            arm_biquad_cascade_df1_{1}(&filter, &x, &y, 1);{10}
        }}
        if ({8}) {{
            return 0;
        }}
    }}
    return 1;
}}
)",
                       job.name, format.kind, format.type, test.inputs.size(), listOf(test.inputs, false),
                       listOf(test.holds, true), listOf(test.expected, false), 4 * chain.sections.size(),
                       bits > 0 ? "y != expected[i]"
                                : fmt::format("!(y - expected[i] <= {0} && expected[i] - y <= {0})", tolerance),
                       delayed ? fmt::format("\n    {}_delay_line line = {{{{0}}, 0}};", job.name) : "",
                       delayed ? fmt::format("\n            {}_delay(&line, &y, 1);", job.name) : "", selfTestComment);
}

Exported writeCmsis(const ExportJob& job, const CmsisFormat& format) {
    const Chain chain = discretiseChain(job.model, job.sampling);
    const std::string& name = identifierOf(job);
    std::string code = cmsisCascade(name, format, stagesOf(chain, format.arithmetic));
    std::string usage = fmt::format("Call {}_init(&filter, history) once, then arm_biquad_cascade_df1_{}(&filter, "
                                    "input, output, count) for each block",
                                    name, format.kind);
    const std::size_t stages = chain.sections.size();
    StepCost cost{5 * stages, 4 * stages, 4 * stages * format.bytes};
    if (chain.delay > 0) {
        code += cmsisDelay(name, format, chain.delay);
        usage += fmt::format(", and {}_delay(&line, output, count) after it", name);
        cost.bytes += (chain.delay * format.bytes + 3) / 4 * 4 + sizeof(std::uint32_t);
    }
    usage += format.arithmetic == Arithmetic::q31 ? ". The output wraps if it overflows: leave headroom." : ".";
    code += job.selfTest ? cmsisSelfTest(job, format, chain) : "";
    return {guardedHeader(job, "CMSIS_H", {cost.text(), usage}, code), cost.text()};
}

} // namespace

Exported writeCmsisFloat(const ExportJob& job) {
    return writeCmsis(job, {"f32", "float32_t", "{b0, b1, b2, -a1, -a2}", Arithmetic::floatDirect, 4});
}

Exported writeCmsisQ31(const ExportJob& job) {
    return writeCmsis(job, {"q31", "q31_t", "{b0, b1, b2, -a1, -a2} times 2^(31 - postShift)", Arithmetic::q31, 4});
}

Exported writeCmsisQ15(const ExportJob& job) {
    return writeCmsis(job, {"q15", "q15_t", "{b0, 0, b1, b2, -a1, -a2} times 2^(15 - postShift)", Arithmetic::q15, 2});
}

} // namespace leadlag
