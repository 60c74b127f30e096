#pragma once

#include "core/scenario/scenario.hpp"

namespace leadlag {

/// Sets what is automatic in a loop's input: a round set-point step, and then a load, that keep the drive within its
/// limits. Without a plant, the amplitude is the example's.
void followLoopInput(Experiment& experiment);

/// The part of that which decides whether the input is the set point, or a change of it.
void followInputPlace(Experiment& experiment);

} // namespace leadlag
