#include "core/analysis/fixed_point.hpp"
#include "core/export/description.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

namespace leadlag {
namespace {

struct CmsisSection {
    std::string_view kind; ///< f32, q31 or q15
    std::string_view type;
    std::string layout;
    std::vector<std::string> taps{};
    std::optional<int> postShift{};
};

std::string cmsisHeader(const ExportJob& job, const CmsisSection& section) {
    const std::string usage =
        fmt::format("Call {0}_init(&filter, history) once, then arm_biquad_cascade_df1_{1}(&filter, input, output, "
                    "count) for each block.{2}",
                    identifierOf(job), section.kind,
                    section.kind == "q31" ? " The output wraps if it overflows: leave headroom." : "");
    const std::string shift =
        section.postShift ? fmt::format("enum {{ {}_postShift = {} }};\n\n", job.name, *section.postShift) : "";
    return guardedHeader(job, "CMSIS_H", usage,
                         fmt::format(R"(#include "arm_math.h"

{3}/* {4}.
   CMSIS-DSP adds the feedback terms, so their signs are opposite to scipy's. */
static const {2} {0}_coefficients[{5}] = {{{6}}};

/* Starts the filter at rest. `history` must live as long as `filter`. */
static inline void {0}_init(arm_biquad_casd_df1_inst_{1} *filter, {2} history[4])
{{
    arm_biquad_cascade_df1_init_{1}(filter, 1, {0}_coefficients, history{7});
}}
)",
                                     job.name, section.kind, section.type, shift, section.layout, section.taps.size(),
                                     joined(section.taps, ", "),
                                     section.postShift ? ", " + job.name + "_postShift" : ""));
}

CmsisSection fixedSection(const ExportJob& job, int bits, CmsisSection section) {
    const FixedBiquad biquad(discretise(job.system, job.sampling), bits);
    for (const std::int32_t tap : biquad.taps) {
        section.taps.push_back(std::to_string(tap));
    }
    section.layout += fmt::format(" times 2^({} - postShift)", bits);
    section.postShift = biquad.postShift;
    return section;
}

} // namespace

std::string writeCmsisFloat(const ExportJob& job) {
    CmsisSection section{"f32", "float32_t", "{b0, b1, b2, -a1, -a2}"};
    for (const double tap : feedForwardFirst(discretise(job.system, job.sampling))) {
        section.taps.push_back(floatingLiteral(tap, true));
    }
    return cmsisHeader(job, section);
}

std::string writeCmsisQ31(const ExportJob& job) {
    return cmsisHeader(job, fixedSection(job, 31, {"q31", "q31_t", "{b0, b1, b2, -a1, -a2}"}));
}

std::string writeCmsisQ15(const ExportJob& job) {
    CmsisSection section = fixedSection(job, 15, {"q15", "q15_t", "{b0, 0, b1, b2, -a1, -a2}"});
    section.taps.insert(section.taps.begin() + 1, "0");
    return cmsisHeader(job, section);
}

} // namespace leadlag
