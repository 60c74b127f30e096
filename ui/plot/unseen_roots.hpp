#pragma once

#include "ui/plot/panel_rect.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// Poles or zeros of one series that their marks do not show: those beyond one side of the panel, or a cluster that is
/// too tight for even the smallest marks.
struct UnseenRoots {
    QLineF arrow;      ///< ends on the panel's edge, and points to the nearest; at a cluster it has no length
    std::string words; ///< "zero at −9.9", or "3 poles"
    Ink ink;
};

/// None unless the panel is a plane of roots.
[[nodiscard]] std::vector<UnseenRoots> unseenRoots(const Panel& panel, const PanelRect& placed, const Theme& theme);

} // namespace leadlag
