#include "core/views/figure/figure_dashes.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// What an axis shows, and what lies within a line's width of a value on it.
class ShownAxis {
public:
    ShownAxis(const Axis& axis, const AxisRanges& ranges) : logarithmic_(axis.logarithmic) {
        constexpr double lineWidth = 0.005; // as a share of the range
        const auto chosen = ranges.find(axis.id);
        range_ = chosen == ranges.end() ? axis.fit : chosen->second;
        reach_ = logarithmic_ ? std::pow(range_.high / range_.low, lineWidth) : lineWidth * range_.size();
    }

    [[nodiscard]] bool shows(double value) const { return range_.contains(value); }
    [[nodiscard]] Range about(double value) const {
        return logarithmic_ ? Range{value / reach_, value * reach_} : Range{value - reach_, value + reach_};
    }

private:
    bool logarithmic_;
    Range range_;
    double reach_;
};

/// A curve's segments are short, so it is enough that one of them spans some of each range.
bool passesThrough(const Series& curve, Range x, Range y) {
    const auto meets = [](Range range, double from, double to) {
        return (from <= range.high && to >= range.low) || (to <= range.high && from >= range.low);
    };
    for (std::size_t i = 1; i < curve.x.size(); ++i) {
        if (meets(x, curve.x[i - 1], curve.x[i]) && meets(y, curve.y[i - 1], curve.y[i])) {
            return true;
        }
    }
    return false;
}

/// Curves that only cross do not hide each other.
bool runsAlong(const Series& upper, const Series& lower, const ShownAxis& x, const ShownAxis& y) {
    std::vector<std::size_t> shown;
    for (std::size_t i = 0; i < upper.x.size(); ++i) {
        if (x.shows(upper.x[i]) && y.shows(upper.y[i])) {
            shown.push_back(i);
        }
    }
    constexpr std::size_t probes = 20;
    constexpr std::size_t enough = 5;
    std::size_t hits = 0;
    for (std::size_t probe = 0; probe < probes && hits < enough && shown.size() >= enough; ++probe) {
        const std::size_t i = shown[probe * shown.size() / probes];
        hits += passesThrough(lower, x.about(upper.x[i]), y.about(upper.y[i])) ? 1U : 0U;
    }
    return hits == enough;
}

bool isSolidCurveOfMethod(const Series& series) {
    return series.ink < Ink::reference &&
           (series.look == Series::Look::line || series.look == Series::Look::markedLine);
}

/// As they do where a method turns unstable.
bool dashesHaveAMeaning(const Panel& panel) {
    return std::ranges::any_of(panel.series, [](const Series& series) {
        return series.ink < Ink::reference && series.look == Series::Look::dashed;
    });
}

/// Dashes cannot be followed on a curve that turns at every few points.
bool isJagged(const Series& curve) {
    std::size_t turns = 0;
    for (std::size_t i = 2; i < curve.y.size(); ++i) {
        turns += (curve.y[i] - curve.y[i - 1]) * (curve.y[i - 1] - curve.y[i - 2]) < 0 ? 1U : 0U;
    }
    constexpr std::size_t pointsPerTurn = 5;
    return turns * pointsPerTurn > curve.y.size();
}

/// In the order of painting. A curve with markers on it shows even when it is covered.
std::vector<Series*> curvesThatHide(Figure& figure, const AxisRanges& ranges) {
    std::vector<Series*> curves;
    for (Panel& panel : figure.panels) {
        const ShownAxis x(panel.x, ranges);
        const ShownAxis y(panel.y, ranges);
        const std::vector<std::size_t> order = paintingOrder(figure, panel);
        for (auto place = order.begin(); place != order.end(); ++place) {
            Series& upper = panel.series[*place];
            const auto isHidden = [&](std::size_t beneath) {
                const Series& lower = panel.series[beneath];
                return lower.look == Series::Look::line && lower.ink != upper.ink && !isGuide(lower.ink) &&
                       runsAlong(upper, lower, x, y) && !isJagged(lower);
            };
            if (isSolidCurveOfMethod(upper) && !isJagged(upper) && std::any_of(order.begin(), place, isHidden)) {
                curves.push_back(&upper);
            }
        }
    }
    return curves;
}

} // namespace

void dashCoincidentCurves(Figure& figure, const AxisRanges& ranges) {
    std::vector<Series*> hiding;
    if (std::ranges::none_of(figure.panels, dashesHaveAMeaning)) {
        hiding = curvesThatHide(figure, ranges);
    }
    std::vector<Ink> inks;
    for (const Series* curve : hiding) {
        if (std::ranges::count(inks, curve->ink) == 0) {
            inks.push_back(curve->ink);
        }
    }
    for (Panel& panel : figure.panels) {
        const bool toBeToldApart = std::ranges::count_if(panel.series, isSolidCurveOfMethod) > 1 &&
                                   std::ranges::none_of(panel.series, isJagged);
        for (Series& series : panel.series) {
            const bool dashed =
                std::ranges::count(hiding, &series) > 0 || (toBeToldApart && isSolidCurveOfMethod(series));
            // Counted from the top, so that the chosen method keeps its pattern as others come and go.
            series.dashes = dashed ? static_cast<std::size_t>(inks.end() - std::ranges::find(inks, series.ink)) : 0;
        }
    }
}

} // namespace leadlag
