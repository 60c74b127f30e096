#include "core/tables/time/day_counter.hpp"

#include "core/text/catalogue.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

struct NamedOrder {
    std::string_view name;
    DateOrder order;
    std::string_view inWords;
};

constexpr auto namedOrders = std::to_array<NamedOrder>({{"dmy", DateOrder::dayFirst, "day, month, year"},
                                                        {"mdy", DateOrder::monthFirst, "month, day, year"},
                                                        {"ymd", DateOrder::yearFirst, "year, month, day"}});

/// Keeps the orders that pass the test, unless none does. Returns whether any did.
template <typename Test>
bool prefer(std::vector<DateOrder>& orders, Test passes) {
    if (std::ranges::none_of(orders, passes)) {
        return false;
    }
    std::erase_if(orders, [&](DateOrder order) { return !passes(order); });
    return true;
}

} // namespace

DayCounter::DayCounter(std::string_view chosenOrder)
    : orders_{DateOrder::dayFirst, DateOrder::monthFirst, DateOrder::yearFirst} {
    if (!chosenOrder.empty()) {
        orders_ = {findNamed(namedOrders, chosenOrder, "date order").order};
    }
}

void DayCounter::foresee(const WrittenDate& date) {
    prefer(orders_, [&](DateOrder order) { return date.day(order).has_value(); });
}

std::optional<std::int64_t> DayCounter::daysTo(const WrittenDate& date, DateOrder order) const {
    const std::optional<std::int64_t> to = date.day(order);
    const std::optional<std::int64_t> from = last_.value_or(date).day(order);
    return to && from ? std::optional(*to - *from) : std::nullopt;
}

bool DayCounter::ordersAgreeOn(const WrittenDate& date) const {
    return std::ranges::all_of(orders_,
                               [&](DateOrder order) { return daysTo(date, order) == daysTo(date, orders_[0]); });
}

void DayCounter::narrowDown(const WrittenDate& date, bool pastMidnight) {
    guessed_ = true;
    if (date.dotted) { // where dates have points, the month does not come first
        prefer(orders_, [](DateOrder order) { return order != DateOrder::monthFirst; });
    }
    constexpr int longestYear = 366;
    prefer(orders_, [&](DateOrder order) { return daysTo(date, order) > 0 && daysTo(date, order) <= longestYear; });
    if (pastMidnight) {
        prefer(orders_, [&](DateOrder order) { return daysTo(date, order) == 1; });
    }
    // A short year seldom comes first, so that order stays only while it makes the shortest step.
    const std::optional<std::int64_t> yearFirstStep = daysTo(date, DateOrder::yearFirst);
    if (std::ranges::any_of(orders_, [&](DateOrder order) { return daysTo(date, order) < yearFirstStep; })) {
        std::erase(orders_, DateOrder::yearFirst);
    }
}

DayCounter::Count DayCounter::count(const WrittenDate& date, bool pastMidnight) {
    if (date == last_) {
        return {days_};
    }
    if (!prefer(orders_, [&](DateOrder order) { return daysTo(date, order).has_value(); })) {
        return {};
    }
    if (!ordersAgreeOn(date)) {
        narrowDown(date, pastMidnight);
    }
    if (!ordersAgreeOn(date)) {
        return {.ambiguous = true};
    }
    days_ += daysTo(date, orders_[0]).value_or(0);
    last_ = date;
    return {days_};
}

std::string DayCounter::note() const {
    if (!guessed_) {
        return {};
    }
    return fmt::format("Dates are taken as {}, which suits their steps best; ⟦--date-order⟧ changes that.",
                       std::ranges::find(namedOrders, orders_[0], &NamedOrder::order)->inWords);
}

} // namespace leadlag
