#pragma once

#include "core/teaching/lessons/lesson_text.hpp"
#include "ui/typeset/typesetter.hpp"

#include <QColor>
#include <QString>

#include <memory>
#include <span>
#include <string_view>
#include <vector>

class QPainter;
class QTextLayout;

namespace leadlag {

/// Words with line breaks and with formulas among them, laid out in a given width.
class Prose {
public:
    /// LaTeX that cannot be set is shown as it was typed, underlined as a mistake.
    Prose(std::span<const TextPiece> pieces, const QFont& font, int width);

    [[nodiscard]] double height() const { return height_; }
    /// With each formula as its LaTeX.
    [[nodiscard]] const QString& plainText() const { return plainText_; }

    void paint(QPainter& painter, QPointF topLeft, const QColor& colour) const;

private:
    struct Formula {
        MathsBox box;
        double scale;
        int position; ///< of the blank that keeps its place among the words
        QPointF at{}; ///< the left end of its baseline
    };

    void breakLines(int width);

    std::shared_ptr<QTextLayout> words_;
    std::vector<Formula> formulas_;
    QString plainText_;
    double height_ = 0;
};

/// Throws Error for LaTeX that cannot be set.
void checkMaths(std::string_view latex);

} // namespace leadlag
