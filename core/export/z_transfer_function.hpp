#pragma once

#include "leadlag/chain.hpp"

#include <optional>
#include <string>
#include <vector>

namespace leadlag {

/// The significant digits that a polynomial in z needs, so that rounding keeps its value at z = 1, and with it the
/// steady gain, to about three. Fast sampling makes the terms cancel there. Roots at z = 1 itself are left out of it.
[[nodiscard]] int digitsForSteadyGain(std::vector<double> coefficients);

/// A recurrence's transfer function as LaTeX, in powers of z⁻¹ as b and a are.
struct ZTransferFunction {
    enum class Shape { oneFraction, productOfSections };

    std::string exact;              ///< with every digit
    std::string rounded;            ///< with as few as keep the steady gain
    std::vector<std::string> parts; ///< the same in lines that can be broken, which a fraction cannot
};

[[nodiscard]] ZTransferFunction zTransferFunctionOf(const Chain& chain, ZTransferFunction::Shape shape, char symbol);

} // namespace leadlag
