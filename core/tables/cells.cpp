#include "core/tables/cells.hpp"

#include "core/text/strings.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace leadlag {
namespace {

bool isGap(char c) {
    return c == ' ' || c == '\t';
}

/// With spaces as separators, "2024-05-01 12:00:00 PM" and "time (ms)" are still one cell each.
bool continuesCell(std::string_view before, std::string_view word) {
    const bool date = before.size() >= 8 && before.size() <= 10 && isDigit(before.front()) &&
                      before.find(':') == std::string_view::npos &&
                      (std::ranges::count(before, '-') == 2 || std::ranges::count(before, '/') == 2 ||
                       std::ranges::count(before, '.') == 2);
    const bool clock = word.find(':') != std::string_view::npos;
    const bool unit =
        (word.front() == '(' || word.front() == '[') && !before.empty() && before.back() != ')' && before.back() != ']';
    return (date && clock) || unit || word == "AM" || word == "PM";
}

/// The position of the quote that closes the one at the start; a doubled quote does not.
std::size_t closingQuote(std::string_view text) {
    std::size_t at = text.find('"', 1);
    while (at != std::string_view::npos && text.substr(at).starts_with("\"\"")) {
        at = text.find('"', at + 2);
    }
    return at;
}

bool eat(std::string_view& text, std::string_view piece) {
    const bool found = text.starts_with(piece);
    text.remove_prefix(found ? piece.size() : 0);
    return found;
}

std::size_t copyDigits(std::string_view& text, std::string& out) {
    std::size_t count = 0;
    for (; !text.empty() && isDigit(text.front()); text.remove_prefix(1), ++count) {
        out += text.front();
    }
    return count;
}

void copySign(std::string_view& text, std::string& out) {
    if (eat(text, "-") || eat(text, "−") || eat(text, "–")) {
        out += '-';
    } else {
        eat(text, "+");
    }
}

} // namespace

bool splitCells(std::string_view line, char separator, std::vector<std::string_view>& cells) {
    cells.clear();
    const auto separates = [separator](char c) { return separator == ' ' ? isGap(c) : c == separator; };
    for (std::size_t at = 0; at < line.size(); ++at) {
        while (at < line.size() && isGap(line[at]) && (separator == ' ' || line[at] != separator)) {
            ++at;
        }
        const std::size_t start = at;
        const bool quoted = at < line.size() && line[at] == '"';
        if (quoted) {
            const std::size_t length = closingQuote(line.substr(at));
            if (length == std::string_view::npos) {
                return false;
            }
            at += length;
        }
        while (at < line.size() && !separates(line[at])) {
            ++at;
        }
        std::string_view cell = trimmed(line.substr(start, at - start));
        if (quoted && cell.ends_with('"')) {
            cell = trimmed(cell.substr(1, cell.size() - 2));
        }
        if (separator == ' ' && !quoted && !cell.empty() && !cells.empty() && continuesCell(cells.back(), cell)) {
            cells.back() = {cells.back().data(), cell.data() + cell.size()};
        } else {
            cells.push_back(cell);
        }
    }
    while (!cells.empty() && cells.back().empty()) {
        cells.pop_back();
    }
    return true;
}

std::optional<std::string> plainNumber(std::string_view cell, char decimalMark) {
    std::string plain;
    copySign(cell, plain);
    const bool leadingZero = cell.starts_with('0');
    std::size_t digits = copyDigits(cell, plain);
    const bool mayGroup = digits >= 1 && digits <= 3 && !leadingZero;
    while (mayGroup && (eat(cell, decimalMark == '.' ? "," : ".") || eat(cell, " ") || eat(cell, "'") ||
                        eat(cell, "’") || eat(cell, "\u00a0") || eat(cell, "\u202f"))) {
        if (copyDigits(cell, plain) != 3) {
            return std::nullopt;
        }
    }
    if (eat(cell, {&decimalMark, 1})) {
        plain += '.';
        const std::size_t decimals = copyDigits(cell, plain);
        digits = decimals == 0 && decimalMark == ',' ? 0 : digits + decimals;
    }
    if (digits > 0 && (eat(cell, "e") || eat(cell, "E") || eat(cell, "D"))) {
        plain += 'e';
        copySign(cell, plain);
        digits = copyDigits(cell, plain);
    }
    return digits > 0 && cell.empty() ? std::optional(plain) : std::nullopt;
}

std::optional<double> cellNumber(std::string_view cell, char decimalMark) {
    const auto read = [](std::string_view text) -> std::optional<double> {
        double value = 0;
        const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
        return failure == std::errc{} && end == text.data() + text.size() && std::isfinite(value) ? std::optional(value)
                                                                                                  : std::nullopt;
    };
    if (const std::optional<double> value = decimalMark == '.' ? read(cell) : std::nullopt) {
        return value;
    }
    const std::optional<std::string> plain = plainNumber(cell, decimalMark);
    return plain ? read(*plain) : std::nullopt;
}

bool isBlankOrComment(std::string_view line) {
    line = trimmed(line);
    // #N/A and #DIV/0! are a spreadsheet's damaged cells, not comments.
    const bool spreadsheetError = line.starts_with("#N/A") || line.starts_with("#DIV/0") ||
                                  line.starts_with("#VALUE") || line.starts_with("#REF!") ||
                                  line.starts_with("#NUM!") || line.starts_with("#NAME?") || line.starts_with("#NV");
    return line.empty() || (line.front() == '#' && !spreadsheetError) || line.front() == '%' || line.starts_with("//");
}

} // namespace leadlag
