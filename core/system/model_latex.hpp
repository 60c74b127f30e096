#pragma once

#include "leadlag/chain.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// H(s) as N(s) over D(s), then each of those as a sum: lines that can be broken, which one wide fraction cannot.
[[nodiscard]] std::vector<std::string> latexInParts(const Model& model, int digits, char symbol = 'H');

/// Enough for coefficients that were typed, so that none looks misread, and otherwise few.
[[nodiscard]] int digitsToShow(const Model& model);

} // namespace leadlag
