#pragma once

#include <string>

namespace leadlag {

/// How many digits stand before the point in fittedText.
[[nodiscard]] int wholeDigits(double value);

/// As many digits as fit in `width` characters, padded so that in a fixed-width font the points of a column line up.
/// `whole` is the column's largest wholeDigits().
[[nodiscard]] std::string fittedText(double value, int whole, int width);

} // namespace leadlag
