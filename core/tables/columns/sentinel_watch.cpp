#include "core/tables/columns/sentinel_watch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

/// Runs of nines; well logs' and Campbell loggers' marks; a DS18B20 that is unplugged; the ends of 16 bits; and SCPI's
/// overload and NaN.
constexpr auto usualSentinels = std::to_array<double>(
    {-99.9, -99.99, -999,    -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999, 999.9,  9999,    9999.9,
     99999, 999999, -999.25, -6999,  -7999,   -127,  -32768,  -32767,   32767,  65535,   9.9e37, -9.9e37, 9.91e37});

/// Far outside is further from the other samples than this many times their range, and than this share of itself.
constexpr double rangesAway = 3;
constexpr double shareOfSentinel = 0.25;

} // namespace

void SentinelWatch::seeOutlier(double value, std::size_t line) {
    if (std::ranges::find(usualSentinels, value) != usualSentinels.end()) {
        firstLines_.try_emplace(value, line);
    } else {
        lowest_ = std::min(lowest_, value);
        highest_ = std::max(highest_, value);
    }
}

std::vector<std::string> SentinelWatch::notes() const {
    std::vector<std::string> notes;
    for (const auto& [value, line] : firstLines_) {
        const double distance = std::max(lowest_ - value, value - highest_);
        const double farEnough = std::max(rangesAway * (highest_ - lowest_), shareOfSentinel * std::abs(value));
        if (lowest_ <= highest_ && distance > farEnough) {
            notes.push_back(
                fmt::format("Line {} holds {}, far outside the other samples, and it is read as data. If it "
                            "marks a missing sample, write NaN for each and give ⟦--skip-missing⟧.",
                            line, value));
        }
    }
    return notes;
}

} // namespace leadlag
