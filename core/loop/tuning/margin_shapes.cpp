#include "core/loop/tuning/margin_shapes.hpp"

#include "core/loop/tuning/peak_shapes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

/// The shape is ω times the integral time.
Values piValues(double shape, double gain, double omega, double /*dt*/) {
    return {gain, gain * omega / shape, 0, 0};
}

/// The shape is ω times the derivative time. The integral time is four of those, which makes the zeros coincide.
Values pidValues(double shape, double gain, double omega, double dt) {
    constexpr double filterShare = 0.1;
    const double derivativeTime = shape / omega;
    const double filter = std::max(filterShare * std::min(derivativeTime, 1 / omega), shortestFilter * dt);
    return {gain, gain / (4 * derivativeTime), gain * derivativeTime, filter};
}

/// The zero is `shape` times below the crossover and the pole as far above, which gives most lead for the noise.
Values leadValues(double shape, double gain, double omega, double /*dt*/) {
    return {shape / omega, 1 / (shape * omega), gain};
}

/// The zero is at `shape` times the crossover. The pole is a decade lower, or more if that is too little lag.
Values lagValues(double shape, double gain, double omega, double /*dt*/) {
    const double lead = 1 / (shape * omega);
    return {lead, lead * std::max(10.0, shape * shape), gain};
}

/// In the order of ControllerKind.
constexpr std::array families{
    ControllerFamily{"pid", {0.01, 100}, {0.01, 5}, piValues},
    ControllerFamily{"pid", {0.005, 20}, {0.005, 1.5}, pidValues},
    ControllerFamily{"lead-lag", {1.001, 12}, {1.2, 3.2}, leadValues},
    ControllerFamily{"lead-lag", {0.005, 30}, {0.1, 3.2}, lagValues},
};

} // namespace

const ControllerFamily& familyOf(ControllerKind kind) {
    return families.at(static_cast<std::size_t>(kind));
}

} // namespace leadlag
