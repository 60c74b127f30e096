#pragma once

#include "leadlag/chain.hpp"

#include <span>
#include <string>
#include <string_view>

namespace leadlag {

/// Reads "(2s+1)/(s^2+3s+1)", any other arithmetic in s, or "tf([2 1], [1 3 1])". Throws TextError or Error.
/// The result may be improper: validate() decides that.
[[nodiscard]] System parseTransferFunction(std::string_view text);

/// From coefficients in falling powers of s. `side` is "numerator" or "denominator", for the error.
[[nodiscard]] Quadratic quadraticFromList(std::span<const double> coefficients, std::string_view side);

/// ASCII that readSystem reads back to the same model: the same doubles, factors and dead time.
[[nodiscard]] std::string transferFunctionText(const Model& model);

/// "50y″ + 5y′ + y = 10x″ + 8x′ + x", rounded for display. A long side shows only its first and last terms.
[[nodiscard]] std::string equationText(const Model& model, int digits = 5);

/// The whole equation in ASCII, with every digit.
[[nodiscard]] std::string exactEquationText(const Model& model);

/// "H(s) = \frac{…}{…}" and the dead time. What would be too wide for one fraction is a product of sections.
[[nodiscard]] std::string latexOf(const Model& model, int digits);

} // namespace leadlag
