#pragma once

#include "core/numerics/range.hpp"
#include "core/system/entry.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace leadlag {

/// The system in the form that names it, or as text if none does. A filter may differ from it by `tolerance` of the
/// peak gain up to `topOmega`, and its values are the roundest that do so. Real poles make lags, unless a filter is
/// preferred.
[[nodiscard]] SystemEntry namedEntryOf(const Model& model, double tolerance, double topOmega, bool preferFilter);

/// "a Butterworth low-pass, order 2, 50 Hz", "a lag of 49.5 ms" or "a PI with Kp = 2, Ti = 5 s".
[[nodiscard]] std::string identityOf(const SystemEntry& entry);

/// The two edges of a classical band-pass, in Hz. Its top is flat, so it is known by those and not by its peak.
[[nodiscard]] std::optional<Range> passbandOf(const SystemEntry& entry);
[[nodiscard]] SystemEntry withPassband(const SystemEntry& bandPass, Range hertz);

/// The frequency that a filter is known by.
struct FilterLandmark {
    std::string_view kind; ///< "corner", "peak" or "null"
    double omega;
};

/// Missing for what is no filter: a lag, a lead, an integrator or an unstable system.
[[nodiscard]] std::optional<FilterLandmark> landmarkOf(const SystemEntry& entry);

} // namespace leadlag
