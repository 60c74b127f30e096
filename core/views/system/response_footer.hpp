#pragma once

#include "core/simulation/simulation.hpp"
#include "core/views/figure/figure.hpp"

namespace leadlag {

/// What stands under the Response view: the methods ranked by their error, and what the curves show.
void addResponseFooter(Figure& figure, const Scenario& scenario, const Simulation& simulation,
                       Cancellation cancellation);

} // namespace leadlag
