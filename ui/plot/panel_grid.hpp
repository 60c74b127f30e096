#pragma once

#include "ui/plot/panel_rect.hpp"

#include <vector>

namespace leadlag {

/// A figure's panels: in a row, or stacked in one margin group. The library shares out the room. This tells it what the
/// titles and ticks need, which in turn depends on the room that they get.
class PanelGrid : public QCPLayoutGrid {
public:
    /// It joins the plot's layout, beneath what is there.
    PanelGrid(QCustomPlot& plot, std::size_t count, bool sideBySide, const Theme& theme);

    [[nodiscard]] const std::vector<PanelRect*>& panels() const { return panels_; }
    [[nodiscard]] bool sideBySide() const { return sideBySide_; }

    /// Within its present rect. Returns whether every word is there, and every panel can be read. Even if not, no text
    /// overlaps or is cut off.
    bool arrange(const std::vector<PanelOutline>& outlines, TitlePlace titles);
    /// The titles and the ticks' labels.
    [[nodiscard]] const std::vector<PlacedText>& texts() const { return texts_; }

private:
    void shareWidth(const std::vector<PanelOutline>& outlines);
    void setMarginsAround(PanelRect& panel, const PanelOutline& outline, TitlePlace titles) const;
    void shareHeight(const std::vector<PanelOutline>& outlines, TitlePlace titles);
    bool settleLeftMargins(const std::vector<PanelOutline>& outlines);
    bool placeTexts();
    /// A title may reach past its panel, nearly as far as tick labels do.
    [[nodiscard]] double titleOverhang() const { return theme_.pixels(5); }

    const Theme& theme_;
    bool sideBySide_;
    QCPMarginGroup leftMargins_;
    std::vector<PanelRect*> panels_;
    std::vector<PlacedText> texts_;
};

} // namespace leadlag
