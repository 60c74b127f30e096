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
        {"conditions", "The last outputs determine the free solution"},
        {"collect", "Collecting the coefficients"},
        {"fg", "The weights f and g: y and y′ one period ahead"},
        {"h", "The weights h: y one period back"},
        {"kick", "A corner in x makes y′ jump"},
        {"elimination", "Point to point: eliminating y′"},
        {"standard", "The standard form"},
    });
    return parts;
}

} // namespace leadlag
