#pragma once

#include "core/numerics/range.hpp"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace leadlag {

struct FigureSize {
    enum class Unit { pixels, inches, millimetres, centimetres };

    double width = 900;
    double height = 600;
    Unit unit = Unit::pixels;

    bool operator==(const FigureSize&) const = default;
};

/// How a view is made into a picture. What is not set follows the size: see figure_rules.hpp.
struct FigureSettings {
    /// By the identifier of the axis or the series.
    using Names = std::map<std::string, std::string>;

    std::string format{}; ///< the suffix for a file that is named without one
    std::optional<FigureSize> size{};
    std::optional<double> dpi{};
    std::string font{};
    std::optional<double> fontSize{}; ///< in points
    bool grey = false;

    // Unless it is set, each of the first three is shown if there is room for it, and the legend always is.
    std::optional<bool> caption{};
    std::optional<bool> table{};
    std::optional<bool> notes{};
    std::optional<bool> legend{};

    std::vector<std::string> hiddenPanels{}; ///< by the identifiers of their vertical axes
    Names axisLabels{};
    Names seriesNames{};

    std::string view{};                    ///< the one last exported, unless that was the response
    std::map<std::string, Range> ranges{}; ///< of that view's zoomed axes

    bool operator==(const FigureSettings&) const = default;
};

} // namespace leadlag
