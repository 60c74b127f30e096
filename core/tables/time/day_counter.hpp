#pragma once

#include "core/tables/time/dates.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// Counts the days along a column of dates. The order of day, month and year stays open for as long as every order
/// that fits gives the same count.
class DayCounter {
public:
    struct Count {
        std::optional<std::int64_t> days{}; ///< since the first date; missing if it cannot be told
        bool ambiguous = false;
    };

    /// `chosenOrder` is dmy, mdy, ymd or empty. Throws Error for any other.
    explicit DayCounter(std::string_view chosenOrder);

    /// Rules out the orders that a date further on does not fit, unless it fits none.
    void foresee(const WrittenDate& date);

    /// `pastMidnight` says that the time of day has fallen since the date before.
    [[nodiscard]] Count count(const WrittenDate& date, bool pastMidnight);

    /// The order that was guessed, in a sentence; empty if none had to be.
    [[nodiscard]] std::string note() const;

private:
    [[nodiscard]] std::optional<std::int64_t> daysTo(const WrittenDate& date, DateOrder order) const;
    [[nodiscard]] bool ordersAgreeOn(const WrittenDate& date) const;
    void narrowDown(const WrittenDate& date, bool pastMidnight);

    std::vector<DateOrder> orders_;
    std::optional<WrittenDate> last_;
    std::int64_t days_ = 0;
    bool guessed_ = false;
};

} // namespace leadlag
