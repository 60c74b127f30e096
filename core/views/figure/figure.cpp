#include "core/views/figure/figure.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace leadlag {
namespace {

// Plot libraries multiply an axis's ends by pixel counts, and by each other.
constexpr double largestOnAxis = 1e200;
constexpr double smallestOnAxis = 1e-200;

} // namespace

std::vector<std::size_t> paintingOrder(const Figure& figure, const Panel& panel) {
    std::vector<std::size_t> order(panel.series.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_partition(order.begin(), order.end(), [&](std::size_t place) {
        return panel.series[place].ink != figure.foremost && panel.series[place].ink != Ink::accent;
    });
    return order;
}

void includeValues(Range& range, const std::vector<double>& values, bool logarithmic) {
    for (const double value : values) {
        if (!logarithmic || value > 0) {
            range.include(value);
        }
    }
}

Range withMargin(Range range, double share) {
    if (range.empty()) {
        return {-1, 1};
    }
    range = {std::clamp(range.low, -largestOnAxis, largestOnAxis),
             std::clamp(range.high, -largestOnAxis, largestOnAxis)};
    const double size = std::max(std::abs(range.low), std::abs(range.high));
    if (size < smallestOnAxis) {
        return {-1, 1};
    }
    const double margin = range.size() > 1e-9 * size ? share * range.size() : size / 10;
    return {range.low - margin, range.high + margin};
}

bool canShow(Range range, bool logarithmic) {
    const double size = std::max(std::abs(range.low), std::abs(range.high));
    const bool inBounds = logarithmic ? range.low > 1e-99 && size < 1e99
                                      : size < 1e10 * largestOnAxis && range.size() > smallestOnAxis / 1e10;
    return inBounds && range.size() > 1e-11 * size;
}

Range wholeDecades(Range range, double decades) {
    if (range.empty()) {
        return {1e-18, 1};
    }
    const double top = std::ceil(std::log10(std::clamp(range.high, 1e-90, 1e90)) + 0.05);
    const double bottom = std::clamp(std::floor(std::log10(range.low)), top - decades, top - 1);
    return {std::pow(10.0, bottom), std::pow(10.0, top)};
}

Series legendKey(const PartName& name, Ink ink, Series::Look look) {
    return {name, ink, look};
}

void addUnstablePart(Panel& panel, Series part) {
    const bool explained = std::ranges::any_of(
        panel.series, [&part](const Series& other) { return other.ink < Ink::reference && other.look == part.look; });
    part.named = explained ? Series::Named::nowhere : Series::Named::inLegend;
    if (!part.x.empty()) {
        panel.series.push_back(std::move(part));
    }
}

Series guideLine(double x0, double y0, double x1, double y1) {
    return {{}, Ink::guide, Series::Look::line, {x0, x1}, {y0, y1}};
}

Series verticalGuide(double x, bool logarithmicY) {
    return logarithmicY ? guideLine(x, 1e-99, x, 1e99) : guideLine(x, -largestOnAxis, x, largestOnAxis);
}

} // namespace leadlag
