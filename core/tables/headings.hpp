#pragma once

#include "core/numerics/wide.hpp"
#include "core/tables/table_layout.hpp"

#include <string_view>

namespace leadlag {

struct TimeUnit {
    std::string_view name;
    Wide seconds;
    std::string_view otherSpellings;
};

/// Throws Error, listing the names, for one that is unknown.
[[nodiscard]] const TimeUnit& timeUnitNamed(std::string_view name);

/// The unit of time that a heading names; otherwise null.
[[nodiscard]] const TimeUnit* unitIn(std::string_view heading);

[[nodiscard]] bool namedAsTime(const TableLayout::Column& column);
[[nodiscard]] bool namedAsIndex(const TableLayout::Column& column);

} // namespace leadlag
