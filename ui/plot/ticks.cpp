#include "ui/plot/ticks.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <utility>

namespace leadlag {
namespace {

/// Values and their labels.
using TickSet = std::vector<std::pair<double, std::string>>;

/// The round steps in rising order: rung 0 is 1, and then come 2, 5, 10 and so on.
double stepOnRung(int rung, bool degrees) {
    constexpr int rungOfTen = 3;
    if (degrees && rung > rungOfTen) {
        constexpr std::array small{15.0, 30.0};
        const int above = rung - rungOfTen - 1;
        return above < std::ssize(small) ? small.at(static_cast<std::size_t>(above)) : std::ldexp(45.0, above - 2);
    }
    const int decade = static_cast<int>(std::floor(rung / 3.0));
    return std::array{1, 2, 5}.at(static_cast<std::size_t>(rung - 3 * decade)) * std::pow(10.0, decade);
}

int rungNearest(double step, bool degrees) {
    int rung = 3 * static_cast<int>(std::floor(std::log10(step)));
    while (stepOnRung(rung + 1, degrees) - step < step - stepOnRung(rung, degrees)) {
        ++rung;
    }
    return rung;
}

TickSet multiplesOfStep(Range range, double step) {
    constexpr double rounding = 1e-9;
    const double first = std::ceil(range.low / step - rounding);
    const int count = static_cast<int>(std::floor(range.high / step + rounding) - first) + 1;
    TickSet ticks;
    for (int i = 0; i < count; ++i) {
        const double steps = first + i;
        const int digits = static_cast<int>(std::clamp(std::log10(std::max(std::abs(steps), 1.0)) + 4, 4.0, 15.0));
        const double value = steps == 0 ? 0 : roundToDigits(steps * step, digits);
        // One notation along an axis: not 5e−4 below 0.001.
        constexpr double finestInDecimals = 0.9e-4; // just below 0.0001, whichever way that was rounded
        const bool decimals = step > finestInDecimals && step < 1;
        const int places = decimals ? static_cast<int>(std::ceil(-std::log10(step) - rounding)) : 0;
        ticks.emplace_back(value, decimals && value != 0
                                      ? replaced(QString::number(value, 'f', places).toStdString(), "-", "−")
                                      : shortText(value, digits));
    }
    return ticks;
}

TickSet endsOf(const TickSet& ticks) {
    return ticks.size() > 2 ? TickSet{ticks.front(), ticks.back()} : ticks;
}

/// From the one that reads best to the one that needs least room.
std::vector<TickSet> evenTickSets(const AxisScale& scale, double wanted) {
    const int nearest = rungNearest(scale.range.size() / wanted, scale.degrees);
    const auto onRung = [&](int offset) {
        return multiplesOfStep(scale.range, stepOnRung(nearest + offset, scale.degrees));
    };
    std::vector<TickSet> sets{onRung(0), onRung(1), onRung(2), onRung(3)};
    if (sets.front().size() < 3) {
        sets.insert(sets.begin(), onRung(-1));
    }
    for (const int offset : {1, 0, -1, -2}) {
        sets.push_back(endsOf(onRung(offset)));
    }
    return sets;
}

/// Those digits times every `stride`th power of ten.
TickSet digitsOfDecades(Range range, const std::vector<int>& digits, int stride, bool inThousands) {
    constexpr double rounding = 1e-9;
    const Range reach{range.low * (1 - rounding), range.high * (1 + rounding)};
    TickSet ticks;
    for (int power = qFloor(std::log10(reach.low)); power <= qFloor(std::log10(reach.high)); ++power) {
        for (const int digit : digits) {
            const double value = roundToDigits(digit * std::pow(10.0, power), 1);
            if (power % stride == 0 && reach.contains(value)) {
                ticks.emplace_back(value, std::to_string(digit) + 'e' + replaced(std::to_string(power), "-", "−"));
            }
        }
    }
    constexpr Range readWithoutExponent{0.9e-3, 0.9e6};
    const bool moderate = ticks.empty() || (readWithoutExponent.contains(ticks.front().first) &&
                                            readWithoutExponent.contains(ticks.back().first));
    for (auto& [value, label] : ticks) {
        if (moderate) {
            label = inThousands && value >= 1e3 ? shortText(value / 1e3) + 'k' : shortText(value);
        }
    }
    return ticks;
}

/// People read values off a horizontal axis, so it has labels within a decade if they fit.
std::vector<TickSet> decadeTickSets(Range range, double wanted, bool horizontal) {
    const double decades = std::log10(range.high) - std::log10(range.low);
    std::vector<TickSet> sets;
    if (decades < (horizontal ? wanted * 1.2 : 2)) {
        sets = {digitsOfDecades(range, {1, 2, 5}, 1, horizontal), digitsOfDecades(range, {1, 3}, 1, horizontal)};
    }
    const double leastStride = decades / wanted / (horizontal ? 3 : 1.8);
    for (const int stride : {1, 2, 3, 4, 5, 10, 20, 50, 100}) {
        if (stride >= leastStride) {
            sets.push_back(digitsOfDecades(range, {1}, stride, horizontal));
        }
    }
    sets.push_back(endsOf(digitsOfDecades(range, {1}, 1, horizontal)));
    sets.push_back(endsOf(digitsOfDecades(range, {1, 2, 5}, 1, horizontal)));
    return sets;
}

/// Nothing if two labels would meet.
std::optional<Ticks> setAlong(const TickSet& set, const AxisScale& scale, const AxisRoom& room, const QFont& font) {
    const bool horizontal = room.orientation == Qt::Horizontal;
    const double gap = horizontal ? 0.9 * font.pixelSize() : 0;
    constexpr double mostShift = 0.3; // of its length: any farther, and a label would not seem to belong to its tick
    Ticks ticks;
    double free = -room.before;
    for (const auto& [value, text] : set) {
        Label label(text, font);
        const double length = horizontal ? label.width() : label.height();
        const double centred = scale.shareOf(value) * room.length - length / 2;
        const double start = std::min(std::max(centred, -room.before), room.length + room.after - length);
        if (std::abs(start - centred) > mostShift * length) {
            ticks.major.push_back({value, {}, centred});
            continue;
        }
        if (start < free) {
            return std::nullopt;
        }
        free = start + length + gap;
        ticks.major.push_back({value, std::move(label), start});
    }
    return ticks;
}

} // namespace

double AxisScale::shareOf(double value) const {
    if (!logarithmic) {
        return (value - range.low) / range.size();
    }
    return std::log(value / range.low) / std::log(range.high / range.low);
}

bool Ticks::giveScale() const {
    return std::ranges::count_if(major, [](const Tick& tick) { return tick.label.width() > 0; }) >= 2;
}

double Ticks::widest() const {
    double width = 0;
    for (const Tick& tick : major) {
        width = std::max(width, tick.label.width());
    }
    return width;
}

Ticks ticksFor(const AxisScale& scale, const AxisRoom& room, const Theme& theme) {
    const bool horizontal = room.orientation == Qt::Horizontal;
    const double em = theme.font.pixelSize();
    // Ems from one tick to the next. Paper has no pointer to read values with, so its ticks are closer.
    const double spacing = (horizontal ? 7 : 4.8) * (theme.print ? 0.75 : 1);
    constexpr double mostTicks = 40;
    const double wanted = std::clamp(room.length / (spacing * em), 2.5, mostTicks);
    const double decades = scale.logarithmic ? std::log10(scale.range.high) - std::log10(scale.range.low) : 0;
    const bool byDecades = decades >= 0.8; // over less, evenly spaced ticks read better

    Ticks ticks;
    for (const TickSet& set :
         byDecades ? decadeTickSets(scale.range, wanted, horizontal) : evenTickSets(scale, wanted)) {
        if (std::optional<Ticks> placed = setAlong(set, scale, room, theme.font); placed && placed->giveScale()) {
            ticks = std::move(*placed);
            break;
        }
    }
    constexpr double leastEmsPerDecade = 3;
    if (byDecades && horizontal && room.length >= leastEmsPerDecade * em * decades) {
        for (const auto& tick : digitsOfDecades(scale.range, {1, 2, 3, 4, 5, 6, 7, 8, 9}, 1, false)) {
            ticks.minor.push_back(tick.first);
        }
    }
    return ticks;
}

} // namespace leadlag
