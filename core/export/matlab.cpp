#include "core/export/description.hpp"
#include "core/export/filter_lists.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

namespace leadlag {

Exported writeMatlab(const ExportJob& job) {
    const FilterLists lists = filterListsOf(job);
    const char* usage = lists.sections.size() == 1
                            ? "To run it: y = filter(b, a, x). As a model: tf(b, a, dt)."
                            : "To run it: y = sosfilt(sos, x), which keeps more digits than y = filter(b, a, x). "
                              "As a model: tf(b, a, dt).";
    std::string text =
        fmt::format("{}\ndt = {};\nb = [{}];\na = [{}];\nsos = [{}];\n", headingLines(job, "% ", {.advice = usage}),
                    floatingLiteral(job.sampling.dt, false), lists.b, lists.a, joined(lists.sections, ";\n       "));
    if (lists.delay > 0) {
        text += fmt::format(R"(
% The dead time's whole periods, which b, a and sos all include.
delay = {};
b = [zeros(1, delay), b];
a = [a, zeros(1, delay)];
sos = [sos; repmat([0, 1, 0, 1, 0, 0], delay, 1)];
)",
                            lists.delay);
    }
    return {text};
}

} // namespace leadlag
