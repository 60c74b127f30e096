#include "core/tables/cells/cells.hpp"

#include "core/text/strings.hpp"

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

struct MonitorStamp {
    std::string_view time{};
    std::string_view mark{};
    std::size_t length = 0;
};

MonitorStamp monitorStampOf(std::string_view line) {
    const bool clockFirst = line.size() > 8 && line[2] == ':' && line[5] == ':';
    if (!clockFirst && !line.starts_with('[')) {
        return {};
    }
    const std::size_t start = clockFirst ? 0 : 1;
    const std::size_t end =
        std::min(line.find_first_not_of(clockFirst ? "0123456789:." : "0123456789:.-/ T", start), line.size());
    const std::string_view time = trimmed(line.substr(start, end - start));
    const bool oneValue = time.find(' ') == std::string_view::npos || time.find(':') != std::string_view::npos;
    for (const std::string_view mark : {" -> ", " > ", "] "}) {
        if (line.substr(end).starts_with(mark) && clockFirst == (mark[0] == ' ') && !time.empty() && oneValue) {
            return {time, trimmed(line.substr(end, mark.size())), end + mark.size()};
        }
    }
    return {};
}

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

/// Most cells have nothing to trim, and this is asked of each.
std::string_view trimmedCell(std::string_view cell) {
    const auto isPrintedAscii = [](char c) { return c > ' ' && c <= '~'; };
    return cell.empty() || (isPrintedAscii(cell.front()) && isPrintedAscii(cell.back())) ? cell : trimmed(cell);
}

std::size_t endOfCell(std::string_view line, std::size_t at, char separator) {
    const char alsoSeparator = separator == ' ' ? '\t' : separator;
    while (at < line.size() && line[at] != separator && line[at] != alsoSeparator) {
        ++at;
    }
    return at;
}

} // namespace

std::size_t closingQuote(std::string_view text, std::size_t from) {
    std::size_t at = text.find('"', from);
    while (at != std::string_view::npos && text.substr(at).starts_with("\"\"")) {
        at = text.find('"', at + 2);
    }
    return at;
}

std::string_view withoutMonitorStamp(std::string_view line) {
    return line.substr(monitorStampOf(line).length);
}

bool splitCells(std::string_view line, char separator, CellViews& cells) {
    cells.clear();
    const MonitorStamp stamp = monitorStampOf(line);
    if (stamp.length > 0) {
        cells = {stamp.time, stamp.mark};
    }
    std::size_t at = stamp.length;
    for (; at < line.size(); ++at) {
        while (at < line.size() && isGap(line[at]) && (separator == ' ' || line[at] != separator)) {
            ++at;
        }
        const std::size_t start = at;
        const bool quoted = at < line.size() && line[at] == '"';
        at = quoted ? closingQuote(line, at + 1) : at;
        if (at == std::string_view::npos) {
            return false;
        }
        at = endOfCell(line, at, separator);
        std::string_view cell = trimmedCell({line.data() + start, at - start});
        if (quoted && cell.ends_with('"')) {
            cell = trimmedCell(cell.substr(1, cell.size() - 2));
        }
        if (separator == ' ' && !quoted && !cell.empty() && !cells.empty() && continuesCell(cells.back(), cell)) {
            cells.back() = {cells.back().data(), cell.data() + cell.size()};
        } else {
            cells.emplace_back(cell.data(), cell.size());
        }
    }
    while (!cells.empty() && cells.back().empty()) {
        cells.pop_back();
    }
    return true;
}

Cells cellsOf(std::string_view line, char separator) {
    CellViews views;
    splitCells(line, separator, views);
    Cells cells;
    for (const std::string_view view : views) {
        cells.push_back(replaced(replaced(view, "\"\"", "\""), "\n", " "));
    }
    return cells;
}

bool isBlankOrComment(std::string_view line) {
    if (!line.empty() && isDigit(line.front())) {
        return false;
    }
    line = trimmed(line);
    // These are a spreadsheet's damaged cells, not comments.
    constexpr std::array errors{"#N/A", "#DIV/0", "#VALUE", "#REF!", "#NUM!", "#NAME?", "#NV"};
    if (line.starts_with('#')) {
        return std::ranges::none_of(errors, [line](const char* error) { return line.starts_with(error); });
    }
    return line.empty() || line.front() == '%' || line.starts_with("//");
}

} // namespace leadlag
