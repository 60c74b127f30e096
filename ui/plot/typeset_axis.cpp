#include "ui/plot/typeset_axis.hpp"

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

QColor between(const QColor& a, const QColor& b) {
    return {(a.red() + b.red()) / 2, (a.green() + b.green()) / 2, (a.blue() + b.blue()) / 2};
}

} // namespace

void FittingTicker::fit(const AxisScale& scale, const AxisRoom& room) {
    if (const std::pair wanted{scale, room}; std::exchange(chosenFor_, wanted) != wanted) {
        chosen_ = ticksFor(scale, room, theme_);
    }
}

void FittingTicker::generate(const QCPRange& /*range*/, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/,
                             QVector<double>& ticks, QVector<double>* subTicks, QVector<QString>* /*labels*/) {
    ticks.clear();
    for (const Ticks::Tick& tick : chosen_.major) {
        ticks.append(tick.value);
    }
    if (subTicks != nullptr) {
        *subTicks = {chosen_.minor.begin(), chosen_.minor.end()};
    }
}

TypesetAxis::TypesetAxis(QCPAxisRect& panel, AxisType type, const QSharedPointer<FittingTicker>& ticker,
                         const Theme& theme)
    : QCPAxis(&panel, type), theme_(theme), ticker_(ticker) {
    panel.addAxis(type, this);
    setLayer("axes");
    setTicker(ticker);
    setTickLabels(false);
    setTickLength(0, theme.pixels(3));
    setSubTickLength(0, theme.pixels(theme.print ? 1.4 : 2));
    grid()->setLayer("grid");
    grid()->setVisible(true);
    grid()->setSubGridVisible(true);
    setLineWidth(0);
}

void TypesetAxis::setLineWidth(double width) {
    const QColor guide = theme_.colour(Ink::guide);
    const QPen line(theme_.print ? theme_.text : guide, width);
    setBasePen(line);
    setTickPen(line);
    setSubTickPen(line);
    grid()->setPen(QPen(theme_.grid, width));
    grid()->setSubGridPen(QPen(between(theme_.grid, theme_.paper), width));
    grid()->setZeroLinePen(QPen(between(theme_.grid, guide), width));
}

void TypesetAxis::setScale(const AxisScale& scale) {
    degrees_ = scale.degrees;
    setScaleType(scale.logarithmic ? stLogarithmic : stLinear);
    setRange(scale.range.low, scale.range.high);
}

AxisScale TypesetAxis::scale() const {
    return {{range().lower, range().upper}, scaleType() == stLogarithmic, degrees_};
}

void TypesetAxis::setTitle(Label title, TitlePlace place) {
    title_ = std::move(title);
    titlePlace_ = place;
}

void TypesetAxis::fitTicks() {
    const QSizeF size = frameOf(*axisRect()).size().expandedTo({1, 1});
    const QMarginsF margins = axisRect()->margins();
    const double overhang = reach();
    ticker_->fit(scale(), orientation() == Qt::Horizontal
                              ? AxisRoom{Qt::Horizontal, size.width(), margins.left(), margins.right()}
                              : AxisRoom{Qt::Vertical, size.height(), overhang, overhang});
}

int TypesetAxis::calculateMargin() {
    if (orientation() == Qt::Horizontal) {
        return reach() - 1 + (labelled_ ? qCeil(Label::lineHeight(theme_.font) + title_.height()) : 0);
    }
    const double title = titlePlace_ == TitlePlace::beside ? title_.height() + theme_.pixels(3) : 0;
    return qCeil(title + chosenTicks().widest()) + reach();
}

QPointF TypesetAxis::cornerOfTick(const Ticks::Tick& tick) const {
    const QPointF origin = frameOf(*axisRect()).bottomLeft();
    if (orientation() == Qt::Horizontal) {
        return origin + QPointF(tick.start, reach());
    }
    return origin - QPointF(reach() + tick.label.width(), tick.start + tick.label.height());
}

PlacedText TypesetAxis::placedTitle() const {
    const QRectF frame = frameOf(*axisRect());
    const QRectF cell = axisRect()->outerRect();
    const double pastTicks = reach() + Label::lineHeight(theme_.font);
    if (orientation() == Qt::Horizontal) {
        const double left = std::min(frame.center().x() - title_.width() / 2, cell.right() - title_.width());
        return {title_, {{left, frame.bottom() + pastTicks}, title_.size()}, theme_.text, PlacedText::Role::xTitle};
    }
    if (titlePlace_ == TitlePlace::above) {
        return {title_, {{cell.left(), frame.top() - pastTicks}, title_.size()}, theme_.text};
    }
    const QPointF corner(cell.left(), frame.center().y() - title_.width() / 2);
    return {title_, {corner, title_.size().transposed()}, theme_.text, PlacedText::Role::yTitle};
}

bool TypesetAxis::placeTexts(std::vector<PlacedText>& taken, const QRectF& room) {
    texts_.clear();
    if (!labelled_) {
        return true;
    }
    bool whole = title_.whole() && chosenTicks().giveScale();
    const auto place = [&](const PlacedText& text) {
        if (text.label.width() == 0) {
            return;
        }
        if (room.contains(text.box) && !collides(text.box, taken)) {
            taken.push_back(texts_.emplace_back(text));
        } else {
            whole = false;
        }
    };
    for (const Ticks::Tick& tick : chosenTicks().major) {
        place({tick.label,
               {cornerOfTick(tick), tick.label.size()},
               theme_.print ? theme_.text : theme_.faintText,
               PlacedText::Role::tick});
    }
    place(placedTitle());
    return whole;
}

double TypesetAxis::selectTest(const QPointF& at, bool /*onlySelectable*/, QVariant* /*details*/) const {
    const QRectF frame = frameOf(*axisRect());
    const bool beside = at.x() < frame.left();
    const bool overLabels = orientation() == Qt::Vertical ? beside : !beside && at.y() > frame.bottom();
    return zoomsAlone_ && overLabels && QRectF(axisRect()->outerRect()).contains(at) ? 0 : -1;
}

void TypesetAxis::draw(QCPPainter* painter) {
    QCPAxis::draw(painter);
    for (const PlacedText& text : texts_) {
        text.paint(*painter);
    }
}

QRectF frameOf(const QCPAxisRect& panel) {
    return QRectF(panel.rect()).translated(0, -1);
}

} // namespace leadlag
