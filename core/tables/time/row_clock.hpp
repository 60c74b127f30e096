#pragma once

#include "core/tables/time/spacing.hpp"
#include "core/tables/time/time_precision.hpp"

#include <optional>
#include <vector>

namespace leadlag {

/// Gives each row of one run its time since the first: by its timestamp, or else by counting periods.
class RowClock {
public:
    enum class Step {
        forwards,
        none,
        backwards,
        backToStart,
        offTheCount ///< the rounded timestamp does not fit the count of periods
    };

    /// `rowPeriod` is the time between rows if that is known, and otherwise 0. With `sharedTimes`, a row that repeats
    /// the time before it counts as a step forwards.
    RowClock(Wide secondsPerUnit, double rowPeriod, bool sharedTimes = false)
        : secondsPerUnit_(preciseRatio(secondsPerUnit)), rowPeriod_(rowPeriod), sharedTimes_(sharedTimes) {}

    /// Learns from the first rows how finely times are printed, and whether too coarsely to tell the rows apart.
    void preview(const std::vector<Timestamp>& stamps);

    [[nodiscard]] bool isEarlier(const Timestamp& stamp) const {
        return rows_ > 0 && stamp.value.high <= latest_ && printedTimeOf(stamp).high < printedTime_;
    }
    /// Moves on to a row, unless its step is anything but forwards.
    [[nodiscard]] Step advance(const Timestamp& stamp, std::size_t line);
    /// The same for a row that has no timestamp.
    void advance(std::size_t line);
    /// A sample is missing, but its period has passed.
    void skipRow() { periodsAhead_ += rows_ > 0 ? 1 : 0; }
    void beginRun();

    [[nodiscard]] DoubleDouble time() const { return time_; }
    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] DoubleDouble origin() const { return first_.value * secondsPerUnit_; }
    [[nodiscard]] const SpacingJudge& spacing() const { return spacing_; }
    /// Whether it counts periods in spite of the timestamps.
    [[nodiscard]] bool countsRoundedRows() const { return countsRoundedRows_; }
    [[nodiscard]] bool hasGaps() const { return rows_ > 0 && periods_ >= rows_; }

private:
    [[nodiscard]] DoubleDouble countedTime() const;
    [[nodiscard]] DoubleDouble printedTimeOf(const Timestamp& stamp) const {
        return (stamp.value - first_.value) * secondsPerUnit_;
    }

    DoubleDouble secondsPerUnit_;
    double rowPeriod_;
    bool sharedTimes_;
    TimePrecision precision_;
    bool countsRoundedRows_ = false;

    Timestamp first_;
    double latest_ = 0; // the latest row's timestamp, rounded
    DoubleDouble time_;
    double printedTime_ = 0;
    std::size_t rows_ = 0;
    std::size_t periods_ = 0;      // from the first row to the latest
    std::size_t periodsAhead_ = 0; // and from there to the next
    SpacingJudge spacing_;
};

} // namespace leadlag
