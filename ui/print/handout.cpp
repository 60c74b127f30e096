#include "ui/print/handout.hpp"

#include "core/export/coefficient_table.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/transfer_function.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/text/spans.hpp"
#include "core/text/strings.hpp"
#include "core/views/figure/figure_styling.hpp"
#include "core/views/fit/fit_run.hpp"
#include "core/views/fit/fit_view.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

constexpr int handoutDigits = 6;

std::vector<std::string> equationsOf(const Scenario& scenario) {
    if (!scenario.plant.on) {
        return {latexOf(scenario.model(), handoutDigits)};
    }
    return {latexOf(scenario.model(), handoutDigits, 'C'), latexOf(scenario.plant.entry.model, handoutDigits, 'P')};
}

std::string captionOfStep(const LessonStep& step) {
    const View& view = viewNamed(step.view == workingPageName ? "response" : step.view);
    return settingsCaption(step.scenario, view);
}

Figure figureOfStep(const LessonStep& step, ViewContext& context) {
    const View& view = viewNamed(step.view);
    ViewRequest request{.scenario = step.scenario, .columns = 900, .focus = step.focus, .inLesson = true};
    if (const auto across = step.zoom.find(view.firstAxis(step.scenario).id); across != step.zoom.end()) {
        request.window = across->second;
    }
    Figure figure = withoutSeries(withPanels(view.draw(request, context), step.panels), step.hidden);
    if (!step.focus) { // as on the projector, the step's own words take the place of the view's
        std::erase_if(figure.notes, [](const Note& note) { return !note.warning; });
    }
    return styledFigure(std::move(figure), {}, step.zoom);
}

/// A table's rows, continued to the right as far as the page is wide.
TextTable foldedTable(const TextTable& table) {
    constexpr std::size_t rowsUnfolded = 2;
    constexpr std::size_t columnsAcross = 8;
    const std::size_t columns = table.headings.size();
    const std::size_t wanted = (table.rows.size() + rowsUnfolded - 1) / rowsUnfolded;
    const std::size_t blocks = std::max<std::size_t>(std::min(wanted, columnsAcross / columns), 1);
    TextTable folded;
    folded.rows.resize((table.rows.size() + blocks - 1) / blocks);
    for (std::size_t block = 0; block < blocks; ++block) {
        folded.headings.insert(folded.headings.end(), table.headings.begin(), table.headings.end());
    }
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        std::vector<std::string>& cells = folded.rows[row % folded.rows.size()];
        cells.insert(cells.end(), table.rows[row].begin(), table.rows[row].end());
    }
    return folded;
}

/// With the columns of the methods that the step shows.
void addTableOfStep(Handout::Step& page, const LessonStep& step) {
    const Scenario& scenario = step.scenario;
    const std::vector<CoefficientForm> forms = formsFor(scenario.model());
    const std::string_view name = std::ranges::count(forms, step.table, &CoefficientForm::name) > 0
                                      ? std::string_view(step.table)
                                      : "filter"; // as in the window
    const CoefficientForm& form = *std::ranges::find(forms, name, &CoefficientForm::name);
    const CoefficientTable table = form.tabulate(scenario.model(), scenario.sampling, scenario.shownMethods());
    page.recurrence = table.equation;
    page.table.headings = {""};
    for (const CoefficientTable::Column& column : table.columns) {
        page.table.headings.push_back(column.heading);
    }
    for (const CoefficientTable::Row& row : table.rows) {
        std::vector<std::string> cells{row.symbol};
        for (const double value : row.values) {
            const std::string noSign = value < 0 ? "" : "\u2007\u2009"; // as wide as a minus sign
            cells.push_back(std::isnan(value) ? "" : noSign + shortText(value, handoutDigits));
        }
        page.table.rows.push_back(std::move(cells));
    }
    page.table = foldedTable(page.table);
    page.tableNote = table.checkText();
}

Handout::Step pageOfStep(LessonStep step, Cancellation cancellation) {
    while (const std::shared_ptr<const RecordingSource> source = unreadSource(step.scenario)) {
        attachRecording(step.scenario, *source, loadRecording(*source, cancellation).recording);
    }
    if (step.scenario.fit) {
        step.scenario.fit = withLogFitted(*step.scenario.fit, cancellation);
    }
    ViewContext context;
    context.cancellation = cancellation;
    Handout::Step page;
    page.words = wordsOf(step, step.scenario, context);
    if (step.view != workingPageName && step.view != fitViewName) { // the one states the system, the other has none
        page.equations = equationsOf(step.scenario);
    }
    page.caption = captionOfStep(step);
    try {
        if (step.view == workingPageName) {
            page.working = workingOfStep(workingOf(step.scenario), step.unfold);
        } else {
            page.figure = figureOfStep(step, context);
        }
        if (!step.table.empty()) {
            addTableOfStep(page, step);
        }
    } catch (const Error& error) { // a step may show a refusal on purpose
        page.failure = error.what();
    }
    return page;
}

} // namespace

Handout handoutOf(const Lesson& lesson, Cancellation cancellation) {
    Handout handout{lesson.title};
    for (const LessonStep& step : lesson.steps) {
        cancellation.check();
        handout.steps.push_back(pageOfStep(step, cancellation));
    }
    return handout;
}

} // namespace leadlag
