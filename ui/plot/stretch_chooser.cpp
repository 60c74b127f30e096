#include "ui/plot/stretch_chooser.hpp"

#include "core/numerics/number_text.hpp"
#include "ui/plot/figure_plot.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

constexpr double pixelsToGrabEnd = 6;

void addShadedBox(FigurePlot& plot, const QRectF& box) {
    QColor shade = plot.theme().text;
    shade.setAlpha(18);
    auto* item = new QCPItemRect(&plot); // the plot owns its items
    item->setLayer("grid");
    item->setClipToAxisRect(false);
    item->setAntialiased(false);
    item->setPen(Qt::NoPen);
    item->setBrush(shade);
    for (const auto& [corner, at] :
         {std::pair{item->topLeft, box.topLeft()}, std::pair{item->bottomRight, box.bottomRight()}}) {
        corner->setType(QCPItemPosition::ptAbsolute);
        corner->setCoords(at);
    }
}

} // namespace

/// One that is out of view lies just outside the frame.
double StretchChooser::pixelOf(double x) const {
    const Range shown = plot_.panel(0).x().scale().range;
    return plot_.toPixel(0, std::clamp(x, shown.low - shown.size(), shown.high + shown.size()), 0).x();
}

std::optional<double> StretchChooser::endOpposite(QPointF pixel) const {
    if (stretch_ && !plot_.figure().panels.empty()) {
        for (const auto& [end, other] :
             {std::pair{stretch_->low, stretch_->high}, std::pair{stretch_->high, stretch_->low}}) {
            if (std::abs(pixelOf(end) - pixel.x()) <= plot_.theme().pixels(pixelsToGrabEnd)) {
                return other;
            }
        }
    }
    return std::nullopt;
}

void StretchChooser::drag(QPointF from, QPointF to) {
    // To a round number within a pixel, since it will stand in a field.
    const double pixel = plot_.panel(0).x().scale().range.size() / plot_.panel(0).frame().width();
    const double step = std::pow(10.0, std::floor(std::log10(pixel)));
    const auto valueAt = [&](QPointF at) {
        return roundToDigits(std::round(plot_.toValue(0, at).x() / step) * step, 12);
    };
    const double anchor = endOpposite(from).value_or(valueAt(from));
    dragged_ = Range{std::min(anchor, valueAt(to)), std::max(anchor, valueAt(to))};
}

std::optional<Range> StretchChooser::finish() {
    const std::optional<Range> chosen = std::exchange(dragged_, std::nullopt);
    const bool meant = chosen && !plot_.figure().panels.empty() &&
                       pixelOf(chosen->high) - pixelOf(chosen->low) > plot_.theme().pixels(pixelsToGrabEnd);
    return meant ? chosen : std::nullopt;
}

void StretchChooser::addShade() const {
    const std::optional<Range>& stretch = dragged_ ? dragged_ : stretch_;
    for (std::size_t i = 0; stretch && i < plot_.figure().panels.size(); ++i) {
        const QRectF frame = plot_.panel(i).frame();
        const double left = std::min(pixelOf(stretch->low), frame.right());
        const double right = std::max(pixelOf(stretch->high), frame.left());
        if (left > frame.left()) {
            addShadedBox(plot_, {frame.topLeft(), QPointF(left, frame.bottom())});
        }
        if (right < frame.right()) {
            addShadedBox(plot_, {QPointF(right, frame.top()), frame.bottomRight()});
        }
    }
}

} // namespace leadlag
