#pragma once

#include "core/export/code/limits.hpp"
#include "core/export/code/program.hpp"
#include "core/export/target.hpp"

#include <functional>
#include <string>
#include <vector>

namespace leadlag {

/// Code that finds its own weights from its parameters and from each step's length, as VariableStepFilter does.
/// Throws Error for a model or a method that it cannot run.
[[nodiscard]] Program runtimeProgram(const ExportRequest& request);

/// Its step, which takes x and dt.
[[nodiscard]] std::string variableStepStatements(const ExportRequest& request, const WindupSigns& signs);

/// What that code's step gives with limits, in double and from rest.
[[nodiscard]] std::function<double(double)> limitedRuntimeStep(const System& system, const Sampling& sampling,
                                                               const Limits& limits);

/// The parameters that such code is tuned by.
struct TuningFormula {
    std::vector<std::string> names{};
    std::vector<double> values{};
    std::vector<std::string> positive{}; ///< those that must be above zero
    std::string meaning{};
    /// Statements that end by calling set_system with the coefficients of H(s).
    std::string statements{};
    bool canBePid = false;
};

[[nodiscard]] TuningFormula tuningFormulaOf(const System& system, const RuntimeParameters& parameters);

/// `set_system`, which refuses a system that is improper, or unstable if the filter `staysStable`.
[[nodiscard]] Program::Function setSystemFunction(bool staysStable, bool canBePid);
[[nodiscard]] Program::Function tuneFunction(const TuningFormula& formula);

/// Adds the function `weigh`, which finds the weights of a step of dt seconds, and the states that it keeps them in.
/// Code with `antiWindup` needs four more.
void addWeighFunction(Program& program, bool single, bool antiWindup);

} // namespace leadlag
