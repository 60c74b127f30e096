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
                  QVector<double>* subTicks, QVector<QString>* labels) override {
        if (range_ != range || count_ != this->tickCount()) {
            range_ = range;
            count_ = this->tickCount();
            Ticker::generate(range, locale, format, precision, ticks_, &subTicks_, &labels_);
        }
        ticks = ticks_;
        if (subTicks != nullptr) {
            *subTicks = subTicks_;
        }
        if (labels != nullptr) {
            *labels = labels_;
        }
    }

private:
    QCPRange range_;
    int count_ = 0;
    QVector<double> ticks_;
    QVector<double> subTicks_;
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

/// For a horizontal axis, off which people read values: a line at each digit, and labels within a decade if they fit.
class DigitTicker : public DecadeTicker {
public:
    void generate(const QCPRange& range, const QLocale& locale, QChar format, int precision, QVector<double>& ticks,
                  QVector<double>* subTicks, QVector<QString>* labels) override {
        DecadeTicker::generate(range, locale, format, precision, ticks, nullptr, labels);
        const double decades = std::log10(range.upper / range.lower);
        const double charactersPerDecade = charactersPerTick * tickCount() / decades;
        subTicks->clear();
        if (decades < 0.8 || charactersPerDecade < 5) { // evenly spaced ticks, or only whole decades, then read better
            return;
        }
        *subTicks = multiplesWithin(range, {1, 2, 3, 4, 5, 6, 7, 8, 9});
        // Each set of digits with the least gap between two of its labels, in decades.
        for (const auto& [digits, gap] : {std::pair{QVector<int>{1, 2, 5}, 0.3}, std::pair{QVector<int>{1, 3}, 0.47},
                                          std::pair{QVector<int>{1}, 1.0}}) {
            const QVector<double> candidates = multiplesWithin(range, digits);
            QVector<QString> texts;
            double widestPair = 0;
            for (const double tick : candidates) {
                texts.append(compactLabel(tick));
                widestPair = std::max(widestPair,
                                      static_cast<double>(texts.back().size() + texts.value(texts.size() - 2).size()));
            }
            if (candidates.size() >= 2 && widestPair / 2 + 1 <= gap * charactersPerDecade) {
                ticks = candidates;
                *labels = texts;
                return;
            }
        }
    }

private:
    /// The layout asks for one tick in about this many digits' widths.
    static constexpr double charactersPerTick = 11;

    static QVector<double> multiplesWithin(const QCPRange& range, const QVector<int>& digits) {
        QVector<double> values;
        for (int power = qFloor(std::log10(range.lower)); power <= qFloor(std::log10(range.upper)); ++power) {
            for (const int digit : digits) {
                if (const double value = roundToDigits(digit * std::pow(10.0, power), 1); range.contains(value)) {
                    values.append(value);
                }
            }
        }
        return values;
    }

    static QString compactLabel(double tick) {
        const bool thousands = tick >= 1e3 && tick < 1e6;
        return thousands ? qText(shortText(tick / 1e3)) + 'k' : qText(shortText(tick));
    }
};

QColor between(const QColor& a, const QColor& b) {
    return {(a.red() + b.red()) / 2, (a.green() + b.green()) / 2, (a.blue() + b.blue()) / 2};
}

QCPAxisTicker* newTicker(bool logarithmic, Qt::Orientation orientation) {
    if (!logarithmic) {
        return new Remembering<LinearTicker>;
    }
    if (orientation == Qt::Horizontal) {
        return new Remembering<DigitTicker>;
    }
    return new Remembering<DecadeTicker>;
}

} // namespace

void styleAxis(QCPAxis& axis, const Axis& wanted, bool labelled, const Theme& theme) {
    axis.setScaleType(wanted.logarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    axis.setTicker(QSharedPointer<QCPAxisTicker>(newTicker(wanted.logarithmic, axis.orientation())));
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
    const bool minor = wanted.logarithmic && axis.orientation() == Qt::Horizontal;
    axis.setSubTicks(minor);
    axis.setSubTickPen(frame);
    axis.setSubTickLength(0, theme.pixels(2));
    axis.grid()->setSubGridVisible(minor);
    axis.grid()->setSubGridPen(QPen(between(theme.grid, theme.paper), 0));
    axis.grid()->setPen(QPen(theme.grid, 0));
    axis.grid()->setZeroLinePen(QPen(between(theme.grid, theme.colour(Ink::guide)), 0));
    axis.setLayer("axes");
    axis.grid()->setLayer("grid");
}

} // namespace leadlag
