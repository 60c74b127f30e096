#pragma once

#include "core/analysis/method_choice.hpp"

#include <string>

namespace leadlag {

/// The window calls a method "point to point", where flags and files call it "linear".
enum class MethodNaming { label, flag };

/// What is wrong in the user's terms, such as "at 50 Hz the gain is 2.6, and should be 0", and what to do about it.
[[nodiscard]] std::string faultText(const MethodFault& fault, MethodNaming naming);

/// The same, or empty if there is no fault.
[[nodiscard]] std::string methodWarning(const Model& model, const Sampling& sampling, FilterUse use,
                                        MethodNaming naming = MethodNaming::flag);

enum class MethodPolicy { asNamed, unlessWrong, best };

/// Gives the sampling the method that the policy calls for. Returns what a script's user is to be told, if anything.
std::string settleMethod(const Model& model, Sampling& sampling, FilterUse use, MethodPolicy policy);

/// Why the method was taken, and how close it comes.
[[nodiscard]] std::string choiceText(const MethodChoice& choice, MethodNaming naming);

} // namespace leadlag
