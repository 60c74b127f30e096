#pragma once

#include "core/scenario/scenario.hpp"

#include <string>
#include <string_view>

namespace leadlag {

// What the user has not set follows the system. What the user has set never changes by itself.

/// The example, with nothing set.
[[nodiscard]] Scenario openingScenario();

/// Brings whatever is automatic into line with the system. The window calls it after each edit, and after a drag.
void followSystem(Experiment& experiment);

/// The part of that which a drag cannot wait for: an automatic step stays halfway between two samples.
void followPeriod(Experiment& experiment);

/// How the method is chosen while it is automatic.
enum class MethodRule {
    polynomial,            ///< for the forms of the equation, which show their two interpolations side by side
    polynomialUnlessWrong, ///< for a controller
    linear,                ///< for a PID with set-point weights, whose terms it keeps apart
    best,
};

[[nodiscard]] MethodRule methodRuleOf(const Experiment& experiment);
/// Sets the method by that rule, if it is automatic.
void followMethod(Experiment& experiment);
/// For a system that was found from a discrete filter, an automatic method must keep its corner, peak or null. If that
/// takes Tustin's with a prewarp frequency, this says so in a sentence.
std::string keepInheritedLandmark(Experiment& experiment);
/// Takes back such a frequency.
void dropAutomaticPrewarp(Experiment& experiment);
/// Whether the end of a drag may yet change the method, or the Δt that it is judged at.
[[nodiscard]] bool methodWillFollow(const Experiment& experiment);
/// The user's own choice, which then stays.
void pickMethod(Experiment& experiment, Method method);
/// Which method was taken and why, in a few words. Empty unless it is automatic and there was a choice.
[[nodiscard]] std::string whyThisMethod(const Experiment& experiment);

/// A round period that shows the system's fastest motion, and the input's. For a recording, that of its rows, and
/// for a filter that was given by its coefficients, its own.
[[nodiscard]] double suitablePeriod(const Experiment& experiment);

/// The duration that was set, or else one that shows the response of the system or of its loop.
[[nodiscard]] double durationOf(const Experiment& experiment);

/// Where a starting point should turn, in rad/s, if the input decides that: well inside a recording's band.
[[nodiscard]] std::optional<double> frequencyToStartAt(const Input& input);

/// For a system that replaces another. It runs from rest, as exported code does, unless the user chose a start.
void startNewSystem(Experiment& experiment);

/// For a system that is explored as an equation: with exact first values, unless the user chose a start.
void startOnTheCurve(Experiment& experiment);

/// Gives the input another shape, with values that suit the run. Going back to a recording fits Δt to its rows.
void changeShape(Experiment& experiment, std::string_view shape);

} // namespace leadlag
