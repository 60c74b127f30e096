#include "ui/print/sheet_pgfplots.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/spans.hpp"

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
        : sheet_(sheet), plot_(*sheet.plot), theme_(plot_.theme()), perUnit_(pointsPerUnit) {}

    [[nodiscard]] PgfFigure convert() const {
        PgfFigure result{sheet_.size.width() * perUnit_, sheet_.size.height() * perUnit_,
                         theme_.font.pixelSize() * perUnit_};
        for (std::size_t i = 0; i < plot_.figure().panels.size(); ++i) {
            const PanelRect& placed = plot_.panel(i);
            const QRectF frame = placed.frame();
            result.panels.push_back({onPage(frame.bottomLeft()), frame.width() * perUnit_, frame.height() * perUnit_,
                                     axisOf(placed.x()), axisOf(placed.y())});
            for (const auto& [series, trace] : plot_.traces(i)) {
                addPlots(result.panels.back().plots, trace, valuesOf(*series, placed), unmarked(series->label));
            }
        }
        addMarksOnPage(result.marks);
        for (const std::vector<PlacedText>& texts : {plot_.texts(), sheet_.texts}) {
            for (const PlacedText& text : texts) {
                addText(result, text);
            }
        }
        return result;
    }

private:
    [[nodiscard]] PgfFigure::Point onPage(QPointF at) const {
        return {at.x() * perUnit_, (sheet_.size.height() - at.y()) * perUnit_};
    }

    static PgfFigure::Axis axisOf(const TypesetAxis& shown) {
        PgfFigure::Axis axis{shown.scale().range, shown.scale().logarithmic, {}, shown.chosenTicks().minor};
        for (const Ticks::Tick& tick : shown.chosenTicks().major) {
            const bool labelled = shown.labelled() && !tick.label.lines().empty();
            axis.ticks.emplace_back(tick.value, labelled ? tick.label.lines().front() : PgfFigure::Line{});
        }
        return axis;
    }

    /// A point keeps its own value. One that clipping has made takes the value of its place.
    static PgfPlace valuesOf(const Series& series, const PanelRect& placed) {
        std::map<PgfFigure::Point, PgfFigure::Point> values;
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            if (const QPointF at = placed.toPixel(series.x[i], series.y[i]); std::isfinite(at.x() + at.y())) {
                values[{at.x(), at.y()}] = {series.x[i], series.y[i]};
            }
        }
        return [values = std::move(values), &placed](QPointF at) {
            constexpr int digits = 13;
            const auto found = values.find({at.x(), at.y()});
            const QPointF value = placed.toValue(at);
            return found != values.end()
                       ? found->second
                       : PgfFigure::Point{roundToDigits(value.x(), digits), roundToDigits(value.y(), digits)};
        };
    }

    void addMarksOnPage(std::vector<PgfFigure::Plot>& marks) const {
        const PgfPlace place = [this](QPointF at) { return onPage(at); };
        for (const Trace& sample : plot_.legendSamples()) {
            addPlots(marks, sample, place);
        }
        for (const auto& [at, ink] : sheet_.markers) {
            addPlots(marks, {Trace::Kind::markers, ink, {QList{at}}, Qt::NoPen, 1}, place);
        }
        for (const auto& [line, ink] : plot_.annotations().arrows) {
            marks.push_back({PgfKind::arrow,
                             theme_.colour(ink).rgb(),
                             theme_.scale * perUnit_,
                             {onPage(line.p1()), onPage(line.p2())}});
        }
    }

    void addPlots(std::vector<PgfFigure::Plot>& plots, const Trace& trace, const PgfPlace& place,
                  const std::string& label = "") const {
        const MarkerShape shape = theme_.markerShape(trace.ink);
        PgfFigure::Plot style{trace.kind == Trace::Kind::rings ? PgfKind::rings : PgfKind::crosses,
                              theme_.colour(trace.ink).rgb(),
                              trace.size * perUnit_,
                              {},
                              Label(label, theme_.font).plainText().toStdString(),
                              shape.corners,
                              shape.turn,
                              shape.waist < 1};
        if (trace.kind == Trace::Kind::line) {
            const QList<qreal> dashes = trace.pen.dashPattern();
            style.kind = PgfKind::line;
            style.size = trace.pen.widthF() * perUnit_;
            style.dashes = {dashes.begin(), dashes.end()};
        } else if (trace.kind == Trace::Kind::markers) {
            style.kind = PgfKind::markers;
            style.size *= shape.radius;
        }
        for (const QPolygonF& stretch : trace.stretches) {
            std::ranges::transform(stretch, std::back_inserter(plots.emplace_back(style).points), place);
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
    const FigurePlot& plot_;
    const Theme& theme_;
    double perUnit_;
};

} // namespace

PgfFigure pgfFigureOf(const FigureSheet& sheet, double pointsPerUnit) {
    return PgfConverter(sheet, pointsPerUnit).convert();
}

} // namespace leadlag
