#pragma once

#include "core/export/target.hpp"

#include <string>

namespace leadlag {

/// What is wrong with the method, or would go wrong in the target's arithmetic, and what to use instead. Else empty.
[[nodiscard]] std::string warningFor(const Target& target, const ExportRequest& request, Cancellation cancellation);

/// The same for the coefficients themselves, in double. It is quick.
[[nodiscard]] std::string warningOfCoefficients(const ExportRequest& request);

/// Empty unless the chain has several sections, and its single b and a cannot be trusted in double. It is quick.
[[nodiscard]] std::string singleFilterWarning(const Model& model, const Chain& chain, double dt);

} // namespace leadlag
