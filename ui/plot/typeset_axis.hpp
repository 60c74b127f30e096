#pragma once

#include "ui/plot/ticks.hpp"

#include <qcustomplot.h>

#include <optional>
#include <vector>

namespace leadlag {

/// The library's tickers know only the range. This one also knows the room, and so keeps the labels apart.
class FittingTicker : public QCPAxisTicker {
public:
    explicit FittingTicker(const Theme& theme) : theme_(theme) {}

    void fit(const AxisScale& scale, const AxisRoom& room);
    [[nodiscard]] const Ticks& chosen() const { return chosen_; }

    void generate(const QCPRange& range, const QLocale& locale, QChar format, int precision, QVector<double>& ticks,
                  QVector<double>* subTicks, QVector<QString>* labels) override;

private:
    const Theme& theme_;
    std::optional<std::pair<AxisScale, AxisRoom>> chosenFor_;
    Ticks chosen_;
};

/// Of a vertical axis's title.
enum class TitlePlace { beside, above };

/// An axis whose title and tick labels are typeset. The library draws its line, its ticks and its grid.
class TypesetAxis : public QCPAxis {
public:
    /// Stacked panels share one ticker for their horizontal axes.
    TypesetAxis(QCPAxisRect& panel, AxisType type, const QSharedPointer<FittingTicker>& ticker, const Theme& theme);

    void setScale(const AxisScale& scale);
    [[nodiscard]] AxisScale scale() const;
    /// Of the axis, its ticks and its grid.
    void setLineWidth(double width);
    void setTitle(Label title, TitlePlace place = TitlePlace::beside);
    /// Only the lowest of a stack of panels labels its horizontal axis.
    void setLabelled(bool labelled) { labelled_ = labelled; }
    [[nodiscard]] bool labelled() const { return labelled_; }
    /// Whether the wheel, over its labels, zooms it alone.
    void setZoomsAlone(bool alone) { zoomsAlone_ = alone; }

    /// To be called when its range or its panel's size has changed.
    void fitTicks();
    [[nodiscard]] const Ticks& chosenTicks() const { return ticker_->chosen(); }

    /// From the panel to the tick labels, and half the gap between two panels.
    [[nodiscard]] int reach() const { return theme_.pixels(6); }
    int calculateMargin() override;

    /// Settles where its text goes, and adds it to `taken`. It leaves out whatever would leave `room` or meet what is
    /// there. Returns whether it can be read in full.
    bool placeTexts(std::vector<PlacedText>& taken, const QRectF& room);

    double selectTest(const QPointF& at, bool onlySelectable, QVariant* details) const override;

protected:
    void draw(QCPPainter* painter) override;

private:
    [[nodiscard]] QPointF cornerOfTick(const Ticks::Tick& tick) const;
    [[nodiscard]] PlacedText placedTitle() const;

    const Theme& theme_;
    QSharedPointer<FittingTicker> ticker_;
    bool degrees_ = false;
    bool labelled_ = true;
    bool zoomsAlone_ = true;
    Label title_;
    TitlePlace titlePlace_ = TitlePlace::beside;
    std::vector<PlacedText> texts_;
};

/// What a panel's ranges span. That is a pixel above its rect(), since the library counts up from the last row.
[[nodiscard]] QRectF frameOf(const QCPAxisRect& panel);

} // namespace leadlag
