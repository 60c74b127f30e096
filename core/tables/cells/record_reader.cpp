#include "core/tables/cells/record_reader.hpp"

#include "core/tables/cells/cell_values.hpp"
#include "core/tables/cells/cells.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t mostLinesInCell = 100;
/// Records are found before the separator is known.
constexpr std::string_view anySeparator = ",;\t|";

bool isSeparatorAt(std::string_view text, std::size_t at) {
    return at == std::string_view::npos || anySeparator.find(text[at]) != std::string_view::npos;
}

enum class Quoting { closed, open, broken };

/// A quote opens a cell only at its start, so 2" pipe opens none.
Quoting quotingOf(std::string_view text) {
    for (std::size_t at = text.find('"'); at != std::string_view::npos; at = text.find('"', at + 1)) {
        if (at > 0 && !isSeparatorAt(text, text.find_last_not_of(' ', at - 1))) {
            continue;
        }
        const std::size_t opening = std::exchange(at, closingQuote(text, at + 1));
        if (at == std::string_view::npos) {
            return Quoting::open;
        }
        const bool spansLines = text.substr(opening, at - opening).find('\n') != std::string_view::npos;
        if (spansLines && !isSeparatorAt(text, text.find_first_not_of(' ', at + 1))) {
            return Quoting::broken;
        }
    }
    return Quoting::closed;
}

/// A stray quote must not swallow the rows under it.
bool looksLikeAnotherRow(std::string_view line, std::string_view opening) {
    const std::size_t separator = opening.find_first_of(anySeparator);
    if (separator == std::string_view::npos || !holdsData(opening.substr(0, separator)) ||
        !holdsData(line.substr(0, line.find(opening[separator])))) {
        return false;
    }
    const auto separatorsBeforeQuote = [mark = opening[separator]](std::string_view text) {
        return std::ranges::count(text.substr(0, text.find('"')), mark);
    };
    return separatorsBeforeQuote(line) >= std::max<std::ptrdiff_t>(separatorsBeforeQuote(opening), 1);
}

RecordReader::Record takeFirst(std::deque<NumberedLine>& lines, std::string& storage) {
    const std::size_t number = lines.front().number;
    storage = std::move(lines.front().text);
    lines.pop_front();
    return {number, storage};
}

} // namespace

RecordReader::RecordReader(ByteSource source, LineNoise noise, bool joinsQuoted)
    : lines_(std::move(source), maxLineLength, noise), joinsQuoted_(joinsQuoted) {}

std::optional<RecordReader::Record> RecordReader::nextLine() {
    if (!notJoined_.empty()) {
        return takeFirst(notJoined_, spare_);
    }
    try {
        const std::optional<std::string_view> line = lines_.next();
        return line ? std::optional(Record{lines_.lineNumber(), *line}) : std::nullopt;
    } catch (const NotTextError& error) {
        throw Error(error.what() + std::string(" If only a few lines are garbled, leave them out (⟦--skip-missing⟧)."));
    }
}

RecordReader::Record RecordReader::joinQuotedLines(const Record& first) {
    const std::string opening(first.text);
    std::string joined = opening;
    std::deque<NumberedLine> taken;
    Quoting quoting = Quoting::open;
    while (quoting == Quoting::open && taken.size() < mostLinesInCell && joined.size() <= maxLineLength) {
        const std::optional<Record> line = nextLine();
        if (!line) {
            break;
        }
        taken.push_back({line->line, std::string(line->text)});
        joined.append("\n").append(line->text);
        if (looksLikeAnotherRow(line->text, opening)) {
            quoting = Quoting::broken;
        } else if (line->text.find('"') != std::string_view::npos) {
            quoting = quotingOf(joined);
        }
    }
    if (quoting != Quoting::closed) {
        notJoined_.insert(notJoined_.begin(), taken.begin(), taken.end());
    }
    hasJoinedLines_ = hasJoinedLines_ || quoting == Quoting::closed;
    spare_ = quoting == Quoting::closed ? joined : opening;
    return {first.line, spare_};
}

std::optional<RecordReader::Record> RecordReader::nextFromFile() {
    const std::optional<Record> line = nextLine();
    const bool open = line && quotingOf(line->text) == Quoting::open && joinsQuoted_ && !isBlankOrComment(line->text);
    return open ? joinQuotedLines(*line) : line;
}

std::optional<RecordReader::Record> RecordReader::next() {
    return ahead_.empty() ? nextFromFile() : takeFirst(ahead_, current_);
}

const NumberedLine* RecordReader::lookAhead() {
    while (const std::optional<Record> record = nextFromFile()) {
        if (!trimmed(record->text).empty()) {
            return &ahead_.emplace_back(NumberedLine{record->line, std::string(record->text)});
        }
    }
    return nullptr;
}

void RecordReader::dropAbove(std::size_t line) {
    while (!ahead_.empty() && ahead_.front().number < line) {
        ahead_.pop_front();
    }
}

} // namespace leadlag
