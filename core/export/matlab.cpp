#include "core/export/description.hpp"
#include "core/export/filter_lists.hpp"
#include "core/export/text_template.hpp"
#include "core/text/strings.hpp"

namespace leadlag {
namespace {

constexpr auto matlabScriptTemplate = R"(
{heading}

dt = {dt};
b = [{b}];
a = [{a}];
sos = [{sections}];
{deadTime}
)";

constexpr auto matlabDeadTimeTemplate = R"(

% The dead time's whole periods, which b, a and sos all include.
delay = {periods};
b = [zeros(1, delay), b];
a = [a, zeros(1, delay)];
sos = [sos; repmat([0, 1, 0, 1, 0, 0], delay, 1)];
)";

} // namespace

Exported writeMatlab(const ExportJob& job) {
    const FilterLists lists = filterListsOf(job);
    const char* usage = lists.sections.size() == 1
                            ? "To run it: y = filter(b, a, x). As a model: tf(b, a, dt)."
                            : "To run it: y = sosfilt(sos, x), which keeps more digits than y = filter(b, a, x). "
                              "As a model: tf(b, a, dt).";
    const std::string deadTime = lists.delay > 0 ? fillTemplate(matlabDeadTimeTemplate, "periods"_a = lists.delay) : "";
    return {fillTemplate(matlabScriptTemplate, "heading"_a = headingLines(job, "% ", {.advice = usage}),
                         "dt"_a = floatingLiteral(job.sampling.dt, false), "b"_a = lists.b, "a"_a = lists.a,
                         "sections"_a = joined(lists.sections, ";\n       "), "deadTime"_a = deadTime)};
}

} // namespace leadlag
