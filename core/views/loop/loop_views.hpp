#pragma once

#include "core/loop/margins.hpp"
#include "core/views/view.hpp"

namespace leadlag {

// What each view shows when there is a plant.

Figure loopResponseView(const ViewRequest& request, ViewContext& context);
Figure loopFrequencyView(const ViewRequest& request, ViewContext& context);
Figure loopPeriodView(const ViewRequest& request, ViewContext& context);
Figure loopPolesView(const ViewRequest& request, ViewContext& context);
/// A view of the system alone, with the error that it sees in the loop as its input.
Figure viewOfController(Figure (*draw)(const ViewRequest&, ViewContext&), const ViewRequest& request,
                        ViewContext& context);
/// A view of the system with no limits, which says so if it has any.
Figure viewWithoutLimits(Figure (*draw)(const ViewRequest&, ViewContext&), const ViewRequest& request,
                         ViewContext& context);

/// The table of step figures or of errors, and the notes, under the response.
void addLoopResponseFooter(Figure& figure, const Scenario& scenario, const LoopSimulation& simulation,
                           const Verdict& continuous, const std::vector<Verdict>& ofRuns, Cancellation cancellation);

/// The name of the sampled loop's curve. It states the method only where there are others to tell it from.
[[nodiscard]] PartName sampledLoopName(const Scenario& scenario, const Sampling& sampling);

/// Warns of a sampled loop that is not stable, and says whether the sampling is to blame.
void noteLoopVerdict(Figure& figure, const Scenario& scenario, const Verdict& sampled, const Verdict& continuous);

} // namespace leadlag
