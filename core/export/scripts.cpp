#include "core/discretisation/z_plane.hpp"
#include "core/export/description.hpp"
#include "core/export/step_program.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <cmath>

namespace leadlag {
namespace {

/// Second-order sections, as lists. The two-stage scheme's third zero takes a section of its own.
std::vector<std::string> sectionsOf(const ExportJob& job, const Taps& taps) {
    const std::vector<double>& b = taps.b;
    const auto first = [&](double b0, double b1, double b2) {
        return numberList({b0, b1, b2, 1, taps.a[1], taps.a[2]});
    };
    if (b.size() == 3 || b[3] == 0) {
        return {first(b[0], b[1], b[2])};
    }
    if (b[0] == 0) {
        return {first(b[1], b[2], b[3]), numberList({0, 1, 0, 1, 0, 0})};
    }
    const double zero = zPlaneOf(job.system, job.sampling).zeros.back().real();
    // Dividing a root out is stable from the top for a small one, and from the bottom for a large one.
    const bool small = std::abs(zero) <= 1;
    const double middle = small ? b[1] + zero * b[0] : (-b[3] / zero - b[2]) / zero;
    return {first(b[0], middle, small ? b[2] + zero * middle : -b[3] / zero), numberList({1, -zero, 0, 1, 0, 0})};
}

} // namespace

std::string writePython(const ExportJob& job) {
    const StepProgram program = stepProgram(job);
    const Taps taps = tapsOf(job.system, job.sampling);
    const Syntax syntax{"    ", "", "s.", "", "", "# ", ""};
    std::string constants;
    for (const StepProgram::Constant& constant : program.constants) {
        constants += fmt::format("{} = {}\n", constant.name, floatingLiteral(constant.value, false));
    }
    std::string members;
    for (const StepProgram::State& state : program.states) {
        members += fmt::format("        self.{} = 0.0  # {}\n", state.name, state.comment);
    }
    return fmt::format(R"({}
dt = {}
b = {}
a = {}
sos = [
    {},
]

{}

class State:
    """A new state is at rest."""

    def __init__(self) -> None:
{}

def reset(s: State, x: float) -> None:
    """{}"""
{}

def step(s: State, x: float) -> float:
    """Takes one input sample and returns the output."""
{})",
                       headingLines(job, "# ",
                                    "For a whole array: scipy.signal.lfilter(b, a, x) or scipy.signal.sosfilt(sos, x). "
                                    "One sample at a time: s = State(), then y = step(s, x)."),
                       floatingLiteral(job.sampling.dt, false), numberList(taps.b), numberList(taps.a),
                       joined(sectionsOf(job, taps), ",\n    "), constants, members, program.resetComment,
                       resetBody(program, syntax, "0.0"), stepBody(program, syntax));
}

std::string writeMatlab(const ExportJob& job) {
    const Taps taps = tapsOf(job.system, job.sampling);
    return fmt::format("{}\ndt = {};\nb = {};\na = {};\nsos = [{}];\n",
                       headingLines(job, "% ", "To run it: y = filter(b, a, x). As a model: tf(b, a, dt)."),
                       floatingLiteral(job.sampling.dt, false), numberList(taps.b), numberList(taps.a),
                       replaced(replaced(joined(sectionsOf(job, taps), ";\n       "), "[", ""), "]", ""));
}

} // namespace leadlag
