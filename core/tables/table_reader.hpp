#pragma once

#include "core/io/line_reader.hpp"
#include "core/signals/recording.hpp"
#include "core/tables/column_roles.hpp"
#include "core/tables/spacing.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// Reads a signal from a table as people save them, row by row. A row that cannot be read is an Error that names its
/// line: none is ever passed over, other than blank lines, comments and what stands above the data.
class TableReader {
public:
    struct Row {
        Wide time = 0; ///< seconds since the first row; 0 without a time column
        double value = 0;
    };

    TableReader(ByteSource source, const TableChoices& choices);

    [[nodiscard]] std::optional<Row> next();

    [[nodiscard]] const TableLayout& layout() const { return layout_; }
    [[nodiscard]] const ColumnRoles& roles() const { return roles_; }
    [[nodiscard]] std::uintmax_t bytesRead() const { return lines_.bytesRead(); }
    /// The first row's time in seconds, where time is a number; dates and clock times count from 0.
    [[nodiscard]] Wide origin() const { return first_ && !calendar_ ? first_->value() * roles_.secondsPerUnit : 0; }

    // These describe the rows read so far.
    [[nodiscard]] const SpacingJudge& spacing() const { return spacing_; }
    [[nodiscard]] bool even() const { return spacing_.even(); }
    /// From the time column, else from the choices, else as stated above the data.
    [[nodiscard]] std::optional<double> period() const;
    /// What was assumed about the file, and any warning, in sentences.
    [[nodiscard]] std::vector<std::string> notes() const;

private:
    [[noreturn]] void refuse(std::size_t column, std::string_view problem) const;
    std::optional<std::string_view> nextLine();
    [[nodiscard]] std::string_view filledCell(std::size_t column) const;
    char decimalMarkFor(std::size_t column);
    Timestamp readCalendar(std::size_t column);
    Wide readTime(std::size_t column);
    void notePrecision(const Timestamp& stamp);

    LineReader lines_;
    double rowPeriod_;
    std::vector<NumberedLine> head_;
    std::size_t headAt_ = 0;
    TableLayout layout_;
    ColumnRoles roles_;
    std::size_t widest_ = 0;
    bool calendar_ = false;

    std::size_t line_ = 0;
    std::size_t rows_ = 0;
    std::size_t lastRowLine_ = 0;
    std::size_t firstSkippedLine_ = 0; // among the rows
    std::vector<std::string_view> cells_;
    std::optional<Timestamp> first_;
    Wide previousTime_ = 0;
    std::optional<std::int64_t> firstDay_;
    std::int64_t wrappedSeconds_ = 0;
    int finestDigit_ = 400;
    int mostDigits_ = 0;
    int resolutionDigit_ = 0;
    Wide resolution_ = 1;
    SpacingJudge spacing_;
};

} // namespace leadlag
