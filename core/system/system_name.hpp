#pragma once

#include "core/system/entry.hpp"

#include <string>

namespace leadlag {

/// The system as the user chose it, such as "Butterworth low-pass, order 6, 50 Hz". Empty for one that was given as an
/// equation or as text, which has no better name than itself.
[[nodiscard]] std::string systemName(const SystemEntry& entry);

} // namespace leadlag
