#include "core/teaching/working/working.hpp"

#include "core/export/coefficient_table.hpp"
#include "core/teaching/working/exact_formula.hpp"
#include "core/teaching/working/working_writer.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace leadlag {
namespace {

void writeResponse(const WorkingWriter& writer, const Experiment& experiment) {
    writer.heading("The exact response");
    try {
        const std::optional<ExactFormula> formula = exactFormulaOf(experiment);
        if (!formula) {
            writer.prose("A typed formula or a recording has no closed form here: its reference curve is computed "
                         "numerically.");
            return;
        }
        if (formula->delay > experiment.model().delay()) {
            writer.prose(experiment.model().delay() > 0
                             ? "Nothing moves until the dead time has passed after the step, so t is counted from then."
                             : "Nothing moves until the step, so t is counted from then.");
        } else if (formula->delay > 0) {
            writer.prose("Nothing moves until the dead time has passed, so t is counted from then.");
        }
        if (formula->validUntil) {
            writer.prose(experiment.input.isStep()
                             ? "The step will add the step response. Until it comes:"
                             : "Each edge of the square wave adds another step response. Up to the first edge:");
            writer.maths(R"(0 \le t < )" + writer.number(*formula->validUntil));
        }
        std::vector<ExactFormula::Part> parts = formula->forced;
        parts.insert(parts.end(), formula->free.begin(), formula->free.end());
        const std::string time = formula->delay > 0 ? writer.number(formula->delay) + " + t" : "t";
        writer.maths("y(" + time + ") = " + latexOf(parts, writer.digits.value_or(17)));
    } catch (const Error& error) {
        writer.prose(error.what());
    }
}

std::string meaningOfSymbol(const std::string& symbol) {
    for (const CoefficientForm& form : coefficientForms()) {
        for (const CoefficientTable::Row& row : form.tabulate({}, {}, {}).rows) {
            if (row.key == symbol) {
                return row.meaning;
            }
        }
    }
    static const std::map<std::string, std::string> others{
        {"n", "The system's order"},
        {"m", "The highest degree of an input for which the recurrence is exact"},
        {"\\theta", "The fraction of a period that the dead time has beyond its whole periods"},
        {"u", "The mean of the roots: how fast the free motion grows or decays, per second"},
        {"v", "Half the roots' difference: how fast the free motion turns, in rad/s"},
        {"\\gamma", "The product of the z-plane poles: what one period leaves of the output's increment"},
        {"\\delta", "The sum of the z-plane poles"},
        {"\\alpha", "How far the output leads a ramp, in periods"},
        {"\\beta", "How far the input's second derivative shifts the output, in periods squared"},
        {"\\varepsilon", "How far a slope at the start of a period moves the output by its end, in periods"},
        {"p0", "The parabola's value at the previous sample"},
        {"p1", "The parabola's slope at the previous sample, per second"},
        {"p2", "Half the parabola's second derivative"},
        {"yp(t)", "The particular solution: the one output that is a polynomial like the input"},
        {"w(t)", "The free solution: a motion that the system makes with no input"},
        {"C(z)", "The controller's recurrence as a transfer function, from the error to the drive"},
        {"P(z)", "The plant as the controller sees it: from the held drive to the samples of the output"},
        {"\\chi(z)", "The characteristic polynomial, whose roots are the closed loop's poles"},
        {"z1", "A z-plane pole: what one period multiplies a free motion by"},
        {"J", "The jump in the input's slope at the previous sample, per second"},
        {"y'{+}", "The output's slope just after the corner"},
        {"D{\\mathrm{quadratic}}", "The D that makes the recurrence exact for a parabola"},
        {"D{\\mathrm{linear}}", "The D that makes the recurrence exact for a broken line"}};
    return others.contains(symbol) ? others.at(symbol) : "";
}

} // namespace

bool WorkingLine::isFolded(const std::vector<std::string>& unfolded) const {
    return !part.empty() && kind != Kind::part && std::ranges::count(unfolded, part) == 0;
}

std::vector<WorkingLine> workingOf(const Experiment& experiment, std::optional<int> digits) {
    std::vector<WorkingLine> lines;
    const WorkingWriter writer(lines, digits, experiment.plant.on);
    if (const std::optional<System> section = experiment.model().asSection()) {
        writeSectionWorking(writer, *section, experiment.sampling);
    } else {
        writeChainWorking(writer, experiment.model(), experiment.sampling);
    }
    if (experiment.plant.on) {
        writeLoopWorking(writer, experiment);
    } else {
        writeResponse(writer, experiment);
    }
    return lines;
}

std::vector<WorkingLine> workingOfStep(std::vector<WorkingLine> lines, const std::vector<std::string>& unfolded) {
    const auto isOfStep = [&](const WorkingLine& line) { return std::ranges::count(unfolded, line.part) > 0; };
    if (std::ranges::none_of(lines, isOfStep)) {
        std::erase_if(lines, [](const WorkingLine& line) { return line.isFolded({}); });
        return lines;
    }
    const auto afterSystem = std::ranges::find_if(lines.begin() + 1, lines.end(), &WorkingLine::isTitle);
    lines.erase(std::remove_if(afterSystem, lines.end(), std::not_fn(isOfStep)), lines.end());
    return lines;
}

std::string meaningOf(const WorkingLine& line) {
    if (line.kind != WorkingLine::Kind::maths) {
        return {};
    }
    const std::string equations = replaced(line.text, R"( \qquad )", "\n");
    std::vector<std::string> meanings;
    for (const std::string_view equation : split(equations, '\n')) {
        meanings.push_back(meaningOfSymbol(replaced(equation.substr(0, equation.find(" = ")), "_", "")));
    }
    std::erase(meanings, "");
    return joined(meanings, "\n");
}

std::string workingAsLatex(const std::vector<WorkingLine>& lines) {
    std::string text;
    for (const WorkingLine& line : lines) {
        if (line.kind == WorkingLine::Kind::maths) {
            // TeX never breaks a display, so a line that may outgrow the page is set as centred inline maths.
            text += line.text.size() < 80 ? "\\[ " + line.text + " \\]\n"
                                          : "\\begin{center}$\\displaystyle " + line.text + "$\\end{center}\n";
        } else if (line.isTitle()) {
            text += line.kind == WorkingLine::Kind::heading ? "\n\\subsection*{" : "\n\\subsubsection*{";
            text += latexText(line.text) + "}\n";
        } else {
            text += latexText(line.text) + '\n';
        }
    }
    return text;
}

} // namespace leadlag
