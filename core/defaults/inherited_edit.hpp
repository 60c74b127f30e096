#pragma once

#include "core/defaults/entry_place.hpp"
#include "core/system/inherited_filter.hpp"

#include <functional>
#include <string_view>

namespace leadlag {

// What a user does with a filter that is given by its coefficients. Each throws Error for what cannot be used.

/// Returns false, and changes nothing, unless the text is that of a discrete filter. It keeps the period that the user
/// gave for the filter before it, unless the text has its own.
bool enterDiscrete(const EntryPlace& place, Scenario& scenario, std::string_view text,
                   const std::vector<Constant>& constants = {});

/// Finds the system again, after `change` to what the user says of the filter.
void changeInherited(const EntryPlace& place, Scenario& scenario, const std::function<void(InheritedSource&)>& change);

/// Keeps the system, and takes the filter that it came from off the plots.
void forgetInherited(const EntryPlace& place, Scenario& scenario);

/// The period that the system ran at, or else the plant, if either was given as a discrete filter.
[[nodiscard]] std::optional<double> inheritedPeriod(const Experiment& experiment);

} // namespace leadlag
