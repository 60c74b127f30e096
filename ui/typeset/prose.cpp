#include "ui/typeset/prose.hpp"

#include "core/text/strings.hpp"
#include "leadlag/error.hpp"
#include "ui/model/text.hpp"

#include <QFontMetricsF>
#include <QPainter>
#include <QTextLayout>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace leadlag {
namespace {

/// Formulas are set this much too large and scaled down, so that no letter's place is rounded to a pixel.
constexpr int formulaEnlargement = 8;
/// The font for mathematics has small letters.
constexpr double formulaToWords = 1.15;

std::optional<MathsBox> formulaOf(const TextPiece& piece, const QFont& font, int width) {
    if (piece.kind != TextPiece::Kind::maths) {
        return std::nullopt;
    }
    try {
        const int size = qRound(formulaToWords * font.pixelSize() * formulaEnlargement);
        return typeset(piece.content, size, width * formulaEnlargement);
    } catch (const Error&) {
        return std::nullopt;
    }
}

QTextCharFormat widenedBy(double pixels) {
    QTextCharFormat format;
    format.setFontLetterSpacingType(QFont::AbsoluteSpacing);
    format.setFontLetterSpacing(pixels);
    return format;
}

QTextCharFormat mistakeFormat() {
    QTextCharFormat format;
    format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
    return format;
}

} // namespace

// Qt breaks the lines, since it knows the rules of every script. To it, each formula is one wide blank.
Prose::Prose(std::span<const TextPiece> pieces, const QFont& font, int width) {
    const QChar blank = QChar::Nbsp;
    const double blankWidth = QFontMetricsF(font).horizontalAdvance(blank);
    QString text;
    QList<QTextLayout::FormatRange> formats;
    for (const TextPiece& piece : pieces) {
        const bool maths = piece.kind == TextPiece::Kind::maths;
        const QString source = qText(maths ? '$' + singleLine(piece.content) + '$' : piece.content);
        const auto position = static_cast<int>(text.size());
        plainText_ += source;
        if (const std::optional<MathsBox> box = formulaOf(piece, font, width)) {
            const double scale = std::min(1.0 / formulaEnlargement, width / std::max(box->width, 1.0));
            formulas_.push_back({*box, scale, position});
            formats.append({position, 1, widenedBy(box->width * scale - blankWidth)});
            text += blank;
            continue;
        }
        if (maths || piece.kind == TextPiece::Kind::unclosed) {
            formats.append({position, static_cast<int>(source.size()), mistakeFormat()});
        }
        text += piece.kind == TextPiece::Kind::lineBreak ? QString(QChar::LineSeparator) : source;
    }
    words_ = std::make_shared<QTextLayout>(text, font);
    words_->setFormats(formats);
    breakLines(width);
}

void Prose::breakLines(int width) {
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    words_->setTextOption(option);
    words_->setCacheEnabled(true);
    words_->beginLayout();
    auto next = formulas_.begin();
    for (QTextLine line = words_->createLine(); line.isValid(); line = words_->createLine()) {
        line.setLineWidth(width);
        const int end = line.textStart() + line.textLength();
        const auto beyond = std::find_if(next, formulas_.end(), [end](const Formula& f) { return f.position >= end; });
        const std::span<Formula> inLine(std::exchange(next, beyond), beyond);
        double ascent = line.ascent();
        double descent = line.descent();
        for (const Formula& formula : inLine) {
            ascent = std::max(ascent, formula.box.ascent * formula.scale);
            descent = std::max(descent, formula.box.descent * formula.scale);
        }
        const double baseline = height_ + ascent;
        line.setPosition({0, baseline - line.ascent()});
        for (Formula& formula : inLine) {
            formula.at = {std::min(line.cursorToX(formula.position), line.cursorToX(formula.position + 1)), baseline};
        }
        height_ = std::ceil(baseline + descent);
    }
    words_->endLayout();
}

void Prose::paint(QPainter& painter, QPointF topLeft, const QColor& colour) const {
    constexpr double strokeInEms = 0.055;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(colour);
    words_->draw(&painter, topLeft);
    painter.setPen(QPen(colour, strokeInEms * words_->font().pixelSize() * formulaEnlargement));
    for (const Formula& formula : formulas_) {
        painter.save();
        painter.translate(topLeft + formula.at);
        painter.scale(formula.scale, formula.scale);
        formula.box.paint(painter, {});
        painter.restore();
    }
    painter.restore();
}

void checkMaths(std::string_view latex) {
    constexpr int anySize = 16;
    constexpr double anyWidth = 1000;
    (void)typeset(latex, anySize, anyWidth);
}

} // namespace leadlag
