#include "ui/print/working_sheet.hpp"

#include "ui/typeset/typesetter.hpp"

#include <qcustomplot.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// Mathematics is set this much too large and scaled down, so that no letter's place is rounded to a pixel.
constexpr int enlargement = 8;
/// A formula that cannot be broken may shrink this far to fit the width.
constexpr double leastFormulaScale = 0.7;

struct WorkingItem {
    QString source;
    Label words{};
    MathsBox maths{};
    double mathsScale = 0;
    double spaceAbove = 0;
    bool heading = false;
    QRectF box{};
};

std::optional<WorkingItem> setWorkingLine(const WorkingLine& line, double width, const Theme& theme) {
    const double em = theme.font.pixelSize();
    WorkingItem item{QString::fromStdString(line.text)};
    if (line.kind != WorkingLine::Kind::maths) {
        item.heading = line.isTitle();
        QFont font = item.heading ? theme.boldFont() : theme.font;
        font.setItalic(line.kind == WorkingLine::Kind::part);
        item.words = Label(verbatim(line.text), font, {.width = width});
        item.spaceAbove = (item.heading ? 1 : 0.4) * em;
        item.box.setSize(item.words.size());
        return item.words.whole() ? std::optional(std::move(item)) : std::nullopt;
    }
    constexpr double asLargeAsWords = 1.15; // its font has small letters
    const double room = (width - em) * enlargement;
    item.maths = typeset(line.text, qRound(asLargeAsWords * em * enlargement), room);
    const double shrink = std::min(1.0, room / item.maths.width);
    item.mathsScale = shrink / enlargement;
    item.spaceAbove = 0.6 * em;
    item.box = {QPointF(em, 0), QSizeF(item.maths.width, item.maths.ascent + item.maths.descent) * item.mathsScale};
    return shrink >= leastFormulaScale ? std::optional(std::move(item)) : std::nullopt;
}

void paintWorkingItems(QPainter& painter, const std::vector<WorkingItem>& items, const Theme& theme) {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme.text, 0.7 * enlargement * theme.scale));
    for (const WorkingItem& item : items) {
        item.words.paint(painter, item.box.topLeft());
        if (item.mathsScale > 0) {
            painter.save();
            painter.translate(item.box.topLeft());
            painter.scale(item.mathsScale, item.mathsScale);
            item.maths.paint(painter, {0, item.maths.ascent});
            painter.restore();
        }
    }
}

} // namespace

std::optional<Pages> layOutWorking(const std::vector<WorkingLine>& lines, const std::string& title, QSizeF size,
                                   Paging paging, const Theme& theme) {
    const double margin = theme.pixels(10);
    const double bottom = size.height() - margin;
    std::vector<WorkingLine> all = lines;
    if (!title.empty()) {
        all.insert(all.begin(), {WorkingLine::Kind::heading, title});
    }
    std::vector<std::vector<WorkingItem>> pages(1);
    double top = margin;
    for (const WorkingLine& line : all) {
        std::optional<WorkingItem> item = setWorkingLine(line, size.width() - 2 * margin, theme);
        if (!item) {
            return std::nullopt;
        }
        top += pages.back().empty() ? 0 : item->spaceAbove;
        const double roomToFollow = item->heading ? 3 * Label::lineHeight(theme.font) : 0;
        if (paging == Paging::asManyPages && !pages.back().empty() &&
            top + item->box.height() + roomToFollow > bottom) {
            pages.emplace_back();
            top = margin;
        }
        item->box.translate(margin, top);
        top = item->box.bottom();
        if (paging != Paging::heightFollows && top > bottom) {
            return std::nullopt;
        }
        pages.back().push_back(std::move(*item));
    }
    Pages result{{size.width(), paging == Paging::heightFollows ? std::ceil(top + margin) : size.height()}, 1};
    for (const WorkingItem& item : pages.front()) {
        result.texts.push_back({item.source, item.box});
    }
    for (std::vector<WorkingItem>& page : pages) {
        result.paint.emplace_back(
            [items = std::move(page), theme](QPainter& painter) { paintWorkingItems(painter, items, theme); });
    }
    return result;
}

} // namespace leadlag
