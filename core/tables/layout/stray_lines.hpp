#pragma once

#include "core/tables/layout/table_layout.hpp"

#include <set>
#include <string>
#include <string_view>

namespace leadlag {

/// Tells the lines among the rows that were never meant as rows from the rows that are damaged.
class StrayLines {
public:
    enum class Verdict {
        damagedRow,
        remark,      ///< a banner, a rule or a heading said again
        footerIfLast ///< and otherwise a damaged row
    };

    explicit StrayLines(const TableLayout& layout);

    /// By its first cell: such a line is no row even where its numbers stand in the right columns.
    [[nodiscard]] bool isHeadingOrSummary(std::string_view firstCell) const;

    /// For a line that cannot be read as a row, and whose time, if there is a column for it, cannot be read either.
    [[nodiscard]] Verdict judge(std::string_view line, const CellViews& cells, bool hasTimeColumn) const;

private:
    std::set<std::string, std::less<>> linesAbove_;
    std::set<std::string, std::less<>> firstCellsAbove_;
    std::size_t width_;
    char separator_;
    bool rowsBeginWithWords_;
};

} // namespace leadlag
