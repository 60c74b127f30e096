#pragma once

#include "ui/typeset/maths_box.hpp"
#include "ui/typeset/maths_symbols.hpp"

#include <string_view>
#include <vector>

namespace leadlag {

/// A symbol or a group, with its scripts and the space before it.
struct MathsAtom {
    MathsBox box;
    MathsRole role = MathsRole::upright;
};

/// Throws Error, naming what cannot be set.
[[nodiscard]] std::vector<MathsAtom> parseMaths(std::string_view latex, double size);

} // namespace leadlag
