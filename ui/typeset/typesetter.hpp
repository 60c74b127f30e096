#pragma once

#include "ui/typeset/maths_box.hpp"

#include <string_view>

namespace leadlag {

/// Sets a formula written in LaTeX: scripts, fractions, roots, accents, tall brackets, \text, Greek letters, the
/// usual operators, functions and spaces. One that is wider than `width` breaks at a wide space, or before a relation
/// or a sign. Throws Error, naming the fault, for any other command and for a formula that is not well formed.
[[nodiscard]] MathsBox typeset(std::string_view latex, int pixelSize, double width);

} // namespace leadlag
