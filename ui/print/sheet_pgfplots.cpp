#include "ui/print/sheet_pgfplots.hpp"

#include "core/numerics/number_text.hpp"
#include "ui/plot/plot_painter.hpp"
#include "ui/plot/polyline.hpp"
#include "ui/plot/series_painter.hpp"

#include <cmath>
#include <functional>
#include <map>

namespace leadlag {
namespace {

using PgfKind = PgfFigure::Plot::Kind;
using PgfPlace = std::function<PgfFigure::Point(QPointF)>;

class PgfConverter {
public:
    PgfConverter(const FigureSheet& sheet, double pointsPerUnit)
        : sheet_(sheet), theme_(sheet.theme), perUnit_(pointsPerUnit) {}

    [[nodiscard]] PgfFigure convert(const Figure& figure) const {
        PgfFigure result{sheet_.size.width() * perUnit_, sheet_.size.height() * perUnit_,
                         theme_.font.pixelSize() * perUnit_};
        for (std::size_t i = 0; i < figure.panels.size(); ++i) {
            const PlacedPanel& placed = sheet_.plot.panels[i];
            const bool labelled = figure.sideBySide || i + 1 == figure.panels.size();
            result.panels.push_back({onPage(placed.box.bottomLeft()), placed.box.width() * perUnit_,
                                     placed.box.height() * perUnit_, axisOf(placed.x, placed.xTicks, labelled),
                                     axisOf(placed.y, placed.yTicks, true)});
            for (const Series& series : inPaintingOrder(figure, figure.panels[i])) {
                addData(result.panels.back().plots, series, placed);
            }
        }
        for (const Swatch& swatch : sheet_.plot.swatches) {
            for (const auto& [style, points] : swatchParts({"", swatch.ink, swatch.look}, swatch.box)) {
                addPlots(result.swatches, style, points, swatch.box, [this](QPointF at) { return onPage(at); });
            }
        }
        for (const PlacedText& text : sheet_.plot.texts) {
            addText(result, text);
        }
        return result;
    }

private:
    [[nodiscard]] PgfFigure::Point onPage(QPointF at) const {
        return {at.x() * perUnit_, (sheet_.size.height() - at.y()) * perUnit_};
    }

    static PgfFigure::Axis axisOf(const AxisScale& scale, const Ticks& ticks, bool labelled) {
        PgfFigure::Axis axis{scale.range, scale.logarithmic, {}, ticks.minor};
        for (const Ticks::Tick& tick : ticks.major) {
            const bool shown = labelled && !tick.label.lines().empty();
            axis.ticks.emplace_back(tick.value, shown ? tick.label.lines().front() : PgfFigure::Line{});
        }
        return axis;
    }

    /// A point keeps its own value. One that clipping has made takes the value of its place.
    void addData(std::vector<PgfFigure::Plot>& plots, const Series& series, const PlacedPanel& placed) const {
        const QPolygonF points = placed.pixelsOf(series);
        std::map<PgfFigure::Point, PgfFigure::Point> values;
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            if (const QPointF at = points[static_cast<qsizetype>(i)]; std::isfinite(at.x() + at.y())) {
                values[{at.x(), at.y()}] = {series.x[i], series.y[i]};
            }
        }
        addPlots(plots, series, points, placed.box, [&](QPointF at) {
            constexpr int digits = 13;
            const auto found = values.find({at.x(), at.y()});
            const QPointF value = placed.toValue(at);
            return found != values.end()
                       ? found->second
                       : PgfFigure::Point{roundToDigits(value.x(), digits), roundToDigits(value.y(), digits)};
        });
    }

    void addPlots(std::vector<PgfFigure::Plot>& plots, const Series& series, const QPolygonF& points, const QRectF& box,
                  const PgfPlace& place) const {
        const MarkerShape shape = theme_.markerShape(series.ink);
        const auto add = [&](PgfKind kind, double size, const QPolygonF& pixels) {
            PgfFigure::Plot plot{kind,
                                 theme_.colour(series.ink).rgb(),
                                 size * perUnit_,
                                 {},
                                 Label(series.label, theme_.font).plainText().toStdString(),
                                 shape.corners,
                                 shape.turn,
                                 shape.waist < 1};
            std::ranges::transform(pixels, std::back_inserter(plot.points), place);
            if (!plot.points.empty()) {
                plots.push_back(std::move(plot));
            }
        };
        if (isJoined(series.look)) {
            constexpr double unseen = 0.05; // TeX is slow, and has little memory
            for (const QPolygonF& stretch : clippedTo(box, points)) {
                add(series.look == Series::Look::dashed ? PgfKind::dashed : PgfKind::line, lineWidthOf(theme_, series),
                    simplified(stretch, unseen));
            }
        }
        const SeriesMarks marks = marksOf(theme_, series, points, box);
        if (marks.outlineRadius > 0) {
            add(series.look == Series::Look::rings ? PgfKind::rings : PgfKind::crosses, marks.outlineRadius, marks.at);
        }
        if (marks.shrink > 0) {
            add(PgfKind::markers, shape.radius * marks.shrink, marks.at);
        }
    }

    void addText(PgfFigure& result, const PlacedText& text) const {
        const Label& label = text.label;
        if (text.role == PlacedText::Role::xTitle || text.role == PlacedText::Role::yTitle) {
            PgfFigure::Panel& panel = result.panels.at(text.panel);
            (text.role == PlacedText::Role::xTitle ? panel.x : panel.y).title = {label.lines(),
                                                                                 onPage(text.box.center())};
            return;
        }
        for (std::size_t i = 0; i < label.lines().size() && text.role != PlacedText::Role::tick; ++i) {
            const QPointF at(label.centred() ? text.box.center().x() : text.box.left(),
                             text.box.top() + (static_cast<double>(i) + 0.5) * Label::lineHeight(label.font()));
            result.texts.push_back(
                {{label.lines()[i]}, onPage(at), label.centred(), label.font().bold(), text.colour.rgb()});
        }
    }

    const FigureSheet& sheet_;
    const Theme& theme_;
    double perUnit_;
};

} // namespace

PgfFigure pgfFigureOf(const FigureSheet& sheet, const Figure& figure, double pointsPerUnit) {
    return PgfConverter(sheet, pointsPerUnit).convert(figure);
}

} // namespace leadlag
