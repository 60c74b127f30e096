#pragma once

#include "leadlag/chain.hpp"

namespace leadlag {

enum class FilterFamily { butterworth, bessel, chebyshev1, chebyshev2 };
enum class FilterBand { lowPass, highPass, bandPass, bandStop };

/// A classical analog filter, specified as scipy.signal and MATLAB specify it.
///
/// At an edge the gain is 1/√2 for Butterworth and Bessel, leaves the ripple for Chebyshev I, and first reaches the
/// attenuation for Chebyshev II.
struct Prototype {
    FilterFamily family = FilterFamily::butterworth;
    FilterBand band = FilterBand::lowPass;
    int order = 4;          ///< of the low-pass that it is made from; with two edges the system's is twice that
    double hz = 1;          ///< the edge, or the geometric mean of the two
    double bandwidthHz = 1; ///< between two edges; hz / Q
    double decibels = 1;    ///< Chebyshev I's ripple, or Chebyshev II's attenuation
};

[[nodiscard]] constexpr bool hasTwoEdges(FilterBand band) {
    return band == FilterBand::bandPass || band == FilterBand::bandStop;
}

[[nodiscard]] constexpr int maxPrototypeOrder(FilterBand band) {
    return hasTwoEdges(band) ? maxOrder / 2 : maxOrder;
}

/// From its own factors. Throws Error for a value that is out of range.
[[nodiscard]] Model modelOf(const Prototype& prototype);

} // namespace leadlag
