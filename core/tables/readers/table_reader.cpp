#include "core/tables/readers/table_reader.hpp"

#include "core/numerics/number_text.hpp"
#include "core/scenario/timeline.hpp"
#include "core/tables/layout/cut_lines.hpp"
#include "core/tables/layout/row_labels.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// A Δt that is given replaces a stated period that may have been misread, or that the user has set time aside from.
std::optional<double> ownPeriodOf(const ColumnRoles& roles, const TableChoices& choices, double givenPeriod) {
    if (choices.rowPeriod > 0) {
        return choices.rowPeriod;
    }
    if (!roles.stated) {
        return std::nullopt;
    }
    const bool fits = spansWholeRows(givenPeriod, roles.stated->seconds);
    const bool overruled = givenPeriod > 0 && (roles.stated->unitAssumed || (choices.timeColumn == "none" && !fits));
    return overruled ? std::nullopt : std::optional(roles.stated->seconds);
}

} // namespace

TableReader::TableReader(ByteSource source, const TableChoices& choices, const ReadingOptions& options)
    : choices_(choices), options_(options), serial_(options.live && choices.skipMissing),
      records_(std::move(source), choices.skipMissing ? LineNoise::marked : LineNoise::refused, !serial_),
      table_(judgeTable(records_, choices, options)), strays_(layout()),
      ownPeriod_(ownPeriodOf(roles(), choices, options.givenPeriod)),
      knownPeriod_(ownPeriod_.value_or(options.givenPeriod)), value_(layout(), roles().value),
      clock_(roles().secondsPerUnit, knownPeriod_, options.sharedTimes),
      usualCells_(usualCellCount(layout(), layout().columns[roles().value])),
      previousCells_(layout().above.empty() ? usualCells_ : 0), lineStep_(layout().lineStep) {
    (void)DayCounter(choices.dateOrder); // a wrong name is refused whether or not there are dates
    if (roles().time) {
        time_.emplace(layout(), roles(), choices);
        previewTimes();
    }
    notesOnHead_ = notesOnHead();
}

void TableReader::previewTimes() {
    TimeColumn column = *time_;
    std::vector<Timestamp> stamps;
    try {
        for (const Cells& cells : layout().rows) {
            const SplitRow row{0, {cells.begin(), cells.end()}};
            const bool own = belongsTo(cells, layout().columns[roles().value]);
            if (const std::optional<Timestamp> stamp = own ? column.read(row) : std::nullopt) {
                stamps.push_back(*stamp);
            }
        }
    } catch (const Error&) { // it comes again in its turn, with its line
    }
    clock_.preview(stamps);
    if (serial_ && choices_.run == 0 && !clock_.countsRoundedRows()) {
        screenTimes(stamps);
    }
}

std::optional<Sample> TableReader::next() {
    if (serial_) {
        return nextFromSerialLine();
    }
    while (!finished_) {
        const std::optional<RecordReader::Record> record = records_.next();
        if (!record) {
            finish();
        } else if (record->line >= layout().firstLine && !isBlankOrComment(record->text)) {
            row_.line = record->line;
            if (readLine(record->text)) {
                sentinels_.see(latestValue_, row_.line);
                return Sample{clock_.time(), latestValue_, row_.line};
            }
        } else if (!trimmed(record->text).empty()) {
            ++commentLines_;
        }
    }
    return std::nullopt;
}

/// Returns whether the line held a sample of the chosen run.
bool TableReader::readLine(std::string_view line) {
    const bool quotesClosed = splitCells(line, layout().separator, row_.cells);
    if (!time_) { // nothing else would show that an empty line stands for a sample
        countBlankLines(line);
    }
    if (quotesClosed && row_.cells.empty()) {
        if (!time_ && clock_.rows() > 0) {
            emptyRows_.add(row_.line);
        }
        return false;
    }
    if (!quotesClosed) {
        leaveOut(fmt::format("Line {}: a quote is never closed.", row_.line));
        return false;
    }
    if (!belongsTo(row_.cells, layout().columns[roles().value]) || strays_.isHeadingOrSummary(row_.cells[0])) {
        passOver(line, false, false);
        return false;
    }
    const std::optional<Timestamp> stamp = time_ ? time_->read(row_) : std::nullopt;
    const std::optional<double> value = value_.value(row_);
    if (!value || (time_ && !stamp) || hasShiftedCells()) {
        passOver(line, stamp.has_value(), value.has_value());
        return false;
    }
    const bool mayBeCutOff = row_.cells.size() < usualCells_ || row_.line == records_.unendedLine();
    if (mayBeCutOff && dropsAsCutOff(line, *value)) {
        return false;
    }
    previousCells_ = row_.cells.size();
    latestValue_ = *value;
    return serial_ && stamp && choices_.run == 0 ? advanceOnSerialLine(*stamp) : advanceTo(stamp);
}

/// In a single column a blank line is an empty cell, but it may as well be only a blank line. So it is a gap just where
/// the user has said that samples are missing, and not if every row has one after it.
void TableReader::judgeBlankLines(std::size_t step) {
    const std::size_t withoutComments = step - std::min(commentLines_, step - 1);
    lineStep_ = lineStep_ == 0 ? withoutComments : std::min(lineStep_, withoutComments);
    const std::size_t gaps = layout().width == 1 && choices_.skipMissing ? withoutComments / lineStep_ - 1 : 0;
    for (std::size_t i = 0; i < gaps; ++i) {
        emptyRows_.add(lastRowLine_ + lineStep_);
    }
    if (gaps == 0 && step > 1) {
        blanks_.add(lastRowLine_ + 1);
    }
}

void TableReader::countBlankLines(std::string_view line) {
    if (const std::size_t step = row_.line - lastRowLine_; (step > 1 || lineStep_ != 1) && clock_.rows() > 0) {
        judgeBlankLines(step);
    }
    commentLines_ = 0;
    lastRowLine_ =
        row_.line + (records_.hasJoinedLines() ? static_cast<std::size_t>(std::ranges::count(line, '\n')) : 0);
}

/// Empty rows at the end of a table, or around a remark, are padding. These have a sample on either side.
void TableReader::leaveOutEmptyRows() {
    const Tally empty = std::exchange(emptyRows_, {});
    const std::size_t line = std::exchange(row_.line, empty.firstLine);
    for (std::size_t i = 0; i < empty.count; ++i) {
        leaveOut(fmt::format("Line {}, {}: the cell is empty, which leaves a gap.", empty.firstLine,
                             columnText(layout(), roles().value)));
    }
    row_.line = line;
}

/// For a row that can be read. What is surely cut off is left out, and what only may be is if the choices say so.
bool TableReader::dropsAsCutOff(std::string_view line, double value) {
    const TableLayout::Column& signal = layout().columns[roles().value];
    const bool unended = row_.line == records_.unendedLine();
    const bool isShort =
        (unended ? row_.cells.size() : cellsWritten(line, row_.cells, layout().separator)) < usualCells_;
    if (serial_ && (isShort || unended)) {
        leaveOut(fmt::format("Line {}: {} is cut off.", row_.line, inQuotes(line)));
        return true;
    }
    Cut cut = Cut::no;
    if (isShort && row_.cells.size() < previousCells_ && standsAloneInBeingShort(line)) {
        cut = clock_.rows() == 0 || records_.peek() == nullptr ? Cut::yes : Cut::perhaps;
    } else if (unended && signal.cell + 1 == row_.cells.size() && line.ends_with(bareCell(row_.cells, signal))) {
        cut = judgeLastNumber(bareCell(row_.cells, signal), value, latestValue_, layout(), signal);
    }
    if (cut == Cut::no || !inChosenRun()) {
        return false;
    }
    if (cut == Cut::perhaps && !choices_.skipMissing) {
        perhapsCutOff_.add(row_.line);
        return false;
    }
    cutOff_.add(row_.line);
    clock_.skipRow();
    return true;
}

/// Where a slower signal ends, the rows after it are all short.
bool TableReader::standsAloneInBeingShort(std::string_view line) {
    if (row_.line == records_.unendedLine()) {
        return true;
    }
    keptLine_ = line;
    splitCells(keptLine_, layout().separator, row_.cells);
    const NumberedLine* after = records_.peek();
    const Cells cells = after == nullptr ? Cells() : cellsOf(after->text, layout().separator);
    return cells.size() >= usualCells_ || std::ranges::none_of(cells, holdsData);
}

/// A number too many, or with spaces one too few, means that the cells have shifted.
bool TableReader::hasShiftedCells() const {
    const std::size_t width = layout().width;
    if (row_.cells.size() <= width) {
        return layout().separator == ' ' && row_.cells.size() < width && width > 2;
    }
    return std::any_of(row_.cells.begin() + static_cast<std::ptrdiff_t>(width), row_.cells.end(),
                       [](std::string_view cell) { return plainNumber(cell, '.').has_value(); });
}

/// Deals with a line that gave no sample: it is another signal's, a remark, perhaps a footer, or a damaged row.
void TableReader::passOver(std::string_view line, bool hasTime, bool hasValue) {
    const TableLayout::Column& signal = layout().columns[roles().value];
    const CellViews& cells = row_.cells;
    const bool tagged = signal.tagCell && belongsTo(cells, signal);
    const bool otherTag = signal.tagCell && !tagged && !tagOf(cells, signal).empty();
    const bool pairIsEmpty = time_ && cellAt(cells, *roles().time).empty() && cellAt(cells, signal.cell).empty();
    // The serial monitor stamps every line, so its time does not make one a row.
    const bool surelyRow = tagged || (hasTime && withoutMonitorStamp(line) == line);
    const StrayLines::Verdict verdict =
        surelyRow ? StrayLines::Verdict::damagedRow : strays_.judge(line, cells, time_.has_value());
    const bool holdsNumber = std::ranges::any_of(cells, [](auto cell) { return !partsOf(cell).number.empty(); });
    if (holdsNumber && (otherTag || pairIsEmpty) && !strays_.isHeadingOrSummary(cells[0])) {
        otherSignals_.add(row_.line);
        return;
    }
    if (verdict == StrayLines::Verdict::remark || (otherTag && verdict != StrayLines::Verdict::footerIfLast)) {
        remarks_.add(row_.line);
        tellAtOnce(fmt::format("Line {}: {} is not a row, and is skipped.", row_.line, inQuotes(line)));
        emptyRows_ = {};
        afterRemark_ = true;
        return;
    }
    std::string fault = cellFault(layout(), row_, roles().value, value_.problem(row_));
    if (time_ && !hasTime && !otherTag) {
        fault = time_->fault(row_);
    } else if (hasValue) {
        fault = fmt::format("Line {} has {} cells where the table has {}.", row_.line, cells.size(), layout().width);
    } else if (!tagged && (signal.tagCell || strays_.isHeadingOrSummary(cells[0]))) {
        fault = fmt::format("Line {}: {} is not a row like the others.", row_.line, inQuotes(line));
    }
    if (verdict == StrayLines::Verdict::damagedRow || serial_) {
        leaveOut(fault);
        return;
    }
    faultOfFooter_ = footer_.count == 0 ? fault : faultOfFooter_;
    footer_.add(row_.line);
}

void TableReader::leaveOut(const std::string& fault) {
    if (!inChosenRun()) {
        return;
    }
    if (!choices_.skipMissing) {
        const char* later = " If the data begin further down, name their first line (⟦--first-line⟧).";
        throw Error(fmt::format("{} Correct the row, or leave out every such row (⟦--skip-missing⟧).{}", fault,
                                clock_.rows() == 0 ? later : ""));
    }
    tellAtOnce(fault + " It is left out.");
    missing_.add(footer_.count > 0 ? footer_.firstLine : row_.line);
    clock_.skipRow();
}

bool TableReader::advanceTo(const std::optional<Timestamp>& stamp) {
    using Step = RowClock::Step;
    const bool brokenOff = std::exchange(afterRemark_, false) || footer_.count > 0;
    const bool fellBack = stamp && clock_.isEarlier(*stamp);
    if (choices_.run > 0 && (stamp ? fellBack : brokenOff && clock_.rows() > 0)) {
        if (run_ == choices_.run) {
            finished_ = true;
            return false;
        }
        ++run_;
        clock_.beginRun();
        blanks_ = remarks_ = otherSignals_ = footer_ = emptyRows_ = {};
    } else if (fellBack) {
        refuseStep(brokenOff ? Step::backToStart : clock_.advance(*stamp, row_.line));
    }
    for (; footer_.count > 0; --footer_.count) { // a row has followed, so they were no footer
        leaveOut(faultOfFooter_);
    }
    if (!stamp) {
        if (brokenOff) {
            emptyRows_ = {};
        } else if (emptyRows_.count > 0) {
            leaveOutEmptyRows();
        }
        clock_.advance(row_.line);
    } else if (const Step taken = clock_.advance(*stamp, row_.line); taken != Step::forwards && inChosenRun()) {
        refuseStep(taken);
    }
    return inChosenRun();
}

void TableReader::refuseStep(RowClock::Step step) const {
    const std::string ignoreThem = fmt::format("ignore the times (⟦--time-column none⟧ ⟦--column {}⟧{}).",
                                               roles().value + 1, ownPeriod_ ? "" : ", with ⟦--dt⟧");
    std::string problem = "is earlier than the row before: time runs backwards. Sort the rows by time; or, if a new "
                          "run begins here, choose one (⟦--run 1⟧).";
    if (step == RowClock::Step::backToStart) {
        problem = "begins a second run, where time runs backwards: the file holds several runs. Choose one (⟦--run 1⟧, "
                  "⟦--run 2⟧, …).";
    } else if (step == RowClock::Step::none) {
        problem = "repeats the time of the row before. Remove one of them; or, if the times are rounded, " + ignoreThem;
    } else if (step == RowClock::Step::offTheCount) {
        const bool stated = roles().stated && knownPeriod_ == roles().stated->seconds;
        problem =
            fmt::format("is rounded too coarsely to time the rows, and does not fit rows {} apart. {}{}",
                        secondsText(knownPeriod_, 6),
                        stated ? "If that is their spacing, " : "Give their true spacing with ⟦--dt⟧, or ", ignoreThem);
    }
    if (options_.live && !choices_.skipMissing) {
        problem += " On a serial line, ride over damaged times and resets (⟦--skip-missing⟧).";
    }
    throw Error(cellFault(layout(), row_, roles().time.value_or(0), problem));
}

void TableReader::finish() {
    finished_ = true;
    if (choices_.run > run_) {
        throw Error(fmt::format("There is no run {}: the file holds {}.", choices_.run, run_));
    }
    if (clock_.rows() == 0 && otherSignals_.count > 0) {
        throw Error(fmt::format("No row holds {}. Choose another signal (⟦--column⟧).",
                                inQuotes(layout().columns[roles().value].tag)));
    }
}

std::optional<double> TableReader::period() const {
    const bool measured = time_ && !clock_.countsRoundedRows();
    if (clock_.rows() > 1 && (measured || (clock_.hasGaps() && knownPeriod_ > 0))) {
        return spacing().period();
    }
    return clock_.countsRoundedRows() ? knownPeriod_ : ownPeriod_;
}

} // namespace leadlag
