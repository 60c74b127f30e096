#pragma once

#include "core/tables/columns/column_evidence.hpp"
#include "core/tables/columns/column_roles.hpp"

namespace leadlag {

/// Finds the unit of a time column of numbers, and says how among the assumptions. Throws Error if two are as likely.
void settleTimeUnit(ColumnRoles& roles, const TableLayout& layout, const ColumnEvidence& evidence,
                    const TableChoices& choices, double givenPeriod);

/// The columns after `time` that hold its finer parts, if it is spread over several.
[[nodiscard]] std::vector<ColumnRoles::FinerPart> finerPartsOf(std::size_t time, const TableLayout& layout,
                                                               const ColumnEvidence& evidence);

} // namespace leadlag
