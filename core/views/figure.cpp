#include "core/views/figure.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

// Plot libraries multiply an axis's ends by pixel counts, and by each other.
constexpr double largestOnAxis = 1e200;
constexpr double smallestOnAxis = 1e-200;

} // namespace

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

Series legendKey(const std::string& label, Ink ink, Series::Look look) {
    return {label, ink, look};
}

Series guideLine(double x0, double y0, double x1, double y1) {
    return {"", Ink::guide, Series::Look::line, {x0, x1}, {y0, y1}};
}

Series verticalGuide(double x, bool logarithmicY) {
    return logarithmicY ? guideLine(x, 1e-99, x, 1e99) : guideLine(x, -largestOnAxis, x, largestOnAxis);
}

} // namespace leadlag
