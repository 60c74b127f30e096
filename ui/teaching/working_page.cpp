#include "ui/teaching/working_page.hpp"

#include "ui/model/stage.hpp"
#include "ui/model/text.hpp"
#include "ui/teaching/part_button.hpp"

#include <QFocusEvent>
#include <QHelpEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>
#include <utility>

namespace leadlag {
namespace {

constexpr int pageIndent = 18;

int indentOf(const WorkingLine& line, const Theme& theme) {
    const bool inset = line.kind == WorkingLine::Kind::maths || !line.part.empty();
    return theme.pixels(inset ? 2 * pageIndent : pageIndent);
}

} // namespace

WorkingPage::WorkingPage(Stage& stage, QWidget* parent) : QAbstractScrollArea(parent), stage_(stage) {
    setObjectName("working");
    setAccessibleName("The working");
    setFrameShape(QFrame::NoFrame);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    for (const WorkingPart& part : workingParts()) { // all at once, so that Tab takes them in the page's order
        auto* button = new PartButton(part, viewport());
        const std::string name(part.name);
        buttons_[name] = button;
        button->installEventFilter(this);
        connect(button, &QAbstractButton::toggled, this, [this, name](bool open) { fold(name, open); });
    }
    connect(&stage, &Stage::viewChanged, this, [this] {
        if (stage_.unfolded() != unfolded_) {
            followStage();
        }
    });
    connect(&stage, &Stage::modeChanged, this, &WorkingPage::followStage);
    layOutAfresh();
}

void WorkingPage::setLines(std::vector<WorkingLine> lines) {
    whole_ = std::move(lines);
    setAccessibleDescription(qText(workingAsLatex(whole_)));
    chooseLines();
}

// The rest of the page would show a class what its lesson has not come to yet, and the projector has the equation.
void WorkingPage::chooseLines() {
    lines_.clear();
    if (stage_.projectsLesson()) {
        std::ranges::copy_if(whole_, std::back_inserter(lines_), [this](const WorkingLine& line) {
            return std::ranges::count(stage_.step()->unfold, line.part) > 0;
        });
    }
    if (lines_.empty()) {
        lines_ = whole_;
    }
    layOut();
}

void WorkingPage::followStage() {
    unfolded_ = stage_.unfolded();
    for (const auto& [name, button] : buttons_) {
        const QSignalBlocker notTheUser(button);
        button->setChecked(std::ranges::count(unfolded_, name) > 0);
    }
    presenting_ = true;
    chooseLines();
}

void WorkingPage::fold(const std::string& part, bool open) {
    std::erase(unfolded_, part);
    if (open) {
        unfolded_.push_back(part);
    }
    presenting_ = false;
    layOut();
    bringIntoSight(extentOf(part));
    stage_.setUnfolded(unfolded_);
}

void WorkingPage::setStale(const QString& reason) {
    staleReason_ = reason;
    placeButtons();
    viewport()->update();
}

WorkingPage::SetLine WorkingPage::set(const WorkingLine& line) const {
    const int width = viewport()->width() - theme_.pixels(pageIndent) - indentOf(line, theme_);
    SetLine result{line.text};
    if (line.kind == WorkingLine::Kind::part) {
        result.height = buttons_.at(line.part)->height();
    } else if (line.kind == WorkingLine::Kind::maths) {
        result.maths = typeset(line.text, theme_.font.pixelSize() * 3 / 2, width);
        result.height = qRound(result.maths.ascent + result.maths.descent) + theme_.pixels(9);
    } else {
        // In a part the words carry the argument; elsewhere they are asides.
        const TextBlock::Tone prose = line.part.empty() ? TextBlock::Tone::faint : TextBlock::Tone::plain;
        result.prose = TextBlock(theme_, width);
        result.prose.addParagraph(qText(line.text), line.isTitle() ? TextBlock::Tone::strong : prose);
        result.height = result.prose.height() + theme_.pixels(line.isTitle() ? 14 : 4);
    }
    return result;
}

void WorkingPage::layOut() {
    set_.resize(lines_.size());
    int top = 0;
    std::optional<int> firstUnfolded;
    for (std::size_t i = 0; i < lines_.size(); ++i) {
        const WorkingLine& line = lines_[i];
        if (line.isFolded(unfolded_)) {
            set_[i] = {};
        } else if (set_[i].source != line.text) {
            set_[i] = set(line);
        }
        if (!firstUnfolded && std::ranges::count(unfolded_, line.part) > 0) {
            firstUnfolded = top;
        }
        set_[i].top = top;
        top += set_[i].height;
    }
    const bool presenting = presenting_; // which any scrolling ends, even this
    verticalScrollBar()->setRange(0, std::max(0, top + theme_.pixels(pageIndent) - viewport()->height()));
    verticalScrollBar()->setPageStep(viewport()->height());
    verticalScrollBar()->setSingleStep(theme_.pixels(30));
    if (presenting) {
        verticalScrollBar()->setValue(firstUnfolded.value_or(0));
    }
    presenting_ = presenting;
    placeButtons();
    viewport()->update();
}

void WorkingPage::layOutAfresh() {
    theme_ = Theme::of(*this);
    for (const auto& [name, button] : buttons_) {
        button->setTheme(theme_);
    }
    set_.clear();
    layOut();
}

QRect WorkingPage::extentOf(const std::string& part) const {
    QRect extent;
    for (std::size_t i = 0; i < set_.size(); ++i) {
        if (lines_[i].part == part && set_[i].height > 0) {
            extent |= QRect(0, set_[i].top, viewport()->width(), set_[i].height);
        }
    }
    return extent;
}

void WorkingPage::placeButtons() {
    for (const auto& [name, button] : buttons_) {
        const QRect extent = extentOf(name);
        button->move(theme_.pixels(pageIndent), extent.top() - verticalScrollBar()->value());
        button->setVisible(!extent.isNull() && staleReason_.isEmpty());
    }
}

void WorkingPage::bringIntoSight(const QRect& stretch) {
    const int showingFoot = stretch.top() + stretch.height() - viewport()->height();
    verticalScrollBar()->setValue(std::min(std::max(verticalScrollBar()->value(), showingFoot), stretch.top()));
}

void WorkingPage::scrollContentsBy(int /*dx*/, int /*dy*/) {
    presenting_ = false;
    placeButtons();
    viewport()->update();
}

bool WorkingPage::eventFilter(QObject* watched, QEvent* event) {
    const auto* button = event->type() == QEvent::FocusIn ? dynamic_cast<PartButton*>(watched) : nullptr;
    if (button != nullptr) {
        const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
        if (reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason) {
            bringIntoSight(button->geometry().translated(0, verticalScrollBar()->value()));
        }
    }
    return QAbstractScrollArea::eventFilter(watched, event);
}

bool WorkingPage::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QAbstractScrollArea::viewportEvent(event);
    }
    const auto* hover = static_cast<QHelpEvent*>(event);
    for (std::size_t i = 0; i < set_.size(); ++i) {
        const QRect line(0, set_[i].top - verticalScrollBar()->value(), viewport()->width(), set_[i].height);
        if (set_[i].height > 0 && line.contains(hover->pos())) {
            QToolTip::showText(hover->globalPos(), qText(meaningOf(lines_[i])), viewport(), line);
        }
    }
    return true;
}

void WorkingPage::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    painter.fillRect(viewport()->rect(), theme_.paper);
    painter.setRenderHint(QPainter::Antialiasing);
    const int margin = theme_.pixels(pageIndent);
    if (!staleReason_.isEmpty()) {
        TextBlock reason(theme_, viewport()->width() - 2 * margin);
        reason.addParagraph(staleReason_, TextBlock::Tone::warning);
        reason.paint(painter, {margin, margin / 2});
        painter.setClipRect(viewport()->rect().adjusted(0, reason.height() + margin, 0, 0));
        painter.setOpacity(0.3);
    }
    painter.setPen(QPen(theme_.text, theme_.scale));
    for (std::size_t i = 0; i < set_.size(); ++i) {
        const SetLine& line = set_[i];
        const int top = line.top - verticalScrollBar()->value();
        if (top + line.height <= 0 || top >= viewport()->height()) {
            continue;
        }
        const int left = indentOf(lines_[i], theme_);
        line.maths.paint(painter, QPointF(left, std::round(top + theme_.pixels(4) + line.maths.ascent)));
        line.prose.paint(painter, {left, top + line.height - line.prose.height() - theme_.pixels(2)});
        if (!lines_[i].part.empty()) { // a rule down the side shows how far the part reaches
            painter.fillRect(margin * 3 / 2 - theme_.pixels(1), top, theme_.pixels(2), line.height, theme_.grid);
        }
    }
}

void WorkingPage::resizeEvent(QResizeEvent* /*event*/) {
    layOutAfresh();
}

void WorkingPage::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        layOutAfresh();
    }
    QAbstractScrollArea::changeEvent(event);
}

} // namespace leadlag
