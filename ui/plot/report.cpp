#include "core/export/coefficient_table.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"
#include "ui/model/text.hpp"
#include "ui/plot/page.hpp"
#include "ui/plot/text_block.hpp"

#include <algorithm>

namespace leadlag {
namespace {

constexpr QSize a4{794, 1123};
constexpr int pageMargin = 44;

TextBlock tableBlock(const CoefficientForm& form, const Scenario& scenario, const Theme& theme, int width) {
    const CoefficientTable table = comparedCoefficients(form, scenario.system(), scenario.sampling);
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
    // Three columns with every digit do not fit in half a page, so point to point, or h, gives way.
    if (table.columns.size() > 2) {
        const int dropped = table.columns[0].method ? 2 : 3;
        cells.headings.erase(cells.headings.begin() + dropped);
        for (auto& row : cells.rows) {
            row.erase(row.begin() + dropped);
        }
    }
    TextBlock block(theme, width);
    block.addParagraph(qText(form.title), TextBlock::Tone::strong);
    block.addParagraph(qText(table.equation));
    block.addTable(cells);
    return block;
}

} // namespace

Report reportOf(const Scenario& scenario, Cancellation cancellation) {
    ViewContext context;
    context.cancellation = cancellation;
    const ViewRequest request{.scenario = scenario, .columns = 700};
    Report report{scenario, responseView(request, context), frequencyView(request, context),
                  polesView(request, context)};
    report.frequency.notes.clear();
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
    for (const auto& fact : systemFacts(scenario.system(), scenario.sampling, 5)) {
        facts.push_back(replaced(fact[0] + ": " + fact[1], " ", "\u00a0"));
    }
    TextBlock summary(Theme::forPrint(11), width);
    summary.addParagraph(qText(parametersText(scenario, viewNamed("response"))).left(400));
    summary.addParagraph(qText(joined(facts, ";   ")), TextBlock::Tone::faint);
    std::vector<TextBlock> tables;
    const std::span<const CoefficientForm> forms = coefficientForms();
    for (const char* name : {"c", "L", "standard", scenario.sampling.method == Method::twoStage ? "fgh" : "filter"}) {
        tables.push_back(tableBlock(findNamed(forms, name, "table"), scenario, theme, half));
    }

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
                  const int room = a4.height() - pageMargin - top;
                  const int left = pageMargin - theme.pixels(10);
                  paintFigure(painter, {left, top, width + 10, room * 11 / 20}, report.response, {}, theme);
                  top += room * 11 / 20 + 6;
                  paintFigure(painter, {left, top, half, room * 9 / 20}, report.frequency, {}, theme);
                  paintFigure(painter, {left + half, top, half + 10, room * 9 / 20}, report.poles, {}, theme);
              }));
}

} // namespace leadlag
