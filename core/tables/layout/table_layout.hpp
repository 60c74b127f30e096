#pragma once

#include "core/tables/cells/cell_values.hpp"
#include "core/tables/cells/cells.hpp"
#include "core/tables/cells/record_reader.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

struct TableChoices;

struct SplitLine {
    std::size_t number;
    bool comment;
    std::string text;
    Cells cells;
};

/// How a table is written, as its first lines show.
struct TableLayout {
    struct Column {
        std::size_t cell = 0; ///< its place in a row, which signals that take turns by line share
        CellKind kind = CellKind::text;
        std::string name{};
        std::string unit{};   ///< from a units row, or from the first row
        char decimalMark = 0; ///< 0 while no cell has shown it

        /// Where a row says which signal it holds, and what it says for this one. It may be the label in `cell`.
        std::optional<std::size_t> tagCell{};
        std::string tag{};
        bool tagIsNumber = false;
        /// Where each row names its own unit. It may be `cell`.
        std::optional<std::size_t> unitCell{};
        bool changesLater = false; ///< though it holds one value in the first rows

        [[nodiscard]] bool holdsNumbers() const { return kind == CellKind::number || kind == CellKind::annotated; }
    };

    char separator = ',';
    std::size_t firstLine = 0;
    std::size_t headerLine = 0; ///< 0 if there is none
    std::size_t width = 0;      ///< in cells
    std::size_t lineStep = 0;   ///< the fewest lines from one row to the next: 2 if double-spaced, 0 if not known
    std::vector<Column> columns{};
    std::vector<SplitLine> above{}; ///< the titles, settings and headings
    std::vector<Cells> rows{};      ///< the first rows of data
};

/// Throws Error if the lines hold no table, or one that can be read in two ways.
[[nodiscard]] TableLayout findLayout(const std::vector<NumberedLine>& head, const TableChoices& choices);

/// column 2 ("speed")
[[nodiscard]] std::string columnText(const TableLayout& layout, std::size_t column);

} // namespace leadlag
