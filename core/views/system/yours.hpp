#pragma once

#include "core/analysis/period.hpp"
#include "core/simulation/simulation.hpp"
#include "core/system/inherited_filter.hpp"
#include "core/views/view.hpp"

namespace leadlag {

// "Yours" is the discrete filter that the system was found from, exactly as it was given and at its own rate.
// Those of these that add to a figure do nothing for a system that was entered otherwise.

/// With its rate, where that is not the scenario's.
[[nodiscard]] PartName nameOfYours(const InheritedFilter& yours, double dt);

/// Its samples in the first panel. Where they fall with the scenario's own, their error goes in the last panel and in
/// the table.
void addYoursToResponse(Figure& figure, const ViewRequest& request, const Simulation& simulation);
/// One mark, at its period and its error.
void addYoursToPeriod(Figure& figure, const Scenario& scenario, const BandError& error);

/// What its coefficients cost, or that its period is not yet known.
void noteOnYours(Figure& figure, const Scenario& scenario);

} // namespace leadlag
