#include "core/views/figure/zoom_limits.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

double alongAxis(const Axis& axis, double value) {
    return axis.logarithmic ? std::log(value) : value;
}

/// In the axis's own measure, and without the rim, where a curve would only graze the panel.
Range innerPart(const Axis& axis, Range range) {
    constexpr double rim = 0.05;
    const Range along{alongAxis(axis, range.low), alongAxis(axis, range.high)};
    return {along.low + rim * along.size(), along.high - rim * along.size()};
}

/// The shares of the way from `from` to `to` that lie within the range.
Range sharesWithin(Range range, double from, double to) {
    if (from == to) {
        return range.contains(from) ? Range{0, 1} : Range{};
    }
    const double enters = (range.low - from) / (to - from);
    const double leaves = (range.high - from) / (to - from);
    return {std::max(std::min(enters, leaves), 0.0), std::min(std::max(enters, leaves), 1.0)};
}

} // namespace

bool showsSomething(const Panel& panel, Range x, Range y) {
    x = innerPart(panel.x, x);
    y = innerPart(panel.y, y);
    for (const Series& series : panel.series) {
        for (std::size_t i = 0; i < series.x.size() && !isGuide(series.ink); ++i) {
            const std::size_t before = isJoined(series.look) && i > 0 ? i - 1 : i;
            const double x0 = alongAxis(panel.x, series.x[before]);
            const double x1 = alongAxis(panel.x, series.x[i]);
            const double y0 = alongAxis(panel.y, series.y[before]);
            const double y1 = alongAxis(panel.y, series.y[i]);
            const Range across = sharesWithin(x, x0, x1);
            const Range up = sharesWithin(y, y0, y1);
            if (std::isfinite(x0 + x1 + y0 + y1) && std::max(across.low, up.low) <= std::min(across.high, up.high)) {
                return true;
            }
        }
    }
    return false;
}

bool worthZoomingOut(const Panel& panel, const std::map<std::string, Range>& shown) {
    // The fit of a complex plane leaves out roots that are far away, so there is more to find beyond it.
    const double mostTimesFit = panel.equalScales ? 1e6 : 5;
    const auto nearFit = [&](const Axis& axis) {
        return innerPart(axis, shown.at(axis.id)).size() < mostTimesFit * innerPart(axis, axis.fit).size();
    };
    return nearFit(panel.x) || nearFit(panel.y);
}

} // namespace leadlag
