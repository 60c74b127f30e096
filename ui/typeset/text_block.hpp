#pragma once

#include "ui/model/theme.hpp"
#include "ui/typeset/label.hpp"

#include <QRect>
#include <QString>

#include <limits>
#include <memory>
#include <utility>
#include <vector>

namespace leadlag {

class Prose;
struct TextPiece;

/// Tables and paragraphs laid out once in a given width, to be painted on screen or into a picture.
class TextBlock {
public:
    TextBlock() = default;
    TextBlock(Theme theme, int width) : theme_(std::move(theme)), width_(width) {}

    enum class Tone { plain, faint, strong, warning, inviting };

    /// On one line, in smaller type if it must be, so that its height never changes.
    void addLine(const QString& text, Tone tone);
    /// The share of its usual size that addLine() would leave the type.
    [[nodiscard]] double squeezeOf(const QString& text, Tone tone) const;

    void addParagraph(const QString& text, Tone tone = Tone::plain);

    /// A paragraph that may hold line breaks and formulas.
    void addProse(const std::vector<TextPiece>& pieces, Tone tone = Tone::plain);

    /// For text with many subscripts. It applies to the whole block, so call it first.
    void enlarge() { theme_.font.setPixelSize(theme_.font.pixelSize() + 2); }

    /// With italic variables and true subscripts, which takes longer. It applies to the whole block, so call it first.
    void setInType() { inType_ = true; }

    /// `inks` gives each row a marker. A long table is set in as many blocks as fit side by side, and in a wide one
    /// the cells wrap. Where that would break a word or a number, its later columns go beneath the first.
    void addTable(const TextTable& table, const std::vector<Ink>& inks = {});

    /// Labels and values. A long value wraps beside its label.
    void addFacts(const TextTable& facts);
    void addGap() { height_ += theme_.pixels(6); }
    /// A figure's table and its notes. To keep within `tallest`, it leaves out the last notes, then the last rows, and
    /// only then warnings, and says so.
    void addFooter(const Figure& figure, int tallest = std::numeric_limits<int>::max());

    [[nodiscard]] int height() const { return height_; }
    [[nodiscard]] QString plainText() const;
    [[nodiscard]] std::vector<PlacedText> placed(QPointF origin) const;
    [[nodiscard]] const std::vector<std::pair<QPointF, Ink>>& markers() const { return markers_; }
    /// Where it looks different from an earlier block of the same theme and width.
    [[nodiscard]] QRect changedSince(const TextBlock& earlier) const;

    /// `part`, if given, is all of the block that needs painting.
    void paint(QPainter& painter, QPoint origin, const QRect& part = {}) const;

private:
    struct Item {
        QRect box;
        QString text;
        Tone tone;
        bool wraps = false;
        double squeeze = 1;
        bool asLabel = false; ///< it is set by a Label
        std::shared_ptr<const Prose> prose{};

        bool operator==(const Item&) const = default;
    };

    [[nodiscard]] Label labelOf(const QString& text, Tone tone, double width) const;
    [[nodiscard]] QColor colourOf(Tone tone) const;
    [[nodiscard]] int lineHeight() const;
    [[nodiscard]] std::vector<int> columnWidths(const TextTable& table) const;
    /// Those at which no word and no number has to be broken.
    [[nodiscard]] std::vector<int> leastColumnWidths(const TextTable& table) const;
    /// Returns the row's height.
    int addRow(const std::vector<std::string>& cells, QPoint at, const std::vector<int>& widths, int gap, bool wraps,
               std::size_t faintCells);

    Theme theme_;
    bool inType_ = false;
    int width_ = 0;
    int height_ = 0;
    std::vector<Item> items_;
    std::vector<std::pair<QPointF, Ink>> markers_;
};

} // namespace leadlag
