#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace leadlag {

/// The number in the plain form that from_chars reads, if the cell holds one with this decimal mark. Digit groups,
/// a plus sign and a Unicode minus are understood.
[[nodiscard]] std::optional<std::string> plainNumber(std::string_view cell, char decimalMark);

/// The cell's value, if it is a finite number.
[[nodiscard]] std::optional<double> cellNumber(std::string_view cell, char decimalMark);

/// The quick part of that: a finite number as a program prints it.
[[nodiscard]] bool readPlainNumber(std::string_view text, double& value);

/// "Level: 2.5 V". Brackets around a row, and a semicolon after it, are left out.
struct CellParts {
    std::string_view label{};
    std::string_view number{}; ///< empty unless the whole cell has this form
    std::string_view unit{};
};

[[nodiscard]] CellParts partsOf(std::string_view cell);

enum class CellKind {
    empty,
    text,
    number,
    annotated, ///< a number with a label, a unit or a bracket
    calendar
};

[[nodiscard]] CellKind kindOf(std::string_view cell);

/// A bare number, date or time.
[[nodiscard]] constexpr bool isData(CellKind kind) {
    return kind == CellKind::number || kind == CellKind::calendar;
}

[[nodiscard]] inline bool holdsData(std::string_view cell) {
    return isData(kindOf(cell));
}

/// NaN, n/a, ovf and the other words that stand where a sample is missing.
[[nodiscard]] bool marksMissingValue(std::string_view cell);

} // namespace leadlag
