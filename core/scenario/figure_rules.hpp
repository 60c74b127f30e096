#pragma once

#include "core/scenario/figure_settings.hpp"

#include <array>
#include <span>
#include <string_view>

namespace leadlag {

struct SizeUnit {
    std::string_view name;
    double perInch; ///< for pixels, unless a resolution is set
    double step;    ///< sizes that are proposed are multiples of this
};

/// In the order of FigureSize::Unit.
inline constexpr std::array sizeUnits{SizeUnit{"px", 96, 1}, SizeUnit{"in", 1, 0.05}, SizeUnit{"mm", 25.4, 1},
                                      SizeUnit{"cm", 2.54, 0.1}};

[[nodiscard]] constexpr const SizeUnit& infoOf(FigureSize::Unit unit) {
    return sizeUnits.at(static_cast<std::size_t>(unit));
}

/// Reads "900x600", "3.5x2.5in", "89x60mm" or "12 × 8 cm". Throws Error.
[[nodiscard]] FigureSize parseFigureSize(std::string_view text);
[[nodiscard]] std::string sizeText(const FigureSize& size);

/// A picture's measures, with those that were not set worked out.
struct FigureMeasures {
    double widthInches;
    double heightInches;
    double dpi;
    double fontSize; ///< in points
};

[[nodiscard]] FigureMeasures measuresOf(const FigureSettings& settings);

/// Throws Error for a size, a resolution or a type size that no picture can have.
void validate(const FigureSettings& settings);

/// Something that a picture can be without.
struct FigurePart {
    std::string_view name;
    std::optional<bool> FigureSettings::*shown;
};

inline constexpr std::array figureParts{
    FigurePart{"caption", &FigureSettings::caption}, FigurePart{"table", &FigureSettings::table},
    FigurePart{"notes", &FigureSettings::notes}, FigurePart{"legend", &FigureSettings::legend}};

struct FigurePreset {
    std::string_view name;
    std::string_view label;
    void (*apply)(FigureSettings&);
};

[[nodiscard]] std::span<const FigurePreset> figurePresets();

/// Leaves out the caption, the table and the notes.
void makeBare(FigureSettings& settings);

} // namespace leadlag
