#include "core/tables/timestamp.hpp"

#include "core/tables/cell_values.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

Wide powerOfTen(int exponent) {
    static constexpr auto exact = [] {
        std::array<Wide, 28> table{1};
        for (std::size_t i = 1; i < table.size(); ++i) {
            table[i] = table[i - 1] * 10;
        }
        return table;
    }();
    const auto index = static_cast<std::size_t>(exponent);
    return index < exact.size() ? exact[index] : wide::pow(10_w, exponent);
}

/// From digits with at most one point among them, times ten to the `exponent`.
std::optional<Timestamp> fromDigits(std::string_view digits, int exponent) {
    int place = static_cast<int>(std::min(digits.find('.'), digits.size())) + exponent; // of the digit before the next
    Timestamp stamp;
    std::uint64_t fraction = 0;
    int fractionPlace = 0;
    constexpr std::int64_t roomForDigit = 900'000'000'000'000'000;
    for (const char c : digits) {
        if (c == '.') {
            continue;
        }
        --place;
        stamp.significantDigits += c != '0' || stamp.significantDigits > 0 ? 1 : 0;
        if (place >= 0 && stamp.whole >= roomForDigit) {
            return std::nullopt;
        }
        if (place >= 0) {
            stamp.whole = stamp.whole * 10 + (c - '0');
        } else if (fraction < roomForDigit) {
            fraction = fraction * 10 + static_cast<std::uint64_t>(c - '0');
            fractionPlace = place;
        }
    }
    stamp.lastDigit = place;
    for (; place > 0 && stamp.whole != 0; --place, stamp.whole *= 10) {
        if (stamp.whole >= roomForDigit) {
            return std::nullopt;
        }
    }
    stamp.fraction = static_cast<Wide>(fraction) / powerOfTen(-fractionPlace);
    return stamp;
}

/// The usual case, in one pass: no sign and no exponent, and too few digits to overflow.
bool readShortDecimal(std::string_view cell, char decimalMark, Timestamp& stamp) {
    constexpr std::size_t mostCharacters = 18;
    if (cell.empty() || cell.size() > mostCharacters || !isDigit(cell.front()) || !isDigit(cell.back())) {
        return false;
    }
    std::size_t at = 0;
    int significant = 0;
    const auto readDigits = [&] {
        std::int64_t value = 0;
        for (; at < cell.size() && isDigit(cell[at]); ++at) {
            value = 10 * value + (cell[at] - '0');
            significant += (significant | value) != 0 ? 1 : 0;
        }
        return value;
    };
    stamp.whole = readDigits();
    at += at < cell.size() && cell[at] == decimalMark ? 1U : 0U;
    const int decimals = static_cast<int>(cell.size() - at);
    stamp.fraction = static_cast<Wide>(readDigits()) / powerOfTen(decimals);
    stamp.lastDigit = -decimals;
    stamp.significantDigits = significant;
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
        stamp->whole = -stamp->whole;
        stamp->fraction = -stamp->fraction;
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

Timestamp scaled(const Timestamp& stamp, Wide ratio) {
    const int digitsMoved = static_cast<int>(wide::floor(wide::log10(ratio) + 1e-9_w));
    return {.fraction = stamp.value() * ratio, .lastDigit = stamp.lastDigit + digitsMoved};
}

} // namespace leadlag
