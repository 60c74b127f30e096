#pragma once

#include "core/views/figure/figure.hpp"

namespace leadlag {

/// Adds to the z-plane of a figure the labelled lines along which a pole has one damping ratio, or one natural
/// frequency. They are the s-plane's rays and circles, mapped by z = exp(sΔt).
void addZGrid(Figure& figure, double dt);

} // namespace leadlag
