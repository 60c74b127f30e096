#pragma once

#include "leadlag/system.hpp"

#include <array>
#include <optional>

namespace leadlag {

enum class Method {
    quadratic, ///< exact for any parabola, at any period
    linear,    ///< exact for input that is straight between samples
    blend,     ///< between those two; exact for straight lines
    twoStage,  ///< carries y and y'; exact for any parabola. It runs in VariableStepFilter.
    zoh,       ///< exact for input that is held between samples
    tustin,
    matched,
    impulse,
    forward,
    backward,
    central,
};

struct Sampling {
    double dt = 1; ///< seconds
    Method method = Method::quadratic;
    double blend = 0.5;                ///< for Method::blend: 0 is linear, 1 is quadratic
    std::optional<double> prewarpHz{}; ///< for Method::tustin

    bool operator==(const Sampling&) const = default;
};

/// y[i] = c1·y[i-2] + c2·y[i-1] + c3·x[i-2] + c4·x[i-1] + c5·x[i]
///
/// At short periods the c's are large numbers that nearly cancel. The small quantities that decide the response
/// cannot be recovered from the rounded c's, so each is computed on its own.
struct Recurrence {
    std::array<double, 5> c{};
    double A = 0;          ///< 1 − c1 − c2
    double G = 0;          ///< 1 + c1
    double L3 = 0;         ///< c3 + c4 + c5
    double L4 = 0;         ///< c4 + 2·c5
    double M = 0;          ///< L4 − L3
    double steadyGain = 0; ///< L3 / A; not finite when the system integrates

    [[nodiscard]] double gamma() const { return 0.0 - c[0]; }
    [[nodiscard]] double delta() const { return c[1]; }
    [[nodiscard]] double D() const { return c[4]; }

    /// y[i] = L1·y[i-2] + L2·y[i-1] + L3·x[i-2] + L4·Δx[i-1] + L5·ΔΔx[i]
    [[nodiscard]] std::array<double, 5> L() const { return {c[0], c[1], L3, L4, c[4]}; }
    /// b and a as scipy and MATLAB take them.
    [[nodiscard]] std::array<double, 3> b() const { return {c[4], c[3], c[2]}; }
    [[nodiscard]] std::array<double, 3> a() const { return {1, 0.0 - c[1], 0.0 - c[0]}; }
};

/// Throws Error for bad input, for a method that does not apply, and for coefficients that overflow.
/// Method::twoStage has no five-coefficient form, and gives that of its interpolation, Method::quadratic.
[[nodiscard]] Recurrence discretise(const System& system, const Sampling& sampling);

/// Weights of (y[i-1], y'[i-1], x[i-2], x[i-1], x[i]), with x(t) the parabola through those three samples.
/// A row is missing when the system is below second order, or when it overflows, as h does for a stiff system.
struct TwoStageRows {
    std::optional<std::array<double, 5>> f; ///< gives y[i]
    std::optional<std::array<double, 5>> g; ///< gives y'[i]
    std::optional<std::array<double, 5>> h; ///< gives y[i-2]
};

[[nodiscard]] TwoStageRows twoStageRows(const System& system, double dt);

} // namespace leadlag
