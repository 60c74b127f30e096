#pragma once

#include "core/io/file_io.hpp"

#include <functional>
#include <string>
#include <vector>

namespace leadlag {

struct SheetCell {
    std::size_t column; ///< from 0
    std::string text;   ///< a number with all its digits, whatever the sheet shows; a date or time as in ISO 8601
    bool isNumber;
};

struct SheetRow {
    std::size_t number = 0;         ///< from 1
    std::vector<SheetCell> cells{}; ///< those that are not empty, from left to right
};

/// Gives the next row down, and returns false at the end. Throws Error if the sheet is damaged or too large.
using SheetRows = std::function<bool(SheetRow&)>;

struct Sheet {
    std::string name;
    bool hidden;
    std::function<SheetRows()> open;
};

/// The worksheets of an .xlsx file, of which there is at least one. A formula gives the value that was saved with it.
/// Throws Error.
[[nodiscard]] std::vector<Sheet> readWorkbook(const ByteSource& source);

} // namespace leadlag
