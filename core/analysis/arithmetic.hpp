#pragma once

#include "core/jobs/cancellation.hpp"
#include "core/system/character.hpp"
#include "leadlag/recurrence.hpp"

#include <functional>
#include <optional>
#include <string_view>

namespace leadlag {

enum class Arithmetic { floatDirect, floatIncrement, q31, q15, doubleDirect, doubleIncrement };

[[nodiscard]] std::string_view labelOf(Arithmetic arithmetic);

/// The chosen formula as a target would run it, from rest.
struct TargetModel {
    std::function<double(double)> step;
    double dcGain = 0; ///< of the rounded coefficients; not finite for an integrator
    Stability stability = Stability::stable;
    std::optional<Recurrence> rounded{}; ///< for the forms that round the five coefficients
};

/// Fixed point takes `fullScale` as its 1.0. Throws Error where the arithmetic cannot hold the formula.
[[nodiscard]] TargetModel modelTarget(const System& system, const Sampling& sampling, Arithmetic arithmetic,
                                      double fullScale);

struct Assessment {
    /// The worst departure from double, relative to the response's own size: in a step response, the DC gain or the
    /// frequency response.
    double error = 0;
    double dcGain = 0;
    double intendedDcGain = 0;
    bool lostStability = false;

    [[nodiscard]] bool acceptable() const { return !lostStability && error <= 0.01; }
};

[[nodiscard]] Assessment assess(const System& system, const Sampling& sampling, Arithmetic arithmetic,
                                Cancellation cancellation = {});

} // namespace leadlag
