#pragma once

#include "core/system/character.hpp"
#include "leadlag/chain.hpp"

#include <functional>
#include <string_view>
#include <vector>

namespace leadlag {

enum class Arithmetic { floatDirect, floatIncrement, q31, q15, doubleDirect, doubleIncrement };

[[nodiscard]] std::string_view labelOf(Arithmetic arithmetic);

/// 15 or 31 for fixed point, and 0 for floating point.
[[nodiscard]] int fractionBitsOf(Arithmetic arithmetic);

/// The chosen formula as a target would run it, from rest.
struct TargetModel {
    std::function<double(double)> step;
    double dcGain = 1; ///< of the rounded coefficients; not finite for an integrator
    Stability stability = Stability::stable;
    std::vector<Recurrence> rounded{}; ///< the sections, for the forms that round their five coefficients
};

/// Fixed point takes `fullScale` as its 1.0. Throws Error where the arithmetic cannot hold the formula.
[[nodiscard]] TargetModel modelTarget(const Chain& chain, Arithmetic arithmetic, double fullScale);

/// The same, except that the two-stage scheme of a single section runs on y and its slope, as its export does.
[[nodiscard]] TargetModel modelTarget(const Model& model, const Sampling& sampling, Arithmetic arithmetic,
                                      double fullScale);

} // namespace leadlag
