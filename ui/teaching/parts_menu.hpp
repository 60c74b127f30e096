#pragma once

#include "core/views/figure/part_name.hpp"

#include <QMenu>

#include <functional>
#include <string>
#include <vector>

namespace leadlag {

class Draft;
class Stage;

/// All that a view has, shown or not.
struct ViewParts {
    std::vector<PartName> panels{}; ///< by their vertical axes
    std::vector<PartName> series{};
};

/// Ticks what the draft's present step shows: its table, its panels and its series.
class PartsMenu : public QMenu {
public:
    PartsMenu(Draft& draft, Stage& stage, std::function<ViewParts()> parts, QWidget* parent);

private:
    void fill();
    QAction* addTick(const std::string& label, bool ticked, const std::function<void(bool)>& set);
    void addPanels(const std::vector<PartName>& all);
    void addSeries(const std::vector<PartName>& all);

    Draft& draft_;
    Stage& stage_;
    std::function<ViewParts()> parts_;
};

} // namespace leadlag
