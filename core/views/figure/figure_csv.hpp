#pragma once

#include "core/jobs/cancellation.hpp"
#include "core/views/figure/figure.hpp"

#include <string>

namespace leadlag {

/// A column for each series, after a column of x for each run of series that share it. Throws Error.
void writeFigureCsv(const Figure& figure, const std::string& path, Cancellation cancellation = {});

} // namespace leadlag
