#include "core/tables/time/time_screen.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace leadlag {
namespace {

constexpr std::size_t stepsRemembered = 5;
/// Of the usual step. Below 2, so that a damaged time that gets through is still before the next sound one.
constexpr double longestPlainStep = 1.5;
/// Times that have lost a digit rise ten times too slowly, where those after a reset keep roughly their pace.
constexpr double roughly = 3;
/// After this many rows that rise at another pace, that is the pace.
constexpr int risesThatProveReset = 3;

/// For each row from one to the other.
double stepBetween(const TimeScreen::Row& from, const TimeScreen::Row& to) {
    return toDouble(to.stamp.value - from.stamp.value) /
           static_cast<double>(std::max(to.place, from.place + 1) - from.place);
}

} // namespace

TimeScreen::TimeScreen(double expectedStep, Dropped dropped, NoteSink tell)
    : dropped_(std::move(dropped)), tell_(std::move(tell)), steps_(expectedStep > 0 ? 1 : 0, expectedStep) {}

double TimeScreen::usualStep() const {
    std::vector<double> sorted(steps_.begin(), steps_.end());
    std::ranges::sort(sorted);
    return sorted.empty() ? 0 : sorted[(sorted.size() - 1) / 2];
}

bool TimeScreen::isPlausible(const Row& row) const {
    const double step = stepBetween(*last_, row);
    return step > 0 && (steps_.empty() || step < roughly * usualStep());
}

void TimeScreen::offer(const Row& row) {
    if (const std::optional<Row> held = std::exchange(held_, std::nullopt)) {
        settle(*held, row);
    }
    const double step = last_ ? stepBetween(*last_, row) : 0;
    if (!last_ || (step > 0 && step <= longestPlainStep * usualStep())) {
        accept(row);
    } else if (step == 0) {
        dropped_(row.line, fmt::format("Line {} repeats the time of the row before.", row.line));
    } else {
        held_ = row;
        if (step < 0) {
            tell_(fmt::format("Line {}: time runs backwards. The next row will show whether this one is damaged, or "
                              "the clock has started again.",
                              row.line));
        }
    }
}

void TimeScreen::settle(const Row& held, const Row& next) {
    const double usual = usualStep();
    const double onwards = stepBetween(held, next);
    const bool nextFallsBack = stepBetween(*last_, next) <= 0;
    if (nextFallsBack ? isPlausible(held) : onwards > 0 && stepBetween(*last_, held) > 0) {
        accept(held);
        return;
    }
    const bool risesAnew = onwards > 0 && nextFallsBack;
    const bool keepsPace = usual == 0 || (onwards > usual / roughly && onwards < usual * roughly);
    if (!risesAnew || (!keepsPace && ++risesIgnored_ < risesThatProveReset)) {
        dropped_(held.line,
                 fmt::format("Line {}: its time does not fit between those of the rows around it.", held.line));
        return;
    }
    tell_(fmt::format("Line {}: the clock has started again, as after a reset. The times go on from one step after "
                      "the row before.",
                      held.line));
    beforeResets_ += last_->stamp.value - held.stamp.value + (usual > 0 ? usual : onwards);
    last_.reset();
    accept(held);
}

void TimeScreen::accept(const Row& row) {
    if (last_) {
        steps_.push_back(stepBetween(*last_, row));
    }
    if (steps_.size() > stepsRemembered) {
        steps_.pop_front();
    }
    risesIgnored_ = 0;
    last_ = row;
    passed_.push_back(row);
    passed_.back().stamp.value += beforeResets_;
}

void TimeScreen::end() {
    const std::optional<Row> held = std::exchange(held_, std::nullopt);
    if (!held) {
        return;
    }
    if (isPlausible(*held)) {
        accept(*held);
    } else {
        dropped_(held->line,
                 fmt::format("Line {}: its time is out of step, and no row follows to bear it out.", held->line));
    }
}

std::optional<TimeScreen::Row> TimeScreen::take() {
    if (passed_.empty()) {
        return std::nullopt;
    }
    const Row row = passed_.front();
    passed_.pop_front();
    return row;
}

} // namespace leadlag
