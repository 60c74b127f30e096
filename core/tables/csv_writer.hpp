#pragma once

#include "core/io/file_io.hpp"
#include "core/numerics/wide.hpp"

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// Rows of numbers that read back exactly, written in large blocks. Finding the digits takes longer than reading a
/// table, so other threads do that while the next rows are made.
class CsvWriter {
public:
    CsvWriter(OutputFile& file, std::string_view header);
    ~CsvWriter();
    CsvWriter(const CsvWriter&) = delete;
    CsvWriter& operator=(const CsvWriter&) = delete;

    void row(std::initializer_list<double> values);
    /// A row that begins with a time so large, such as an epoch time, that a double would drop its nanoseconds.
    void rowAtLargeTime(Wide seconds, std::initializer_list<double> values);
    void flush();

private:
    struct Block {
        struct Row {
            std::uint64_t largeTime; ///< in nanoseconds; 0 in a row that has none
            std::size_t count;
        };
        std::vector<Row> rows;
        std::vector<double> values;
        std::string text; ///< keeps its size from one use to the next
        std::size_t textLength = 0;
    };

    static Block formatted(Block block);
    void add(std::uint64_t largeTime, std::initializer_list<double> values);
    /// Returns the block empty, so that its memory is used again.
    Block write(Block block);
    Block writeOldest();

    OutputFile& file_;
    std::string header_; // until it has been written
    Block filling_;
    struct Pending; // keeps <future> out of this header
    std::vector<Pending> formatting_;
};

/// Text as one cell that a spreadsheet will not run as a formula.
[[nodiscard]] std::string csvText(std::string_view text);

} // namespace leadlag
