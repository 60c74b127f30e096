// Nothing may go by a label: each figure is reworded throughout, and must then be treated just as before.
#include "core/project/key_aliases.hpp"
#include "core/project/project.hpp"
#include "core/teaching/lessons/lesson.hpp"
#include "core/teaching/lessons/lesson_writer.hpp"
#include "core/views/figure/figure_csv.hpp"
#include "core/views/figure/held_axes.hpp"
#include "core/views/figure/zoom_limits.hpp"
#include "core/views/loop/loop_views.hpp"
#include "core/views/view.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <nlohmann/json.hpp>

#include <filesystem>
#include <set>

namespace leadlag::test {
namespace {

/// Everything gets the same label, so that no label can tell one part from another.
Figure reworded(Figure figure) {
    for (Panel& panel : figure.panels) {
        panel.x.label = panel.y.label = "reworded";
        for (Series& series : panel.series) {
            series.label = "reworded";
        }
    }
    for (std::vector<std::string>& row : figure.table.rows) {
        row.at(0) = "reworded";
    }
    return figure;
}

/// All but the program's own labels. Those that the tests give begin with "own".
std::string outlineOfFigure(const Figure& figure) {
    const auto own = [](const std::string& label) { return contains(label, "own ") ? label : ""; };
    nlohmann::json parts{figure.rowIds, figure.notes.size()};
    for (const Panel& panel : figure.panels) {
        for (const Axis& axis : {panel.x, panel.y}) {
            parts.push_back({axis.id, own(axis.label), axis.fit.low, axis.fit.high});
        }
        for (const Series& series : panel.series) {
            parts.push_back({series.id, own(series.label), series.named, series.x.size()});
        }
        parts.push_back(panel.labels.size());
    }
    for (const std::vector<std::string>& row : figure.table.rows) {
        parts.push_back(own(row.at(0)));
    }
    return parts.dump();
}

struct ReleasedStep {
    std::string path;
    LessonStep step;
    Figure figure;
};

/// Between them they name every axis and series of release 2.0.
const std::vector<ReleasedStep>& stepsThatNameEverything() {
    static const std::vector<ReleasedStep> steps = [] {
        std::vector<ReleasedStep> all;
        for (const auto& entry : std::filesystem::directory_iterator(sourcePath("tests/releases/2.0/labels"))) {
            if (entry.path().extension() == ".lesson") {
                const LessonStep step = loadLesson(entry.path().string()).steps.at(0);
                ViewContext context;
                Figure figure = viewNamed(step.view).draw({.scenario = step.scenario, .focus = step.focus}, context);
                all.push_back({entry.path().string(), step, std::move(figure)});
            }
        }
        return all;
    }();
    return steps;
}

void expectAxesGoByIdentifier(const Figure& figure) {
    const Figure other = reworded(figure);
    HeldAxes held;
    held.cover(other);
    for (const Panel& panel : other.panels) {
        EXPECT_EQ(held.ranges().at(panel.y.id), panel.y.fit);
        EXPECT_TRUE(worthZoomingOut(panel, held.ranges()));
        EXPECT_EQ(withPanels(other, {panel.y.id}).panels.size(), 1U);
        const FigureSettings settings{.axisLabels = {{panel.y.id, "own axis"}}};
        const AxisRanges ranges{{panel.y.id, {1, 2}}};
        const Figure styled = styledFigure(other, settings, ranges);
        EXPECT_EQ(outlineOfFigure(styled), outlineOfFigure(styledFigure(figure, settings, ranges)));
        EXPECT_EQ(std::ranges::count_if(styled.panels,
                                        [](const Panel& each) {
                                            return contains(each.y.label, "own axis") && each.y.fit == Range{1, 2};
                                        }),
                  1);
        EXPECT_FALSE(showsPanel({.hiddenPanels = {panel.y.id}}, panel));
    }
}

void expectSeriesGoByIdentifier(const Figure& figure) {
    const Figure other = reworded(figure);
    ASSERT_EQ(figure.rowIds.size(), figure.table.rows.size());
    EXPECT_EQ(seriesNamesOf(other.panels).size(), seriesNamesOf(figure.panels).size());
    for (const PartName& series : seriesNamesOf(figure.panels)) {
        const Figure without = withoutSeries(other, {series.id});
        EXPECT_EQ(outlineOfFigure(without), outlineOfFigure(withoutSeries(figure, {series.id})));
        EXPECT_FALSE(contains(outlineOfFigure(without), "[\"" + series.id + "\",\"\",0,")) << series.id;
        const FigureSettings settings{.seriesNames = {{series.id, "own series"}}};
        const std::string renamed = outlineOfFigure(styledFigure(other, settings, {}));
        EXPECT_EQ(renamed, outlineOfFigure(styledFigure(figure, settings, {})));
        EXPECT_TRUE(contains(renamed, "own series")) << series.id;
    }
    EXPECT_EQ(outlineOfFigure(styledFigure(other, {.table = false}, {})),
              outlineOfFigure(styledFigure(figure, {.table = false}, {})));
}

TEST(Identifiers, NoKeyDependsOnALabel) {
    ASSERT_EQ(stepsThatNameEverything().size(), 38U);
    const Sandbox box;
    for (const auto& [path, step, figure] : stepsThatNameEverything()) {
        SCOPED_TRACE(path);
        expectAxesGoByIdentifier(figure);
        expectSeriesGoByIdentifier(figure);
        writeFigureCsv(figure, box.path("before.csv"));
        writeFigureCsv(reworded(figure), box.path("after.csv"));
        EXPECT_TRUE(readFile(box.path("before.csv")) == readFile(box.path("after.csv")));
    }
}

TEST(Identifiers, TheControllersViewsFindTheirPartsWhateverTheLabels) {
    const Scenario scenario = loadProject(sourcePath("tests/releases/2.0/labels/loop-interpolation-1.leadlag"));
    ViewContext context;
    const Figure figure = viewOfController(
        [](const ViewRequest& request, ViewContext& inner) { return reworded(interpolationView(request, inner)); },
        {scenario}, context);
    EXPECT_EQ(figure.panels.at(0).y.id, "loop-error");
    EXPECT_EQ(figure.panels.at(1).y.id, "drive-error");
    EXPECT_EQ(figure.panels[0].series.front().id, "error-spline");
    EXPECT_EQ(figure.panels[0].series.back().id, "error-samples");
}

TEST(Identifiers, EveryNameInAReleasedLessonFindsItsPart) {
    for (const auto& [path, step, figure] : stepsThatNameEverything()) {
        std::set<std::string> axisIds;
        for (const Panel& panel : figure.panels) {
            axisIds.insert({panel.x.id, panel.y.id});
        }
        for (const auto& zoomed : step.zoom) {
            EXPECT_TRUE(axisIds.contains(zoomed.first)) << path << ": " << zoomed.first;
        }
        for (const std::string& id : step.hidden) {
            EXPECT_EQ(std::ranges::count(seriesNamesOf(figure.panels), id, &PartName::id), 1) << path << ": " << id;
        }
    }
}

TEST(Identifiers, FilesAreSavedInTheWordsThatRelease2Reads) {
    for (const auto& [path, step, figure] : stepsThatNameEverything()) {
        const nlohmann::json old = nlohmann::json::parse(readFile(path))["steps"][0];
        const nlohmann::json saved = nlohmann::json::parse(lessonText({"", {step}}));
        EXPECT_EQ(saved["version"], 2) << path;
        for (const char* key : {"/zoom", "/panels", "/hide", "/scenario/figure"}) {
            const nlohmann::json::json_pointer place(key);
            EXPECT_EQ(saved["steps"][0].value(place, nlohmann::json()), old.value(place, nlohmann::json())) << path;
        }
    }
}

TEST(Identifiers, AFileMayGiveEitherTheIdentifierOrItsAlias) {
    for (const auto& [id, alias] :
         {std::pair{"input", "input x"}, std::pair{"blend:0.3/unstable", "blend λ = 0.3, unstable"},
          std::pair{"tustin:1e−5/zeros", "Tustin at 1e−5 Hz, zero"}, std::pair{"quadratic/next", "next polynomial"},
          std::pair{"nyquist-rad:6.283", "Nyquist, 6.283 rad/s"}, std::pair{"more or less", "more or less"}}) {
        EXPECT_EQ(identifierOf(KeyOf::series, alias), id);
        EXPECT_EQ(identifierOf(KeyOf::series, id), id);
        EXPECT_EQ(aliasOf(KeyOf::series, id), alias);
    }
    EXPECT_EQ(aliasOf(KeyOf::axis, "input"), "x");
    const std::map<std::string, int> both{{"t (s)", 1}, {"time", 2}, {"x, y", 3}, {"signals", 4}};
    EXPECT_EQ(byIdentifier(KeyOf::axis, both), (std::map<std::string, int>{{"time", 1}, {"signals", 3}}));
}

} // namespace
} // namespace leadlag::test
