#pragma once

#include "core/numerics/range.hpp"
#include "core/signals/recording.hpp"

#include <optional>
#include <string>

namespace leadlag {

/// From the simplest. Each is multiplied by its dead time.
enum class ModelKind {
    lag,         ///< K / (τ₁s + 1)
    integrator,  ///< K / (s (τ₁s + 1))
    twoLags,     ///< K / ((τ₁s + 1)(τ₂s + 1))
    oscillating, ///< K / (s²/ωₙ² + 2ζs/ωₙ + 1), with ζ up to 1
    withZero     ///< K (τ_z s + 1) / (s²/ωₙ² + 2ζs/ωₙ + 1), with any ζ
};

/// A model of a log, as it was fitted or as it was then moved by hand. What its kind does not use is 0.
struct FitModel {
    ModelKind kind = ModelKind::lag;
    double gain = 0;
    double lag = 0;
    double secondLag = 0;
    double naturalFrequency = 0; ///< rad/s
    double damping = 0;
    double lead = 0; ///< τ_z, which is negative for a response that starts the wrong way
    double delay = 0;
    bool startsAtRest = true; ///< otherwise the state at the start of the stretch is fitted too

    bool operator==(const FitModel&) const = default;
};

/// What a user may say about a test that its log does not show.
struct FitOptions {
    std::optional<double> inputBefore{}; ///< where the step came before the first row
    std::optional<double> stepSize{};    ///< for a log with no input column; 1 unless given
    bool smoothInput = false;            ///< the input runs straight from row to row, instead of being held
    std::optional<Range> stretch{};      ///< the times that are fitted, from the first row; all unless given

    bool operator==(const FitOptions&) const = default;
};

/// Where a log came from. The table's `column` is the output. A column that is left empty is guessed.
struct LogSource {
    RecordingSource table{};
    std::string inputColumn{}; ///< a name, a number from 1, or "none"

    bool operator==(const LogSource&) const = default;
};

} // namespace leadlag
