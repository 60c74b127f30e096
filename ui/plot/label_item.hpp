#pragma once

#include "ui/typeset/label.hpp"

#include <qcustomplot.h>

#include <utility>

namespace leadlag {

/// Typeset text on the plot. The library's own text item has one font, and does not tell its size.
class LabelItem : public QCPAbstractItem {
public:
    /// The plot owns it.
    LabelItem(QCustomPlot& plot, PlacedText text) : QCPAbstractItem(&plot), text_(std::move(text)) {
        setClipToAxisRect(false);
        setAntialiased(false);
    }

    /// Puts it on a card, above all else.
    void setCard(const QColor& paper, const QColor& rim) {
        paper_ = paper;
        rim_ = rim;
        setLayer("overlay");
    }

    double selectTest(const QPointF& /*at*/, bool /*onlySelectable*/, QVariant* /*details*/) const override {
        return -1;
    }

protected:
    void draw(QCPPainter* painter) override {
        if (paper_.isValid()) {
            painter->setRenderHint(QPainter::Antialiasing);
            painter->setPen(rim_);
            painter->setBrush(paper_);
            painter->drawRoundedRect(QRectF(text_.box.toRect()).adjusted(-7.5, -4.5, 7.5, 4.5), 4, 4);
        }
        text_.paint(*painter);
    }

private:
    PlacedText text_;
    QColor paper_;
    QColor rim_;
};

} // namespace leadlag
