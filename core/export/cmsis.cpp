#include "core/analysis/assessment.hpp"
#include "core/analysis/fixed_point.hpp"
#include "core/analysis/headroom.hpp"
#include "core/export/code/c_family.hpp"
#include "core/export/code/self_test.hpp"
#include "core/export/text_template.hpp"
#include "core/numerics/number_text.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// CMSIS-DSP's Helium code works on four samples at once. A shorter block loses a state in f32, and overruns its
/// buffers in fixed point.
constexpr int heliumBlock = 4;

struct CmsisFormat {
    std::string_view kind;
    std::string_view type;
    std::string_view layout;
    Arithmetic arithmetic;
    std::size_t bytes;
};

struct CmsisStages {
    std::vector<std::vector<std::string>> taps{};
    std::vector<FixedBiquad> fixed{}; ///< empty in floating point
    std::int32_t inputLimit = 0;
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
    stages.fixed = fixedCascade(chain.sections, fractionBitsOf(arithmetic));
    stages.inputLimit = inputLimitOf(stages.fixed);
    for (const FixedBiquad& biquad : stages.fixed) {
        std::vector<std::string>& taps = stages.taps.emplace_back();
        for (const std::int32_t tap : biquad.taps) {
            taps.push_back(std::to_string(tap));
        }
        if (arithmetic == Arithmetic::q15) {
            taps.insert(taps.begin() + 1, "0");
        }
    }
    return stages;
}

constexpr auto floatInit = R"(#if defined(ARM_MATH_MVEF) && !defined(ARM_MATH_AUTOVECTORIZE)
    /* On Helium, CMSIS-DSP runs on a rearranged copy of the coefficients. */
    static arm_biquad_mod_coef_f32 rearranged[{name}_stages];
    arm_biquad_cascade_df1_mve_init_f32(filter, {name}_stages, {name}_coefficients, rearranged, history);
#else
    arm_biquad_cascade_df1_init_f32(filter, {name}_stages, {name}_coefficients, history);
#endif)";

constexpr auto fixedInit =
    "    arm_biquad_cascade_df1_init_{kind}(filter, {name}_stages, {name}_coefficients, history, {name}_postShift);";

constexpr auto fixedConstants = R"(enum {{ {name}_stages = {stages}, {name}_postShift = {postShift} }};

/* No input from -{name}_input_limit to +{name}_input_limit can overflow any stage, whatever its
   shape. That is {share} of full scale. */
enum {{ {name}_input_limit = {limit} }};)";

std::string cmsisConstants(const std::string& name, const CmsisStages& stages) {
    if (stages.fixed.empty()) {
        return fmt::format("enum {{ {}_stages = {} }};", name, stages.taps.size());
    }
    const std::int32_t limit = stages.inputLimit;
    return fmt::format(fixedConstants, "name"_a = name, "stages"_a = stages.taps.size(),
                       "postShift"_a = stages.fixed[0].postShift, "limit"_a = limit,
                       "share"_a = percentText(std::ldexp(limit, -stages.fixed[0].fractionBits)));
}

std::string cmsisCascade(const std::string& name, const CmsisFormat& format, const CmsisStages& stages) {
    std::vector<std::string> rows;
    rows.reserve(stages.taps.size());
    for (const std::vector<std::string>& taps : stages.taps) {
        rows.push_back(joined(taps, ", "));
    }
    const std::size_t count = rows.size();
    const std::string init = stages.fixed.empty() ? fmt::format(floatInit, "name"_a = name)
                                                  : fmt::format(fixedInit, "name"_a = name, "kind"_a = format.kind);
    return fmt::format(R"(#include "arm_math.h"

{constants}

/* {layout}.
   CMSIS-DSP adds the feedback terms, so their signs are opposite to scipy's. */
static const {type} {name}_coefficients[{tapCount}] = {{{taps}}};

/* Starts the filter at rest. `history` must live as long as `filter`. */
static inline void {name}_init(arm_biquad_casd_df1_inst_{kind} *filter, {type} history[{historyCount}])
{{
{init}
}}
)",
                       "name"_a = name, "kind"_a = format.kind, "type"_a = format.type,
                       "constants"_a = cmsisConstants(name, stages),
                       "layout"_a = std::string(format.layout) + (count > 1 ? ", a row for each stage" : ""),
                       "tapCount"_a = count * stages.taps[0].size(),
                       "taps"_a = count > 1 ? "\n    " + joined(rows, ",\n    ") + ",\n" : rows[0],
                       "historyCount"_a = 4 * count, "init"_a = init);
}

std::string cmsisDelayLine(const std::string& name, const CmsisFormat& format, std::size_t periods) {
    return fmt::format(R"(
/* The dead time. Zero-initialised means at rest. */
typedef struct {{
    {type} waiting[{periods}];
    uint32_t oldest;
}} {name}_delay_line;

/* Delays a block by {periods} samples, in place. */
static inline void {name}_delay({name}_delay_line *line, {type} *block, uint32_t count)
{{
    for (uint32_t i = 0; i < count; ++i) {{
        const {type} leaving = line->waiting[line->oldest];
        line->waiting[line->oldest] = block[i];
        line->oldest = line->oldest + 1 == {periods} ? 0 : line->oldest + 1;
        block[i] = leaving;
    }}
}}
)",
                       "name"_a = name, "type"_a = format.type, "periods"_a = periods);
}

constexpr auto fixedTolerance = R"(#if defined(ARM_MATH_MVEI) && !defined(ARM_MATH_AUTOVECTORIZE)
    const int64_t tolerance = {counts}; /* Helium rounds where other cores truncate */
#else
    const int64_t tolerance = 0;
#endif)";

std::string cmsisTolerance(const SelfTest& test, const CmsisStages& stages) {
    if (stages.fixed.empty()) {
        return fmt::format("    const float32_t tolerance = {};", floatingLiteral(test.tolerance, true));
    }
    // A cascade that does not settle has no bound of its own, but a test must be able to fail.
    const double most = std::ldexp(acceptableError, stages.fixed[0].fractionBits);
    return fmt::format(fixedTolerance, "counts"_a = std::llround(std::min(roundingBoundOf(stages.fixed), most)));
}

std::string cmsisSelfTest(const ExportJob& job, const CmsisFormat& format, const Chain& chain,
                          const CmsisStages& stages) {
    const SelfTest test = selfTestOf({job.model, job.sampling}, format.arithmetic, heliumBlock);
    const bool fixed = !stages.fixed.empty();
    const auto listOf = [fixed](const std::vector<double>& values, bool whole) {
        std::vector<std::string> items;
        items.reserve(values.size());
        for (const double value : values) {
            items.push_back(whole || fixed ? std::to_string(std::llround(value)) : floatingLiteral(value, true));
        }
        return arrayText(items, "{}");
    };
    const bool delayed = chain.delay > 0;
    const std::string delayLine = delayed ? job.name + "_delay_line line = {{0}, 0};" : "";
    const std::string delayCall = delayed ? job.name + "_delay(&line, y, 4);" : "";
    return fillTemplate(R"(

/* {comment} */
static inline int {name}_self_test(void)
{{
    static const {type} inputs[{count}] = {inputs};
    static const long holds[{count}] = {holds};
    static const {type} expected[{count}] = {expected};
{tolerance}
    arm_biquad_casd_df1_inst_{kind} filter;
    {type} history[{historyCount}];
    {delayLine}

    {name}_init(&filter, history);
    for (int i = 0; i < {count}; ++i) {{
        {type} x[4], y[4] = {{0}};
        x[0] = x[1] = x[2] = x[3] = inputs[i];
        for (long n = 0; n < holds[i]; n += 4) {{
            arm_biquad_cascade_df1_{kind}(&filter, x, y, 4);
            {delayCall}
        }}
        const {wide} miss = ({wide})y[3] - expected[i];
        if (!(miss <= tolerance && -miss <= tolerance)) {{
            return 0;
        }}
    }}
    return 1;
}}
)",
                        "comment"_a = selfTestComment, "name"_a = job.name, "kind"_a = format.kind,
                        "type"_a = format.type, "wide"_a = fixed ? "int64_t" : "float32_t",
                        "count"_a = test.inputs.size(), "inputs"_a = listOf(test.inputs, false),
                        "holds"_a = listOf(test.holds, true), "expected"_a = listOf(test.expected, false),
                        "tolerance"_a = cmsisTolerance(test, stages), "historyCount"_a = 4 * chain.sections.size(),
                        "delayLine"_a = delayLine, "delayCall"_a = delayCall);
}

Exported writeCmsis(const ExportJob& job, const CmsisFormat& format) {
    const Chain chain = discretiseChain(job.model, job.sampling);
    const std::string& name = identifierOf(job);
    const CmsisStages cascade = stagesOf(chain, format.arithmetic);
    std::string code = cmsisCascade(name, format, cascade);
    std::string usage =
        fmt::format("Call {name}_init(&filter, history) once, then arm_biquad_cascade_df1_{kind}(&filter, "
                    "input, output, count) for each block",
                    "name"_a = name, "kind"_a = format.kind);
    const std::size_t stages = chain.sections.size();
    StepCost cost{.multiplies = 5 * stages, .adds = 4 * stages, .bytes = 4 * stages * format.bytes};
    if (chain.delay > 0) {
        code += cmsisDelayLine(name, format, chain.delay);
        usage += fmt::format(", and {}_delay(&line, output, count) after it", name);
        cost.bytes += (chain.delay * format.bytes + 3) / 4 * 4 + sizeof(std::uint32_t);
    }
    usage += fmt::format(". On Helium (Cortex-M55 and M85) a block must have at least {} samples.", heliumBlock);
    std::string note;
    if (!cascade.fixed.empty()) {
        note = fmt::format("The largest input that can overflow no stage is {}.", cascade.inputLimit);
        usage += fmt::format(" Keep the input within {}_input_limit, or a stage may overflow.", name);
    }
    if (job.selfTest) {
        code += cmsisSelfTest(job, format, chain, cascade);
    }
    return {guardedHeader(job, "CMSIS_H", {cost.text(), usage}, code), cost.text(), "", note};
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
