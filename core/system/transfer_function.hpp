#pragma once

#include "leadlag/system.hpp"

#include <span>
#include <string>
#include <string_view>

namespace leadlag {

/// Reads "(2s+1)/(s^2+3s+1)", any other arithmetic in s, or "tf([2 1], [1 3 1])". Throws TextError or Error.
/// The result may be improper: validate() decides that.
[[nodiscard]] System parseTransferFunction(std::string_view text);

/// From coefficients in falling powers of s. `side` is "numerator" or "denominator", for the error.
[[nodiscard]] Quadratic quadraticFromList(std::span<const double> coefficients, std::string_view side);

/// ASCII that parseTransferFunction reads back to the same doubles.
[[nodiscard]] std::string transferFunctionText(const System& system);

/// "50y″ + 5y′ + y = 10x″ + 8x′ + x", rounded for display.
[[nodiscard]] std::string equationText(const System& system, int digits = 5);

/// The same in ASCII, with every digit.
[[nodiscard]] std::string exactEquationText(const System& system);

} // namespace leadlag
