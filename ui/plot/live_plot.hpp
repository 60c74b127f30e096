#pragma once

#include "ui/plot/figure_plot.hpp"

#include <functional>
#include <optional>
#include <utility>

namespace leadlag {

/// A FigurePlot that can be zoomed, panned, read and dragged, by mouse or by keyboard.
class LivePlot : public FigurePlot {
public:
    explicit LivePlot(QWidget* parent = nullptr);

    struct Handlers {
        /// Some axes are to have these ranges; none at all means that every axis is to fit again.
        std::function<void(const AxisRanges&)> zoom;
        std::function<void()> resize;
        std::function<void(QPointF value)> click;
        std::function<void(bool dragging)> grabRoot;
        std::function<void(const RootHandle&, std::complex<double> to)> moveRoot;
    };

    void setHandlers(Handlers handlers) { handlers_ = std::move(handlers); }

    /// Fades the plot under the reason; an empty one shows it plainly again.
    void setStale(const QString& reason, bool warning);
    [[nodiscard]] const QString& staleReason() const { return staleReason_; }

protected:
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] std::optional<std::size_t> panelAt(QPointF pixel, int reach = 0) const;
    [[nodiscard]] std::optional<RootHandle> handleAt(QPointF pixel) const;
    /// Makes the part of the panel that is now at `box` fill it, along the given directions, unless it is empty.
    bool showPart(std::size_t panel, const QRectF& box, Qt::Orientations directions);
    [[nodiscard]] QPointF nearestData(std::size_t panel, QPointF pixel) const;
    void zoomAbout(std::size_t panel, QPointF pixel, double factor, Qt::Orientations directions);
    void hoverAt(std::optional<QPointF> pixel);

    struct Press {
        std::size_t panel;
        QPointF last;
        std::optional<RootHandle> root;
        bool moved = false;
    };

    Handlers handlers_;
    std::optional<Press> press_;
    std::optional<QPointF> pointer_;
    QString staleReason_;
    bool staleIsWarning_ = false;
};

} // namespace leadlag
