#pragma once

#include "core/views/view.hpp"

#include <string>
#include <string_view>

namespace leadlag {

/// A number that a lesson can quote: "dt", "c3", "peak_error:linear", "precision:q15" and so on.
/// Throws Error for an unknown name, or if the scenario has no such number.
[[nodiscard]] double quantityOf(std::string_view name, const Scenario& scenario, ViewContext& context);

/// The text with each {quantity} replaced by its present value, or by "n/a" where it has none.
[[nodiscard]] std::string liveText(std::string_view text, const Scenario& scenario, ViewContext& context);

/// Throws Error for a brace that is never closed, or for a name that is no quantity.
void checkLiveText(std::string_view text);

} // namespace leadlag
