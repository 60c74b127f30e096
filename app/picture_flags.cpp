#include "app/picture_flags.hpp"

#include "app/flag_values.hpp"
#include "core/io/file_io.hpp"
#include "core/project/key_aliases.hpp"
#include "core/scenario/figure_rules.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/spans.hpp"
#include "core/text/strings.hpp"
#include "ui/print/picture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// The values of a flag that takes a list.
std::vector<std::string> itemsOf(const Arguments& arguments, const char* flag) {
    const std::string text = arguments.text(flag);
    std::vector<std::string> items;
    if (arguments.has(flag)) {
        for (const std::string_view item : split(text, ',')) {
            items.emplace_back(trimmed(item));
        }
    }
    return items;
}

/// The values of a flag that may be repeated.
std::vector<std::string> valuesOf(const Arguments& arguments, const char* flag) {
    std::vector<std::string> values;
    if (const auto given = arguments.repeated.find(flag); given != arguments.repeated.end()) {
        for (const std::string& value : given->second) {
            values.emplace_back(trimmed(value));
        }
    }
    return values;
}

void applyLookFlags(FigureSettings& settings, const Arguments& arguments) {
    for (const std::string& name : itemsOf(arguments, "preset")) {
        findNamed(figurePresets(), name, "preset").apply(settings);
    }
    if (arguments.has("size")) {
        try {
            settings.size = parseFigureSize(arguments.text("size"));
        } catch (const Error& error) {
            throw Error(std::string("--size ") + error.what());
        }
    }
    if (arguments.has("dpi")) {
        settings.dpi = numbersOf(arguments, "dpi", 1, 1, "DOTS").front();
    }
    if (arguments.has("font-size")) {
        settings.fontSize = numbersOf(arguments, "font-size", 1, 1, "POINTS").front();
    }
    settings.font = arguments.text("font", settings.font);
    if (arguments.has("bare")) {
        makeBare(settings);
    }
    for (const auto& [flag, shown] : {std::pair{"hide", false}, std::pair{"show", true}}) {
        for (const std::string& name : itemsOf(arguments, flag)) {
            settings.*findNamed(figureParts, name, "part of a picture").shown = shown;
        }
    }
    validate(settings);
}

void choosePanels(FigureSettings& settings, const Arguments& arguments, const std::vector<Panel>& panels) {
    if (!arguments.has("panel")) {
        return;
    }
    const std::vector<double> numbers = numbersOf(arguments, "panel", 1, 16, "N or N,M");
    for (const double number : numbers) {
        if (number < 1 || number > static_cast<double>(panels.size()) || number != std::floor(number)) {
            throw Error(fmt::format("There is no panel {}. They count from 1, and this view has {}: {}.", number,
                                    panels.size(), joined(labelsOf(axisNamesOf(panels, &Panel::y)), "; ")));
        }
    }
    for (std::size_t i = 0; i < panels.size(); ++i) {
        setPanelShown(settings, panels[i], std::ranges::count(numbers, static_cast<double>(i + 1)) > 0);
    }
}

void applyNameFlags(FigureSettings& settings, const Arguments& arguments, std::vector<Panel> panels) {
    const std::vector<PartName> series = seriesNamesOf(panels);
    for (const std::string& pair : valuesOf(arguments, "series-name")) {
        // The longest, since a series' name may itself hold an equals sign.
        std::string found;
        std::string id;
        for (const PartName& each : series) {
            for (const std::string& name : {each.id, aliasOf(KeyOf::series, each.id), unmarked(each.label)}) {
                if (pair.starts_with(name + '=') && name.size() > found.size()) {
                    found = name;
                    id = each.id;
                }
            }
        }
        if (found.empty()) {
            throw Error("--series-name " + inQuotes(pair) +
                        " must be OLD=NEW, where OLD is one of: " + joined(labelsOf(series), "; ") + ".");
        }
        settings.seriesNames[id] = pair.substr(found.size() + 1);
    }
    std::erase_if(panels, [&](const Panel& panel) { return !showsPanel(settings, panel); });
    for (const auto& [flag, axis] : {std::pair{"x-label", &Panel::x}, std::pair{"y-label", &Panel::y}}) {
        const std::vector<std::string> own = valuesOf(arguments, flag);
        const std::vector<PartName> shown = axisNamesOf(panels, axis);
        if (own.size() > shown.size()) {
            throw Error(fmt::format("--{} is given {} times, but the picture has {} such axes.", flag, own.size(),
                                    shown.size()));
        }
        for (std::size_t i = 0; i < own.size(); ++i) {
            settings.axisLabels[shown[i].id] = own[i];
        }
    }
}

/// As the project's last export was framed, unless --zoom says otherwise.
void frame(PictureRequest& picture, const Arguments& arguments, bool asLastExported) {
    const Scenario& scenario = picture.request.scenario;
    const Axis axis = picture.view->firstAxis(scenario);
    if (!arguments.has("zoom") && asLastExported) {
        picture.ranges = scenario.figure.ranges;
    } else if (arguments.has("zoom") && arguments.text("zoom") != "fit") {
        const std::vector<double> ends = numbersOf(arguments, "zoom", 2, 2, "FROM,TO");
        picture.ranges[axis.id] = {ends[0], ends[1]};
    }
    if (const auto across = picture.ranges.find(axis.id); across != picture.ranges.end()) {
        if (!canShow(across->second, axis.logarithmic)) {
            throw Error("--zoom needs FROM below TO, neither extreme, and both positive on a logarithmic axis.");
        }
        picture.request.window = across->second;
    }
}

const char* firstGiven(const Arguments& arguments, std::initializer_list<const char*> flags) {
    const auto found = std::ranges::find_if(flags, [&](const char* flag) { return arguments.has(flag); });
    return found == flags.end() ? nullptr : *found;
}

const char* firstStyleFlag(const Arguments& arguments) {
    return firstGiven(arguments, {"preset", "dpi", "font", "font-size", "bare", "show", "hide", "panel", "x-label",
                                  "y-label", "series-name"});
}

void writeReport(const Scenario& scenario, const Arguments& arguments) {
    const std::string path = withSuffix(arguments.text("out"), "pdf");
    if (path != "-" && !lowered(path).ends_with(".pdf")) {
        throw Error("The report is a PDF. End its name in .pdf.");
    }
    if (const char* flag = firstStyleFlag(arguments)) {
        throw Error(fmt::format("The report has a fixed layout, so --{} does not apply to it.", flag));
    }
    saveReport(reportOf(scenario), path);
}

} // namespace

void refusePictureFlags(const Arguments& arguments) {
    if (arguments.has("size") || arguments.has("zoom") || arguments.text("plot") == "report") {
        throw Error("--size, --zoom and the report need --out FILE.");
    }
    if (const char* flag = firstStyleFlag(arguments)) {
        throw Error(fmt::format("--{} needs --out FILE.", flag));
    }
}

std::vector<std::string> writePicture(Scenario scenario, const Arguments& arguments, const LessonStep* step) {
    const std::string lastExported = scenario.figure.view.empty() ? "response" : scenario.figure.view;
    const std::string name = arguments.text("plot", step != nullptr ? step->view : lastExported);
    if (name == "report") {
        writeReport(scenario, arguments);
        return {};
    }
    applyLookFlags(scenario.figure, arguments);
    const std::string path =
        withSuffix(arguments.text("out"), scenario.figure.format.empty() ? "png" : scenario.figure.format);
    const bool working = name == workingPageName;
    if (working && (asksForSeries(path) ||
                    firstGiven(arguments, {"zoom", "panel", "x-label", "y-label", "series-name"}) != nullptr)) {
        throw Error("The working has no axes and no series. Write it whole, as .pdf, .svg or .png.");
    }
    const View& view = viewNamed(working ? "response" : name);
    PictureRequest picture{.view = &view,
                           .request = {.scenario = std::move(scenario), .inLesson = step != nullptr},
                           .working = working,
                           .heightIsFixed = arguments.has("size")};
    const LessonStep asInStep = step != nullptr && name == step->view ? *step : LessonStep();
    picture.request.focus = asInStep.focus;
    if (!arguments.has("zoom")) {
        picture.ranges = asInStep.zoom;
    }
    frame(picture, arguments, name == lastExported && asInStep.zoom.empty());
    if (asksForSeries(path)) {
        if (const char* flag = firstStyleFlag(arguments)) {
            throw Error(fmt::format("A .csv file holds every series and is no picture, so --{} does not apply.", flag));
        }
        saveSeries(picture, path);
        return {};
    }
    Figure figure = withoutSeries(figureOf(picture), asInStep.hidden);
    if (!arguments.has("panel")) {
        figure = withPanels(std::move(figure), asInStep.panels);
    }
    const std::vector<Panel> counted = inCountingOrder(figure.panels);
    choosePanels(picture.request.scenario.figure, arguments, counted);
    applyNameFlags(picture.request.scenario.figure, arguments, counted);
    const std::vector<std::string> leftOut = savePicture(picture, figure, path);
    if (leftOut.empty()) {
        return {};
    }
    return {leftOutText(leftOut) + " Choose with --bare, --hide or --show."};
}

} // namespace leadlag
