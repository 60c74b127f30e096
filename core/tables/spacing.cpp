#include "core/tables/spacing.hpp"

#include "core/numerics/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {

void SpacingJudge::add(Wide time, double resolution, std::size_t line) {
    const Wide step = time - std::exchange(last_, time);
    if (step < shortest_) {
        shortest_ = step;
    }
    if (step > longest_) {
        longest_ = step;
        longestLine_ = line;
    }
    coarsest_ = std::max(coarsest_, resolution);
    const auto elapsed = static_cast<double>(time);
    const double slack = coarsest_ + 1e-10 * elapsed; // a logger that adds up its step drifts this much
    const double share = 1 / static_cast<double>(++steps_);
    lowestPeriod_ = std::max(lowestPeriod_, (elapsed - slack) * share);
    highestPeriod_ = std::min(highestPeriod_, (elapsed + slack) * share);
}

bool SpacingJudge::even() const {
    // Rounding makes steps differ by one last digit at most. Steps of 1 and 2 could as well be missing rows.
    return steps_ == 0 ||
           (lowestPeriod_ <= highestPeriod_ && longest_ - shortest_ <= 1.5_w * coarsest_ + 1e-12_w * longest_ &&
            longest_ < 1.6_w * shortest_);
}

bool SpacingJudge::allows(double period) const {
    const Wide spread = longest_ - shortest_;
    if (spread <= 1e-12_w * longest_) {
        return wide::abs(period * static_cast<Wide>(steps_) - last_) <= 4 * epsilon * last_;
    }
    // A period equal to one of the printed steps would have been printed as no other. Past 15 digits that is noise.
    const Wide margin = spread > 1e-6_w * longest_ ? 1e-9_w * spread : 0;
    return period >= std::max<Wide>(lowestPeriod_, shortest_ + margin) &&
           period <= std::min<Wide>(highestPeriod_, longest_ - margin);
}

bool SpacingJudge::nearlyAllows(double period) const {
    constexpr Wide typedToSixDigits = 1e-6_w;
    return period >= lowestPeriod_ * (1 - typedToSixDigits) && period <= highestPeriod_ * (1 + typedToSixDigits);
}

double SpacingJudge::period() const {
    const double mean = narrow(last_ / static_cast<Wide>(steps_));
    if (!even()) {
        return mean;
    }

    for (int digits = 1; digits < 16; ++digits) {
        for (const double candidate : {roundToDigits(mean, digits), 1 / roundToDigits(1 / mean, digits)}) {
            if (allows(candidate)) {
                return candidate;
            }
        }
    }
    return mean;
}

std::string SpacingJudge::gapWarning() const {
    if (steps_ < 2 || even()) {
        return {};
    }
    const Wide usual = (last_ - longest_) / static_cast<Wide>(steps_ - 1);
    if (longest_ < 1.8_w * usual) {
        return {};
    }
    return fmt::format(
        "Line {}: there is a gap of {} before this row, against {} on average. The input is interpolated across it.",
        longestLine_, secondsText(narrow(longest_)), secondsText(narrow(usual)));
}

} // namespace leadlag
