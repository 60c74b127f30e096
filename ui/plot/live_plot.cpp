#include "ui/plot/live_plot.hpp"

#include "core/numerics/wide.hpp"
#include "core/views/zoom_limits.hpp"
#include "ui/plot/plot_overlay.hpp"

#include <cmath>
#include <utility>

namespace leadlag {

LivePlot::LivePlot(QWidget* parent) : FigurePlot(parent) {
    setObjectName("plot");
    setAccessibleName("Plot");
    setAccessibleDescription("Plus and minus zoom, the arrow keys pan, and Home fits.");
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(280, 160);
    layer("overlay")->setMode(
        QCPLayer::lmLogical); // a buffer of its own would cost every frame more than it saves a hover
    addDrawing("overlay", [this](QPainter& painter) {
        const std::optional<std::size_t> panel = pointer_ ? panelAt(*pointer_) : std::nullopt;
        if (!staleReason_.isEmpty()) {
            paintStale(painter, *this, staleReason_, staleIsWarning_);
        } else if (panel && pointer_) {
            paintReadout(painter, *this, *panel, *pointer_);
        }
    });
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
    } else if (event->type() == QEvent::Resize && handlers_.resize) {
        handlers_.resize();
    }
    return handled;
}

std::optional<std::size_t> LivePlot::panelAt(QPointF pixel, int reach) const {
    for (const int margin : {0, reach}) {
        for (std::size_t i = 0; i < figure().panels.size(); ++i) {
            if (panelBox(i).adjusted(-margin, 0, 0, margin).contains(pixel.toPoint())) {
                return i;
            }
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

bool LivePlot::showPart(std::size_t panel, const QRectF& box, Qt::Orientations directions) {
    const Panel& shown = figure().panels.at(panel);
    const QPointF low = toValue(panel, box.bottomLeft());
    const QPointF high = toValue(panel, box.topRight());
    const Range x{low.x(), high.x()};
    const Range y{low.y(), high.y()};
    AxisRanges after = shownRanges();
    AxisRanges changed;
    if (directions.testFlag(Qt::Horizontal) || shown.equalScales) {
        after[shown.x.label] = changed[shown.x.label] = x;
    }
    if (directions.testFlag(Qt::Vertical) || shown.equalScales) {
        after[shown.y.label] = changed[shown.y.label] = y;
    }
    const bool allowed = canShow(x, shown.x.logarithmic) && canShow(y, shown.y.logarithmic) &&
                         showsSomething(shown, after[shown.x.label], after[shown.y.label]);
    if (allowed) {
        handlers_.zoom(changed);
    }
    return allowed;
}

QPointF LivePlot::nearestData(std::size_t panel, QPointF pixel) const {
    QPointF nearest = pixel;
    double least = infinity;
    for (const Series& series : figure().panels.at(panel).series) {
        for (std::size_t i = 0; i < series.x.size() && !isGuide(series.ink); ++i) {
            const QPointF at = toPixel(panel, series.x[i], series.y[i]);
            if (const double distance = QLineF(at, pixel).length(); distance < least) {
                least = distance;
                nearest = at;
            }
        }
    }
    return nearest;
}

// Over an empty spot, the zoom closes in on the nearest data instead.
void LivePlot::zoomAbout(std::size_t panel, QPointF pixel, double factor, Qt::Orientations directions) {
    const QRectF box = panelBox(panel);
    QRectF part(pixel + (box.topLeft() - pixel) * factor, box.size() * factor);
    if (factor > 1 && !worthZoomingOut(figure().panels.at(panel), shownRanges())) {
        return;
    }
    if (!showPart(panel, part, directions)) {
        part.moveCenter(nearestData(panel, pixel));
        showPart(panel, part, directions);
    }
}

void LivePlot::hoverAt(std::optional<QPointF> pixel) {
    pointer_ = pixel;
    setCursor(pixel && handleAt(*pixel) ? Qt::OpenHandCursor : Qt::ArrowCursor);
    replot(rpQueuedReplot);
}

void LivePlot::mousePressEvent(QMouseEvent* event) {
    const std::optional<std::size_t> panel = panelAt(event->position());
    if (event->button() == Qt::LeftButton && panel) {
        press_ = Press{*panel, event->position(), handleAt(event->position())};
        hoverAt(std::nullopt);
        if (press_->root) {
            setCursor(Qt::ClosedHandCursor);
            handlers_.grabRoot(true);
        }
    }
}

void LivePlot::mouseMoveEvent(QMouseEvent* event) {
    const QPointF at = event->position();
    if (!press_ || press_->panel >= figure().panels.size()) {
        hoverAt(at);
        return;
    }
    if (!press_->moved && (at - press_->last).manhattanLength() < 3) {
        return;
    }
    press_->moved = true;
    if (press_->root) {
        // The axes catch a root that passes close by: real, undamped and integrating are the cases people aim for.
        const QPointF fromOrigin = at - toPixel(0, 0, 0);
        const QPointF value = toValue(0, at);
        handlers_.moveRoot(*press_->root, {std::abs(fromOrigin.x()) < 4 ? 0 : value.x(),
                                           std::abs(fromOrigin.y()) < 6 ? 0 : value.y()});
    } else {
        const QPointF shift = std::exchange(press_->last, at) - at;
        showPart(press_->panel, QRectF(panelBox(press_->panel)).translated(shift), Qt::Horizontal | Qt::Vertical);
    }
}

void LivePlot::mouseReleaseEvent(QMouseEvent* event) {
    const std::optional<Press> press = std::exchange(press_, std::nullopt);
    if (press && press->root) {
        handlers_.grabRoot(false);
    } else if (press && !press->moved && press->panel < figure().panels.size()) {
        handlers_.click(toValue(press->panel, event->position()));
    }
}

void LivePlot::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    handlers_.zoom({});
}

void LivePlot::wheelEvent(QWheelEvent* event) {
    const QPointF at = event->position();
    if (const std::optional<std::size_t> panel = panelAt(at, theme().pixels(60)); panel && !press_) {
        // Over an axis's labels, only that axis zooms.
        Qt::Orientations directions;
        directions.setFlag(Qt::Horizontal, at.x() >= panelBox(*panel).left());
        directions.setFlag(Qt::Vertical, at.y() <= panelBox(*panel).bottom() || !directions);
        zoomAbout(*panel, at, std::pow(0.8, event->angleDelta().y() / 120.0), directions);
    }
}

void LivePlot::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (figure().panels.empty()) {
        return;
    }
    const QRectF box = panelBox(0);
    if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
        zoomAbout(0, box.center(), key == Qt::Key_Minus ? 1.25 : 0.8, Qt::Horizontal | Qt::Vertical);
    } else if (key == Qt::Key_Left || key == Qt::Key_Right) {
        showPart(0, box.translated(box.width() / (key == Qt::Key_Left ? -10 : 10), 0), Qt::Horizontal);
    } else if (key == Qt::Key_Up || key == Qt::Key_Down) {
        showPart(0, box.translated(0, box.height() / (key == Qt::Key_Up ? -10 : 10)), Qt::Vertical);
    } else if (key == Qt::Key_Home) {
        handlers_.zoom({});
    } else {
        event->ignore();
    }
}

} // namespace leadlag
