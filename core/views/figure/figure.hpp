#pragma once

#include "core/numerics/range.hpp"
#include "core/scenario/remedy.hpp"
#include "core/text/text_table.hpp"
#include "core/views/figure/part_name.hpp"
#include "leadlag/recurrence.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace leadlag {

inline constexpr int methodCount = static_cast<int>(Method::central) + 1;

/// What a series stands for. The theme gives each ink one colour and one marker. The methods come first, in order.
enum class Ink {
    firstMethod = 0,
    floatDirect = methodCount,
    floatIncrement,
    q31,
    q15,
    reference,
    input,
    ghost,
    yours, ///< a filter that was given by its coefficients
    guide,
    boundary, ///< a guide that the reader must not miss: the unit circle
    accent
};

[[nodiscard]] constexpr Ink inkOf(Method method) {
    return static_cast<Ink>(method);
}

/// Whether it is there to read the data by, and is no data itself.
[[nodiscard]] constexpr bool isGuide(Ink ink) {
    return ink == Ink::guide || ink == Ink::boundary;
}

/// It may have no name.
struct Series : PartName {
    enum class Look {
        line,
        dashed,
        dots,       ///< the ink's marker at each point
        joinedDots, ///< the same, on a thin line
        markedLine, ///< a line that carries the marker now and then, for grey print
        crosses,
        rings,
    };

    /// Where its label stands. A name on the plot itself keeps the legend short.
    enum class Named {
        inLegend,
        above,
        below,
        nowhere, ///< the legend's entry for another method explains it
    };

    Ink ink = Ink::reference;
    Look look = Look::line;
    std::vector<double> x{};
    std::vector<double> y{}; ///< NaN breaks the line
    Named named = Named::inLegend;
    bool discrete = false;  ///< its line only joins samples, and has no values between them
    std::size_t dashes = 0; ///< which pattern dashCoincidentCurves() has given it; 0 for none

    void add(double atX, double atY) {
        x.push_back(atX);
        y.push_back(atY);
    }

    bool operator==(const Series&) const = default;
};

/// Whether a line runs through the points.
[[nodiscard]] constexpr bool isJoined(Series::Look look) {
    return look != Series::Look::dots && look != Series::Look::crosses && look != Series::Look::rings;
}

enum class AxisUnit { none, seconds, perSecond, hertz, radiansPerSecond, decibels, degrees };

/// A panel goes by the identifier of its vertical axis.
struct Axis : PartName {
    bool logarithmic = false;
    Range fit{};                    ///< what to show unless the user has zoomed
    AxisUnit unit = AxisUnit::none; ///< in degrees, its ticks fall on right angles and their halves
};

struct PointLabel {
    double x;
    double y;
    std::string text;
    Ink ink = Ink::reference;
    bool below = false;
};

/// Edits that a click near a point lets the user choose among.
struct PointOffer {
    double x;
    double y;
    std::vector<Remedy> edits;
};

struct Panel {
    Axis x{};
    Axis y{};
    double weight = 1; ///< its share of the room
    bool equalScales = false;
    std::string caption{}; ///< written across the panel
    std::vector<Series> series{};
    std::vector<PointLabel> labels{};
    bool holdsRoots = false; ///< its crosses are poles, and its rings are zeros
    std::vector<PointOffer> offers{};
};

/// A pole or zero in the first panel that can be dragged.
struct RootHandle {
    std::complex<double> at;
    bool pole;
    std::size_t index;
    bool staysReal; ///< only a complex pair or a double root can move off the real axis
};

struct Note {
    std::string text;
    bool warning = false;
    std::optional<Remedy> remedy{};
    std::vector<Ink> about{}; ///< if it concerns only some series, it is hidden with them
};

/// All that a view shows, as plain values. The window, the pictures and the CSV are made from it alone.
struct Figure {
    std::vector<Panel> panels{};
    bool sideBySide = false; ///< otherwise stacked, on one horizontal axis
    TextTable table{};
    std::vector<Ink> rowInks{};        ///< one for each row of the table
    std::vector<std::string> rowIds{}; ///< likewise: the series that the row is about
    std::vector<Note> notes{};
    std::vector<RootHandle> handles{};
    std::optional<Ink> foremost{};     ///< drawn over the others: the chosen method
    std::size_t samples = 0;           ///< in the run, where the view has one
    std::vector<Remedy> suggestions{}; ///< get buttons as the notes' remedies do, though nothing is at fault
    bool zoomsAcrossOnly = false;      ///< zooming and panning leave the vertical axes to fit what is in view

    void note(const std::string& text, bool warning = false) {
        if (!text.empty()) {
            notes.push_back({text, warning});
        }
    }
    void noteOnce(const std::string& text) {
        if (std::ranges::count(notes, text, &Note::text) == 0) {
            note(text);
        }
    }
};

/// The places of a panel's series, with the chosen method and the accents last, so that they lie on top.
[[nodiscard]] std::vector<std::size_t> paintingOrder(const Figure& figure, const Panel& panel);

/// Widens `range` to the series' finite values; on a log axis, the positive ones.
void includeValues(Range& range, const std::vector<double>& values, bool logarithmic = false);

/// With a margin at each end, never empty, and within what an axis can show.
[[nodiscard]] Range withMargin(Range range, double share = 0.06);

/// Whether an axis's ticks could be told apart, and its arithmetic would not overflow.
[[nodiscard]] bool canShow(Range range, bool logarithmic);

/// From whole decade to whole decade, and no more than `decades` below the top.
[[nodiscard]] Range wholeDecades(Range range, double decades);

/// Names marks that have no label of their own. It has no points, so it is in the legend and in no data file.
[[nodiscard]] Series legendKey(const PartName& name, Ink ink, Series::Look look);

/// Adds the dashed part of a method's curve, if it has points. The legend explains only the first such part.
void addUnstablePart(Panel& panel, Series part);

[[nodiscard]] Series guideLine(double x0, double y0, double x1, double y1);
/// From the bottom of any axis to its top.
[[nodiscard]] Series verticalGuide(double x, bool logarithmicY);

} // namespace leadlag
