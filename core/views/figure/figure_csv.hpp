#pragma once

#include "core/jobs/cancellation.hpp"
#include "core/views/figure/figure.hpp"

#include <string>

namespace leadlag {

/// A column for each series, after a column of x for each run of series that share it. Programs read the
/// headings, so they are the fixed aliases and not the labels. Throws Error.
void writeFigureCsv(const Figure& figure, const std::string& path, Cancellation cancellation = {});

} // namespace leadlag
