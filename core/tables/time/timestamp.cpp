#include "core/tables/time/timestamp.hpp"

#include "core/tables/cells/cell_values.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <utility>

namespace leadlag {
namespace {

/// A 64-bit count of nanoseconds ends a little above this.
constexpr double beyondAnyClock = 9e18;
constexpr int digitsOfLargestClock = 19;
constexpr int digitsInInteger = 18;

/// Those that a double holds exactly.
constexpr auto exactPowersOfTen = [] {
    std::array<double, 23> table{1};
    for (std::size_t i = 1; i < table.size(); ++i) {
        table[i] = table[i - 1] * 10;
    }
    return table;
}();

DoubleDouble exactly(std::int64_t whole) {
    const auto high = static_cast<double>(whole);
    constexpr std::int64_t firstInexact = (std::int64_t{1} << 53U) + 1;
    return {high, whole < firstInexact ? 0 : static_cast<double>(whole - static_cast<std::int64_t>(high))};
}

inline DoubleDouble dividedByPowerOfTen(DoubleDouble value, std::size_t exponent) {
    const double power = exactPowersOfTen[exponent];
    return value.low == 0 ? DoubleDouble::quotient(value.high, power) : value / power;
}

DoubleDouble timesPowerOfTen(DoubleDouble value, int exponent) {
    if (exponent >= 0) {
        return value * exactPowersOfTen.at(static_cast<std::size_t>(exponent));
    }
    for (auto left = static_cast<std::size_t>(-exponent); left > 0;) {
        const std::size_t step = std::min(left, exactPowersOfTen.size() - 1);
        value = dividedByPowerOfTen(value, step);
        left -= step;
    }
    return value;
}

/// From digits with at most one point among them, times ten to the `exponent`.
std::optional<Timestamp> fromDigits(std::string_view digits, int exponent) {
    const auto decimals = static_cast<int>(digits.size() - std::min(digits.find('.'), digits.size() - 1) - 1);
    Timestamp stamp{.value = 0, .lastDigit = exponent - decimals};
    std::array<std::int64_t, 2> halves{}; // any digits after these count for nothing
    for (const char c : digits) {
        if (c == '.' || (c == '0' && stamp.significantDigits == 0)) {
            continue;
        }
        if (const auto half = static_cast<std::size_t>(stamp.significantDigits++ / digitsInInteger);
            half < halves.size()) {
            halves[half] = 10 * halves[half] + (c - '0');
        }
    }
    if (stamp.significantDigits == 0) {
        return stamp;
    }
    if (stamp.significantDigits + stamp.lastDigit > digitsOfLargestClock) {
        return std::nullopt;
    }
    const int kept = std::min(stamp.significantDigits, 2 * digitsInInteger);
    const DoubleDouble whole =
        timesPowerOfTen(exactly(halves[0]), std::max(kept - digitsInInteger, 0)) + exactly(halves[1]);
    stamp.value = timesPowerOfTen(whole, stamp.lastDigit + stamp.significantDigits - kept);
    return stamp.value.high < beyondAnyClock ? std::optional(stamp) : std::nullopt;
}

/// The usual case, in one pass: no sign and no exponent, and too few digits to overflow.
bool readShortDecimal(std::string_view cell, char decimalMark, Timestamp& stamp) {

    if (cell.empty() || cell.size() > digitsInInteger || !isDigit(cell.front()) || !isDigit(cell.back())) {
        return false;
    }
    std::size_t at = 0;
    std::int64_t whole = 0;
    int significant = 0;
    const auto readDigits = [&] {
        for (; at < cell.size() && isDigit(cell[at]); ++at) {
            whole = 10 * whole + (cell[at] - '0');
            significant += whole != 0 ? 1 : 0;
        }
    };
    readDigits();
    at += at < cell.size() && cell[at] == decimalMark ? 1U : 0U;
    const std::size_t decimals = cell.size() - at;
    readDigits();
    stamp = {dividedByPowerOfTen(exactly(whole), decimals), -static_cast<int>(decimals), significant};
    return at == cell.size();
}

std::optional<Timestamp> readAnyNumber(std::string_view cell, char decimalMark) {
    const std::optional<std::string> plain = plainNumber(cell, decimalMark);
    if (!plain) {
        return std::nullopt;
    }
    const bool negative = plain->front() == '-';
    const std::string_view text = std::string_view(*plain).substr(negative ? 1 : 0);
    const std::size_t mark = text.find('e');
    int exponent = 0;
    if (mark != std::string_view::npos &&
        (std::from_chars(&text[mark + 1], text.data() + text.size(), exponent).ec != std::errc{} || exponent < -300 ||
         exponent > 300)) {
        return std::nullopt;
    }
    std::optional<Timestamp> stamp = fromDigits(text.substr(0, mark), exponent);
    if (stamp && negative) {
        stamp->value = -stamp->value;
    }
    return stamp;
}

} // namespace

std::optional<Timestamp> numericTimestamp(std::string_view cell, char decimalMark) {
    std::optional<Timestamp> stamp(std::in_place); // one result on every path, so that it is never copied
    if (!readShortDecimal(cell, decimalMark, *stamp)) {
        stamp = readAnyNumber(cell, decimalMark);
    }
    return stamp;
}

DoubleDouble preciseRatio(Wide ratio) {
    const Wide aboveOne = ratio < 1 ? 1 / ratio : ratio;
    const Wide whole = wide::rint(aboveOne);
    if (wide::abs(aboveOne - whole) > 4 * wideEpsilon * whole) {
        return toDoubleDouble(ratio);
    }
    return ratio < 1 ? 1 / toDoubleDouble(whole) : toDoubleDouble(whole);
}

Timestamp scaled(const Timestamp& stamp, Wide ratio) {
    const int digitsMoved = static_cast<int>(wide::floor(wide::log10(ratio) + 1e-9_w));
    return {.value = stamp.value * preciseRatio(ratio), .lastDigit = stamp.lastDigit + digitsMoved};
}

} // namespace leadlag
