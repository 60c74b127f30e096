#include "ui/model/text.hpp"
#include "ui/print/figure_sheet.hpp"
#include "ui/print/handout.hpp"
#include "ui/print/page.hpp"
#include "ui/print/working_sheet.hpp"
#include "ui/typeset/prose.hpp"
#include "ui/typeset/text_block.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace leadlag {
namespace {

// In pixels of 1/96 inch.
constexpr QSize handoutPaper{794, 1123};
constexpr QRect handoutRoom{60, 48, 674, 1027};
constexpr int sheetsOwnMargin = 8;
constexpr int gapBetweenParts = 14;
constexpr int gapBetweenSteps = 26;
constexpr int leastFigureHeight = 220;
constexpr int mostFigureHeight = 640;
constexpr int largestType = 14;
constexpr int smallestType = 9;
constexpr int typeOfHalfPage = 12;
constexpr int halfPageHeight = (handoutRoom.height() - gapBetweenSteps) / 2;

/// What stands above a step's figure, and what beneath it.
struct StepText {
    TextBlock place;
    TextBlock title;
    TextBlock words;
    TextBlock caption;
    TextBlock table;
    int height = handoutRoom.height(); ///< of the whole step

    [[nodiscard]] int figureTop() const {
        return handoutRoom.top() + place.height() + title.height() + words.height() + caption.height() +
               2 * gapBetweenParts;
    }
    [[nodiscard]] int roomForFigure() const {
        return handoutRoom.top() + height - figureTop() - gapBetweenParts - table.height();
    }
    void paint(QPainter& painter, int figureHeight) const {
        QPoint at = handoutRoom.topLeft();
        for (const TextBlock* block : {&place, &title, &words, &caption}) {
            block->paint(painter, at);
            at.ry() += block->height() + (block == &words ? gapBetweenParts : 0);
        }
        table.paint(painter, {at.x(), figureTop() + figureHeight + gapBetweenParts});
    }
};

TextBlock placeOfStep(const Handout& handout, std::size_t index, const QString& more = {}) {
    constexpr int longestTitle = 200;
    const QString title = handout.title.empty() ? "" : qText(handout.title).left(longestTitle) + "  ·  ";
    TextBlock block(Theme::forPrint(11), handoutRoom.width());
    const QString place = title + QString("%1 of %2").arg(index + 1).arg(handout.steps.size()) + more;
    block.addProse(piecesOfTitle(place.toStdString()), TextBlock::Tone::faint);
    block.addGap();
    return block;
}

StepText textOfStep(const Handout& handout, std::size_t index, int type, bool statesSystem = true) {
    const Handout::Step& step = handout.steps[index];
    const auto blockIn = [](int size) { return TextBlock(Theme::forPrint(size), handoutRoom.width()); };
    const int small = std::max(type - 2, smallestType - 1);
    StepText text{placeOfStep(handout, index), blockIn(type * 3 / 2), blockIn(type), blockIn(small), blockIn(small)};
    text.title.addProse(step.words.title, TextBlock::Tone::strong);
    if (statesSystem && !step.equations.empty()) {
        text.words.addGap();
        std::vector<TextPiece> line;
        for (const std::string& equation : step.equations) {
            line.insert(line.end(),
                        {{TextPiece::Kind::maths, 0, 0, equation}, {TextPiece::Kind::words, 0, 0, "      "}});
        }
        text.words.addProse(line);
    }
    text.words.addGap();
    text.words.addProse(step.words.text);
    text.words.addProse(step.words.tryThis, TextBlock::Tone::inviting);
    text.caption.setInType();
    text.caption.addParagraph(qText(step.caption), TextBlock::Tone::faint);
    if (!step.failure.empty()) {
        text.table.addParagraph(qText("⚠ " + step.failure), TextBlock::Tone::warning);
    } else if (!step.table.rows.empty()) {
        text.table.addParagraph(qText(step.recurrence));
        text.table.addTable(step.table);
        text.table.addParagraph(qText(step.tableNote), TextBlock::Tone::faint);
    }
    return text;
}

std::optional<PaintPage> pageWithFigure(const StepText& text, const Figure& figure, int type) {
    const int height = figure.panels.empty() ? 0 : std::min(text.roomForFigure(), mostFigureHeight);
    if (text.roomForFigure() < (figure.panels.empty() ? 0 : leastFigureHeight)) {
        return std::nullopt;
    }
    if (figure.panels.empty()) {
        return [text](QPainter& painter) { text.paint(painter, 0); };
    }
    const QRect box(handoutRoom.left() - sheetsOwnMargin, text.figureTop(), handoutRoom.width() + 2 * sheetsOwnMargin,
                    height);
    const FigureSheet sheet = layOutSheet(figure, {}, {}, box.size(), Theme::forPrint(type - 1));
    if (!sheet.fits) {
        return std::nullopt;
    }
    return [text, box, sheet](QCPPainter& painter) {
        text.paint(painter, box.height());
        painter.save();
        painter.translate(box.topLeft());
        sheet.paint(painter);
        painter.restore();
    };
}

/// In one column if that holds it, or else in two. What those do not hold goes on further pages, under `heading`.
std::vector<PaintPage> pagesWithWorking(const StepText& text, const std::vector<WorkingLine>& lines, int type,
                                        const TextBlock& heading) {
    if (text.roomForFigure() < leastFigureHeight) {
        return {};
    }
    const Theme theme = Theme::forPrint(type - 1);
    const QSize column(handoutRoom.width() / 2 + sheetsOwnMargin, text.roomForFigure());
    std::optional<Pages> columns =
        layOutWorking(lines, "", QSize(2 * column.width(), column.height()), Paging::onePage, theme);
    if (!columns) {
        columns = layOutWorking(lines, "", column, Paging::asManyPages, theme);
    }
    std::vector<PaintPage> pages;
    for (std::size_t first = 0; columns && first < columns->paint.size(); first += 2) {
        const int top = first == 0 ? text.figureTop() : handoutRoom.top() + heading.height();
        pages.emplace_back([=, all = columns->paint](QCPPainter& painter) {
            if (first == 0) {
                text.paint(painter, column.height());
            } else {
                heading.paint(painter, handoutRoom.topLeft());
            }
            for (std::size_t i = first; i < std::min(first + 2, all.size()); ++i) {
                painter.save();
                painter.translate(handoutRoom.left() - sheetsOwnMargin + (i == first ? 0 : column.width()), top);
                all[i](painter);
                painter.restore();
            }
        });
    }
    return pages;
}

/// The upper half of a page, if the step fits there.
std::optional<PaintPage> halfPageOfStep(const Handout& handout, std::size_t index, bool statesSystem) {
    const Handout::Step& step = handout.steps[index];
    StepText text = textOfStep(handout, index, typeOfHalfPage, statesSystem);
    text.height = halfPageHeight;
    if (step.working.empty()) {
        return pageWithFigure(text, step.figure, typeOfHalfPage);
    }
    const std::vector<PaintPage> pages = pagesWithWorking(text, step.working, typeOfHalfPage, text.place);
    return pages.size() == 1 ? std::optional(pages.front()) : std::nullopt;
}

/// This step above the next, if both fit. A system that they share is stated once.
std::optional<PaintPage> pageOfTwoSteps(const Handout& handout, std::size_t index) {
    if (index + 1 == handout.steps.size()) {
        return std::nullopt;
    }
    const bool systemChanges = handout.steps[index].equations != handout.steps[index + 1].equations;
    const std::optional<PaintPage> upper = halfPageOfStep(handout, index, true);
    const std::optional<PaintPage> lower = upper ? halfPageOfStep(handout, index + 1, systemChanges) : std::nullopt;
    if (!upper || !lower) {
        return std::nullopt;
    }
    return [above = *upper, below = *lower](QCPPainter& painter) {
        above(painter);
        painter.save();
        painter.translate(0, halfPageHeight + gapBetweenSteps);
        below(painter);
        painter.restore();
    };
}

void checkFormulasOf(const Handout::Step& step) {
    for (const std::vector<TextPiece>* pieces : {&step.words.text, &step.words.tryThis}) {
        for (const TextPiece& piece : *pieces) {
            if (piece.kind == TextPiece::Kind::maths) {
                checkMaths(piece.content);
            }
        }
    }
}

/// In the largest type that keeps the step to one page.
std::vector<PaintPage> pagesOfStep(const Handout& handout, std::size_t index) {
    const Handout::Step& step = handout.steps[index];
    std::vector<PaintPage> fewest;
    for (int type = largestType; type >= smallestType && fewest.size() != 1; --type) {
        const StepText text = textOfStep(handout, index, type);
        if (!step.working.empty()) {
            std::vector<PaintPage> pages =
                pagesWithWorking(text, step.working, type, placeOfStep(handout, index, ", continued"));
            if (!pages.empty() && (fewest.empty() || pages.size() < fewest.size())) {
                fewest = std::move(pages);
            }
        } else if (const std::optional<PaintPage> page = pageWithFigure(text, step.figure, type)) {
            fewest = {*page};
        }
    }
    if (fewest.empty()) {
        throw Error("It does not fit on a page. Shorten its words, or leave out its table or a panel.");
    }
    return fewest;
}

} // namespace

std::vector<std::string> saveHandout(const Handout& handout, const std::string& path) {
    constexpr double pointsPerPixel = 72.0 / 96;
    Pages all{handoutPaper, pointsPerPixel};
    std::vector<std::string> notes;
    bool isOnLastPage = false;
    for (std::size_t i = 0; i < handout.steps.size(); ++i) {
        const std::string step = "Step " + std::to_string(i + 1);
        try {
            checkFormulasOf(handout.steps[i]);
            std::vector<PaintPage> pages;
            if (!std::exchange(isOnLastPage, false)) {
                const std::optional<PaintPage> pair = pageOfTwoSteps(handout, i);
                isOnLastPage = pair.has_value();
                pages = pair ? std::vector{*pair} : pagesOfStep(handout, i);
            }
            all.paint.insert(all.paint.end(), pages.begin(), pages.end());
            if (pages.size() > 1) {
                notes.push_back(step + " has more working than one page holds, so it runs on.");
            }
        } catch (const Error& error) {
            throw Error(std::string(step).append(": ").append(error.what()));
        }
        if (const std::string& failure = handout.steps[i].failure; !failure.empty()) {
            notes.push_back(
                std::string(step).append(" shows a reason in the place of its figure or table: ").append(failure));
        }
    }
    saveBytes(path, pdfOf(all));
    return notes;
}

} // namespace leadlag
