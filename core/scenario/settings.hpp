#pragma once

#include "core/system/parameter.hpp"

#include <array>
#include <string_view>

namespace leadlag {

/// The numbers of a Scenario that belong to no system form and no input shape. Flags and fields obey the same rules.
constexpr Parameter setting(std::string_view name, std::string_view symbol, std::string_view description,
                            Parameter::Domain domain, double sliderLow, double sliderHigh, Unit unit = Unit::none) {
    return {name,
            symbol,
            description,
            1,
            sliderLow,
            sliderHigh,
            sliderLow > 0 ? Parameter::Scale::logarithmic : Parameter::Scale::linear,
            domain,
            unit};
}

inline constexpr Parameter periodParameter =
    setting("dt", "Δt", "sample period", Parameter::Domain::positive, 0.01, 10, Unit::seconds);
inline constexpr Parameter rateParameter =
    setting("rate", "rate", "sample rate", Parameter::Domain::positive, 0.1, 100, Unit::hertz);
inline constexpr Parameter delayParameter =
    setting("delay", "L", "dead time", Parameter::Domain::nonNegative, 0.01, 100, Unit::seconds);
inline constexpr Parameter blendParameter =
    setting("blend", "λ", "blend from point to point (0) to polynomial (1)", Parameter::Domain::fraction, 0, 1);
inline constexpr Parameter prewarpParameter =
    setting("prewarp", "warp", "prewarp frequency", Parameter::Domain::positive, 1e-3, 1, Unit::hertz);
inline constexpr Parameter stepTimeParameter =
    setting("step-time", "t₀", "time of the step", Parameter::Domain::nonNegative, 0.01, 100, Unit::seconds);
inline constexpr Parameter durationParameter =
    setting("duration", "until", "duration", Parameter::Domain::nonNegative, 1, 1000, Unit::seconds);
inline constexpr Parameter quantumParameter =
    setting("quantum", "step", "quantisation step", Parameter::Domain::nonNegative, 0.01, 100);
inline constexpr Parameter noiseParameter =
    setting("noise", "noise", "standard deviation of the noise", Parameter::Domain::nonNegative, 0.01, 100);
inline constexpr Parameter seedParameter =
    setting("seed", "seed", "seed of the noise", Parameter::Domain::count, 0, 100);
inline constexpr Parameter y0Parameter = setting("y0", "y₀", "first output", Parameter::Domain::any, -200, 200);
inline constexpr Parameter y1Parameter = setting("y1", "y₁", "second output", Parameter::Domain::any, -200, 200);
inline constexpr Parameter dy0Parameter =
    setting("dy0", "y′₀", "first slope, per second", Parameter::Domain::any, -50, 50);
inline constexpr Parameter toleranceParameter =
    setting("tolerance", "error", "relative error allowed", Parameter::Domain::positive, 1e-8, 1);
inline constexpr Parameter bandLowParameter =
    setting("band-low", "from", "bottom of the band", Parameter::Domain::positive, 1e-4, 1, Unit::hertz);
inline constexpr Parameter bandHighParameter =
    setting("band-high", "to", "top of the band", Parameter::Domain::positive, 1e-3, 1, Unit::hertz);

inline constexpr Parameter constantParameter = setting("", "", "constant", Parameter::Domain::any, 0.01, 100);

/// In the order of FrequencyUnit.
inline constexpr std::array frequencyUnits{Parameter::Choice{"Hz", "Hz"}, Parameter::Choice{"rad/s", "rad/s"}};
inline constexpr Parameter frequencyUnitParameter =
    choiceParameter("frequency-unit", "axis in", "unit of frequency", frequencyUnits);

inline constexpr std::array zGridChoices{Parameter::Choice{"none", "none"},
                                         Parameter::Choice{"damping", "damping and frequency"}};
inline constexpr Parameter zGridParameter =
    choiceParameter("z-grid", "grid", "lines of equal damping and natural frequency in the z-plane", zGridChoices);

} // namespace leadlag
