#pragma once

#include "app/arguments.hpp"
#include "core/scenario/scenario.hpp"
#include "core/text/quantity.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// `base` with whatever the flags say instead. A recording is located but not read. Throws Error.
[[nodiscard]] Scenario withFlags(Scenario base, const Arguments& arguments);

[[nodiscard]] bool givesSystem(const Arguments& arguments);
[[nodiscard]] bool givesPeriod(const Arguments& arguments);

[[nodiscard]] TableChoices tableChoicesFrom(const Arguments& arguments, const TableChoices& base);

/// Reads the scenario's recording, if it has one, and fits Δt to its rows unless a flag or a project gave Δt.
/// Returns what was assumed about the file.
std::vector<std::string> readRecording(Scenario& scenario, const Arguments& arguments);

/// The flag's value, which must be one of `choices`; the first of them if the flag is absent.
[[nodiscard]] std::string choiceOf(const Arguments& arguments, const std::string& flag,
                                   const std::vector<std::string>& choices);

/// The flag's number, if it is given, which must obey the rule.
[[nodiscard]] std::optional<double> numberOf(const Arguments& arguments, const std::string& flag,
                                             const Parameter& rule = {});

/// The flag's numbers: at least `fewest` and at most `most`. `shape` shows how to write them.
[[nodiscard]] std::vector<double> numbersOf(const Arguments& arguments, const std::string& flag, std::size_t fewest,
                                            std::size_t most, std::string_view shape);

} // namespace leadlag
