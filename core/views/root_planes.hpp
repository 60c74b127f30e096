#pragma once

#include "core/numerics/wide.hpp"
#include "core/views/figure/figure.hpp"
#include "leadlag/chain.hpp"

#include <complex>
#include <string>
#include <vector>

namespace leadlag {

[[nodiscard]] Series unitCircle();
/// The s-plane with its imaginary axis, beside the z-plane with its unit circle.
[[nodiscard]] Figure emptyPlanes();
/// Draws the roots, labels those that are repeated, and widens the axes to those within `farthestFitted`.
void addRoots(Panel& panel, const std::vector<std::complex<double>>& roots, Series style,
              double farthestFitted = infinity);
/// The same for zeros, which the legend names after their `owner`.
void addZeros(Panel& panel, const std::vector<std::complex<double>>& zeros, const PartName& owner, Ink ink,
              double farthestFitted = infinity);
[[nodiscard]] std::vector<RootHandle> handlesOf(const Model& model);
/// Leaves room round what has been added.
void fitPlanes(Figure& figure);

} // namespace leadlag
