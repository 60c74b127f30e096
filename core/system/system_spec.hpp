#pragma once

#include "core/system/entry.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

// A system in one word of a command: a form and its values, such as "notch:f0=50,q=5", or "text:" and a transfer
// function. Several are the stages of a chain.

/// Throws Error, naming what is unknown or missing. Only the gain, which is 1, and values with no effect may be left
/// out.
[[nodiscard]] SystemEntry entryFromSpecs(const std::vector<std::string_view>& specs);

/// Reads "kp=4,ti=90,td=7". It also takes ki, kd, filter, b and c, and a term that is left out is off.
[[nodiscard]] SystemEntry entryFromPidSpec(std::string_view list);

/// What reads back to the same model, to the last bit.
[[nodiscard]] std::vector<std::string> specsOf(const SystemEntry& entry);

inline constexpr std::string_view textSpecOpening = "text:";

} // namespace leadlag
