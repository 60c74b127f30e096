#pragma once

#include "core/system/notation/expressions/value.hpp"

namespace leadlag::notation {

/// C·(sI − A)⁻¹·B + D, for one input and one output. Throws Error, with no full stop, if the sizes do not fit.
[[nodiscard]] Rational ofStateSpace(const Value& a, const Value& b, const Value& c, const Value& d);

} // namespace leadlag::notation
