#pragma once

#include "ui/model/theme.hpp"

class QCPAxis;

namespace leadlag {

/// Colours, fonts and scale, and ticks written with real minus signs and powers of ten.
void styleAxis(QCPAxis& axis, const Axis& wanted, bool labelled, const Theme& theme);

} // namespace leadlag
