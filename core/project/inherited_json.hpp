#pragma once

#include "core/project/json_fields.hpp"
#include "core/system/inherited_filter.hpp"

#include <memory>

namespace leadlag {

/// Only what the user said of the filter is saved.
[[nodiscard]] Json inheritedToJson(const InheritedFilter& inherited);
/// From the key "inherited" of a system. Throws Error.
[[nodiscard]] std::shared_ptr<const InheritedFilter> inheritedFromJson(const Fields& system);

} // namespace leadlag
