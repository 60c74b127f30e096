#include "core/discretisation/methods.hpp"
#include "core/export/coefficient_table.hpp"
#include "core/export/description.hpp"
#include "core/export/export_command.hpp"
#include "core/export/limits_text.hpp"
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

std::string latexSample(char signal, std::size_t periods) {
    return periods == 0 ? fmt::format("{}_{{i}}", signal) : fmt::format("{}_{{i-{}}}", signal, periods);
}

std::vector<Term> derivativeTerms(const std::vector<double>& polynomial, char signal) {
    std::vector<Term> terms;
    for (std::size_t i = 0; i < polynomial.size(); ++i) {
        const std::size_t order = polynomial.size() - 1 - i;
        terms.push_back(
            {polynomial[i], signal + (order <= 3 ? std::string(order, '\'') : fmt::format("^{{({})}}", order))});
    }
    return terms;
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

/// With every digit, so a long one takes a line for each term.
std::string equationLatex(const Model& model) {
    const std::vector<Term> left = derivativeTerms(model.den(), 'y');
    const std::vector<Term> right = derivativeTerms(model.num(), 'x');
    constexpr std::size_t termsOnOneLine = 6;
    const std::string text =
        left.size() + right.size() <= termsOnOneLine
            ? fmt::format("\\[\n    {} = {}\n\\]\n", latexSum(left), latexSum(right))
            : fmt::format("\\begin{{align*}}\n        & {} \\\\\n    = {{}} & {}\n\\end{{align*}}\n",
                          latexWeights(left), latexWeights(right));
    return model.delay() == 0 ? text : text + "with $x$ delayed by $" + latexNumber(model.delay()) + "$\\,s,\n";
}

} // namespace

std::string writeTables(const ExportJob& job) {
    const TextTable heading{.rows = settingsOf(job)};
    std::string text = alignedText(heading) + (job.warning.empty() ? "" : "\nWARNING: " + job.warning + '\n') + '\n' +
                       alignedText({.rows = systemFacts(job.model, job.sampling, 10)});
    for (const auto& [form, table] : tablesOf(job)) {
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

Exported writeMarkdown(const ExportJob& job) {
    std::string text = "# " + markdownText(job.caption().empty() ? "A discrete filter" : job.caption()) + "\n\n";
    for (const auto& statement : statementsOf(job)) {
        text += fmt::format("- {}: `{}`\n", statement[0], statement[1]);
    }
    text += fmt::format("\nMade with {}. To make it again:\n\n    {}\n", programAndVersion, commandFor(job));
    text += job.warning.empty() ? "" : "\n**Warning.** " + markdownText(job.warning) + '\n';
    for (const auto& [form, table] : tablesOf(job)) {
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
    return {text};
}

Exported writeLatex(const ExportJob& job) {
    const std::vector<Taps> equations = equationsOf(job);
    std::string text = fmt::format(
        R"(% Made with {}. Needs \usepackage{{amsmath}}.
% To make it again: {}
{}The system{}
{}sampled every $\Delta t = {}$\,s by the method \emph{{{}}} gives{}
)",
        programAndVersion, commandFor(job),
        job.caption().empty() ? "" : "\\paragraph{" + latexText(job.caption()) + "}\n",
        job.systemName.empty() ? "" : " (" + latexText(job.systemName) + ")", equationLatex(job.model),
        latexNumber(job.sampling.dt), latexText(replaced(labelledMethodText(job.sampling), "--method ", "")),
        equations.size() > 1 ? " these sections, where the $y$ of each is the $x$ of the next:" : "");
    for (const Taps& taps : equations) {
        text += fmt::format("\\begin{{align*}}\n    y_{{i}} = {{}} & {}\n\\end{{align*}}\n",
                            latexWeights(termsOf(taps, latexSample)));
    }
    const std::string note = discretiseChain(job.model, job.sampling).note;
    text += job.limits ? "Limits: " + latexText(limitsText(*job.limits)) + ".\n" : "";
    text += note.empty() ? "" : latexText(note) + '\n';
    text += job.warning.empty() ? "" : "\\textbf{Warning.} " + latexText(job.warning) + '\n';
    return {text};
}

} // namespace leadlag
