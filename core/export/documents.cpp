#include "core/discretisation/methods.hpp"
#include "core/export/coefficient_table.hpp"
#include "core/export/description.hpp"
#include "core/export/export_command.hpp"
#include "core/export/limits_text.hpp"
#include "core/export/text_template.hpp"
#include "core/numerics/number_text.hpp"
#include "core/text/latex.hpp"
#include "core/text/strings.hpp"
#include "core/text/text_table.hpp"

#include <cmath>

namespace leadlag {
namespace {

constexpr auto terminalTableTemplate = R"(
{title}
{summary}
{equation}
{cells}
{remarks}
)";

constexpr auto markdownFileTemplate = R"(
# {title}

{settings}

Made with {program}. To make it again:

    {command}
)";

constexpr auto markdownTableTemplate = R"(
## {title}

{summary}

    {equation}

| {headings} |
|---|{alignments}
{rows}
)";

constexpr auto latexFileTemplate = R"(
% Made with {program}. Needs \usepackage{{amsmath}}.
% To make it again: {command}
{title}
The system{systemName}
{equation}
sampled every $\Delta t = {dt}$\,s by the method \emph{{{method}}} gives{theseSections}
{recurrences}
{limits}
{note}
{warning}
)";

constexpr auto latexShortEquationTemplate = R"(
\[
    {left} = {right}
\]
)";

// These two are for fmt::format, because latexWeights() sets the margin of its own lines.
constexpr auto latexLongEquationTemplate = R"(\begin{{align*}}
        & {left} \\
    = {{}} & {right}
\end{{align*}}
)";

constexpr auto latexRecurrenceTemplate = R"(\begin{{align*}}
    y_{{i}} = {{}} & {sum}
\end{{align*}}
)";

std::string markdownText(std::string_view text) {
    std::string escaped;
    for (const char c : singleLine(text)) {
        if (std::string_view("\\`*_{}[]()<>#|!~&$").find(c) != std::string_view::npos) {
            escaped += '\\';
        }
        escaped += c;
    }
    return escaped;
}

std::string remarksUnder(const CoefficientTable& table) {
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
            ? fillTemplate(latexShortEquationTemplate, "left"_a = latexSum(left), "right"_a = latexSum(right))
            : fmt::format(latexLongEquationTemplate, "left"_a = latexWeights(left), "right"_a = latexWeights(right));
    return model.delay() == 0 ? text : text + "with $x$ delayed by $" + latexNumber(model.delay()) + "$\\,s,\n";
}

std::string terminalCells(const CoefficientTable& table) {
    TextTable cells = exactCells(table);
    for (auto& row : cells.rows) {
        for (std::size_t i = 1; i < row.size(); ++i) {
            if (!row[i].starts_with('-')) {
                row[i].insert(0, " "); // in place of a sign, so that the digits line up
            }
        }
    }
    if (table.columns.size() <= 1) {
        cells.headings.clear();
    }
    return alignedText(cells);
}

std::string markdownTable(std::string_view title, std::string_view summary, const CoefficientTable& table) {
    const TextTable cells = exactCells(table);
    std::string alignments;
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        alignments += "--:|";
    }
    std::string rows;
    for (const auto& row : cells.rows) {
        rows += "| " + joined(row, " | ") + " |\n";
    }
    return fillTemplate(markdownTableTemplate, "title"_a = title, "summary"_a = summary, "equation"_a = table.equation,
                        "headings"_a = joined(cells.headings, " | "), "alignments"_a = alignments, "rows"_a = rows);
}

} // namespace

std::string writeTables(const ExportJob& job) {
    std::vector<std::string> blocks{alignedText({.rows = settingsOf(job)})};
    if (!job.warning.empty()) {
        blocks.push_back("WARNING: " + job.warning + '\n');
    }
    blocks.push_back(alignedText({.rows = systemFacts(job.model, job.sampling, 10)}));
    for (const auto& [form, table] : tablesOf(job)) {
        blocks.push_back(fillTemplate(terminalTableTemplate, "title"_a = form.title, "summary"_a = form.summary,
                                      "equation"_a = table.equation, "cells"_a = terminalCells(table),
                                      "remarks"_a = remarksUnder(table)));
    }
    return separatedByBlankLines(blocks);
}

Exported writeMarkdown(const ExportJob& job) {
    const std::string title = job.caption().empty() ? "A discrete filter" : job.caption();
    std::string settings;
    for (const auto& statement : statementsOf(job)) {
        settings += fillTemplate("- {label}: `{value}`", "label"_a = statement[0], "value"_a = statement[1]);
    }
    std::vector<std::string> blocks{fillTemplate(markdownFileTemplate, "title"_a = markdownText(title),
                                                 "settings"_a = settings, "program"_a = programAndVersion,
                                                 "command"_a = commandFor(job))};
    if (!job.warning.empty()) {
        blocks.push_back("**Warning.** " + markdownText(job.warning) + '\n');
    }
    for (const auto& [form, table] : tablesOf(job)) {
        blocks.push_back(markdownTable(form.title, form.summary, table));
        blocks.push_back(remarksUnder(table));
    }
    return {separatedByBlankLines(blocks)};
}

Exported writeLatex(const ExportJob& job) {
    const std::vector<Taps> equations = equationsOf(job);
    std::string recurrences;
    for (const Taps& taps : equations) {
        recurrences += fmt::format(latexRecurrenceTemplate, "sum"_a = latexWeights(termsOf(taps, latexSample)));
    }
    const std::string title = job.caption().empty() ? "" : "\\paragraph{" + latexText(job.caption()) + "}";
    const std::string systemName = job.systemName.empty() ? "" : " (" + latexText(job.systemName) + ")";
    const std::string method = latexText(methodText(job.sampling, MethodWording::labelAndName));
    const char* theseSections =
        equations.size() > 1 ? " these sections, where the $y$ of each is the $x$ of the next:" : "";
    const std::string limits = job.limits ? "Limits: " + latexText(limitsText(*job.limits)) + "." : "";
    const std::string note = latexText(discretiseChain(job.model, job.sampling).note);
    const std::string warning = job.warning.empty() ? "" : "\\textbf{Warning.} " + latexText(job.warning);
    return {fillTemplate(latexFileTemplate, "program"_a = programAndVersion, "command"_a = commandFor(job),
                         "title"_a = title, "systemName"_a = systemName, "equation"_a = equationLatex(job.model),
                         "dt"_a = latexNumber(job.sampling.dt), "method"_a = method, "theseSections"_a = theseSections,
                         "recurrences"_a = recurrences, "limits"_a = limits, "note"_a = note, "warning"_a = warning)};
}

} // namespace leadlag
