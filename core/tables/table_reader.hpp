#pragma once

#include "core/tables/number_column.hpp"
#include "core/tables/row_clock.hpp"
#include "core/tables/sentinel_watch.hpp"
#include "core/tables/stray_lines.hpp"
#include "core/tables/table_head.hpp"
#include "core/tables/time_column.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// Reads a signal from a table as people save them. A row that cannot be read is an Error that names its line, unless
/// the choices say to leave it out. Every line that is passed over among the rows is told of in the notes.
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
    [[nodiscard]] bool hasShiftedCells() const;
    void passOver(std::string_view line, bool hasTime, bool hasValue);
    void leaveOut(const std::string& fault);
    [[nodiscard]] bool advanceTo(const std::optional<Timestamp>& stamp);
    [[noreturn]] void refuseStep(RowClock::Step step) const;
    void finish();
    [[nodiscard]] bool inChosenRun() const { return choices_.run == 0 || run_ == choices_.run; }
    [[nodiscard]] std::vector<std::string> notesOnHead() const;
    void addSkippedLineNotes(std::vector<std::string>& notes) const;

    TableChoices choices_;
    RecordReader records_;
    JudgedTable table_;
    StrayLines strays_;
    std::optional<double> ownPeriod_; // between rows, from the choices or as stated
    double knownPeriod_;              // that, or else the Δt given, or else 0
    NumberColumn value_;
    std::optional<TimeColumn> time_;
    RowClock clock_;
    SentinelWatch sentinels_;
    std::vector<std::string> notesOnHead_;

    SplitRow row_;
    double latestValue_ = 0;
    std::size_t run_ = 1;
    bool afterRemark_ = false;
    bool finished_ = false;
    std::size_t lastRowLine_ = 0; // or the last of any other line that is accounted for

    Tally blanks_;
    Tally remarks_;
    Tally otherSignals_;
    Tally missing_;
    Tally footer_; // since the latest row
    std::string faultOfFooter_;
};

} // namespace leadlag
