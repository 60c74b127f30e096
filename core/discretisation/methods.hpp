#pragma once

#include "core/discretisation/period_integrals.hpp"
#include "leadlag/recurrence.hpp"

#include <span>
#include <string_view>

namespace leadlag {

/// One side of a recurrence, as second·ΔΔw[i] + first·Δw[i-1] + level·w[i-1].
/// On the input side these are D, L4 − L3 and L3; on the output side 1, G and A.
struct DifferenceWeights {
    Wide second = 0;
    Wide first = 0;
    Wide level = 0;

    void scale(Wide factor) { *this = {second * factor, first * factor, level * factor}; }
};

/// The roots in w = z − 1, in which the weights keep their digits. `second` must not be zero.
[[nodiscard]] inline RootPair rootsInW(const DifferenceWeights& side) {
    return monicRoots((side.first + side.level) / side.second, side.level / side.second);
}

/// A recurrence before it is rounded.
struct Design {
    Wide gamma = 0;
    Wide delta = 0;
    Wide A = 0;
    Wide G = 0;
    DifferenceWeights input;
};

[[nodiscard]] inline Design withExactPoles(const PeriodIntegrals& period, const DifferenceWeights& input) {
    return {period.gamma, period.delta, period.A, period.G, input};
}

/// Throws Error for coefficients that overflow.
[[nodiscard]] Recurrence roundedRecurrence(const Design& design, double dt);
[[noreturn]] void refuseOverflow(double dt);
/// Throws Error, for the impulse method, if there is one.
void refuseDirectPart(bool hasDirectPart);
/// λ of an interpolating method. Throws Error if it is out of range.
[[nodiscard]] double parabolaShare(const Sampling& sampling);

Design designOptimum(const System& system, const Sampling& sampling);
Design designHold(const System& system, const Sampling& sampling);
Design designImpulse(const System& system, const Sampling& sampling);
Design designMatched(const System& system, const Sampling& sampling);
Design designTustin(const System& system, const Sampling& sampling);
Design designForward(const System& system, const Sampling& sampling);
Design designBackward(const System& system, const Sampling& sampling);
Design designCentral(const System& system, const Sampling& sampling);

struct MethodInfo {
    Method method;
    std::string_view name; ///< in flags and files
    std::string_view label;
    std::string_view summary;
    Design (*design)(const System&, const Sampling&);
};

[[nodiscard]] std::span<const MethodInfo> methods();
[[nodiscard]] const MethodInfo& infoOf(Method method);
/// In any letter case, and by the names that other tools use. Throws Error, listing the names, for one that is unknown.
[[nodiscard]] Method methodNamed(std::string_view name);

/// Whether the method is exact for some interpolation through the samples.
[[nodiscard]] inline bool interpolates(Method method) {
    return infoOf(method).design == designOptimum;
}

[[nodiscard]] inline Sampling withMethod(Sampling sampling, Method method) {
    sampling.method = method;
    return sampling;
}

} // namespace leadlag
