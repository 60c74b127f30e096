#include "ui/teaching/working_page.hpp"

#include "ui/model/text.hpp"

#include <QHelpEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

constexpr int pageIndent = 18;

} // namespace

WorkingPage::WorkingPage(QWidget* parent) : QAbstractScrollArea(parent), theme_(Theme::of(*this)) {
    setObjectName("working");
    setAccessibleName("The working");
    setFrameShape(QFrame::NoFrame);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
}

void WorkingPage::setLines(std::vector<WorkingLine> lines) {
    lines_ = std::move(lines);
    setAccessibleDescription(qText(workingAsLatex(lines_)));
    layOut();
}

void WorkingPage::setStale(const QString& reason) {
    staleReason_ = reason;
    viewport()->update();
}

WorkingPage::SetLine WorkingPage::set(const WorkingLine& line) const {
    const int width = viewport()->width() - 2 * theme_.pixels(pageIndent);
    SetLine result{line.text};
    if (line.kind == WorkingLine::Kind::maths) {
        result.maths = typeset(line.text, theme_.font.pixelSize() * 3 / 2, width - theme_.pixels(pageIndent));
        result.height = qRound(result.maths.ascent + result.maths.descent) + theme_.pixels(9);
    } else {
        result.prose = TextBlock(theme_, width);
        result.prose.addParagraph(qText(line.text), line.kind == WorkingLine::Kind::heading ? TextBlock::Tone::strong
                                                                                            : TextBlock::Tone::faint);
        result.height = result.prose.height() + theme_.pixels(line.kind == WorkingLine::Kind::heading ? 14 : 4);
    }
    return result;
}

void WorkingPage::layOut() {
    set_.resize(lines_.size());
    int height = theme_.pixels(pageIndent);
    for (std::size_t i = 0; i < lines_.size(); ++i) {
        if (set_[i].source != lines_[i].text) {
            set_[i] = set(lines_[i]);
        }
        height += set_[i].height;
    }
    verticalScrollBar()->setRange(0, std::max(0, height - viewport()->height()));
    verticalScrollBar()->setPageStep(viewport()->height());
    verticalScrollBar()->setSingleStep(theme_.pixels(30));
    viewport()->update();
}

bool WorkingPage::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QAbstractScrollArea::viewportEvent(event);
    }
    const auto* hover = static_cast<QHelpEvent*>(event);
    QRect line(0, -verticalScrollBar()->value(), viewport()->width(), 0);
    for (std::size_t i = 0; i < set_.size(); ++i) {
        line = {0, line.top() + line.height(), line.width(), set_[i].height};
        if (line.contains(hover->pos())) {
            QToolTip::showText(hover->globalPos(), qText(meaningOf(lines_[i])), viewport(), line);
        }
    }
    return true;
}

void WorkingPage::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    painter.fillRect(viewport()->rect(), theme_.paper);
    painter.setRenderHint(QPainter::Antialiasing);
    const int left = theme_.pixels(pageIndent);
    int top = -verticalScrollBar()->value();
    if (!staleReason_.isEmpty()) {
        TextBlock reason(theme_, viewport()->width() - 2 * left);
        reason.addParagraph(staleReason_, TextBlock::Tone::warning);
        reason.paint(painter, {left, left / 2});
        painter.setClipRect(viewport()->rect().adjusted(0, reason.height() + left, 0, 0));
        painter.setOpacity(0.3);
    }
    painter.setPen(QPen(theme_.text, theme_.scale));
    for (const SetLine& line : set_) {
        if (top + line.height > 0 && top < viewport()->height()) {
            line.maths.paint(painter, {2.0 * left, std::round(top + theme_.pixels(4) + line.maths.ascent)});
            line.prose.paint(painter, {left, top + line.height - line.prose.height() - theme_.pixels(2)});
        }
        top += line.height;
    }
}

void WorkingPage::resizeEvent(QResizeEvent* /*event*/) {
    set_.clear();
    layOut();
}

void WorkingPage::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        theme_ = Theme::of(*this);
        set_.clear();
        layOut();
    }
    QAbstractScrollArea::changeEvent(event);
}

} // namespace leadlag
