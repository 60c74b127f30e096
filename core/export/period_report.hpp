#pragma once

#include "core/scenario/scenario.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace leadlag {

/// The longest Δt that each method, or `only` one, can afford. `format` is table, json or csv.
[[nodiscard]] std::string periodReport(const Scenario& scenario, std::string_view format, std::optional<Method> only);

} // namespace leadlag
