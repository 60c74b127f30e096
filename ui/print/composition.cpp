#include "ui/print/composition.hpp"

#include "core/numerics/number_text.hpp"
#include "core/scenario/figure_rules.hpp"
#include "core/text/strings.hpp"
#include "ui/model/text.hpp"
#include "ui/print/figure_sheet.hpp"
#include "ui/print/sheet_pgfplots.hpp"

#include <QFontDatabase>
#include <QFontInfo>

#include <cmath>
#include <functional>
#include <utility>

namespace leadlag {
namespace {

/// Every picture is laid out with type of this many units, and then scaled. So lines and markers scale with the type.
constexpr int typeUnits = 13;

/// The size to lay out in, and what one unit of it is on paper.
struct Canvas {
    QSizeF size;
    double pointsPerUnit;
};

Canvas canvasOf(const FigureSettings& settings) {
    const FigureMeasures measures = measuresOf(settings);
    const double pointsPerUnit = measures.fontSize / typeUnits;
    return {QSizeF(measures.widthInches, measures.heightInches) * 72 / pointsPerUnit, pointsPerUnit};
}

Theme themeOf(const FigureSettings& settings) {
    Theme theme = Theme::forPrint(typeUnits);
    if (settings.grey) {
        theme.makeGrey();
    }
    if (!settings.font.empty()) {
        const QString wanted = qText(settings.font);
        const QString found = QFontInfo(QFont(wanted)).family();
        const QStringList generic{"serif", "sans-serif", "sans", "monospace"};
        if (!(QFontDatabase::families() + generic).contains(wanted, Qt::CaseInsensitive)) {
            throw Error("The font " + inQuotes(settings.font) + " is not installed. The nearest installed font is " +
                        inQuotes(found.toStdString()) + ".");
        }
        theme.font.setFamilies({found});
    }
    return theme;
}

using FitTest = std::function<bool(const FigureSettings&)>;

/// Both sides grow until the picture fits, and then each gives back what it can.
std::optional<FigureSize> smallestThatFits(FigureSettings settings, const FitTest& fits) {
    const FigureSize asked = settings.size.value_or(FigureSize{});
    const double step = infoOf(asked.unit).step;
    const auto inSteps = [step](double length) { return std::ceil(length / step - 1e-9); };
    const auto sizeOf = [&](QSizeF steps) {
        constexpr int digits = 9;
        return FigureSize{roundToDigits(steps.width() * step, digits), roundToDigits(steps.height() * step, digits),
                          asked.unit};
    };
    const auto fitsIn = [&](QSizeF steps) {
        settings.size = sizeOf(steps);
        return fits(settings);
    };
    const QSizeF least(inSteps(asked.width), inSteps(asked.height));
    constexpr int mostDoublings = 10;
    QSizeF enough = least;
    for (int doublings = 0; !fitsIn(enough); ++doublings) {
        if (doublings == mostDoublings) {
            return std::nullopt;
        }
        enough *= 2;
    }
    for (const auto side : {&QSizeF::rwidth, &QSizeF::rheight}) {
        QSizeF trial = least;
        double tooShort = (trial.*side)() - 1;
        while ((enough.*side)() - tooShort > 1) {
            trial = enough;
            (trial.*side)() = std::floor((tooShort + (enough.*side)()) / 2);
            if (fitsIn(trial)) {
                enough = trial;
            } else {
                tooShort = (trial.*side)();
            }
        }
    }
    return sizeOf(enough);
}

/// Calls `fits` until it agrees, so that its last call is with the settings to use. A size in pixels with no type size
/// says nothing of the type, which may therefore shrink.
void requireFit(const FigureSettings& asked, bool typeMayShrink, const FitTest& fits) {
    validate(asked);
    if (fits(asked)) {
        return;
    }
    const FigureSize size = asked.size.value_or(FigureSize{});
    const double fontSize = measuresOf(asked).fontSize;
    FigureSettings settings = asked;
    if (typeMayShrink && size.unit == FigureSize::Unit::pixels && !asked.fontSize) {
        for (const double share : {0.9, 0.8, 0.7, 0.6, 0.5}) {
            settings.fontSize = share * fontSize;
            if (fits(settings)) {
                return;
            }
        }
    }
    settings.fontSize = fontSize;
    const std::string fault =
        sizeText(size) + " is too small for this figure in " + shortText(fontSize, 3) + " pt type. ";
    const std::optional<FigureSize> smallest = smallestThatFits(settings, fits);
    if (!smallest) {
        throw Error(fault + "Shorten its text.");
    }
    settings = asked;
    settings.size = smallest;
    const bool typeWouldGrow = measuresOf(settings).fontSize != fontSize;
    throw PictureTooSmall(fault + "The smallest that would do is " + sizeText(*smallest) +
                              (typeWouldGrow ? ", with that type size." : "."),
                          *smallest);
}

struct FittedFigure {
    FigureSheet sheet{};
    Canvas canvas{};
};

FittedFigure fittedFigure(const PictureRequest& picture, const Figure& figure, FigureSettings settings) {
    const SheetHeading heading{picture.request.scenario.title, parametersText(picture.request.scenario, *picture.view)};
    const Theme theme = themeOf(settings);
    const Figure styled = styledFigure(figure, settings, picture.ranges);
    FittedFigure fitted;
    requireFit(settings, true, [&](const FigureSettings& tried) {
        fitted.canvas = canvasOf(tried);
        fitted.sheet = layOutSheet(styled, heading, tried, fitted.canvas.size, theme);
        return fitted.sheet.fits;
    });
    if (std::ranges::count(fitted.sheet.leftOut, "table") > 0) { // its marks on the curves go with it
        settings.table = false;
        fitted = fittedFigure(picture, figure, settings);
        std::vector<std::string>& leftOut = fitted.sheet.leftOut;
        leftOut.insert(std::ranges::find(leftOut, "notes"), "table");
    }
    return fitted;
}

Pages workingPages(const Scenario& scenario, Paging paging) {
    const std::vector<WorkingLine> lines = workingOf(scenario);
    const Theme theme = themeOf(scenario.figure);
    Pages result{};
    requireFit(scenario.figure, false, [&](const FigureSettings& tried) {
        const Canvas canvas = canvasOf(tried);
        std::optional<Pages> pages = layOutWorking(lines, scenario.title, canvas.size, paging, theme);
        if (pages) {
            result = std::move(*pages);
            result.pointsPerUnit = canvas.pointsPerUnit;
        }
        return pages.has_value();
    });
    return result;
}

} // namespace

Pages pagesOf(const PictureRequest& picture, const Figure& figure, Paging paging) {
    const Scenario& scenario = picture.request.scenario;
    if (picture.working) {
        return workingPages(scenario, paging);
    }
    const FittedFigure fitted = fittedFigure(picture, figure, scenario.figure);
    Pages pages{fitted.canvas.size, fitted.canvas.pointsPerUnit, {}, {}, fitted.sheet.leftOut};
    addBoxes(pages.texts, fitted.sheet.plot->texts());
    addBoxes(pages.texts, fitted.sheet.texts);
    pages.paint.emplace_back([sheet = fitted.sheet](QCPPainter& painter) { sheet.paint(painter); });
    return pages;
}

PgfplotsFile pgfplotsOf(const PictureRequest& picture, const Figure& figure) {
    if (picture.working) {
        throw Error("The working is not a plot, so pgfplots cannot draw it. The LaTeX export has it as text.");
    }
    FigureSettings settings = picture.request.scenario.figure;
    settings.font.clear(); // the usual font is wider than LaTeX's, so what fits in it will fit there
    const auto [sheet, canvas] = fittedFigure(picture, figure, settings);
    return {pgfplotsText(pgfFigureOf(sheet, canvas.pointsPerUnit)), sheet.leftOut};
}

} // namespace leadlag
