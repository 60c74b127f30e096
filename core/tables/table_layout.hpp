#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

struct TableChoices;

struct NumberedLine {
    std::size_t number;
    std::string text;
};

/// How a table is written, as its first lines show.
struct TableLayout {
    struct Column {
        enum class Kind { text, number, calendar };
        Kind kind = Kind::text;
        std::string name{};
        std::string unit{};   ///< from a units row
        char decimalMark = 0; ///< 0 while no cell has shown it
    };

    char separator = ',';
    std::size_t firstLine = 0;
    std::size_t headerLine = 0; ///< 0 if there is none
    std::vector<Column> columns{};
    std::optional<double> statedPeriod{};         ///< a sample interval that an instrument wrote above the data
    std::vector<std::vector<std::string>> rows{}; ///< the first rows of data
};

/// Throws Error if the lines hold no table, or one that can be read in two ways.
[[nodiscard]] TableLayout findLayout(const std::vector<NumberedLine>& head, const TableChoices& choices);

} // namespace leadlag
