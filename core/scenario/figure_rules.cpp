#include "core/scenario/figure_rules.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/quantity.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

constexpr double pointsPerInch = 72;
constexpr double printDpi = 300;
constexpr double journalType = 8; // points

/// The height of the type in a picture of so many pixels. Only between 400×300 and 900×600 does the layout change.
/// Beyond them the picture is scaled, type and all.
double typePixelsFor(double width, double height) {
    const auto scaleFrom = [&](double across, double down) { return std::min(width / across, height / down); };
    const double zoom = std::max(std::min(1.0, scaleFrom(400, 300)), scaleFrom(900, 600));
    return zoom * (scaleFrom(600, 400) < zoom ? 10 : 13);
}

void requireWithin(double value, Range allowed, std::string_view what, std::string_view unit) {
    if (!allowed.contains(value)) {
        throw Error(fmt::format("{} must be from {} to {} {}.", what, allowed.low, allowed.high, unit));
    }
}

/// A paper has a caption and words of its own.
void setForPaper(FigureSettings& settings, double widthInches, double heightInches) {
    settings.format = "pdf";
    settings.size = {widthInches, heightInches, FigureSize::Unit::inches};
    settings.dpi = 2 * printDpi;
    settings.fontSize = journalType;
    makeBare(settings);
}

void setForSlide(FigureSettings& settings) {
    settings.format = "png";
    settings.size = {1920, 1080, FigureSize::Unit::pixels};
    settings.dpi = 144; // which makes it the 13⅓ by 7½ inches of a wide slide
    settings.fontSize = 18;
    settings.caption.reset();
    settings.table = settings.notes = false;
}

constexpr std::array presetTable{
    FigurePreset{"one-column", "One of a paper's two columns, 3.5 in",
                 [](FigureSettings& s) { setForPaper(s, 3.5, 2.5); }},
    FigurePreset{"two-columns", "Across both columns, 7.16 in", [](FigureSettings& s) { setForPaper(s, 7.16, 3.2); }},
    FigurePreset{"slide", "Slide, 1920×1080", setForSlide},
    FigurePreset{"grey", "Grey print", [](FigureSettings& s) { s.grey = true; }},
};

} // namespace

FigureSize parseFigureSize(std::string_view text) {
    const std::string refusal =
        inQuotes(text) +
        " is not a size. Write WIDTHxHEIGHT, such as 900x600 for pixels, 3.5x2.5in, 89x60mm or 12x8cm.";
    std::string numbers = replaced(lowered(trimmed(text)), "×", "x");
    FigureSize size;
    for (std::size_t i = 0; i < sizeUnits.size(); ++i) {
        if (numbers.ends_with(sizeUnits.at(i).name)) {
            size.unit = static_cast<FigureSize::Unit>(i);
            numbers = replaced(numbers, sizeUnits.at(i).name, ""); // the width may have it too
            break;
        }
    }
    const std::vector<std::string_view> sides = split(numbers, 'x');
    if (sides.size() != 2 || numbers.find_first_not_of("0123456789.,x ") != std::string::npos) {
        throw Error(refusal);
    }
    try {
        size.width = parseQuantity(sides[0]);
        size.height = parseQuantity(sides[1]);
    } catch (const Error&) {
        throw Error(refusal);
    }
    return size;
}

std::string sizeText(const FigureSize& size) {
    return exactText(size.width) + 'x' + exactText(size.height) +
           std::string(size.unit == FigureSize::Unit::pixels ? "" : infoOf(size.unit).name);
}

FigureMeasures measuresOf(const FigureSettings& settings) {
    const FigureSize size = settings.size.value_or(FigureSize{});
    const double screenDpi = infoOf(FigureSize::Unit::pixels).perInch;
    if (size.unit == FigureSize::Unit::pixels) {
        const double dpi = settings.dpi.value_or(screenDpi);
        return {size.width / dpi, size.height / dpi, dpi,
                settings.fontSize.value_or(typePixelsFor(size.width, size.height) * pointsPerInch / dpi)};
    }
    const double width = size.width / infoOf(size.unit).perInch;
    const double height = size.height / infoOf(size.unit).perInch;
    const double asOnScreen = typePixelsFor(width * screenDpi, height * screenDpi) * pointsPerInch / screenDpi;
    return {width, height, settings.dpi.value_or(printDpi),
            settings.fontSize.value_or(std::max(journalType, std::round(asOnScreen)))};
}

void validate(const FigureSettings& settings) {
    requireWithin(settings.dpi.value_or(printDpi), {30, 2400}, "The resolution", "dpi");
    requireWithin(settings.fontSize.value_or(journalType), {3, 200}, "The type size", "points");
    const FigureSize size = settings.size.value_or(FigureSize{});
    if (size.unit != FigureSize::Unit::pixels) {
        const double perInch = infoOf(size.unit).perInch;
        constexpr double largestInches = 100;
        if (!(std::min(size.width, size.height) > 0 && std::max(size.width, size.height) <= largestInches * perInch)) {
            throw Error(fmt::format("A picture's sides must be above 0 and at most {} {}.",
                                    shortText(largestInches * perInch), infoOf(size.unit).name));
        }
        return;
    }
    if (size.width != std::floor(size.width) || size.height != std::floor(size.height)) {
        throw Error(fmt::format("Pixels come in whole numbers. For inches, write {}in.", sizeText(size)));
    }
    if (!Range{160, 8000}.contains(size.width) || !Range{120, 8000}.contains(size.height)) {
        throw Error("A picture must be from 160x120 to 8000x8000 pixels.");
    }
}

std::span<const FigurePreset> figurePresets() {
    return presetTable;
}

void makeBare(FigureSettings& settings) {
    settings.caption = settings.table = settings.notes = false;
}

} // namespace leadlag
