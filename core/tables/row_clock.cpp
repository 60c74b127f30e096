#include "core/tables/row_clock.hpp"

#include <cmath>
#include <utility>

namespace leadlag {

void RowClock::preview(const std::vector<Timestamp>& stamps) {
    bool repeats = false;
    for (std::size_t i = 0; i < stamps.size(); ++i) {
        precision_.learn(stamps[i]);
        repeats = repeats || (i > 0 && stamps[i].since(stamps[i - 1]) == 0);
    }
    countsRoundedRows_ = repeats && rowPeriod_ > 0 &&
                         rowPeriod_ < precision_.roundingOf(stamps.back(), stamps.front()) * secondsPerUnit_;
}

Wide RowClock::countedTime() const {
    return static_cast<Wide>(periods_ + periodsAhead_) * (rowPeriod_ > 0 ? rowPeriod_ : 1);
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
        advance(line);
        return Step::forwards;
    }
    const Wide printed = stamp.since(first_) * secondsPerUnit_;
    if (printed < printedTime_) {
        const bool nearStart = rows_ > 1 && printed <= printedTime_ / 10;
        return nearStart ? Step::backToStart : Step::backwards;
    }
    const double rounding = precision_.roundingOf(stamp, first_) * static_cast<double>(secondsPerUnit_);
    if (countsRoundedRows_) {
        constexpr double withArithmetic = 1.01; // a time that is off by exactly its rounding still fits
        if (wide::abs(printed - countedTime()) > withArithmetic * rounding) {
            return Step::offTheCount;
        }
        advance(line);
    } else if (narrow(printed) == narrow(printedTime_)) {
        return Step::none;
    } else {
        time_ = printed;
        ++rows_;
        spacing_.add(printed, rounding, line);
    }
    printedTime_ = printed;
    return Step::forwards;
}

void RowClock::beginRun() {
    time_ = printedTime_ = 0;
    rows_ = periods_ = periodsAhead_ = 0;
    spacing_ = {};
}

} // namespace leadlag
