#pragma once

#include "core/io/file_io.hpp"
#include "core/numerics/double_double.hpp"

#include <initializer_list>
#include <string>
#include <string_view>

namespace leadlag {

/// Rows of numbers that read back exactly, written in large blocks.
class CsvWriter {
public:
    CsvWriter(OutputFile& file, std::string_view header);

    void row(std::initializer_list<double> values);
    /// A row that begins with a time so large, such as an epoch time, that a double would drop its nanoseconds.
    void rowAtLargeTime(DoubleDouble seconds, std::initializer_list<double> values);
    void flush();

private:
    OutputFile& file_;
    std::string buffer_;
    std::size_t used_ = 0;
};

/// Text as one cell that a spreadsheet will not run as a formula.
[[nodiscard]] std::string csvText(std::string_view text);

} // namespace leadlag
