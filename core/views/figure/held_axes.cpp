#include "core/views/figure/held_axes.hpp"

#include <cmath>

namespace leadlag {
namespace {

// As shares of the held range.
constexpr double ownMargin = 0.06; // a fit reaches about this far past its curve
constexpr double headroom = 0.3;

/// The value that lies `share` of the range's length beyond `from`, upwards or downwards by its sign.
double beyond(double from, double share, Range range, bool logarithmic) {
    return logarithmic ? from * std::pow(range.high / range.low, share) : from + share * range.size();
}

} // namespace

bool HeldAxes::cover(const Figure& figure) {
    bool gaveWay = false;
    for (const Panel& panel : figure.panels) {
        gaveWay = cover(panel.x) || gaveWay;
        // A caption stands in for a curve, so such a panel's fit is of no account.
        if (panel.caption.empty() || !ranges_.contains(panel.y.id)) {
            gaveWay = cover(panel.y) || gaveWay;
        }
    }
    return gaveWay;
}

bool HeldAxes::cover(const Axis& axis) {
    if (!canShow(axis.fit, axis.logarithmic)) {
        return false;
    }
    Range& held = ranges_.try_emplace(axis.id, axis.fit).first->second;
    Range wider = held;
    if (axis.fit.low < beyond(held.low, -ownMargin, held, axis.logarithmic)) {
        wider.low = beyond(axis.fit.low, -headroom, held, axis.logarithmic);
    }
    if (axis.fit.high > beyond(held.high, ownMargin, held, axis.logarithmic)) {
        wider.high = beyond(axis.fit.high, headroom, held, axis.logarithmic);
    }
    if (wider == held) {
        return false;
    }
    held = canShow(wider, axis.logarithmic) ? wider : axis.fit;
    return true;
}

} // namespace leadlag
