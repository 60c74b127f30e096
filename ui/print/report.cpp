#include "core/export/coefficient_table.hpp"
#include "core/export/controller_table.hpp"
#include "core/loop/margins_text.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/spans.hpp"
#include "core/text/strings.hpp"
#include "ui/model/text.hpp"
#include "ui/print/figure_sheet.hpp"
#include "ui/print/page.hpp"
#include "ui/print/picture.hpp"
#include "ui/typeset/text_block.hpp"

#include <algorithm>

#include <QPdfWriter>

namespace leadlag {
namespace {

constexpr QSize a4{794, 1123};
constexpr int pageMargin = 44;

/// The chosen method's column and one more: further ones, with every digit, would not fit in half a page.
CoefficientTable tableOfReport(const CoefficientForm& form, const Scenario& scenario) {
    CoefficientTable table = comparedCoefficients(form, scenario.model(), scenario.sampling);
    for (std::size_t column = table.columns.size(); column-- > 0 && table.columns.size() > 2;) {
        if (!table.columns[column].chosen) {
            table.columns.erase(table.columns.begin() + static_cast<std::ptrdiff_t>(column));
            for (CoefficientTable::Row& row : table.rows) {
                row.values.erase(row.values.begin() + static_cast<std::ptrdiff_t>(column));
            }
        }
    }
    return table;
}

TextBlock tableBlock(const CoefficientForm& form, const Scenario& scenario, const Theme& theme, int width) {
    CoefficientTable table = tableOfReport(form, scenario);
    if (scenario.plant.on) {
        nameAsController(table, form);
    }
    TextTable cells = exactCells(table);
    for (std::size_t row = 0; row < cells.rows.size(); ++row) {
        cells.rows[row][0] = table.rows[row].symbol;
        for (std::size_t column = 1; column < cells.rows[row].size(); ++column) {
            std::string& cell = cells.rows[row][column];
            cell = (cell[0] == '-' ? "" : "\u2007\u2009") + replaced(cell, "-", "−"); // as wide as a minus sign
        }
    }
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        cells.headings[column + 1] += table.columns[column].chosen ? " (chosen)" : "";
    }
    TextBlock block(theme, width);
    block.addParagraph(qText(form.title), TextBlock::Tone::strong);
    block.addParagraph(qText(table.equation));
    block.addTable(cells);
    if (const std::string check = table.checkText(); !check.empty()) {
        block.addParagraph(qText(check), TextBlock::Tone::faint);
    }
    return block;
}

std::vector<TextBlock> tableBlocks(const Scenario& scenario, const Theme& theme, int width) {
    // A page has room for four, so the increment form gives way, and f g h takes the place of b and a if it is run.
    const std::string_view unused = scenario.sampling.method == Method::twoStage ? "filter" : "fgh";
    const std::vector<CoefficientForm> forms = formsFor(scenario.model(), scenario.sampling, scenario.automatic.method);
    std::vector<TextBlock> tables;
    for (const CoefficientForm& form : forms) {
        if (forms.size() <= 4 || (form.name != "increment" && form.name != unused)) {
            tables.push_back(tableBlock(form, scenario, theme, width));
        }
    }
    return tables;
}

} // namespace

Report reportOf(const Scenario& scenario, Cancellation cancellation) {
    ViewContext context;
    context.cancellation = cancellation;
    const ViewRequest request{.scenario = scenario, .columns = 700};
    Report report{scenario};
    report.response = viewNamed("response").draw(request, context);
    report.frequency = viewNamed("frequency").draw(request, context);
    report.poles = viewNamed("poles").draw(request, context);
    if (scenario.plant.on) {
        report.poles.notes.clear(); // the response has them
    }
    report.frequency.notes.clear();
    report.frequency.table = {};
    report.poles.table = {};
    report.poles.panels.erase(report.poles.panels.begin()); // the summary states the s-plane roots
    return report;
}

void saveReport(const Report& report, const std::string& path) {
    const Scenario& scenario = report.scenario;
    const Theme theme = Theme::forPrint(9);
    const int width = a4.width() - 2 * pageMargin;
    const int half = width / 2;

    TextBlock heading(Theme::forPrint(16), width);
    heading.addParagraph(scenario.title.empty() ? "LeadLag report" : qText(singleLine(scenario.title)).left(120),
                         TextBlock::Tone::strong);
    std::vector<std::string> facts;
    for (const auto& fact : systemFacts(scenario.model(), scenario.sampling, 5)) {
        facts.push_back(replaced(fact[0] + ": " + fact[1], " ", "\u00a0"));
    }
    TextBlock summary(Theme::forPrint(11), width);
    summary.addParagraph(qText(unmarked(parametersText(scenario, viewNamed("response")))).left(400));
    summary.addParagraph(qText((scenario.plant.on ? "Of C(s) alone,   " : "") + joined(facts, ";   ")),
                         TextBlock::Tone::faint);
    if (scenario.plant.on) {
        summary.addTable(LoopSummary(scenario).table);
    }
    const std::vector<TextBlock> tables = tableBlocks(scenario, theme, half - 6);
    saveBytes(path, pdfPage(a4, [&](QCPPainter& painter) {
                  int top = pageMargin;
                  for (const TextBlock* block : {&heading, &summary}) {
                      block->paint(painter, {pageMargin, top});
                      top += block->height() + 6;
                  }
                  for (std::size_t i = 0; i + 1 < tables.size(); i += 2) {
                      tables[i].paint(painter, {pageMargin, top});
                      tables[i + 1].paint(painter, {pageMargin + half + 6, top});
                      top += std::max(tables[i].height(), tables[i + 1].height()) + 6;
                  }
                  if (top > a4.height() * 11 / 20) { // long tables would squeeze the plots
                      static_cast<QPdfWriter*>(painter.device())->newPage();
                      top = pageMargin;
                  }
                  const int room = a4.height() - pageMargin - top;
                  const int left = pageMargin - theme.pixels(7);
                  paintFigure(painter, {left, top, width + 10, room * 11 / 20}, report.response, {}, theme);
                  top += room * 11 / 20 + 6;
                  paintFigure(painter, {left, top, half, room * 9 / 20}, report.frequency, {}, theme);
                  paintFigure(painter, {left + half, top, half + 10, room * 9 / 20}, report.poles, {}, theme);
              }));
}

} // namespace leadlag
