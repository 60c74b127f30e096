#include "ui/plot/panel_column.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace leadlag {
namespace {

// In lines of text. A smaller panel shows no shape.
constexpr double leastPanelHeight = 2.2;
constexpr double leastPanelWidth = 4;
/// Enough for three ticks. No panel gets less unless that would make them all alike.
constexpr double easyPanelHeight = 3.4;

/// In proportion to the weights, but none below its least while there is enough for all.
std::vector<double> shareOut(double total, const std::vector<double>& weights, const std::vector<double>& least) {
    std::vector<double> shares = least;
    const double needed = std::accumulate(least.begin(), least.end(), 0.0);
    if (needed >= total) {
        std::ranges::transform(least, shares.begin(),
                               [&](double each) { return std::max(each * total / needed, 1.0); });
        return shares;
    }
    double perWeight = total / std::accumulate(weights.begin(), weights.end(), 0.0);
    for (std::size_t round = 0; round < weights.size(); ++round) { // each finds those that are held at their least
        double free = total;
        double freeWeight = 0;
        for (std::size_t i = 0; i < weights.size(); ++i) {
            const bool held = weights[i] * perWeight < least[i];
            free -= held ? least[i] : 0;
            freeWeight += held ? 0 : weights[i];
        }
        perWeight = free / freeWeight;
    }
    for (std::size_t i = 0; i < weights.size(); ++i) {
        shares[i] = std::max(least[i], weights[i] * perWeight);
    }
    return shares;
}

double narrowestInTwoLines(const std::string& text, const QFont& font) {
    const double oneLine = Label(text, font).width();
    for (const double share : {0.55, 0.65, 0.75, 0.85, 0.95}) {
        if (const Label label(text, font, {share * oneLine, 2}); label.whole()) {
            return label.width();
        }
    }
    return oneLine;
}

Range aboutMiddle(Range range, double size) {
    const double middle = range.low + range.size() / 2;
    return {middle - size / 2, middle + size / 2};
}

class PanelColumn {
public:
    PanelColumn(std::span<const PlotOutline::Panel> panels, const QRectF& cell, TitlePlace titles, const Theme& theme)
        : wanted_(panels), cell_(cell), theme_(theme), line_(Label::lineHeight(theme.font)), reach_(theme.pixels(6)),
          titlesAbove_(titles == TitlePlace::above), xTitle_(panels.back().xTitle, theme.font, {cell.width(), 2, true}),
          placed_(panels.size()) {
        placeRows();
        // Equal scales tie the ticks to the width, which in turn depends on their labels.
        constexpr int mostRounds = 4;
        // On screen it is wider than it need be, so that it seldom moves.
        const double roomy = std::min(Label("−0.05", theme.font).width() + theme.pixels(26), cell.width() / 4);
        double margin = theme.print ? 0 : roomy;
        for (int round = 0; round < mostRounds; ++round) {
            const double needed = placeSides(margin);
            marginHolds_ = needed <= margin;
            if (marginHolds_) {
                break;
            }
            margin = needed;
        }
    }

    void addTo(PlotLayout& layout) {
        const QRectF foot = placed_.back().box;
        const Ticks across =
            ticksFor(placed_.back().x,
                     {Qt::Horizontal, foot.width(), foot.left() - cell_.left(), cell_.right() - foot.right()}, theme_);
        layout.fits = layout.fits && marginHolds_ && across.giveScale() && xTitle_.whole() &&
                      foot.width() >= leastPanelWidth * line_;
        for (const Ticks::Tick& tick : across.major) {
            addText(layout, tick.label, {foot.left() + tick.start, foot.bottom() + reach_}, PlacedText::Role::tick);
        }
        for (std::size_t i = 0; i < placed_.size(); ++i) {
            placed_[i].xTicks = across;
            addVerticalAxis(layout, i);
            if (i + 1 == placed_.size()) {
                const double left = std::min(foot.center().x() - xTitle_.width() / 2, cell_.right() - xTitle_.width());
                addText(layout, xTitle_, {left, foot.bottom() + reach_ + line_}, PlacedText::Role::xTitle);
            }
            layout.panels.push_back(std::move(placed_[i]));
        }
    }

private:
    /// A title may reach past its panel, nearly as far as tick labels do.
    [[nodiscard]] double titleOverhang() const { return 2 * reach_ - theme_.pixels(7); }

    [[nodiscard]] std::vector<double> panelHeights() const {
        const auto count = static_cast<double>(wanted_.size());
        const double perPanel = 2 * reach_ + (titlesAbove_ ? line_ : 0);
        const double total = cell_.height() - count * perPanel - line_ - xTitle_.height();
        std::vector<double> weights;
        for (const PlotOutline::Panel& panel : wanted_) {
            weights.push_back(panel.weight);
        }
        const double easy = std::min(easyPanelHeight * line_, 0.7 * total / count);
        std::vector<double> least(wanted_.size(), std::max(std::ceil(leastPanelHeight * line_) + 1, easy));
        std::vector<double> heights = shareOut(total, weights, least);
        bool wraps = false;
        for (std::size_t i = 0; i < wanted_.size() && !titlesAbove_; ++i) {
            wraps = wraps || Label(wanted_[i].yTitle, theme_.font).width() + 1 > heights[i] + titleOverhang();
        }
        for (std::size_t i = 0; i < wanted_.size() && wraps; ++i) {
            least[i] = std::max(least[i], narrowestInTwoLines(wanted_[i].yTitle, theme_.font) - titleOverhang() + 1);
        }
        const bool enough = std::accumulate(least.begin(), least.end(), 0.0) <= total;
        return wraps && enough ? shareOut(total, weights, least) : heights;
    }

    void placeRows() {
        double top = cell_.top();
        const std::vector<double> heights = panelHeights();
        for (std::size_t i = 0; i < wanted_.size(); ++i) {
            top += reach_ + (titlesAbove_ ? line_ : 0);
            placed_[i].box = {0, std::ceil(top), 1, std::max(std::floor(top + heights[i]) - std::ceil(top), 1.0)};
            top += heights[i] + reach_;
            const Label::Room room =
                titlesAbove_ ? Label::Room{cell_.width(), 1} : Label::Room{heights[i] + titleOverhang(), 2, true};
            titles_.emplace_back(wanted_[i].yTitle, theme_.font, room);
        }
    }

    /// Returns the left margin that the titles and the ticks then need.
    double placeSides(double margin) {
        const double left = std::ceil(cell_.left() + margin);
        const double width = std::max(std::floor(cell_.right() - theme_.pixels(theme_.print ? 6 : 10)) - left, 1.0);
        double needed = 0;
        for (std::size_t i = 0; i < wanted_.size(); ++i) {
            PlacedPanel& panel = placed_[i];
            panel.box = {left, panel.box.top(), width, panel.box.height()};
            const AxisScale earlier = std::exchange(panel.y, wanted_[i].y);
            panel.x = wanted_[i].x;
            if (wanted_[i].equalScales) {
                const double perPixel =
                    std::max(panel.x.range.size() / width, panel.y.range.size() / panel.box.height());
                panel.x.range = aboutMiddle(panel.x.range, perPixel * width);
                panel.y.range = aboutMiddle(panel.y.range, perPixel * panel.box.height());
            }
            if (panel.y != earlier || panel.yTicks.major.empty()) {
                panel.yTicks = ticksFor(panel.y, {Qt::Vertical, panel.box.height(), reach_, reach_}, theme_);
            }
            const double title = titlesAbove_ ? 0 : titles_[i].height() + theme_.pixels(3);
            needed = std::max(needed, title + panel.yTicks.widest() + reach_);
        }
        return needed;
    }

    void addVerticalAxis(PlotLayout& layout, std::size_t index) const {
        const PlacedPanel& panel = placed_[index];
        const QRectF& box = panel.box;
        const Label& title = titles_[index];
        layout.fits =
            layout.fits && title.whole() && panel.yTicks.giveScale() && box.height() + 1 >= leastPanelHeight * line_;
        for (const Ticks::Tick& tick : panel.yTicks.major) {
            addText(layout, tick.label, {box.left() - reach_ - tick.label.width(), box.bottom() - tick.start - line_},
                    PlacedText::Role::tick);
        }
        if (titlesAbove_) {
            addText(layout, title, {cell_.left(), box.top() - reach_ - line_}, PlacedText::Role::other);
        } else {
            addText(layout, title, {cell_.left(), box.center().y() - title.width() / 2}, PlacedText::Role::yTitle);
        }
    }

    void addText(PlotLayout& layout, const Label& label, QPointF topLeft, PlacedText::Role role) const {
        if (label.width() > 0) {
            const QSizeF size = role == PlacedText::Role::yTitle ? label.size().transposed() : label.size();
            const bool faint = role == PlacedText::Role::tick && !theme_.print;
            layout.texts.push_back(
                {label, {topLeft, size}, faint ? theme_.faintText : theme_.text, role, layout.panels.size()});
        }
    }

    std::span<const PlotOutline::Panel> wanted_;
    QRectF cell_;
    const Theme& theme_;
    double line_;
    double reach_; ///< from a panel to its tick labels, and half the gap between two panels
    bool titlesAbove_;
    bool marginHolds_ = false;
    Label xTitle_;
    std::vector<Label> titles_;
    std::vector<PlacedPanel> placed_;
};

} // namespace

void placeColumn(PlotLayout& layout, std::span<const PlotOutline::Panel> panels, const QRectF& cell, TitlePlace titles,
                 const Theme& theme) {
    PanelColumn(panels, cell, titles, theme).addTo(layout);
}

} // namespace leadlag
