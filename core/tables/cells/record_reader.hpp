#pragma once

#include "core/io/line_reader.hpp"

#include <deque>
#include <optional>
#include <string>
#include <string_view>

namespace leadlag {

struct NumberedLine {
    std::size_t number;
    std::string text;
};

/// A table's lines, where those that a quoted cell runs across are one. It can look ahead, and then read on.
class RecordReader {
public:
    struct Record {
        std::size_t line;
        std::string_view text; ///< holds a line feed wherever a cell has a line break
    };

    /// Without `joinsQuoted` every line is a record, so that a stray quote holds up none.
    RecordReader(ByteSource source, LineNoise noise, bool joinsQuoted);

    /// Valid until the next call.
    [[nodiscard]] std::optional<Record> next();

    /// One more record that is not blank, which next() will still give in its turn. Null at the end.
    const NumberedLine* lookAhead();
    /// The first record that is not blank among those that next() has still to give. Null at the end.
    const NumberedLine* peek() { return ahead_.empty() ? lookAhead() : &ahead_.front(); }

    /// Forgets what lookAhead() has seen above this line.
    void dropAbove(std::size_t line);

    [[nodiscard]] std::string_view encoding() const { return lines_.encoding(); }
    [[nodiscard]] std::size_t unendedLine() const { return lines_.unendedLine(); }
    /// Whether any record so far has been of several lines.
    [[nodiscard]] bool hasJoinedLines() const { return hasJoinedLines_; }

private:
    std::optional<Record> nextLine();
    std::optional<Record> nextFromFile();
    Record joinQuotedLines(const Record& first);

    LineReader lines_;
    bool joinsQuoted_;
    bool hasJoinedLines_ = false;
    std::deque<NumberedLine> notJoined_; // read in search of a closing quote that never came
    std::deque<NumberedLine> ahead_;
    std::string current_;
    std::string spare_;
};

} // namespace leadlag
