#pragma once

#include <array>
#include <span>
#include <string_view>

namespace leadlag {

/// A stretch of the working that unfolds under its title.
struct WorkingPart {
    std::string_view name; ///< in lesson files, so it never changes
    std::string_view title;
};

/// In the order of the page, which holds only those that bear on the chosen method.
[[nodiscard]] inline std::span<const WorkingPart> workingParts() {
    static constexpr auto parts = std::to_array<WorkingPart>({
        {"parabola", "The parabola through three samples"},
        {"particular", "The particular solution"},
        {"free", "The free solution"},
        {"conditions", "Past outputs fix the free solution"},
        {"collect", "Collecting the coefficients"},
        {"fg", "f and g: a period ahead, from y and y′"},
        {"h", "h: a period back"},
        {"kick", "A corner kicks y′"},
        {"elimination", "Point to point: eliminating y′"},
        {"standard", "The standard form"},
    });
    return parts;
}

} // namespace leadlag
