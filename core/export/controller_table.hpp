#pragma once

#include "core/export/coefficient_table.hpp"

namespace leadlag {

/// Calls the table's input e and its output u, as a controller's are. The signals between sections are neither, so a
/// table of sections keeps x and y.
void nameAsController(CoefficientTable& table, const CoefficientForm& form);

} // namespace leadlag
