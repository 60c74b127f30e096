#include "core/tables/table_reader.hpp"

#include "core/numerics/number_text.hpp"
#include "core/tables/cells.hpp"
#include "core/tables/separator.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t headLines = 1000;
constexpr std::size_t headBytes = 1U << 20U;

} // namespace

TableReader::TableReader(ByteSource source, const TableChoices& choices)
    : lines_(std::move(source)), rowPeriod_(choices.rowPeriod) {
    for (std::size_t bytes = 0; head_.size() < headLines && bytes < headBytes;) {
        const std::optional<std::string_view> line = lines_.next();
        if (!line) {
            break;
        }
        if (!trimmed(*line).empty()) {
            head_.push_back({lines_.lineNumber(), std::string(*line)});
            bytes += line->size();
        }
    }
    if (head_.empty()) {
        throw Error("The table is empty. Give at least one row of numbers.");
    }
    layout_ = findLayout(head_, choices);
    roles_ = assignRoles(layout_, choices);
    widest_ = layout_.columns.size();
    calendar_ = roles_.time && layout_.columns[*roles_.time].kind == TableLayout::Column::Kind::calendar;
    // "0.5" may be 0.500 with its zeros dropped, so the precision is learnt before any row is judged.
    for (const auto& row : layout_.rows) {
        const std::size_t column = roles_.time.value_or(row.size());
        const std::string_view cell = column < row.size() ? std::string_view(row[column]) : "";
        if (const auto time =
                calendar_ ? calendarTime(cell, roles_.dateOrder.value_or(DateOrder::dayFirst)) : std::nullopt) {
            notePrecision(time->seconds);
        } else if (const auto stamp =
                       cell.empty() ? std::nullopt
                                    : numericTimestamp(cell, layout_.columns[column].decimalMark == ',' ? ',' : '.')) {
            notePrecision(*stamp);
        }
    }
}

void TableReader::notePrecision(const Timestamp& stamp) {
    finestDigit_ = std::min(finestDigit_, stamp.lastDigit);
    mostDigits_ = std::max(mostDigits_, stamp.significantDigits);
}

void TableReader::refuse(std::size_t column, std::string_view problem) const {
    const std::string_view cell = column < cells_.size() ? cells_[column] : "";
    throw Error(fmt::format("Line {}, {}: {}{}", line_, columnText(layout_, column),
                            cell.empty() ? "" : inQuotes(cell) + " ", problem));
}

std::optional<std::string_view> TableReader::nextLine() {
    if (headAt_ < head_.size()) {
        line_ = head_[headAt_].number;
        return head_[headAt_++].text;
    }
    const std::optional<std::string_view> line = lines_.next();
    line_ = lines_.lineNumber();
    return line;
}

std::string_view TableReader::filledCell(std::size_t column) const {
    if (column >= cells_.size() || cells_[column].empty()) {
        refuse(column, "the cell is empty, which leaves a gap. Fill it in, or remove the row.");
    }
    return cells_[column];
}

/// Where the first rows left the mark open, the first cell that has one settles it.
char TableReader::decimalMarkFor(std::size_t column) {
    char& mark = layout_.columns[column].decimalMark;
    const std::string_view cell = filledCell(column);
    if (mark == 0 && cell.find_first_of(",.") != std::string_view::npos) {
        const bool point = plainNumber(cell, '.').has_value();
        const bool comma = plainNumber(cell, ',').has_value();
        const bool hasComma = cell.find(',') != std::string_view::npos;
        if (point && comma && hasComma && layout_.separator != ';') {
            refuse(column,
                   "could have a decimal comma or a thousands separator. Name the decimal mark: comma or point.");
        }
        mark = comma && (hasComma || !point) ? ',' : '.';
    }
    return mark == 0 ? '.' : mark;
}

Timestamp TableReader::readCalendar(std::size_t column) {
    const auto read = [this](std::size_t from) {
        const std::optional<CalendarTime> time =
            calendarTime(filledCell(from), roles_.dateOrder.value_or(DateOrder::dayFirst));
        if (!time) {
            refuse(from, "is not a date or time like those above it. Correct the row, or remove it.");
        }
        firstDay_ = time->hasDate ? firstDay_.value_or(time->day) : firstDay_;
        if (time->needsOrder && !roles_.dateOrder && time->day != firstDay_) {
            refuse(from, "could have the day or the month first. Write dates as year-month-day.");
        }
        return *time;
    };
    const CalendarTime time = read(column);
    Timestamp stamp = time.seconds;
    if (roles_.date && !time.hasDate) {
        stamp.whole += read(*roles_.date).day * 86400;
    } else if (!time.hasDate) {
        stamp.whole += wrappedSeconds_;
        if (first_ && previousTime_ - stamp.since(*first_) > 0.9L * time.clockCycle) { // past midnight
            wrappedSeconds_ += time.clockCycle;
            stamp.whole += time.clockCycle;
        }
    }
    return stamp;
}

Wide TableReader::readTime(std::size_t column) {
    const std::optional<Timestamp> stamp =
        calendar_ ? readCalendar(column) : numericTimestamp(filledCell(column), decimalMarkFor(column));
    if (!stamp) {
        refuse(column, "is not a time. Correct the row, or remove it.");
    }
    notePrecision(*stamp);
    if (!first_) {
        first_ = stamp;
        return 0;
    }
    const Wide time = stamp->since(*first_) * roles_.secondsPerUnit;
    if (narrow(time) <= narrow(previousTime_)) {
        refuse(column,
               time < previousTime_
                   ? "is earlier than the row before: time runs backwards. Sort the rows by time, or split the file."
                   : "repeats the time of the row before. Remove one of them, or ignore the time column and give Δt.");
    }
    // With %g the last digit coarsens as the number grows; and more than 15 digits are only a double's noise.
    const int leadingDigit = stamp->lastDigit + stamp->significantDigits;
    const int trusted = finestDigit_ < 0 && mostDigits_ <= 18 ? std::min(mostDigits_, 16) : mostDigits_;
    const int digit = stamp->significantDigits == 0 ? finestDigit_ : std::max(finestDigit_, leadingDigit - trusted);
    if (digit != resolutionDigit_) {
        resolutionDigit_ = digit;
        resolution_ = std::pow(10.0L, digit);
    }
    const bool fromDouble =
        finestDigit_ < 0 && mostDigits_ >= 15 && (mostDigits_ <= 18 || std::abs(stamp->whole) < 100'000'000);
    const Wide noise = fromDouble ? 2 * epsilon * std::max(std::abs(stamp->value()), std::abs(first_->value())) : 0;
    spacing_.add(time, std::max(resolution_, noise) * roles_.secondsPerUnit, line_);
    return previousTime_ = time;
}

std::optional<TableReader::Row> TableReader::next() {
    while (const std::optional<std::string_view> line = nextLine()) {
        if (line_ < layout_.firstLine || isBlankOrComment(*line)) {
            continue;
        }
        if (!splitCells(*line, layout_.separator, cells_)) {
            throw Error(fmt::format("Line {}: a quote is never closed. Correct the row, or remove it.", line_));
        }
        if (cells_.empty()) {
            continue;
        }
        // A number too many, or with spaces one too few, means that the cells have shifted.
        const auto isNumber = [](std::string_view cell) { return plainNumber(cell, '.').has_value(); };
        const bool surplus = cells_.size() > widest_ &&
                             std::any_of(cells_.begin() + static_cast<std::ptrdiff_t>(widest_), cells_.end(), isNumber);
        if (surplus || (layout_.separator == ' ' && cells_.size() < widest_ && widest_ > 2)) {
            throw Error(fmt::format("Line {} has {} cells where the table has {}. Correct the row, or remove it.",
                                    line_, cells_.size(), widest_));
        }
        const Wide time = roles_.time ? readTime(*roles_.time) : 0;
        const std::optional<double> value = cellNumber(filledCell(roles_.value), decimalMarkFor(roles_.value));
        if (!value) {
            refuse(roles_.value, "is not a finite number. Correct the row, or remove it.");
        }
        if (++rows_ > 1 && line_ > lastRowLine_ + 1 && firstSkippedLine_ == 0) {
            firstSkippedLine_ = lastRowLine_ + 1;
        }
        lastRowLine_ = line_;
        return Row{time, *value};
    }
    return std::nullopt;
}

std::optional<double> TableReader::period() const {
    if (roles_.time && rows_ > 1) {
        return spacing_.period();
    }
    return rowPeriod_ > 0 ? rowPeriod_ : layout_.statedPeriod;
}

std::vector<std::string> TableReader::notes() const {
    const bool comma = layout_.columns[roles_.value].decimalMark == ',';
    std::vector<std::string> notes{fmt::format("Read as {}; separator: {}; decimal {}; data from line {}{}.",
                                               lines_.encoding(), separatorName(layout_.separator),
                                               comma ? "comma" : "point", layout_.firstLine,
                                               layout_.headerLine == 0 ? ", with no header" : "")};
    notes.insert(notes.end(), roles_.assumptions.begin(), roles_.assumptions.end());
    if (firstSkippedLine_ != 0 && !roles_.time) { // with no time column, nothing else would show a missing sample
        notes.push_back(fmt::format("Line {} holds no sample. It, and any like it, is not counted as a period.",
                                    firstSkippedLine_));
    }
    if (wrappedSeconds_ != 0) {
        notes.emplace_back("The clock passes the end of its cycle, and is taken to run on.");
    }
    if (const std::optional<double> step = period(); step && roles_.time && rows_ > 1) {
        notes.push_back(fmt::format("The rows are {} {} apart.",
                                    even() ? "evenly spaced," : "unevenly spaced, on average", secondsText(*step, 6)));
    } else if (step && rowPeriod_ <= 0) {
        notes.push_back(fmt::format("The rows are {} apart, as stated above the data.", secondsText(*step, 6)));
    }
    if (const std::string gap = spacing_.gapWarning(); !gap.empty()) {
        notes.push_back(gap);
    }
    return notes;
}

} // namespace leadlag
