#pragma once

#include "app/arguments.hpp"
#include "core/scenario/fit_settings.hpp"

#include <optional>
#include <string>

namespace leadlag {

// Each throws Error, naming the flag, for a value that it cannot use.

[[nodiscard]] LogSource logSourceFrom(const Arguments& arguments, const std::string& path);
[[nodiscard]] FitOptions fitOptionsFrom(const Arguments& arguments);
/// Nothing if the choice is left to the data.
[[nodiscard]] std::optional<ModelKind> modelKindFrom(const Arguments& arguments);

} // namespace leadlag
