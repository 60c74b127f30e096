#pragma once

#include "core/fitting/shape_fit.hpp"

#include <vector>

namespace leadlag {

struct GridPoint {
    ModelKind kind; ///< twoLags stands for any two poles
    ModelShape shape;
    double unexplained;          ///< the share of the output's variance
    bool startsWrongWay = false; ///< with a zero; that looks much like dead time, so each way has a minimum of its own
};

/// Where to start searching: for each kind of model, and each of a few dampings, the best of a grid of time scales and
/// of these dead times. The best come first. It is meant for a few hundred rows.
[[nodiscard]] std::vector<GridPoint> bestOfGrid(const FitRows& rows, const Range& delays, bool startsAtRest);

/// For the poles of this fit with a zero: the best of all these dead times at which it starts the other way.
[[nodiscard]] ModelShape withOtherStart(const FitRows& rows, const Range& delays, const ShapeFit& fit);

} // namespace leadlag
