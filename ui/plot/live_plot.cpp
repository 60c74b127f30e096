#include "ui/plot/live_plot.hpp"

#include "core/numerics/wide.hpp"
#include "core/views/figure/zoom_limits.hpp"
#include "ui/model/text.hpp"
#include "ui/plot/plot_overlay.hpp"

#include <QMenu>

#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// What one notch of the wheel, or one press of plus, leaves of a range.
constexpr double zoomStep = 0.8;

void pan(const PanelRect& panel, QPointF pixels, Qt::Orientations directions) {
    const QRectF box = panel.frame().translated(pixels);
    const QPointF low = panel.toValue(box.bottomLeft());
    const QPointF high = panel.toValue(box.topRight());
    if (directions.testFlag(Qt::Horizontal)) {
        panel.x().setRange(low.x(), high.x());
    }
    if (directions.testFlag(Qt::Vertical)) {
        panel.y().setRange(low.y(), high.y());
    }
}

} // namespace

LivePlot::LivePlot(QWidget* parent) : FigurePlot(parent) {
    setObjectName("plot");
    setAccessibleName("Plot");
    setAccessibleDescription(
        "Plus and minus zoom, the arrow keys pan, and Home fits. Enter lists what can be done at the labelled points.");
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(280, 150);
    setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
}

void LivePlot::updateLayout() {
    FigurePlot::updateLayout();
    stretch_.addShade();
    const std::optional<std::size_t> hovered = pointer_ ? panelAt(*pointer_) : std::nullopt;
    if (!staleReason_.isEmpty()) {
        addStaleNotice(*this, staleReason_, staleIsWarning_);
    } else if (hovered && pointer_) {
        addReadout(*this, *hovered, *pointer_);
    }
    if (showsFocus_) {
        addFocusFrame(*this);
    }
}

void LivePlot::setStale(const QString& reason, bool warning) {
    if (std::exchange(staleReason_, reason) != reason) {
        staleIsWarning_ = warning;
        replot(rpQueuedReplot);
    }
}

bool LivePlot::event(QEvent* event) {
    if (event->type() == QEvent::Paint && bufferDevicePixelRatio() != devicePixelRatio()) {
        setBufferDevicePixelRatio(devicePixelRatio()); // the library reads it only once, but screens differ
        replot(rpQueuedRefresh);
    }
    const bool handled = FigurePlot::event(event);
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        setTheme(Theme::of(*this));
    } else if (event->type() == QEvent::Leave) {
        hoverAt(std::nullopt);
    } else if (event->type() == QEvent::FocusIn || event->type() == QEvent::FocusOut) {
        const auto& focus = static_cast<const QFocusEvent&>(*event);
        const bool byKey = focus.reason() == Qt::TabFocusReason || focus.reason() == Qt::BacktabFocusReason;
        showsFocus_ = focus.gotFocus() && byKey;
        replot(rpQueuedReplot);
    } else if (event->type() == QEvent::Resize && handlers_.resize) {
        handlers_.resize();
    }
    return handled;
}

std::optional<std::size_t> LivePlot::panelAt(QPointF pixel) const {
    for (std::size_t i = 0; i < figure().panels.size(); ++i) {
        if (panel(i).frame().contains(pixel)) {
            return i;
        }
    }
    return std::nullopt;
}

std::optional<RootHandle> LivePlot::handleAt(QPointF pixel) const {
    std::optional<RootHandle> nearest;
    double least = theme().pixels(12);
    for (const RootHandle& handle : figure().handles) {
        if (const double distance = QLineF(toPixel(0, handle.at.real(), handle.at.imag()), pixel).length();
            distance < least) {
            least = distance;
            nearest = handle;
        }
    }
    return panelAt(pixel) == 0U ? nearest : std::nullopt;
}

// A point's label stands above it and a peak's flanks fall below it, so a click counts from further off that way.
const PointOffer* LivePlot::offerAt(QPointF pixel) const {
    const std::optional<std::size_t> index = panelAt(pixel);
    if (!index) {
        return nullptr;
    }
    const PointOffer* nearest = nullptr;
    double least = theme().pixels(26);
    for (const PointOffer& offer : figure().panels[*index].offers) {
        const QPointF away = pixel - toPixel(*index, offer.x, offer.y);
        if (const double distance = std::hypot(away.x(), away.y() / 2); distance < least) {
            least = distance;
            nearest = &offer;
        }
    }
    return nearest;
}

void LivePlot::showOffers(const std::vector<Remedy>& edits, QPointF pixel) {
    if (edits.empty() || !staleReason_.isEmpty() || !handlers_.acceptOffer) {
        return;
    }
    auto* menu = new QMenu(this);
    menu->setObjectName("offers");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const Remedy& edit : edits) {
        menu->addAction(qText(edit.label), this, [this, edit] { handlers_.acceptOffer(edit); });
    }
    menu->popup(mapToGlobal(pixel.toPoint()));
    menu->setActiveAction(menu->actions().front());
}

Qt::Orientations LivePlot::freeDirections(std::size_t index) const {
    const bool heightIsZoomed = panel(index).y().scale().range != figure().panels[index].y.fit;
    return figure().zoomsAcrossOnly && !heightIsZoomed ? Qt::Horizontal : Qt::Horizontal | Qt::Vertical;
}

bool LivePlot::showsData(std::size_t index) const {
    const AxisScale x = panel(index).x().scale();
    const AxisScale y = panel(index).y().scale();
    return canShow(x.range, x.logarithmic) && canShow(y.range, y.logarithmic) &&
           showsSomething(figure().panels[index], x.range, y.range);
}

void LivePlot::keepIfUseful(std::size_t index, Qt::Orientations directions) {
    const Panel& shown = figure().panels[index];
    AxisRanges moved;
    if (directions.testFlag(Qt::Horizontal) || shown.equalScales) {
        moved[shown.x.id] = panel(index).x().scale().range;
    }
    if (directions.testFlag(Qt::Vertical) || shown.equalScales) {
        moved[shown.y.id] = panel(index).y().scale().range;
    }
    const bool useful = directions && showsData(index);
    restoreAxes();
    if (useful) {
        handlers_.zoom(moved);
    }
}

QPointF LivePlot::nearestData(std::size_t index, QPointF pixel) const {
    QPointF nearest = toValue(index, pixel);
    double least = infinity;
    for (const Series& series : figure().panels[index].series) {
        for (std::size_t i = 0; i < series.x.size() && !isGuide(series.ink); ++i) {
            if (const double distance = QLineF(toPixel(index, series.x[i], series.y[i]), pixel).length();
                distance < least) {
                least = distance;
                nearest = {series.x[i], series.y[i]};
            }
        }
    }
    return nearest;
}

void LivePlot::zoomAbout(std::size_t index, QPointF pixel, bool outwards, const std::function<void()>& zoom) {
    if (outwards && !worthZoomingOut(figure().panels[index], shownRanges())) {
        return;
    }
    const PanelRect& zoomed = panel(index);
    const QPointF nearest = nearestData(index, pixel);
    const QCPRange xBefore = zoomed.x().range();
    const QCPRange yBefore = zoomed.y().range();
    zoom();
    Qt::Orientations directions;
    directions.setFlag(Qt::Horizontal, zoomed.x().range() != xBefore);
    directions.setFlag(Qt::Vertical, zoomed.y().range() != yBefore);
    if (!showsData(index)) {
        pan(zoomed, zoomed.toPixel(nearest.x(), nearest.y()) - zoomed.frame().center(), directions);
    }
    keepIfUseful(index, directions);
}

Qt::CursorShape LivePlot::cursorAt(QPointF pixel) const {
    if (handleAt(pixel)) {
        return Qt::OpenHandCursor;
    }
    if (stretch_.isOffered() && panelAt(pixel)) {
        return stretch_.isNearEnd(pixel) ? Qt::SplitHCursor : Qt::IBeamCursor;
    }
    return offerAt(pixel) != nullptr ? Qt::PointingHandCursor : Qt::ArrowCursor;
}

void LivePlot::hoverAt(std::optional<QPointF> pixel) {
    pointer_ = pixel;
    setCursor(pixel ? cursorAt(*pixel) : Qt::ArrowCursor);
    replot(rpQueuedReplot);
}

void LivePlot::mousePressEvent(QMouseEvent* event) {
    const std::optional<std::size_t> pressed = panelAt(event->position());
    if (event->button() == Qt::LeftButton && pressed) {
        const bool choosesStretch = stretch_.isOffered() && !event->modifiers().testFlag(Qt::ShiftModifier);
        press_ = Press{*pressed, event->position(), handleAt(event->position()), choosesStretch};
        hoverAt(std::nullopt);
        if (press_->root) {
            setCursor(Qt::ClosedHandCursor);
            handlers_.grabRoot(true);
        } else if (choosesStretch) {
            setCursor(Qt::SplitHCursor);
        } else {
            FigurePlot::mousePressEvent(event);
        }
    }
}

void LivePlot::mouseMoveEvent(QMouseEvent* event) {
    const QPointF at = event->position();
    if (!press_ || press_->panel >= figure().panels.size()) {
        hoverAt(at);
        return;
    }
    if (!press_->moved && (at - press_->at).manhattanLength() < 3) {
        return;
    }
    press_->moved = true;
    if (press_->root) {
        // The axes catch a root that passes close by: real, undamped and integrating are the cases people aim for.
        const QPointF fromOrigin = at - toPixel(0, 0, 0);
        const QPointF value = toValue(0, at);
        handlers_.moveRoot(*press_->root, {std::abs(fromOrigin.x()) < 4 ? 0 : value.x(),
                                           std::abs(fromOrigin.y()) < 6 ? 0 : value.y()});
    } else if (press_->choosesStretch) {
        stretch_.drag(press_->at, at);
        replot(rpQueuedReplot);
    } else {
        const Qt::Orientations directions = freeDirections(press_->panel);
        panel(press_->panel).setRangeDrag(directions);
        FigurePlot::mouseMoveEvent(event);
        keepIfUseful(press_->panel, directions);
    }
}

void LivePlot::mouseReleaseEvent(QMouseEvent* event) {
    FigurePlot::mouseReleaseEvent(event);
    const std::optional<Press> press = std::exchange(press_, std::nullopt);
    if (press && press->root) {
        handlers_.grabRoot(false);
    } else if (press && press->choosesStretch) {
        if (const std::optional<Range> chosen = stretch_.finish()) {
            handlers_.chooseStretch(*chosen);
        }
        hoverAt(event->position());
    } else if (press && !press->moved && press->panel < figure().panels.size()) {
        if (const PointOffer* offer = offerAt(event->position())) {
            showOffers(offer->edits, event->position());
        } else {
            handlers_.click(toValue(press->panel, event->position()));
        }
    }
}

void LivePlot::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    handlers_.zoom({});
}

void LivePlot::wheelEvent(QWheelEvent* event) {
    const QCPAxisRect* under = axisRectAt(event->position());
    for (std::size_t i = 0; i < figure().panels.size() && !press_; ++i) {
        if (&panel(i) == under) {
            panel(i).setRangeZoomFactor(zoomStep);
            const bool overAnAxis = !panelAt(event->position());
            panel(i).setRangeZoom(overAnAxis ? Qt::Horizontal | Qt::Vertical : freeDirections(i));
            zoomAbout(i, event->position(), event->angleDelta().y() < 0, [&] {
                const QScopedValueRollback busy(mReplotting, true); // or it would draw a zoom that may yet be refused
                FigurePlot::wheelEvent(event);
            });
        }
    }
}

void LivePlot::keyPressEvent(QKeyEvent* event) {
    if (figure().panels.empty()) {
        return;
    }
    const int key = event->key();
    const PanelRect& first = panel(0);
    const QRectF box = first.frame();
    if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
        const double factor = key == Qt::Key_Minus ? 1 / zoomStep : zoomStep;
        const QPointF middle = first.toValue(box.center());
        zoomAbout(0, box.center(), factor > 1, [&] {
            first.x().scaleRange(factor, middle.x());
            if (freeDirections(0).testFlag(Qt::Vertical)) {
                first.y().scaleRange(factor, middle.y());
            }
        });
    } else if (key == Qt::Key_Left || key == Qt::Key_Right || key == Qt::Key_Up || key == Qt::Key_Down) {
        const Qt::Orientation direction = key == Qt::Key_Left || key == Qt::Key_Right ? Qt::Horizontal : Qt::Vertical;
        const double share = key == Qt::Key_Left || key == Qt::Key_Up ? -0.1 : 0.1;
        pan(first, share * QPointF(box.width(), box.height()), direction);
        keepIfUseful(0, direction);
    } else if ((key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Menu) &&
               !figure().panels[0].offers.empty()) {
        std::vector<Remedy> edits;
        for (const PointOffer& offer : figure().panels[0].offers) {
            edits.insert(edits.end(), offer.edits.begin(), offer.edits.end());
        }
        showOffers(edits, box.center());
    } else if (key == Qt::Key_Home) {
        handlers_.zoom({});
    } else {
        event->ignore();
    }
}

} // namespace leadlag
