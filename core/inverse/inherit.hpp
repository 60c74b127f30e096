#pragma once

#include "core/system/entry.hpp"
#include "core/system/inherited_filter.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace leadlag {

/// The continuous system behind a discrete filter, in the form that names it and with the filter attached. Nothing if
/// the text is not that of a discrete filter. Throws Error, with the reason, for one that is faulty or has no
/// continuous equivalent, and RemediableError where the other sign of a would mend that.
[[nodiscard]] std::optional<SystemEntry> entryFromDiscrete(const InheritedSource& source);

/// The name in flags and files of a method that may have made a filter, from any of its spellings. "auto" gives an
/// empty one. Throws Error.
[[nodiscard]] std::string originMethodNamed(std::string_view name);

} // namespace leadlag
