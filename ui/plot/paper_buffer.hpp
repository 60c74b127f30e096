#pragma once

#include "ui/model/theme.hpp"

#include <qcustomplot.h>

namespace leadlag {

/// The library's own buffer is transparent, so each frame would clear it, fill the window and blend the two. This one
/// starts as paper and is only copied, which saves about a tenth of a frame.
class PaperBuffer : public QCPPaintBufferPixmap {
public:
    PaperBuffer(double pixelRatio, const Theme& theme) : QCPPaintBufferPixmap({1, 1}, pixelRatio), theme_(theme) {}

    void clear(const QColor& transparent) override {
        if (!mBuffer.hasAlphaChannel()) { // with one, text gets no colour fringes
            mBuffer.fill(transparent);
        }
        mBuffer.fill(theme_.paper);
    }

    void draw(QCPPainter* painter) const override {
        painter->setCompositionMode(QPainter::CompositionMode_Source);
        QCPPaintBufferPixmap::draw(painter);
    }

private:
    const Theme& theme_;
};

} // namespace leadlag
