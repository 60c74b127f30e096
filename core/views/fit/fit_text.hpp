#pragma once

#include "core/fitting/fit.hpp"
#include "core/fitting/model_kinds.hpp"
#include "core/scenario/log_fit.hpp"

#include <string>
#include <string_view>

namespace leadlag {

/// Calls the settings of a fit by their labels in the window. Those of the table stay marked.
[[nodiscard]] std::string withFitSettingsWorded(std::string_view message);

/// The name of its file, or words for rows that have none.
[[nodiscard]] std::string logName(const LogSource& source);

/// "K/(τs + 1) · exp(−Ls)"
[[nodiscard]] std::string formulaText(ModelKind kind);

/// A value of the output, such as a residual, with the output's unit.
[[nodiscard]] std::string outputText(double value, const StepLog& log);

/// "0.358 to 0.368 °C/%", with the digits that tell its ends apart.
[[nodiscard]] std::string intervalText(Range interval, const std::string& unit);

/// "K = 0.363 °C/%, τ₁ = 137 s, L = 19 s"
[[nodiscard]] std::string parameterValuesText(const FitModel& model, const StepLog& log);

/// A few words for a warning, to stand where its sentences would not fit.
[[nodiscard]] std::string_view briefly(Finding::Kind kind);

} // namespace leadlag
