// What every step of every built-in lesson owes its class, whatever it claims.

#include "core/io/paths.hpp"
#include "core/text/strings.hpp"
#include "core/views/figure/held_axes.hpp"
#include "tests/core/teaching/lessons/lesson_trial.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <map>

namespace leadlag::test {
namespace {

std::vector<LessonStep> everyBuiltInStep() {
    std::map<int, std::string> byNumber;
    for (const auto& file : std::filesystem::directory_iterator(toPath(sourcePath("resources/lessons")))) {
        byNumber[std::stoi(pathText(file.path().filename()))] = pathText(file.path());
    }
    std::vector<LessonStep> steps;
    for (const auto& numbered : byNumber) {
        const Lesson lesson = loadLesson(numbered.second);
        steps.insert(steps.end(), lesson.steps.begin(), lesson.steps.end());
    }
    return steps;
}

Figure pictureOf(const StepTrial& trial, const AxisRanges& ranges) {
    const View& view = viewNamed(trial.step.view);
    ViewRequest request{.scenario = trial.scenario, .columns = 200, .focus = trial.step.focus};
    if (const auto across = ranges.find(view.firstAxis(trial.scenario).id); across != ranges.end()) {
        request.window = across->second;
    }
    ViewContext context;
    return withoutSeries(withPanels(view.draw(request, context), trial.step.panels), trial.step.hidden);
}

/// The legend shows each name once, with the look of the first series that has it. Among the methods, one's look
/// explains another's.
void expectEveryMarkInLegend(const Figure& figure) {
    std::vector<Series> legend;
    for (const Panel& panel : figure.panels) {
        std::ranges::copy_if(panel.series, std::back_inserter(legend), [&](const Series& series) {
            return !series.label.empty() && std::ranges::count(legend, series.label, &Series::label) == 0;
        });
    }
    for (const Panel& panel : figure.panels) {
        for (const Series& series : panel.series) {
            const auto explainsLook = [&](const Series& entry) {
                const bool bothMethods = entry.ink < Ink::reference && series.ink < Ink::reference;
                return entry.look == series.look && (entry.ink == series.ink || bothMethods);
            };
            const bool needsNone = series.x.empty() || !series.label.empty() || series.ink == Ink::guide;
            EXPECT_TRUE(needsNone || (std::ranges::count(legend, series.ink, &Series::ink) > 0 &&
                                      std::ranges::any_of(legend, explainsLook)))
                << "ink " << static_cast<int>(series.ink) << ", look " << static_cast<int>(series.look) << ", on "
                << panel.y.label;
        }
    }
}

std::string inSmallLetters(std::string text) {
    std::ranges::transform(text, text.begin(), [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
    return replaced(text, "\u00a0", " ");
}

/// "Nyquist, 0.5 Hz" is "nyquist", "blend λ = 0.2" is "blend λ", and "polynomial, unstable" is two names.
std::vector<std::string> namesWithin(const std::string& label) {
    std::vector<std::string> names;
    std::string rest = inSmallLetters(replaced(label, ";", ",")) + ", ";
    for (std::size_t end = rest.find(", "); end != std::string::npos; end = rest.find(", ")) {
        const std::string name = rest.substr(0, std::min({end, rest.find(" = "), rest.find(" (")}));
        if (!name.ends_with("hz") && !name.ends_with("rad/s")) {
            names.push_back(name);
        }
        rest.erase(0, end + 2);
    }
    return names;
}

TEST(LessonPictures, TheWordsHaveUsedEachNameInTheLegend) {
    std::string saidSoFar;
    for (const LessonStep& step : everyBuiltInStep()) {
        saidSoFar.append(inSmallLetters(step.text)).append(inSmallLetters(step.tryThis));
        if (step.view == workingPageName) {
            continue;
        }
        for (const std::string& label : labelsOf(seriesNamesOf(pictureOf(StepTrial(step), step.zoom).panels))) {
            for (const std::string& name : namesWithin(label)) {
                EXPECT_NE(saidSoFar.find(name), std::string::npos) << step.title << " shows " << name;
            }
        }
    }
}

/// The chosen method's marks and lines, wherever the horizontal axis has them in sight.
void expectChosenMethodInSight(const Figure& figure, const AxisRanges& ranges) {
    for (const Panel& panel : figure.panels) {
        Range reach;
        for (const Series& series : panel.series) {
            for (std::size_t i = 0; i < series.x.size() && series.ink == figure.foremost; ++i) {
                reach.include(panel.equalScales || ranges.at(panel.x.id).contains(series.x[i]) ? series.y[i]
                                                                                               : notANumber);
            }
        }
        const bool hasNoEnd = panel.y.logarithmic || panel.x.logarithmic; // as an error or a gain that keeps falling
        const Range shown = ranges.at(panel.y.id);
        EXPECT_TRUE(hasNoEnd || reach.empty() || (shown.contains(reach.low) && shown.contains(reach.high)))
            << panel.y.label << " runs from " << reach.low << " to " << reach.high;
    }
}

TEST(LessonPictures, TheStartsAxesServeWhereverTheSlidersGoAndEveryMarkIsInTheLegend) {
    for (const LessonStep& step : everyBuiltInStep()) {
        if (step.view == workingPageName) {
            continue;
        }
        HeldAxes held;
        held.cover(pictureOf(StepTrial(step), step.zoom));
        AxisRanges atStart = step.zoom;
        for (const auto& zoomed : step.zoom) {
            EXPECT_TRUE(held.ranges().contains(zoomed.first)) << step.title << " has no axis " << zoomed.first;
        }
        atStart.insert(held.ranges().begin(), held.ranges().end());
        for (const StepTrial& state : StepTrial(step).everywhere()) {
            SCOPED_TRACE(state.place());
            const Figure figure = pictureOf(state, atStart);
            held.cover(figure);
            for (const auto& [label, range] : held.ranges()) {
                EXPECT_TRUE(step.zoom.contains(label) || range == atStart.at(label))
                    << label << " gave way, to " << range.low << " … " << range.high;
            }
            expectChosenMethodInSight(figure, atStart);
            expectEveryMarkInLegend(figure);
        }
    }
}

TEST(LessonPictures, EachSliderHasARangeAndRoomToGoWhereItsStepSendsIt) {
    for (const LessonStep& step : everyBuiltInStep()) {
        SCOPED_TRACE(step.title);
        for (const std::string& name : step.controls) {
            ASSERT_TRUE(step.ranges.contains(name)) << name;
            const double start = StepTrial(step)["value:" + name];
            const bool keysMoveIt = name == step.controls.front();
            EXPECT_TRUE(step.ranges.at(name).contains(start)) << name;
            EXPECT_FALSE(keysMoveIt && contains(step.tryThis, "↑") && start == step.ranges.at(name).high);
            EXPECT_FALSE(keysMoveIt && contains(step.tryThis, "↓") && start == step.ranges.at(name).low);
        }
    }
}

TEST(LessonPictures, NoTryLeadsToAStateThatTheWordsDoNotDescribe) {
    for (const LessonStep& step : everyBuiltInStep()) {
        EXPECT_FALSE(step.describesStart) << step.title;
    }
}

TEST(Legends, NameEveryMarkOfEveryView) {
    Scenario alone = scenarioOf(example, {1, Method::blend}, "sine:100,0.03", fromRest, 40);
    alone.compare = {Method::tustin, Method::forward, Method::twoStage};
    alone.pinned = alone;
    Scenario loop = scenarioOf(parseTransferFunction("(s+4)/(0.1s+1)"), {0.1}, "step:1", fromRest, 4);
    loop.plant = {.on = true, .entry = entryFromText("(0.1s+4)/(s^2+2s)")};
    loop.limits = {.low = -3, .high = 3};
    loop.compare = {Method::tustin};
    loop.pinned = loop;
    std::vector<ViewRequest> requests{{alone}, {.scenario = alone, .focus = 5}};
    for (const LoopPlot plot : {LoopPlot::open, LoopPlot::closed, LoopPlot::nyquist}) {
        loop.loopOptions.plot = plot;
        requests.push_back({loop});
    }
    for (const View& view : views()) {
        SCOPED_TRACE(view.name);
        for (const ViewRequest& request : requests) {
            ViewContext context;
            expectEveryMarkInLegend(view.draw(request, context));
        }
    }
}

} // namespace
} // namespace leadlag::test
