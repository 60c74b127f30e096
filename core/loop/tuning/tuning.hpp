#pragma once

#include "core/loop/margins.hpp"
#include "core/loop/tuning/problem.hpp"
#include "core/numerics/range.hpp"
#include "core/scenario/tuning_goals.hpp"
#include "core/system/forms.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace leadlag {

inline constexpr Range peaksToTuneFor{1.01, 100};
/// A tuning that was left to choose its own goals is sound up to this peak sensitivity: 1.6, or what 45° allows.
inline constexpr double highestSoundPeak = 1.65;

/// Whether a peak is within the one asked for, to the three digits that are shown.
[[nodiscard]] constexpr bool keepsPeak(double peak, double asked) {
    return peak <= 1.003 * asked;
}

struct Tuned {
    std::string_view form; ///< the system form that the values belong to
    Values values;
    Model controller; ///< without the other stages of a chain
    Margins margins;  ///< of the sampled loop
};

/// Says why the goals cannot be met, and how near a controller can come.
class UnreachableGoals : public Error {
public:
    UnreachableGoals(const std::string& reason, const std::optional<TuningGoals>& nearest)
        : Error(reason), nearest_(nearest) {}

    /// Goals that can be met, if there are any.
    [[nodiscard]] const std::optional<TuningGoals>& nearest() const { return nearest_; }

private:
    std::optional<TuningGoals> nearest_;
};

/// A controller that gives a stable loop and meets the goals. It is solved on the sampled loop: by the sampling's
/// method, with the hold and the latency. A peak sensitivity that is out of reach gives the nearest; a crossover or a
/// margin that is, or a plant for which no stable loop is found, throws UnreachableGoals. Bad input throws Error.
[[nodiscard]] Tuned tune(const TuningProblem& problem, const TuningGoals& goals);

} // namespace leadlag
