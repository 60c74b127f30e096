#include "ui/print/figure_sheet.hpp"

#include "ui/model/text.hpp"
#include "ui/typeset/text_block.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace leadlag {
namespace {

// What the plot keeps of the height, whatever else might be shown.
constexpr double plotShare = 0.55;
constexpr double plotLines = 15;

struct SheetParts {
    bool warnings = false;
    bool caption = false;
    bool table = false;
    bool notes = false;
};

class SheetComposer {
public:
    SheetComposer(const Figure& figure, const SheetHeading& heading, QSizeF size, const Theme& theme)
        : figure_(figure), heading_(heading), theme_(theme), size_(size) {
        // A small figure goes into a column of text, which has margins of its own.
        const double margin = std::clamp(size.width() / 40 - theme.pixels(8), 2 * theme.scale, 10 * theme.scale);
        room_ = QRectF({}, size).adjusted(margin, margin, -margin, -margin);
    }

    /// With `generous`, it fits only if the plot has most of the room.
    [[nodiscard]] FigureSheet layOut(const SheetParts& parts, bool generous) const {
        const TextBlock above = header(parts);
        const TextBlock below = footer(parts);
        const double gap = theme_.pixels(4);
        const QRectF plotRoom = room_.adjusted(0, above.height(), 0, below.height() > 0 ? -below.height() - gap : 0);
        const double least = std::max(plotShare * room_.height(), plotLines * Label::lineHeight(theme_.font));
        if (generous && plotRoom.height() < least) {
            return {};
        }
        FigureSheet sheet{size_, std::make_shared<FigurePlot>()};
        sheet.plot->setTheme(theme_);
        sheet.plot->setPage(size_, plotRoom);
        sheet.plot->setFigure(figure_);
        sheet.fits = sheet.plot->fits() && sheet.plot->annotations().fit;
        addBlock(sheet, above, room_.topLeft());
        addBlock(sheet, below, room_.bottomLeft() - QPointF(0, below.height()));
        return sheet;
    }

private:
    [[nodiscard]] TextBlock newBlock() const {
        TextBlock block(theme_, static_cast<int>(room_.width()));
        block.setInType();
        return block;
    }

    [[nodiscard]] TextBlock header(const SheetParts& parts) const {
        TextBlock block = newBlock();
        if (!heading_.title.empty()) {
            constexpr int mostLines = 2;
            const Label title(verbatim(heading_.title), theme_.boldFont(), {std::floor(room_.width()), mostLines});
            for (const QString& line : title.plainText().split('\n')) {
                block.addParagraph(qText(verbatim(line.toStdString())), TextBlock::Tone::strong);
            }
        }
        if (parts.caption && !heading_.caption.empty()) {
            block.addParagraph(qText(heading_.caption));
        }
        return block;
    }

    [[nodiscard]] TextBlock footer(const SheetParts& parts) const {
        Figure shown{.table = parts.table ? figure_.table : TextTable{}, .rowInks = figure_.rowInks};
        std::ranges::copy_if(figure_.notes, std::back_inserter(shown.notes),
                             [&](const Note& note) { return note.warning ? parts.warnings : parts.notes; });
        TextBlock block = newBlock();
        block.addFooter(shown);
        return block;
    }

    static void addBlock(FigureSheet& sheet, const TextBlock& block, QPointF origin) {
        for (PlacedText& text : block.placed(origin)) {
            sheet.fits = sheet.fits && text.label.whole();
            sheet.texts.push_back(std::move(text));
        }
        for (const auto& [at, ink] : block.markers()) {
            sheet.markers.emplace_back(origin + at, ink);
        }
    }

    const Figure& figure_;
    const SheetHeading& heading_;
    const Theme& theme_;
    QSizeF size_;
    QRectF room_;
};

} // namespace

void FigureSheet::paint(QCPPainter& painter) const {
    plot->print(painter);
    for (const PlacedText& text : texts) {
        text.paint(painter);
    }
    painter.setRenderHint(QPainter::Antialiasing);
    for (const auto& [at, ink] : markers) {
        plot->theme().paintMarker(painter, at, ink);
    }
}

FigureSheet layOutSheet(const Figure& figure, const SheetHeading& heading, const FigureSettings& settings, QSizeF size,
                        const Theme& theme) {
    struct Part {
        const char* name;
        bool SheetParts::*shown;
        std::optional<bool> wanted;
        bool exists;
    };
    const auto warnings = std::ranges::count(figure.notes, true, &Note::warning);
    const std::array inOrderOfWorth{
        Part{"warnings", &SheetParts::warnings, settings.notes, warnings > 0},
        Part{"caption", &SheetParts::caption, settings.caption, !heading.caption.empty()},
        Part{"table", &SheetParts::table, settings.table, !figure.table.rows.empty()},
        Part{"notes", &SheetParts::notes, settings.notes, warnings < std::ssize(figure.notes)}};
    SheetParts parts;
    for (const Part& part : inOrderOfWorth) {
        parts.*part.shown = part.wanted.value_or(false);
    }
    const SheetComposer composer(figure, heading, size, theme);
    FigureSheet sheet = composer.layOut(parts, false);
    std::vector<std::string> leftOut;
    for (const Part& part : inOrderOfWorth) {
        if (part.wanted || !part.exists || !sheet.fits) {
            continue;
        }
        parts.*part.shown = true;
        if (FigureSheet fuller = composer.layOut(parts, true); fuller.fits) {
            sheet = std::move(fuller);
        } else {
            parts.*part.shown = false;
            leftOut.emplace_back(part.name);
        }
    }
    sheet.leftOut = std::move(leftOut);
    return sheet;
}

void paintFigure(QCPPainter& painter, const QRect& box, const Figure& figure, const AxisRanges& ranges,
                 const Theme& theme) {
    const Figure framed = styledFigure(figure, {}, ranges);
    painter.save();
    painter.translate(box.topLeft());
    layOutSheet(framed, {}, {}, box.size(), theme).paint(painter);
    painter.restore();
}

} // namespace leadlag
