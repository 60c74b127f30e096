#pragma once

#include "core/tables/cells/record_reader.hpp"
#include "core/tables/readers/sample_source.hpp"

namespace leadlag {

struct JudgedTable {
    TableLayout layout;
    ColumnRoles roles;
};

/// Looks ahead at a table's first lines, and works out how it is written and what its columns are for. Throws Error.
[[nodiscard]] JudgedTable judgeTable(RecordReader& records, const TableChoices& choices, const ReadingOptions& options);

} // namespace leadlag
