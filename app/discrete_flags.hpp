#pragma once

#include "app/arguments.hpp"
#include "core/scenario/scenario.hpp"
#include "core/text/note_sink.hpp"

#include <string>

namespace leadlag {

/// From text in s, or from that of a discrete filter. Throws Error.
[[nodiscard]] SystemEntry entryFromAnyText(const std::string& text, const std::vector<Constant>& constants,
                                           bool isPlant);

/// --b and --a, as the text that --tf would take. Throws Error.
[[nodiscard]] std::string textOfCoefficientFlags(const Arguments& arguments);

/// --from-dt, --from-rate, --from-method and --from-prewarp-hz. Throws Error if there is no discrete filter for them to
/// describe.
void applyOriginFlags(Scenario& scenario, const Arguments& arguments);

/// Says how each discrete filter was understood. Throws Error if the period of one is not known.
void reportOnInherited(const Scenario& scenario, const NoteSink& note, const NoteSink& warn);

} // namespace leadlag
