#pragma once

#include "core/views/controls/controls.hpp"

namespace leadlag {

/// The owner of the controls below. They stand apart from the system's own.
[[nodiscard]] std::string ownerOfInherited(const EntryPlace& place);

/// The rate and the period that a filter ran at, if the system at this place was given as one.
void addInheritedControls(std::vector<Control>& controls, const Scenario& scenario, const EntryPlace& place);

} // namespace leadlag
