#include "core/tables/time/row_clock.hpp"

#include <cmath>
#include <utility>

namespace leadlag {

void RowClock::preview(const std::vector<Timestamp>& stamps) {
    bool repeats = false;
    for (std::size_t i = 0; i < stamps.size(); ++i) {
        precision_.learn(stamps[i]);
        repeats = repeats || (i > 0 && stamps[i].value == stamps[i - 1].value);
    }
    countsRoundedRows_ = repeats && rowPeriod_ > 0 &&
                         rowPeriod_ < precision_.roundingOf(stamps.back(), stamps.front()) * secondsPerUnit_.high;
}

DoubleDouble RowClock::countedTime() const {
    return toDoubleDouble(static_cast<Wide>(periods_ + periodsAhead_) * (rowPeriod_ > 0 ? rowPeriod_ : 1));
}

void RowClock::advance(std::size_t line) {
    time_ = countedTime();
    periods_ += std::exchange(periodsAhead_, 1);
    if (rows_++ > 0) {
        spacing_.add(time_, 0, line);
    }
}

RowClock::Step RowClock::advance(const Timestamp& stamp, std::size_t line) {
    precision_.learn(stamp);
    if (rows_ == 0) {
        first_ = stamp;
        latest_ = stamp.value.high;
        advance(line);
        return Step::forwards;
    }
    const DoubleDouble printed = printedTimeOf(stamp);
    if (printed.high < printedTime_) {
        const bool nearStart = rows_ > 1 && printed.high <= printedTime_ / 10;
        return nearStart ? Step::backToStart : Step::backwards;
    }
    const double rounding = precision_.roundingOf(stamp, first_) * secondsPerUnit_.high;
    if (countsRoundedRows_) {
        constexpr double withArithmetic = 1.01; // a time that is off by exactly its rounding still fits
        if (std::abs(toDouble(printed - countedTime())) > withArithmetic * rounding) {
            return Step::offTheCount;
        }
        advance(line);
    } else if (printed.high == printedTime_) {
        return sharedTimes_ ? Step::forwards : Step::none;
    } else {
        time_ = printed;
        ++rows_;
        spacing_.add(printed, rounding, line);
    }
    latest_ = stamp.value.high;
    printedTime_ = printed.high;
    return Step::forwards;
}

void RowClock::beginRun() {
    time_ = printedTime_ = 0;
    rows_ = periods_ = periodsAhead_ = 0;
    spacing_ = {};
}

} // namespace leadlag
