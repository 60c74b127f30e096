#include "core/tables/layout/serial_head.hpp"
#include "core/tables/readers/table_reader.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

// The part of TableReader that rides over what a serial line does.
namespace leadlag {

void TableReader::tellAtOnce(const std::string& note) const {
    if (serial_ && options_.tell) {
        options_.tell(note);
    }
}

void TableReader::screenTimes(const std::vector<Timestamp>& firstStamps) {
    std::vector<double> steps;
    for (std::size_t i = 1; i < firstStamps.size(); ++i) {
        if (const double step = toDouble(firstStamps[i].value - firstStamps[i - 1].value); step > 0) {
            steps.push_back(step);
        }
    }
    const double expected = steps.size() > 1 ? std::ranges::min(steps) : narrow(knownPeriod_ / roles().secondsPerUnit);
    const auto dropped = [this](std::size_t line, const std::string& why) {
        tellAtOnce(why + " It is left out.");
        missing_.add(line);
        --rowsScreened_; // it now counts among the missing
    };
    screen_.emplace(expected, dropped, [this](const std::string& note) { tellAtOnce(note); });
}

std::optional<Sample> TableReader::nextFromSerialLine() {
    for (;;) {
        while (const std::optional<TimeScreen::Row> row = screen_ ? screen_->take() : std::nullopt) {
            if (clock_.advance(row->stamp, row->line) == RowClock::Step::forwards) {
                sentinels_.see(row->value, row->line);
                return Sample{clock_.time(), row->value};
            }
            tellAtOnce(fmt::format("Line {}: its time cannot be told from the one before. It is left out.", row->line));
            missing_.add(row->line);
        }
        if (finished_) {
            return std::nullopt;
        }
        const std::optional<RecordReader::Record> record = records_.next();
        if (!record) {
            if (screen_) {
                screen_->end();
            }
            finish();
        } else if (row_.line = record->line; row_.line >= layout().firstLine && readSerialLine(record->text)) {
            sentinels_.see(latestValue_, row_.line);
            return Sample{clock_.time(), latestValue_};
        }
    }
}

/// Returns whether the line gave a sample that need not wait in the screen.
bool TableReader::readSerialLine(std::string_view line) {
    if (trimmed(line).empty()) {
        return false;
    }
    if (isGarbled(line)) {
        if (!time_) {
            countBlankLines(line);
        }
        leaveOut(fmt::format("Line {}: {} is garbled.", row_.line, inQuotes(line)));
        return false;
    }
    if (isBlankOrComment(line)) {
        ++commentLines_;
        tellAtOnce(fmt::format("Line {}: {} is a comment, and is skipped.", row_.line, inQuotes(line)));
        return false;
    }
    try {
        return readLine(line);
    } catch (const Error& error) { // such as a point that has turned into a comma
        if (clock_.rows() == 0 || choices_.run > 0) {
            throw; // it is about the whole table
        }
        leaveOut(error.what());
        return false;
    }
}

bool TableReader::advanceOnSerialLine(const Timestamp& stamp) {
    if (screen_) {
        screen_->offer({stamp, latestValue_, row_.line, rowsScreened_++ + missing_.count});
        return false;
    }
    // The times are too coarse to tell the rows apart, so the count of periods is what times them.
    if (clock_.advance(stamp, row_.line) != RowClock::Step::forwards) {
        clock_.advance(row_.line);
        if (!std::exchange(countedPastTimes_, true)) {
            tellAtOnce(fmt::format("Line {}: its time does not fit the count of periods, which goes on without it.",
                                   row_.line));
        }
    }
    return true;
}

} // namespace leadlag
