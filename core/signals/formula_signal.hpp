#pragma once

#include "core/jobs/cancellation.hpp"
#include "core/signals/signal.hpp"

#include <memory>
#include <string_view>

namespace leadlag {

/// x(t) typed as a formula, fitted on [from, to] by polynomials to about 1e-13 of its peak. Each jump and corner is
/// located and ends a piece. Throws Error, naming the time, where the formula is not finite or changes too
/// fast. `cellsTried` counts the work as it is done: each cell costs about a dozen values of the formula.
[[nodiscard]] std::shared_ptr<const Signal> makeFormulaSignal(std::string_view formula, double from, double to,
                                                              Cancellation cancellation = {},
                                                              std::size_t* cellsTried = nullptr);

} // namespace leadlag
