#pragma once

#include "core/fitting/step_log.hpp"
#include "core/scenario/fit_settings.hpp"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

struct FitParameter {
    enum class Domain { any, nonNegative, positive };

    std::string_view name;   ///< its key in JSON
    std::string_view symbol; ///< for people, as is the title
    std::string_view title;
    double FitModel::*value;
    Domain domain;
    std::string_view unit; ///< the gain's depends on the log: see unitOf()
};

struct ModelKindInfo {
    ModelKind kind;
    std::string_view name; ///< for --model and for files
    std::string_view title;
    std::string_view formula;
    std::span<const FitParameter> parameters; ///< the gain is the first, and the dead time the last
};

/// In the order of ModelKind.
[[nodiscard]] std::span<const ModelKindInfo> modelKinds();
[[nodiscard]] const ModelKindInfo& infoOf(ModelKind kind);
/// Throws Error, listing the names, for one that is unknown.
[[nodiscard]] ModelKind modelKindNamed(std::string_view name);

[[nodiscard]] std::string unitOf(const FitParameter& parameter, ModelKind kind, const StepLog& log);

/// An amount of the output, such as "0.31 °C".
[[nodiscard]] std::string outputText(const StepLog& log, double amount, int digits = 3);

/// Throws Error, naming the parameter, if one is outside its domain.
void checkModel(const FitModel& model);

/// In falling powers of s, without the dead time.
[[nodiscard]] std::vector<double> numeratorOf(const FitModel& model);
[[nodiscard]] std::vector<double> denominatorOf(const FitModel& model);

/// The model as text that --plant and --tf read, such as "0.36/((137s+1)(10s+1))*exp(-4.6s)".
[[nodiscard]] std::string plantText(const FitModel& model, int digits = 6);

} // namespace leadlag
