#pragma once

#include "ui/plot/figure_plot.hpp"
#include "ui/plot/stretch_chooser.hpp"

#include <functional>
#include <optional>
#include <utility>

namespace leadlag {

/// A FigurePlot that can be zoomed, panned, read and dragged, by mouse or by keyboard. The library moves the axes, and
/// this reports their ranges, so that the view can be computed for them.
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
        std::function<void(const Remedy&)> acceptOffer{};
        std::function<void(Range)> chooseStretch{};
    };

    void setHandlers(Handlers handlers) { handlers_ = std::move(handlers); }

    /// While it has one, a drag chooses another, and pans only with Shift.
    void setStretch(const std::optional<Range>& stretch) { stretch_.setStretch(stretch); }

    /// Fades the plot under the reason; an empty one shows it plainly again.
    void setStale(const QString& reason, bool warning);
    [[nodiscard]] const QString& staleReason() const { return staleReason_; }

protected:
    void updateLayout() override;
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] std::optional<std::size_t> panelAt(QPointF pixel) const;
    [[nodiscard]] std::optional<RootHandle> handleAt(QPointF pixel) const;
    [[nodiscard]] const PointOffer* offerAt(QPointF pixel) const;
    void showOffers(const std::vector<Remedy>& edits, QPointF pixel);
    /// The directions in which a zoom or a drag within the panel acts.
    [[nodiscard]] Qt::Orientations freeDirections(std::size_t index) const;
    /// Asks for the ranges that the library has given a panel's axes, unless they would show nothing. In either case
    /// the axes then go back to what has been set.
    void keepIfUseful(std::size_t index, Qt::Orientations directions);
    /// Has `zoom` scale a panel's axes about a pixel. Over an empty spot it closes in on the nearest data instead.
    void zoomAbout(std::size_t index, QPointF pixel, bool outwards, const std::function<void()>& zoom);
    [[nodiscard]] bool showsData(std::size_t index) const;
    [[nodiscard]] QPointF nearestData(std::size_t index, QPointF pixel) const;
    [[nodiscard]] Qt::CursorShape cursorAt(QPointF pixel) const;
    void hoverAt(std::optional<QPointF> pixel);

    struct Press {
        std::size_t panel;
        QPointF at;
        std::optional<RootHandle> root;
        bool choosesStretch;
        bool moved = false;
    };

    Handlers handlers_;
    StretchChooser stretch_{*this};
    std::optional<Press> press_;
    std::optional<QPointF> pointer_;
    QString staleReason_;
    bool staleIsWarning_ = false;
    bool showsFocus_ = false;
};

} // namespace leadlag
