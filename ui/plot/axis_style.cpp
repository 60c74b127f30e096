#include "ui/plot/axis_style.hpp"

#include "core/numerics/number_text.hpp"
#include "ui/model/text.hpp"

#include <qcustomplot.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

QVector<QString> plainLabels(const QVector<double>& ticks) {
    const double step = ticks.size() > 1 ? ticks[1] - ticks[0] : 1;
    QVector<QString> labels;
    for (const double tick : ticks) {
        const bool zero = std::abs(tick) < step * 1e-6; // but for rounding
        const int digits = zero ? 1 : static_cast<int>(std::clamp(std::log10(std::abs(tick) / step) + 3, 3.0, 15.0));
        const double value = zero ? 0 : roundToDigits(tick, digits);
        // One notation along an axis: not 5e−4 below 0.001.
        labels.append(step > 0.9e-4 && step < 1 ? qText(exactText(value)).replace('-', u'−')
                                                : qText(shortText(value, digits)));
    }
    return labels;
}

/// The library asks for the ticks at every replot, though during a drag they do not change.
template <typename Ticker>
class Remembering : public Ticker {
public:
    void generate(const QCPRange& range, const QLocale& locale, QChar format, int precision, QVector<double>& ticks,
                  QVector<double>* /*subTicks*/, QVector<QString>* labels) override {
        if (range_ != range || count_ != this->tickCount()) {
            range_ = range;
            count_ = this->tickCount();
            Ticker::generate(range, locale, format, precision, ticks_, nullptr, &labels_);
        }
        ticks = ticks_;
        if (labels != nullptr) {
            *labels = labels_;
        }
    }

private:
    QCPRange range_;
    int count_ = 0;
    QVector<double> ticks_;
    QVector<QString> labels_;
};

class LinearTicker : public QCPAxisTicker {
protected:
    QVector<QString> createLabelVector(const QVector<double>& ticks, const QLocale& /*locale*/, QChar /*format*/,
                                       int /*precision*/) override {
        return plainLabels(ticks);
    }

    double getTickStep(const QCPRange& range) override {
        double decade = 0;
        const double mantissa = getMantissa(range.size() / tickCount(), &decade);
        const double step = pickClosest(mantissa, {1, 2, 5, 10}) * decade;
        // A lone tick gives no scale.
        const bool lone = std::floor(range.upper / step) <= std::ceil(range.lower / step);
        return lone ? pickClosest(0.45 * step / decade, {0.5, 1, 2, 5}) * decade : step;
    }
};

class DecadeTicker : public QCPAxisTickerLog {
protected:
    QVector<QString> createLabelVector(const QVector<double>& ticks, const QLocale& /*locale*/, QChar /*format*/,
                                       int /*precision*/) override {
        // Over less than two decades the library spaces the ticks evenly.
        if (ticks.size() < 2 || ticks.front() <= 0 || ticks.back() < 9 * ticks[ticks.size() - 2]) {
            return plainLabels(ticks);
        }
        const bool moderate = ticks.front() > 0.9e-3 && ticks.back() < 1.1e5;
        QVector<QString> labels;
        for (const double tick : ticks) {
            QString power = "10";
            for (const QChar c : QString::number(qRound(std::log10(tick)))) {
                power += c == '-' ? QChar(u'⁻') : QStringView(u"⁰¹²³⁴⁵⁶⁷⁸⁹")[c.digitValue()];
            }
            labels.append(moderate ? qText(shortText(tick)) : power);
        }
        return labels;
    }
};

} // namespace

void styleAxis(QCPAxis& axis, const Axis& wanted, bool labelled, const Theme& theme) {
    axis.setScaleType(wanted.logarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    axis.setTicker(QSharedPointer<QCPAxisTicker>(wanted.logarithmic
                                                     ? static_cast<QCPAxisTicker*>(new Remembering<DecadeTicker>)
                                                     : new Remembering<LinearTicker>));
    axis.setNumberFormat("g");
    axis.setTickLabels(labelled);
    axis.setLabel(labelled ? qText(wanted.label) : "");
    axis.setLabelFont(theme.font);
    axis.setTickLabelFont(theme.font);
    axis.setLabelColor(theme.text);
    axis.setTickLabelColor(theme.faintText);
    axis.setLabelPadding(theme.pixels(axis.orientation() == Qt::Horizontal ? 1 : 5));
    axis.setTickLabelPadding(theme.pixels(3));
    const QPen frame(theme.colour(Ink::guide), 0);
    axis.setBasePen(frame);
    axis.setTickPen(frame);
    axis.setTickLength(0, theme.pixels(3));
    axis.setSubTicks(false);
    axis.grid()->setPen(QPen(theme.grid, 0));
    axis.grid()->setZeroLinePen(QPen(theme.colour(Ink::ghost), 0));
    axis.setLayer("axes");
    axis.grid()->setLayer("grid");
}

} // namespace leadlag
