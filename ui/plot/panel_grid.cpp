#include "ui/plot/panel_grid.hpp"

#include "core/text/strings.hpp"

#include <algorithm>
#include <numeric>

namespace leadlag {
namespace {

// In lines of text. A smaller panel shows no shape.
constexpr double leastPanelHeight = 2.2;
constexpr double leastPanelWidth = 4;
/// Enough for three ticks. No panel gets less unless that would make them all alike.
constexpr double easyPanelHeight = 3.4;

/// In two lines, or in as many as the user has given it.
Label wrappedTitle(const std::string& text, const QFont& font, double length) {
    return {text, font, {length, std::max(2, static_cast<int>(std::ranges::count(text, '\n')) + 1), true}};
}

double shortestWrapped(const std::string& text, const QFont& font) {
    const double unwrapped = Label(text, font).width();
    for (const double share : {0.55, 0.65, 0.75, 0.85, 0.95}) {
        if (const Label label = wrappedTitle(text, font, share * unwrapped); label.whole()) {
            return label.width();
        }
    }
    return unwrapped;
}

double totalWeight(const std::vector<PanelOutline>& outlines) {
    return std::accumulate(outlines.begin(), outlines.end(), 0.0,
                           [](double sum, const PanelOutline& outline) { return sum + outline.weight; });
}

int marginsDown(const PanelRect& panel) {
    return panel.margins().top() + panel.margins().bottom();
}

} // namespace

PanelGrid::PanelGrid(QCustomPlot& plot, std::size_t count, bool sideBySide, const Theme& theme)
    : theme_(theme), sideBySide_(sideBySide), leftMargins_(&plot) {
    plot.plotLayout()->addElement(plot.plotLayout()->rowCount(), 0, this);
    setMinimumSize(1, 1); // so that it never squeezes the legend
    setRowSpacing(0);
    setColumnSpacing(0);
    setFillOrder(sideBySide ? foColumnsFirst : foRowsFirst);
    const auto sharedTicker = QSharedPointer<FittingTicker>::create(theme);
    for (std::size_t i = 0; i < count; ++i) {
        auto* panel =
            new PanelRect(plot, sideBySide ? QSharedPointer<FittingTicker>::create(theme) : sharedTicker, theme);
        panel->x().setLabelled(sideBySide || i + 1 == count);
        panel->setMarginGroup(QCP::msLeft, sideBySide ? nullptr : &leftMargins_);
        panel->setMinimumSize(1, 1);
        addElement(panel);
        panels_.push_back(panel);
    }
}

bool PanelGrid::arrange(const std::vector<PanelOutline>& outlines, TitlePlace titles) {
    shareWidth(outlines);
    for (std::size_t i = 0; i < panels_.size(); ++i) {
        setMarginsAround(*panels_[i], outlines[i], titles);
    }
    if (!sideBySide_) {
        shareHeight(outlines, titles);
    }
    for (std::size_t i = 0; i < panels_.size(); ++i) {
        PanelRect& panel = *panels_[i];
        const std::string& title = outlines[i].yTitle;
        panel.y().setTitle(titles == TitlePlace::beside
                               ? wrappedTitle(title, theme_.font, panel.height() + titleOverhang())
                               : Label(replaced(title, "\n", " "), theme_.font, {1.0 * panel.outerRect().width(), 1}),
                           titles);
    }
    const bool settled = settleLeftMargins(outlines);
    return placeTexts() && settled;
}

// Each panel's labels take the same room, whatever its weight.
void PanelGrid::shareWidth(const std::vector<PanelOutline>& outlines) {
    const double each = std::max(rect().width(), 1) / static_cast<double>(columnCount());
    const double labels = std::min(6.5 * theme_.font.pixelSize(), each);
    for (int column = 0; column < columnCount() && sideBySide_; ++column) {
        const double share = outlines[static_cast<std::size_t>(column)].weight / totalWeight(outlines);
        setColumnStretchFactor(column, labels + share * columnCount() * (each - labels));
    }
    updateLayout();
}

void PanelGrid::setMarginsAround(PanelRect& panel, const PanelOutline& outline, TitlePlace titles) const {
    const double width = panel.outerRect().width();
    panel.x().setTitle(panel.x().labelled() ? wrappedTitle(outline.xTitle, theme_.font, width) : Label());
    // On screen the left margin is wider than it need be, so that it seldom moves.
    const double roomy = std::min(Label("−0.05", theme_.font).width() + theme_.pixels(26), width / 4);
    const int title = titles == TitlePlace::above ? qCeil(Label::lineHeight(theme_.font)) : 0;
    const QMargins margins(theme_.print ? 0 : qCeil(roomy), panel.y().reach() + title + 1,
                           theme_.pixels(theme_.print ? 6 : 10), panel.x().calculateMargin());
    panel.setMinimumMargins(margins);
    panel.setMargins(margins);
}

void PanelGrid::shareHeight(const std::vector<PanelOutline>& outlines, TitlePlace titles) {
    int total = rect().height();
    for (const PanelRect* panel : panels_) {
        total -= marginsDown(*panel);
    }
    const double line = Label::lineHeight(theme_.font);
    const double easy = std::min(easyPanelHeight * line, 0.7 * total / rowCount());
    const int least = qCeil(std::max(leastPanelHeight * line, easy));
    for (std::size_t i = 0; i < panels_.size(); ++i) {
        const double share = std::max(total, 1) * outlines[i].weight / totalWeight(outlines);
        setRowStretchFactor(static_cast<int>(i), share + marginsDown(*panels_[i]));
        panels_[i]->setMinimumSize(1, least);
    }
    updateLayout();

    // A panel whose title does not fit beside it, even when wrapped, takes from the others if they can spare it.
    bool wraps = false;
    for (std::size_t i = 0; i < panels_.size() && titles == TitlePlace::beside; ++i) {
        wraps = wraps || Label(outlines[i].yTitle, theme_.font).width() > panels_[i]->height() + titleOverhang();
    }
    std::vector<int> needed;
    for (std::size_t i = 0; i < panels_.size() && wraps; ++i) {
        needed.push_back(std::max(least, qCeil(shortestWrapped(outlines[i].yTitle, theme_.font) - titleOverhang())));
    }
    if (wraps && std::accumulate(needed.begin(), needed.end(), 0) <= total) {
        for (std::size_t i = 0; i < panels_.size(); ++i) {
            panels_[i]->setMinimumSize(1, needed[i]);
        }
        updateLayout();
    }
}

// Equal scales tie the ticks to the width, which in turn depends on their labels. A margin only grows, so this ends.
bool PanelGrid::settleLeftMargins(const std::vector<PanelOutline>& outlines) {
    constexpr int mostRounds = 4;
    for (int round = 0; round < mostRounds; ++round) {
        for (std::size_t i = 0; i < panels_.size(); ++i) {
            panels_[i]->setScales(outlines[i]);
        }
        update(upPreparation);
        update(upMargins);
        if (std::ranges::all_of(panels_, [](const PanelRect* p) { return p->margins() == p->minimumMargins(); })) {
            return true;
        }
        for (PanelRect* panel : panels_) {
            panel->setMinimumMargins(panel->margins());
        }
    }
    return false;
}

bool PanelGrid::placeTexts() {
    const double line = Label::lineHeight(theme_.font);
    const QRectF room = QRectF(rect()).adjusted(-1, -1, 1, 1); // the library rounds each panel's share by itself
    texts_.clear();
    bool whole = true;
    for (std::size_t i = 0; i < panels_.size(); ++i) {
        const PanelRect& panel = *panels_[i];
        const std::size_t earlier = texts_.size();
        for (TypesetAxis* axis : {&panel.x(), &panel.y()}) {
            whole = axis->placeTexts(texts_, room) && whole;
        }
        for (std::size_t text = earlier; text < texts_.size(); ++text) {
            texts_[text].panel = i;
        }
        whole = whole && panel.width() >= leastPanelWidth * line && panel.height() + 1 >= leastPanelHeight * line;
    }
    return whole;
}

} // namespace leadlag
