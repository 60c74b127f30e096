#pragma once

#include "core/teaching/working/working.hpp"
#include "ui/model/theme.hpp"
#include "ui/print/page.hpp"

#include <optional>
#include <vector>

namespace leadlag {

enum class Paging {
    onePage,      ///< of the given size
    asManyPages,  ///< of the given size, as it takes
    heightFollows ///< one page of the given width
};

/// The working in type, or nothing if it does not fit. The pages' pointsPerUnit is left to the caller.
[[nodiscard]] std::optional<Pages> layOutWorking(const std::vector<WorkingLine>& lines, const std::string& title,
                                                 QSizeF size, Paging paging, const Theme& theme);

} // namespace leadlag
