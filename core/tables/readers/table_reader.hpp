#pragma once

#include "core/tables/columns/number_column.hpp"
#include "core/tables/columns/sentinel_watch.hpp"
#include "core/tables/layout/stray_lines.hpp"
#include "core/tables/layout/table_head.hpp"
#include "core/tables/time/row_clock.hpp"
#include "core/tables/time/time_column.hpp"
#include "core/tables/time/time_screen.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// Reads a signal from a table as people save them. A row that cannot be read is an Error that names its line, unless
/// the choices say to leave it out. Every line that is passed over among the rows is told of in the notes.
///
/// A live table whose damaged rows are left out is taken for a serial line: nothing that it sends ends the reading.
class TableReader final : public SampleSource {
public:
    TableReader(ByteSource source, const TableChoices& choices, const ReadingOptions& options);
    TableReader(const TableReader&) = delete;
    TableReader& operator=(const TableReader&) = delete;

    [[nodiscard]] std::optional<Sample> next() override;
    [[nodiscard]] const TableLayout& layout() const override { return table_.layout; }
    [[nodiscard]] const ColumnRoles& roles() const override { return table_.roles; }
    [[nodiscard]] bool timed() const override { return time_ || clock_.hasGaps(); }
    [[nodiscard]] DoubleDouble origin() const override { return time_ && time_->hasOrigin() ? clock_.origin() : 0; }
    [[nodiscard]] const SpacingJudge& spacing() const override { return clock_.spacing(); }
    [[nodiscard]] std::optional<double> period() const override;
    [[nodiscard]] std::vector<std::string> notes() const override;
    [[nodiscard]] std::string timeUnitDoubt() const override;
    [[nodiscard]] Container container() const override { return options_.container; }

private:
    /// Lines of one kind that were passed over.
    struct Tally {
        std::size_t count = 0;
        std::size_t firstLine = 0;

        void add(std::size_t line) { firstLine = count++ == 0 ? line : firstLine; }
        /// "Line 7" or "Line 7 and 2 more", with the verb that fits.
        [[nodiscard]] std::string subject(std::string_view ofOne, std::string_view ofMany) const;
    };

    void previewTimes();
    [[nodiscard]] bool readLine(std::string_view line);
    void judgeBlankLines(std::size_t step);
    void countBlankLines(std::string_view line);
    void leaveOutEmptyRows();
    [[nodiscard]] bool hasShiftedCells() const;
    [[nodiscard]] bool dropsAsCutOff(std::string_view line, double value);
    [[nodiscard]] bool standsAloneInBeingShort(std::string_view line);
    void passOver(std::string_view line, bool hasTime, bool hasValue);
    void leaveOut(const std::string& fault);
    [[nodiscard]] bool advanceTo(const std::optional<Timestamp>& stamp);
    [[noreturn]] void refuseStep(RowClock::Step step) const;
    void finish();

    // For a serial line.
    [[nodiscard]] std::optional<Sample> nextFromSerialLine();
    [[nodiscard]] bool readSerialLine(std::string_view line);
    void screenTimes(const std::vector<Timestamp>& firstStamps);
    [[nodiscard]] bool advanceOnSerialLine(const Timestamp& stamp);
    void tellAtOnce(const std::string& note) const;

    [[nodiscard]] bool inChosenRun() const { return choices_.run == 0 || run_ == choices_.run; }
    [[nodiscard]] std::vector<std::string> notesOnHead() const;
    void addSkippedLineNotes(std::vector<std::string>& notes) const;

    TableChoices choices_;
    ReadingOptions options_;
    bool serial_;
    RecordReader records_;
    JudgedTable table_;
    StrayLines strays_;
    std::optional<double> ownPeriod_; // between rows, from the choices or as stated
    double knownPeriod_;              // that, or else the Δt given, or else 0
    NumberColumn value_;
    std::optional<TimeColumn> time_;
    RowClock clock_;
    std::optional<TimeScreen> screen_;
    SentinelWatch sentinels_;
    std::vector<std::string> notesOnHead_;

    SplitRow row_;
    std::string keptLine_; // what its cells refer to, once the line after it has been looked at
    std::size_t usualCells_;
    std::size_t previousCells_;
    std::size_t lineStep_;
    std::size_t rowsScreened_ = 0;
    double latestValue_ = 0;
    std::size_t run_ = 1;
    bool afterRemark_ = false;
    bool finished_ = false;
    bool countedPastTimes_ = false;
    std::size_t lastRowLine_ = 0; // or the last of any other line that is accounted for

    Tally blanks_;
    Tally emptyRows_;              // since the latest row
    std::size_t commentLines_ = 0; // likewise
    Tally cutOff_;
    Tally perhapsCutOff_;
    Tally remarks_;
    Tally otherSignals_;
    Tally missing_;
    Tally footer_; // since the latest row
    std::string faultOfFooter_;
};

} // namespace leadlag
