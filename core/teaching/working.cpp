#include "core/teaching/working.hpp"

#include "core/discretisation/methods.hpp"
#include "core/export/coefficient_table.hpp"
#include "core/teaching/exact_formula.hpp"
#include "core/teaching/working_writer.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <map>

namespace leadlag {
namespace {

void writeResponse(WorkingWriter& writer, const Experiment& experiment) {
    writer.heading("The exact response");
    try {
        const std::optional<ExactFormula> formula = exactFormulaOf(experiment);
        if (!formula) {
            writer.prose("A typed formula or a recording has no closed form here: its reference curve is computed "
                         "numerically.");
            return;
        }
        if (formula->delay > 0) {
            writer.prose("Nothing moves until the dead time has passed, so t is counted from then.");
        }
        if (formula->validUntil) {
            writer.prose("Each edge of the square wave adds another step response. Up to the first edge:");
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

} // namespace

void WorkingWriter::otherMethod(Method method) {
    prose(fmt::format("The chosen method, {}, does not come from an interpolation ({}). It gives instead:",
                      infoOf(method).label, infoOf(method).summary));
}

std::vector<WorkingLine> workingOf(const Experiment& experiment, std::optional<int> digits) {
    std::vector<WorkingLine> lines;
    WorkingWriter writer(lines, digits);
    if (const std::optional<System> section = experiment.model().asSection()) {
        writeSectionWorking(writer, *section, experiment.sampling);
    } else {
        writeChainWorking(writer, experiment.model(), experiment.sampling);
    }
    writeResponse(writer, experiment);
    return lines;
}

std::string meaningOf(const WorkingLine& line) {
    const std::string symbol = replaced(line.text.substr(0, line.text.find(' ')), "_", "");
    for (const CoefficientForm& form : coefficientForms()) {
        for (const CoefficientTable::Row& row : form.tabulate({}, {}, {}).rows) {
            if (row.key == symbol && line.kind == WorkingLine::Kind::maths) {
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
        {"D{\\mathrm{quadratic}}", "The D that makes the recurrence exact for a parabola"},
        {"D{\\mathrm{linear}}", "The D that makes the recurrence exact for a broken line"}};
    return others.contains(symbol) ? others.at(symbol) : "";
}

std::string workingAsLatex(const std::vector<WorkingLine>& lines) {
    std::string text;
    for (const WorkingLine& line : lines) {
        if (line.kind == WorkingLine::Kind::maths) {
            // TeX never breaks a display, so a line that may outgrow the page is set as centred inline maths.
            text += line.text.size() < 80 ? "\\[ " + line.text + " \\]\n"
                                          : "\\begin{center}$\\displaystyle " + line.text + "$\\end{center}\n";
        } else {
            text += line.kind == WorkingLine::Kind::heading ? "\n\\subsection*{" + latexText(line.text) + "}\n"
                                                            : latexText(line.text) + '\n';
        }
    }
    return text;
}

} // namespace leadlag
