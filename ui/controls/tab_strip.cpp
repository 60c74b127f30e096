#include "ui/controls/tab_strip.hpp"

#include "ui/model/text.hpp"

#include <QPainter>
#include <QResizeEvent>

#include <algorithm>
#include <utility>

namespace leadlag {

TabStrip::TabStrip(const QString& name, std::function<void(const std::string&)> choose, QWidget* parent)
    : QTabBar(parent) {
    setObjectName(name);
    setAccessibleName(name);
    setExpanding(false);
    setDrawBase(false);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(this, &QTabBar::currentChanged, this,
            [this, choose = std::move(choose)](int index) { choose(names_.at(static_cast<std::size_t>(index))); });
}

void TabStrip::add(std::string_view name, std::string_view label, const QString& tip) {
    const QSignalBlocker quiet(this);
    names_.emplace_back(name);
    setTabToolTip(addTab(qText(label)), tip);
}

void TabStrip::select(std::string_view name) {
    const QSignalBlocker quiet(this);
    setCurrentIndex(static_cast<int>(std::ranges::find(names_, name) - names_.begin()));
}

void TabStrip::showOnly(const std::vector<std::string_view>& names) {
    const QSignalBlocker quiet(this);
    for (int i = 0; i < count(); ++i) {
        const bool wanted = std::ranges::count(names, names_[static_cast<std::size_t>(i)]) > 0;
        if (isTabVisible(i) != wanted) {
            setTabVisible(i, wanted);
            updateGeometry();
            QResizeEvent relayout(size(), size()); // Qt lays hidden tabs out afresh only then
            resizeEvent(&relayout);
            update();
        }
    }
}

int TabStrip::widthOfWords(const QFont& font) const {
    int words = 0;
    for (int i = 0; i < count(); ++i) {
        words += isTabVisible(i) ? QFontMetrics(font).horizontalAdvance(tabText(i)) : 0;
    }
    return words;
}

QFont TabStrip::fittingFont() const {
    constexpr int smallest = 9;
    QFont fitting = Theme::of(*this).font;
    while (fitting.pixelSize() > smallest && widthOfWords(fitting) + count() * fitting.pixelSize() * 2 / 3 > width()) {
        fitting.setPixelSize(fitting.pixelSize() - 1);
    }
    return fitting;
}

// When room is short the gaps give way, and then the size of the type, so that no tab is out of sight.
QSize TabStrip::tabSizeHint(int index) const {
    const QFont fitting = fittingFont();
    const int line = fontMetrics().height();
    const int gap = std::clamp((width() - widthOfWords(fitting)) / count(), 0, line);
    return {QFontMetrics(fitting).horizontalAdvance(tabText(index)) + gap, 2 * line};
}

void TabStrip::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(*this);
    QPainter painter(this);
    painter.setFont(fittingFont());
    for (int i = 0; i < count(); ++i) {
        if (!isTabVisible(i)) {
            continue;
        }
        const QRect box = tabRect(i);
        painter.setPen(i == currentIndex() ? theme.text : theme.faintText);
        painter.drawText(box, Qt::AlignCenter, tabText(i));
        if (i == currentIndex()) {
            const int thickness = theme.pixels(hasFocus() ? 4 : 2);
            painter.fillRect(box.adjusted(3, box.height() - thickness, -3, 0),
                             palette().color(QPalette::Active, QPalette::Highlight));
        }
    }
}

} // namespace leadlag
