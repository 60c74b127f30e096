#pragma once

#include "core/scenario/settings.hpp"

namespace leadlag {

inline constexpr Parameter latencyParameter = setting("latency", "latency", "latency from sample to drive",
                                                      Parameter::Domain::nonNegative, 1e-3, 1, Unit::seconds);
inline constexpr Parameter lowLimitParameter =
    setting("limit-low", "min", "lower limit of the output", Parameter::Domain::any, -200, 200);
inline constexpr Parameter highLimitParameter =
    setting("limit-high", "max", "upper limit of the output", Parameter::Domain::any, -200, 200);
inline constexpr Parameter loadParameter =
    setting("load", "load", "step in the load, in the drive's units", Parameter::Domain::any, -50, 50);
inline constexpr Parameter loadTimeParameter =
    setting("load-time", "at", "time of the load", Parameter::Domain::nonNegative, 1, 1000, Unit::seconds);
inline constexpr Parameter crossoverParameter =
    setting("crossover", "crossover", "crossover to tune for", Parameter::Domain::positive, 0.01, 1, Unit::hertz);
inline constexpr Parameter phaseMarginParameter =
    setting("phase-margin", "margin, °", "phase margin to tune for, in degrees", Parameter::Domain::positive, 0, 100);
inline constexpr Parameter marginCostParameter = setting(
    "margin-cost", "cost, °", "phase margin that Δt may cost, in degrees", Parameter::Domain::positive, 0.3, 60);

/// None, and then in the order of ControllerKind.
inline constexpr std::array tuningChoices{Parameter::Choice{"none", "by hand"}, Parameter::Choice{"pi", "PI"},
                                          Parameter::Choice{"pid", "PID"}, Parameter::Choice{"lead", "lead"},
                                          Parameter::Choice{"lag", "lag"}};
inline constexpr Parameter tuningParameter = choiceParameter("tune", "tune", "tuning", tuningChoices);

/// In the order of PlantSetting::inputPlace().
inline constexpr std::array inputPlaces{Parameter::Choice{"set-point", "the set point"},
                                        Parameter::Choice{"load", "a load on the plant"},
                                        Parameter::Choice{"change", "a set-point change"}};
inline constexpr Parameter inputPlaceParameter =
    choiceParameter("input-is", "x is", "place of the input in the loop", inputPlaces);

/// In the order of LoopPlot.
inline constexpr std::array loopPlots{
    Parameter::Choice{"open", "open loop"}, Parameter::Choice{"closed", "closed loop"},
    Parameter::Choice{"nyquist", "Nyquist diagram"}, Parameter::Choice{"plant", "the plant alone"}};
inline constexpr Parameter loopPlotParameter = choiceParameter("loop-plot", "show", "plot of the loop", loopPlots);

} // namespace leadlag
