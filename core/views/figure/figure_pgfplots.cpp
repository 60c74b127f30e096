#include "core/views/figure/figure_pgfplots.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/latex.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

// After \documentclass has run once, LaTeX makes it an error, which is how the file knows that it is being \input.
constexpr std::string_view pgfOpening =
    R"(% Made with LeadLag. Compile this file as it is, or \input it where pgfplots is loaded.
\expandafter\ifx\csname @twoclasseserror\endcsname\documentclass
  \def\leadlagfinish{{}}
\else
  \documentclass{{article}}
  \usepackage[paperwidth={0:.3f}bp, paperheight={1:.3f}bp, margin=0pt]{{geometry}}
  \usepackage{{pgfplots}}
  \pagestyle{{empty}}
  \def\leadlagfinish{{\end{{document}}}}
  \begin{{document}}\noindent
\fi
\begin{{tikzpicture}}[font=\fontsize{{{2:.4g}}}{{{3:.4g}}}\selectfont]
\pgfplotsset{{compat=1.16}}
\useasboundingbox (0,0) rectangle ({0:.3f}bp,{4:.3f}bp);
)";

/// latexText would take these from a text font that not every installation has as outlines, or lacks them.
std::string pgfWords(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 5> signs{
        {{"°", "^\\circ"}, {"×", "{\\times}"}, {"±", "{\\pm}"}, {"µ", "\\mu"}, {"·", "\\cdot"}}};
    std::string latex = latexText(replaced(text, "⚠", "(!)"));
    for (const auto& [sign, maths] : signs) {
        latex = replaced(latex, sign, "$" + std::string(maths) + "{}$");
    }
    return replaced(latex, "  ", "\\ \\ ");
}

std::string pgfLine(const PgfFigure::Line& line) {
    constexpr std::array levels{"", "\\textsubscript", "\\textsuperscript"};
    std::string latex;
    for (const TextSpan& span : line) {
        const std::string words = span.italic ? "$" + latexText(span.text) + "$" : pgfWords(span.text);
        latex += fmt::format("{}{{{}}}", levels.at(static_cast<std::size_t>(span.level)), words);
    }
    return latex;
}

std::string pgfLines(const std::vector<PgfFigure::Line>& lines) {
    std::vector<std::string> set(lines.size());
    std::ranges::transform(lines, set.begin(), pgfLine);
    return joined(set, "\\\\");
}

std::string pgfColour(std::uint32_t rgb) {
    constexpr std::uint32_t byte = 0xff;
    return fmt::format("color={{rgb,255:red,{};green,{};blue,{}}}", (rgb >> 16U) & byte, (rgb >> 8U) & byte,
                       rgb & byte);
}

std::string pgfMark(const PgfFigure::Plot& plot) {
    constexpr std::array filled{"*", "", "", "triangle*", "square*", "pentagon*", "*"};
    constexpr std::array stars{"", "", "", "Mercedes star", "+", "star", "asterisk"};
    const auto corners = static_cast<std::size_t>(plot.corners);
    const bool square = corners == 4 && !plot.star; // pgf measures it to a side, and puts a side at the top
    return fmt::format("mark={}, mark size={:.2f}bp, mark options={{rotate={}}}, line width={:.2f}bp",
                       plot.star ? stars.at(corners) : filled.at(corners), square ? plot.size * 0.71 : plot.size,
                       (square ? 45 : 0) - plot.turn, plot.star ? plot.size / 4 : 0);
}

std::string pgfDashes(const PgfFigure::Plot& plot) {
    std::string text = plot.dashes.empty() ? "" : ", dash pattern=";
    for (std::size_t i = 0; i < plot.dashes.size(); ++i) {
        text += fmt::format("{}{} {:.2f}bp", i == 0 ? "" : " ", i % 2 == 0 ? "on" : "off", plot.dashes[i] * plot.size);
    }
    return text;
}

std::string pgfStyle(const PgfFigure::Plot& plot) {
    using Kind = PgfFigure::Plot::Kind;
    const std::string colour = pgfColour(plot.colour);
    switch (plot.kind) {
    case Kind::line:
        return fmt::format("{}, line width={:.2f}bp, line join=bevel{}", colour, plot.size, pgfDashes(plot));
    case Kind::arrow:
        return fmt::format("{}, line width={:.2f}bp, -latex", colour, plot.size);
    case Kind::markers:
        return colour + ", only marks, " + pgfMark(plot);
    default:
        return fmt::format("{}, only marks, mark={}, mark size={:.2f}bp, line width={:.2f}bp", colour,
                           plot.kind == Kind::rings ? "o" : "x",
                           plot.kind == Kind::rings ? plot.size : 1.41 * plot.size, plot.size / 4);
    }
}

std::string pgfAxisOptions(char name, const PgfFigure::Axis& axis, const PgfFigure::Panel& panel) {
    std::vector<std::string> values;
    std::vector<std::string> labels;
    for (const auto& [value, label] : axis.ticks) {
        values.push_back(exactText(value));
        labels.push_back("{" + pgfLine(label) + "}");
    }
    std::string text =
        fmt::format("  {0}mode={1}, {0}min={2}, {0}max={3},\n  {0}tick={{{4}}},\n  {0}ticklabels={{{5}}},\n", name,
                    axis.logarithmic ? "log" : "normal", exactText(axis.range.low), exactText(axis.range.high),
                    joined(values, ","), joined(labels, ","));
    values.resize(axis.minorTicks.size());
    std::ranges::transform(axis.minorTicks, values.begin(), exactText);
    text += values.empty() ? fmt::format("  {}minorticks=false,\n", name)
                           : fmt::format("  minor {0}tick={{{1}}}, {0}minorgrids,\n", name, joined(values, ","));
    if (!axis.title.lines.empty()) {
        text += fmt::format("  {0}label={{{1}}},\n  every axis {0} label/.style={{at={{(axis description "
                            "cs:{2:.4f},{3:.4f})}}, anchor=center, align=center, rotate={4}}},\n",
                            name, pgfLines(axis.title.lines), (axis.title.at.first - panel.corner.first) / panel.width,
                            (axis.title.at.second - panel.corner.second) / panel.height, name == 'y' ? 90 : 0);
    }
    return text;
}

std::string pgfPanel(const PgfFigure::Panel& panel, double fontSize) {
    std::string text = fmt::format(
        "\\begin{{axis}}[\n  at={{({:.2f}bp,{:.2f}bp)}}, width={:.2f}bp, height={:.2f}bp, scale only axis,\n"
        "  axis lines*=left, tick align=outside, scaled ticks=false, clip=false,\n"
        "  major tick length={:.2f}bp, minor tick length={:.2f}bp, tick style={{black}},\n"
        "  tick label style={{inner sep={:.2f}bp}}, xmajorgrids, ymajorgrids,\n"
        "  major grid style={{black!12}}, minor grid style={{black!6}},\n",
        panel.corner.first, panel.corner.second, panel.width, panel.height, fontSize / 4, fontSize / 7, fontSize / 4);
    text += pgfAxisOptions('x', panel.x, panel) + pgfAxisOptions('y', panel.y, panel) + "]\n";
    for (const PgfFigure::Plot& plot : panel.plots) {
        text += plot.remark.empty() ? "" : "% " + singleLine(plot.remark) + '\n';
        text += "\\addplot[" + pgfStyle(plot) + "] coordinates {\n";
        for (const auto& [x, y] : plot.points) {
            text += fmt::format("({},{})\n", exactText(x), exactText(y));
        }
        text += "};\n";
    }
    return text + "\\end{axis}\n";
}

} // namespace

std::string pgfplotsText(const PgfFigure& figure) {
    constexpr double leading = 1.2;
    constexpr double slack = 0.01; // or TeX's rounding could push the picture to a second page
    std::string text = fmt::format(pgfOpening, figure.width, figure.height, figure.fontSize, leading * figure.fontSize,
                                   figure.height - slack);
    for (const PgfFigure::Panel& panel : figure.panels) {
        text += pgfPanel(panel, figure.fontSize);
    }
    for (const PgfFigure::Plot& mark : figure.marks) {
        text += "\\draw[" + pgfStyle(mark) + "] plot coordinates {";
        for (const auto& [x, y] : mark.points) {
            text += fmt::format("({:.2f}bp,{:.2f}bp)", x, y);
        }
        text += "};\n";
    }
    for (const PgfFigure::Text& words : figure.texts) {
        text += fmt::format("\\node[anchor={}, inner sep=0pt, {}] at ({:.2f}bp,{:.2f}bp) {{\\strut{}{}}};\n",
                            words.centred ? "center" : "west", pgfColour(words.colour), words.at.first, words.at.second,
                            words.bold ? "\\bfseries" : "", pgfLines(words.lines));
    }
    return text + "\\end{tikzpicture}%\n\\leadlagfinish\n";
}

} // namespace leadlag
