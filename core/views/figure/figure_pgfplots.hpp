#pragma once

#include "core/numerics/range.hpp"
#include "core/text/spans.hpp"

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace leadlag {

/// A figure that has been laid out. Lengths are in points, and places are from its bottom left corner.
struct PgfFigure {
    using Point = std::pair<double, double>;
    using Line = std::vector<TextSpan>;

    struct Plot {
        enum class Kind { line, arrow, markers, rings, crosses };

        Kind kind;
        std::uint32_t colour;
        double size;               ///< a line's width, or a marker's radius
        std::vector<Point> points; ///< all within the axes
        std::string remark{};
        int corners = 0; ///< of a marker; 0 is a disc
        double turn = 0; ///< of its first corner, in degrees clockwise from straight up
        bool star = false;
        std::vector<double> dashes{}; ///< a line's dashes and gaps in turn, in its own widths
    };

    struct Text {
        std::vector<Line> lines{};
        Point at{}; ///< its centre, or the middle of its left side
        bool centred = true;
        bool bold = false;
        std::uint32_t colour = 0;
    };

    struct Axis {
        Range range{};
        bool logarithmic = false;
        std::vector<std::pair<double, Line>> ticks{};
        std::vector<double> minorTicks{};
        Text title{};
    };

    struct Panel {
        Point corner;
        double width;
        double height;
        Axis x{};
        Axis y{};
        std::vector<Plot> plots{};
    };

    double width;
    double height;
    double fontSize;
    std::vector<Panel> panels{};
    std::vector<Plot> marks{}; ///< placed on the page: the legend's samples, the table's markers, and arrows
    std::vector<Text> texts{};
};

/// LaTeX with the data in it. It compiles by itself, and can be \input into a document that loads pgfplots.
[[nodiscard]] std::string pgfplotsText(const PgfFigure& figure);

} // namespace leadlag
