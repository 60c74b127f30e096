#pragma once

#include "core/export/target.hpp"

namespace leadlag {

/// The plain form is chosen only if it stays this close to the plotted samples, relative to their peak.
inline constexpr double plainFormTolerance = 1e-4;

/// The request in the form that suits it: the PID form for a PID, the plain form where a run in the target's arithmetic
/// shows that it is accurate enough, and otherwise the increment form.
[[nodiscard]] ExportRequest inSimplestForm(const Target& target, ExportRequest request, Cancellation cancellation = {});

} // namespace leadlag
