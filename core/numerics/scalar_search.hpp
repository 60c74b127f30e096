#pragma once

// Searches along one variable. They are Boost.Math's, whose headers are slow to compile and so stay in the .cpp.

#include "core/numerics/wide_type.hpp"

#include <functional>

namespace leadlag {

/// Closes in by bisection on the place where `holds` stops being true, and returns the last point at which it still
/// was. It is taken to be true at `inside` and false at `outside`, which may lie either way round, and is asked only
/// between them, once for each halving.
[[nodiscard]] double lastWhere(const std::function<bool(double)>& holds, double inside, double outside, int halvings);

struct WideEdge {
    Wide inside;
    Wide outside;
};

/// The same in extended precision, with the nearest point on each side.
[[nodiscard]] WideEdge narrowedEdge(const std::function<bool(Wide)>& holds, WideEdge edge, int halvings);

/// Where f, which has opposite signs at a and b, changes sign, to 14 digits. This is TOMS Algorithm 748: far quicker
/// than halving where f is smooth, and still sure where it jumps.
[[nodiscard]] double signChangeBetween(const std::function<double(double)>& f, double a, double b);

/// Where f is least between a and b, by Brent's method, to within 2^−bits of that interval. The flatness of a minimum
/// allows at most 23 bits.
[[nodiscard]] double minimumBetween(const std::function<double(double)>& f, double a, double b, int bits);

} // namespace leadlag
