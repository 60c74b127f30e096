#pragma once

#include "core/tables/cells/cell_scanner.hpp"

#include <array>
#include <cstdint>
#include <optional>

namespace leadlag {

enum class DateOrder { dayFirst, monthFirst, yearFirst };

/// A date as it was written. 01/02/03 names a day only once the order is known.
struct WrittenDate {
    std::optional<std::int64_t> certainDay{}; ///< since 1970, when the spelling allows one order only
    std::array<int, 3> fields{};
    bool dotted = false;

    /// Missing if there is no such day.
    [[nodiscard]] std::optional<std::int64_t> day(DateOrder order) const;
    bool operator==(const WrittenDate&) const = default;
};

/// Days since 1970; missing if there is no such day.
[[nodiscard]] std::optional<std::int64_t> dayNumber(int year, int month, int day);

/// Any of ISO 8601's dates, or an everyday one. The scanner moves only if there is one.
[[nodiscard]] std::optional<WrittenDate> readDate(CellScanner& scanner);

/// 1 to 12 for an English month's name, whole or shortened.
[[nodiscard]] std::optional<int> readMonthName(CellScanner& scanner);

} // namespace leadlag
