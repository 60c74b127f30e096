#pragma once

#include "app/arguments.hpp"
#include "core/scenario/scenario.hpp"
#include "core/text/note_sink.hpp"

namespace leadlag {

/// Gives the scenario the log that --fit names, and the settings of a fit that other flags give, also to a project's
/// log. The log is then read, but not fitted. Throws Error.
void applyFitFlags(Scenario& scenario, const Arguments& arguments);

/// Fits the scenario's log for a picture of it, and tells what was assumed and what is doubtful. Throws Error if there
/// is no model to draw.
void fitForPicture(Scenario& scenario, const NoteSink& tell, const NoteSink& warn);

} // namespace leadlag
