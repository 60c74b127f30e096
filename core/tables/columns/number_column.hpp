#pragma once

#include "core/tables/layout/table_layout.hpp"
#include "core/tables/time/timestamp.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace leadlag {

struct SplitRow {
    std::size_t line = 0;
    CellViews cells{};
};

/// Line 4, column 2 ("speed"): "n/a" `problem`
[[nodiscard]] std::string cellFault(const TableLayout& layout, const SplitRow& row, std::size_t column,
                                    std::string_view problem);

/// Among semicolons, 1.200 may be 1200. Empty unless the first rows leave that open for this column.
[[nodiscard]] std::string assumedPointNote(const TableLayout& layout, std::size_t column);

/// Reads one column's numbers, in the unit that its first row has. The layout must outlive it.
class NumberColumn {
public:
    NumberColumn(const TableLayout& layout, std::size_t column);

    /// Both give nothing if the cell holds no such number, and throw Error if it can be read in two ways.
    [[nodiscard]] std::optional<double> value(const SplitRow& row);
    [[nodiscard]] std::optional<Timestamp> timestamp(const SplitRow& row);

    /// What is wrong with a cell that gave nothing, to follow the cell in a sentence.
    [[nodiscard]] std::string problem(const SplitRow& row) const;
    [[nodiscard]] bool hasDecimalComma() const { return decimalMark_ == ','; }

private:
    char decimalMarkFor(std::string_view number, const SplitRow& row);
    void refuseOtherMark(std::string_view number, const SplitRow& row) const;
    [[nodiscard]] std::optional<Wide> unitRatioIn(const SplitRow& row) const;

    const TableLayout* layout_;
    const TableLayout::Column* column_;
    std::size_t index_;
    char decimalMark_;
};

} // namespace leadlag
