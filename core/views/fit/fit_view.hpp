#pragma once

#include "core/views/view.hpp"

#include <string>
#include <string_view>

namespace leadlag {

inline constexpr std::string_view fitViewName = "fit";

/// The log with the model over it, the input, and the residual. Outside the window it first reads and fits the log, if
/// that has not been done.
Figure fitView(const ViewRequest& request, ViewContext& context);

/// The log's name, and the model with its values.
[[nodiscard]] std::string fitCaption(const Scenario& scenario);

} // namespace leadlag
