#pragma once

#include "core/views/view.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// A number that a lesson can quote: "dt", "c3", "peak_error:linear", "precision:q15", "value:b1" and so on.
/// Throws Error for an unknown name, or if the scenario has no such number.
[[nodiscard]] double quantityOf(std::string_view name, const Scenario& scenario, ViewContext& context);

/// The text with each {quantity} replaced by its present value, or by "n/a" where it has none.
[[nodiscard]] std::string liveText(std::string_view text, const Scenario& scenario, ViewContext& context);

/// Throws Error for a brace that is never closed, or for a name that is no quantity. Only a scenario can tell whether
/// the name after "value:" is a control's, and whether a figure of a loop, or of a lone system, has one.
void checkLiveText(std::string_view text, const Scenario* scenario = nullptr);

struct LiveValue {
    std::string name; ///< without its braces
    std::string description;
};

/// For a teacher's menu: the quantities that suit the scenario, of each method that it shows.
[[nodiscard]] std::vector<LiveValue> liveValuesOf(const Scenario& scenario);

} // namespace leadlag
