#include "core/views/response_parts.hpp"

#include "core/defaults/following.hpp"
#include "core/numerics/number_text.hpp"
#include "core/scenario/timeline.hpp"
#include "core/views/figure/series_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {

void addPinnedResponse(Figure& figure, const Scenario& scenario, const std::function<void(const Experiment&)>& draw) {
    if (!scenario.pinned) {
        return;
    }
    Experiment pinned = *scenario.pinned;
    if (pinned.plant.on != scenario.plant.on) {
        figure.note(pinned.plant.on
                        ? "The pinned response is that of a loop, so it is not shown beside the system alone."
                        : "The pinned response has no plant, so it is not shown beside the loop.");
        return;
    }
    try {
        pinned.duration = std::min(durationOf(scenario), pinned.sampling.dt * maxAutomaticSamples);
        draw(pinned);
    } catch (const Error& error) {
        figure.note(std::string("The pinned response cannot be shown. ") + error.what(), true);
    }
}

void markLimits(Panel& panel, const Limits& limits) {
    const Range curves = panel.y.fit;
    PartName name = std::isfinite(limits.low) && std::isfinite(limits.high) ? names::limits : names::limit;
    for (const double limit : {limits.low, limits.high}) {
        if (std::isfinite(limit)) {
            const double reach = 1e3 * panel.x.fit.size();
            panel.series.insert(
                panel.series.begin(),
                {std::exchange(name, {}), Ink::accent, Series::Look::dashed, {-reach, reach}, {limit, limit}});
            if (Range{curves.low - curves.size(), curves.high + curves.size()}.contains(limit)) {
                panel.y.fit.include(limit);
            }
        }
    }
}

std::string limitsCaption(const Limits& limits) {
    const auto side = [](double limit) { return std::isfinite(limit) ? shortText(std::abs(limit), 6) : "∞"; };
    return fmt::format("limited to {}{}…{}{}{}", limits.low < 0 ? "−" : "", side(limits.low),
                       limits.high < 0 ? "−" : "", side(limits.high), limits.antiWindup ? "" : ", with no anti-windup");
}

} // namespace leadlag
