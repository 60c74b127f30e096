#include "core/system/notation/expressions/lexeme.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/system/notation/printouts/printed_lines.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag::notation {
namespace {

struct Columns {
    std::size_t first;
    std::size_t end;
};

[[noreturn]] void refuseLayout(std::string_view line) {
    throw Error(fmt::format("It is not clear how {} belongs to the printed fraction. Write the system on one line, as "
                            "(numerator)/(denominator).",
                            inQuotes(trimmed(line))));
}

/// The runs of dashes that are no minus signs.
std::vector<Columns> barsOf(const std::string& line) {
    std::vector<Columns> bars;
    for (std::size_t first = line.find('-'); first != std::string::npos;) {
        const std::size_t end = std::min(line.find_first_not_of('-', first), line.size());
        if (end - first > 1 || trimmed(line.substr(end)).empty()) {
            bars.push_back({first, end});
        }
        first = line.find('-', end);
    }
    return bars;
}

/// Whether a line is part of a polynomial, and no prose, heading or command.
bool isPolynomialPiece(std::string_view line) {
    const bool joins = line.find_first_of("+*/(") == 0 || line.starts_with("- ") || line.ends_with('+') ||
                       line.ends_with('*') || line.ends_with(" -");
    return joins || replaced(line, "exp", "").find_first_not_of("0123456789.,+-*^() espz") == std::string::npos;
}

/// The lines on one side of the bar, nearest first. A wide polynomial is wrapped, with blank lines between its pieces.
std::vector<std::size_t> sideOf(const Lines& lines, std::size_t bar, int direction) {
    std::vector<std::size_t> side;
    for (std::size_t i = bar + direction; i < lines.size(); i += direction) {
        const std::string_view line = trimmed(lines[i]);
        if (!line.empty() && !side.empty() && !isPolynomialPiece(line)) {
            break;
        }
        if (!line.empty()) {
            side.push_back(i);
        }
    }
    if (side.empty() || isBanner(lines[side[0]]) || trimmed(lines[side[0]]).ends_with('=')) {
        throw Error(fmt::format("The printed fraction has no {}. Copy all of it.",
                                direction < 0 ? "numerator" : "denominator"));
    }
    std::ranges::sort(side);
    return side;
}

std::string unwrapped(const Lines& lines, const std::vector<std::size_t>& side) {
    std::string text;
    for (const std::size_t index : side) {
        std::string_view line = trimmed(lines[index]);
        line = trimmed(line.substr(promptLength(line)));
        const bool joins = line.starts_with('+') || line.starts_with("- ") || text.ends_with('+') ||
                           text.ends_with('-') || (line.starts_with('(') && !text.ends_with('*'));
        const bool exponents = text.find_first_not_of("0123456789 ") == std::string::npos; // on a line of their own
        if (!text.empty() && (!joins || exponents)) {
            refuseLayout(text);
        }
        text.append(text.empty() ? "" : " ").append(line);
    }
    return text;
}

/// A heading that is underlined is no numerator, and nor is the exponent of an e that stands beside the bar.
void refuseStrayText(std::string_view top, std::string_view barLine) {
    const bool heading = std::ranges::all_of(top, isLetter) && !isSymbolic(top);
    if (heading || (top.find("  ") != std::string_view::npos && !trimmed(barLine).ends_with('-'))) {
        refuseLayout(top);
    }
}

/// What stands over or under each of several bars. One character is one column.
std::vector<std::string> cellsOf(std::string_view line, const std::string& barLine, const std::vector<Columns>& bars) {
    std::vector<std::string> cells(bars.size());
    std::size_t column = 0;
    for (std::string_view rest = line; !rest.empty(); ++column) {
        const std::string_view character = rest.substr(0, std::max<std::size_t>(utf8Length(rest), 1));
        rest.remove_prefix(character.size());
        const auto bar = std::ranges::find_if(bars, [&](const Columns& each) {
            const std::size_t first = countCharacters(std::string_view(barLine).substr(0, each.first));
            return column + 1 >= first && column <= first + each.end - each.first;
        });
        if (bar != bars.end()) {
            cells[bar - bars.begin()] += character;
        } else if (character != " ") {
            refuseLayout(line);
        }
    }
    return cells;
}

} // namespace

PrintedFraction fractionAround(const Lines& lines, std::size_t bar) {
    const std::string line = withoutOutputLabel(lines[bar]);
    const std::vector<Columns> bars = barsOf(line);
    const std::vector<std::size_t> above = sideOf(lines, bar, -1);
    const std::vector<std::size_t> below = sideOf(lines, bar, 1);
    std::vector tops{unwrapped(lines, above)};
    std::vector bottoms{unwrapped(lines, below)};
    constexpr std::size_t mostBars = 16; // a PID has four
    if (bars.empty() || bars.size() > mostBars || (bars.size() > 1 && above.size() + below.size() > 2)) {
        refuseLayout(line);
    }
    if (bars.size() > 1) {
        tops = cellsOf(lines[above[0]], line, bars);
        bottoms = cellsOf(lines[below[0]], line, bars);
    } else {
        tops[0].erase(0, tops[0].rfind('=') + 1); // "G(s) = 6" above the bar
        refuseStrayText(trimmed(tops[0]), line);
    }
    if (trimmed(line) == "-" && std::max(trimmed(tops[0]).size(), bottoms[0].size()) > 1) {
        throw Error(twoReadings(fmt::format("({})/({})", singleLine(tops[0]), singleLine(bottoms[0])),
                                "the difference on one line") +
                    ".");
    }
    std::string script;
    std::size_t from = 0;
    for (std::size_t i = 0; i < bars.size(); ++i) {
        script +=
            line.substr(from, bars[i].first - from) + fmt::format("(({})/({}))", trimmed(tops[i]), trimmed(bottoms[i]));
        from = bars[i].end;
    }
    return {script + line.substr(from), above.front(), below.back()};
}

} // namespace leadlag::notation
