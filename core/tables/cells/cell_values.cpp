#include "core/tables/cells/cell_values.hpp"

#include "core/tables/cells/cell_scanner.hpp"
#include "core/tables/cells/word_list.hpp"
#include "core/tables/time/calendar.hpp"
#include "core/text/strings.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

std::size_t copyDigits(CellScanner& scanner, std::string& out) {
    const std::string_view digits = scanner.digits();
    out += digits;
    return digits.size();
}

/// Returns whether it was a minus.
bool takeSign(CellScanner& scanner) {
    return !scanner.accept("+") && (scanner.accept("-") || scanner.accept("−") || scanner.accept("–"));
}

bool takeGroupMark(CellScanner& scanner, char decimalMark) {
    const std::array<std::string_view, 6> marks{decimalMark == '.' ? "," : ".", " ", "'", "’", "\u00a0", "\u202f"};
    return std::ranges::any_of(marks, [&](std::string_view mark) { return scanner.accept(mark); });
}

bool isNumberByEitherMark(std::string_view text) {
    return plainNumber(text, '.') || plainNumber(text, ',');
}

bool beginsWord(char c) {
    return isLetter(c) || c == '_' || c == '"' || c == '\'' || static_cast<unsigned char>(c) >= 0x80;
}

/// "Sensor 1: T=" is one label.
std::string_view takeLabel(std::string_view& text) {
    const std::string_view whole = text;
    std::size_t length = 0;
    while (!text.empty() && beginsWord(text.front())) {
        const std::size_t mark = text.find_first_of(":=,;\t");
        if (mark == std::string_view::npos || (text[mark] != ':' && text[mark] != '=')) {
            break;
        }
        length = static_cast<std::size_t>(text.data() - whole.data()) + mark;
        text = trimmed(text.substr(mark + 1));
    }
    const std::string_view label = trimmed(whole.substr(0, length));
    const bool quoted = label.size() >= 2 && (label.front() == '"' || label.front() == '\'');
    return quoted && label.back() == label.front() ? label.substr(1, label.size() - 2) : label;
}

std::string_view takeNumber(std::string_view& text) {
    CellScanner scanner(text);
    takeSign(scanner);
    scanner.skipAll("0123456789.,");
    if (CellScanner exponent = scanner; exponent.acceptOneOf("eE") != 0) {
        takeSign(exponent);
        scanner = exponent.digits().empty() ? scanner : exponent;
    }
    const std::string_view number = text.substr(0, text.size() - scanner.rest().size());
    text = trimmed(scanner.rest());
    return number;
}

/// A short word, whose only digit is a power at its end.
bool couldBeUnit(std::string_view text) {
    constexpr std::size_t longestUnit = 12;
    const bool beginsWell = beginsWord(text.front()) || text.front() == '%' || text.front() == '*';
    const bool hasPower = text.ends_with('2') || text.ends_with('3');
    const std::string_view stem = text.substr(0, text.size() - (hasPower ? 1 : 0));
    return beginsWell && text.size() <= longestUnit && std::ranges::count(text, ' ') <= 1 &&
           stem.find_first_of("0123456789:=,;|\t") == std::string_view::npos;
}

} // namespace

std::optional<std::string> plainNumber(std::string_view cell, char decimalMark) {
    CellScanner scanner(cell);
    std::string plain = takeSign(scanner) ? "-" : "";
    if (scanner.rest().size() < cell.size()) {
        scanner.skipAll(" "); // some loggers keep the sign in a column of its own
    }
    const bool leadingZero = scanner.peek() == '0';
    std::size_t digits = copyDigits(scanner, plain);
    const bool mayGroup = digits >= 1 && digits <= 3 && !leadingZero;
    while (mayGroup && takeGroupMark(scanner, decimalMark)) {
        if (copyDigits(scanner, plain) != 3) {
            return std::nullopt;
        }
    }
    if (scanner.accept({&decimalMark, 1})) {
        plain += '.';
        const std::size_t decimals = copyDigits(scanner, plain);
        digits = decimals == 0 && decimalMark == ',' ? 0 : digits + decimals;
    }
    if (digits > 0 && scanner.acceptOneOf("eED") != 0) {
        plain += takeSign(scanner) ? "e-" : "e";
        digits = copyDigits(scanner, plain);
    }
    return digits > 0 && scanner.done() ? std::optional(plain) : std::nullopt;
}

bool readPlainNumber(std::string_view text, double& value) {
    const char* end = text.data() + text.size();
    const fast_float::from_chars_result result = fast_float::from_chars(text.data(), end, value);
    return result.ec == std::errc{} && result.ptr == end && std::isfinite(value);
}

std::optional<double> cellNumber(std::string_view cell, char decimalMark) {
    double value = 0;
    if (decimalMark == '.' && readPlainNumber(cell, value)) {
        return value;
    }
    const std::optional<std::string> plain = plainNumber(cell, decimalMark);
    return plain && readPlainNumber(*plain, value) ? std::optional(value) : std::nullopt;
}

CellParts partsOf(std::string_view cell) {
    if (isNumberByEitherMark(cell)) {
        return {.number = cell};
    }
    if (cell.starts_with('(') && cell.ends_with(')')) {
        return {}; // which may be an accountant's minus sign
    }
    cell.remove_prefix(std::min(cell.find_first_not_of("([{<>$ "), cell.size()));
    cell = cell.substr(0, cell.find_last_not_of(")]}>; ") + 1);
    CellParts parts{.label = takeLabel(cell)};
    const bool hexadecimal = cell.starts_with("0x");
    const std::string_view number = takeNumber(cell);
    if (!hexadecimal && isNumberByEitherMark(number) && (cell.empty() || couldBeUnit(cell))) {
        parts.number = number;
        parts.unit = cell;
    }
    return parts;
}

CellKind kindOf(std::string_view cell) {
    if (cell.empty()) {
        return CellKind::empty;
    }
    if (isNumberByEitherMark(cell)) {
        return CellKind::number;
    }
    if (calendarTime(cell)) {
        return CellKind::calendar;
    }
    return partsOf(cell).number.empty() ? CellKind::text : CellKind::annotated;
}

bool marksMissingValue(std::string_view cell) {
    constexpr std::string_view marks =
        "nan -nan +nan na n/a nat null none nil inf -inf +inf infinity - -- --- ? ovf ol "
        "over overload err error bad invalid missing undefined unknown unavailable";
    const bool spreadsheetError = cell.size() > 2 && cell[0] == '#' && cell[1] != ' ';
    return spreadsheetError || amongWords(lowered(cell), marks);
}

} // namespace leadlag
