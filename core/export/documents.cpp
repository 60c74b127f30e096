#include "core/discretisation/methods.hpp"
#include "core/export/coefficient_table.hpp"
#include "core/export/description.hpp"
#include "core/numerics/number_text.hpp"
#include "core/text/latex.hpp"
#include "core/text/strings.hpp"
#include "core/text/text_table.hpp"

#include <fmt/core.h>

#include <cmath>

namespace leadlag {
namespace {

std::string markdownText(std::string_view text) {
    std::string escaped;
    for (const char c : singleLine(text)) {
        escaped.append(std::string_view("\\`*_{}[]()<>#|!~&$").find(c) == std::string_view::npos ? "" : "\\") += c;
    }
    return escaped;
}

std::string linesUnder(const CoefficientTable& table) {
    std::string lines;
    for (const std::string& line : {table.checkText(), table.note}) {
        lines += line.empty() ? "" : line + '\n';
    }
    return lines;
}

std::string latexWeights(const std::vector<Term>& terms) {
    std::vector<std::string> lines;
    for (const Term& term : terms) {
        if (term.coefficient != 0) {
            lines.push_back((term.coefficient > 0 && !lines.empty() ? "+ " : "") + latexSum({term}));
        }
    }
    return lines.empty() ? "0" : joined(lines, " \\\\\n        & ");
}

} // namespace

std::string writeTables(const ExportJob& job) {
    TextTable heading{.rows = statementsOf(job)};
    heading.rows.pop_back();
    std::string text = alignedText(heading) + '\n' + alignedText({.rows = systemFacts(job.system, job.sampling, 10)});
    for (const CoefficientForm& form : coefficientForms()) {
        const CoefficientTable table = form.tabulate(job.system, job.sampling, {job.sampling.method});
        TextTable cells = exactCells(table);
        for (auto& row : cells.rows) {
            for (std::size_t i = 1; i < row.size(); ++i) {
                row[i].insert(0, row[i][0] == '-' ? "" : " ");
            }
        }
        cells.headings.resize(table.columns.size() > 1 ? cells.headings.size() : 0);
        text += fmt::format("\n{}\n{}\n{}\n{}{}", form.title, form.summary, table.equation, alignedText(cells),
                            linesUnder(table));
    }
    return text;
}

std::string writeMarkdown(const ExportJob& job) {
    std::string text = "# " + markdownText(job.caption().empty() ? "A discrete filter" : job.caption()) + "\n\n";
    for (const auto& statement : statementsOf(job)) {
        text += fmt::format("- {}: `{}`\n", statement[0], statement[1]);
    }
    text += job.warning.empty() ? "" : "\n**Warning.** " + markdownText(job.warning) + '\n';
    for (const CoefficientForm& form : coefficientForms()) {
        const CoefficientTable table = form.tabulate(job.system, job.sampling, {job.sampling.method});
        const TextTable cells = exactCells(table);
        text += fmt::format("\n## {}\n\n{}\n\n    {}\n\n| {} |\n|---|", form.title, form.summary,
                            replaced(table.equation, "\n", "\n    "), joined(cells.headings, " | "));
        for (std::size_t i = 0; i < table.columns.size(); ++i) {
            text += "--:|";
        }
        for (const auto& row : cells.rows) {
            text += "\n| " + joined(row, " | ") + " |";
        }
        const std::string under = linesUnder(table);
        text += under.empty() ? "\n" : "\n\n" + under;
    }
    return text;
}

std::string writeLatex(const ExportJob& job) {
    const System& h = job.system;
    const Taps taps = tapsOf(h, job.sampling);
    std::vector<Term> terms;
    for (std::size_t i = 0; i < taps.b.size(); ++i) {
        terms.push_back({taps.b[i], i == 0 ? "x_{i}" : fmt::format("x_{{i-{}}}", i)});
    }
    terms.insert(terms.end(), {{-taps.a[1], "y_{i-1}"}, {-taps.a[2], "y_{i-2}"}});
    return fmt::format(R"(% Made with LeadLag. Needs \usepackage{{amsmath}}.
{}The system
\[
    {} = {}
\]
sampled every $\Delta t = {}$\,s by the method \emph{{{}}} gives
\begin{{align*}}
    y_{{i}} = {{}} & {}
\end{{align*}}
{})",
                       job.caption().empty() ? "" : "\\paragraph{" + latexText(job.caption()) + "}\n",
                       latexSum({{h.den.s2, "y''"}, {h.den.s1, "y'"}, {h.den.s0, "y"}}),
                       latexSum({{h.num.s2, "x''"}, {h.num.s1, "x'"}, {h.num.s0, "x"}}), latexNumber(job.sampling.dt),
                       latexText(methodText(job.sampling)), latexWeights(terms),
                       job.warning.empty() ? "" : "\\textbf{Warning.} " + latexText(job.warning) + '\n');
}

} // namespace leadlag
