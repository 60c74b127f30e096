#include "core/defaults/added_stage.hpp"

#include "core/loop/loop_scales.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>
#include <complex>

namespace leadlag {
namespace {

std::optional<double> sharpestResonance(const Model& plant) {
    double leastDamping = 0.3; // with more there is hardly a peak
    std::optional<double> omega;
    for (const std::complex<double> pole : plant.poles()) {
        if (pole.imag() > 0 && std::abs(pole.real()) < leastDamping * std::abs(pole)) {
            omega = std::abs(pole);
            leastDamping = std::abs(pole.real()) / *omega;
        }
    }
    return omega;
}

} // namespace

std::optional<double> frequencyOfAddedStage(const Experiment& loop, std::string_view form) {
    constexpr double aboveCrossover = 10;
    if (std::ranges::count(formNamed(form).parameters, "f0", &Parameter::name) == 0) {
        return std::nullopt;
    }
    if (const std::optional<double> resonance = sharpestResonance(loop.plant.entry.model);
        resonance && form == "notch") {
        return resonance;
    }
    const std::optional<double> speed = loopSpeed(loop);
    const double halfOfNyquist = pi / 2 / loop.sampling.dt;
    return speed ? std::optional(std::min(aboveCrossover * *speed, halfOfNyquist)) : std::nullopt;
}

} // namespace leadlag
