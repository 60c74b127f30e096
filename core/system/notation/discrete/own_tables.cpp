#include "core/system/notation/discrete/discrete_readers.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/text/quantity.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace leadlag::notation::discrete {
namespace {

using Cells = std::vector<std::string>;

std::optional<double> numeralIn(std::string_view cell) {
    if (cell.empty() || cell.find_first_not_of("0123456789.e+-") != std::string_view::npos) {
        return std::nullopt;
    }
    try {
        return parseQuantity(cell);
    } catch (const Error&) { // then it is a word
        return std::nullopt;
    }
}

/// A spreadsheet may have saved the table again, with quotes, or with semicolons and decimal commas.
Cells cellsOf(std::string_view line) {
    const bool commaIsDecimal = line.find_first_of(";\t") != std::string_view::npos;
    std::string spaced = replaced(replaced(line, "−", "-"), ",", commaIsDecimal ? "." : " ");
    std::ranges::replace_if(
        spaced, [](char c) { return std::string_view("\t|;\"").find(c) != std::string_view::npos; }, ' ');
    Cells cells;
    for (const std::string_view cell : split(spaced, ' ')) {
        cells.insert(cells.end(), cell.empty() ? 0 : 1, std::string(cell));
    }
    return cells;
}

/// What follows `start` in the text, up to any of the characters in `ends`.
std::string_view textAfter(std::string_view text, std::string_view start, std::string_view ends) {
    const std::size_t place = text.find(start);
    const std::string_view rest = place == std::string_view::npos ? "" : text.substr(place + start.size());
    return trimmed(rest.substr(0, rest.find_first_of(ends)));
}

/// The rows that have a name and then numbers, in the column of the chosen method.
class TableRows {
public:
    explicit TableRows(std::string_view text) {
        const std::vector<std::string_view> lines = split(text, '\n');
        for (const std::string_view line : lines) {
            Cells cells = cellsOf(line);
            if (cells.size() > 1 && (numeralIn(cells[1]) || cells[1] == "n/a")) {
                if (const auto [row, isNew] = rows_.try_emplace(cells[0], cells); !isNew && row->second != cells) {
                    repeated_.push_back(cells[0]);
                }
            }
        }
        if (text.starts_with('\t')) { // the window's Copy heads each column with its method
            for (const std::string_view heading : split(lines[0].substr(1), '\t')) {
                headings_.emplace_back(trimmed(heading));
            }
            const std::string chosen(textAfter(text, "The chosen method is ", "\r\n"));
            const auto found = std::ranges::find(headings_, chosen.substr(0, chosen.size() - 1));
            column_ = found == headings_.end() ? 0 : static_cast<std::size_t>(found - headings_.begin());
        }
    }

    [[nodiscard]] bool hasAll(std::string_view keys) const {
        return std::ranges::all_of(split(keys, ' '), [this](std::string_view key) { return has(std::string(key)); });
    }
    [[nodiscard]] bool has(const std::string& key) const { return rows_.contains(key); }
    [[nodiscard]] const Cells& headings() const { return headings_; }
    [[nodiscard]] std::string chosenHeading() const { return headings_.empty() ? "" : headings_[column_]; }

    [[nodiscard]] double operator[](const std::string& key) const {
        const Cells& cells = rows_.at(key);
        const bool shared = isOneOf(key, "dt delay_samples") && cells.size() == 2;
        const bool clear = shared || cells.size() == std::max<std::size_t>(headings_.size(), 1) + 1;
        const std::optional<double> value = clear ? numeralIn(cells[shared ? 1 : column_ + 1]) : std::nullopt;
        if (!value || std::ranges::count(repeated_, key) > 0) {
            throw Error(fmt::format("The table does not give {} one number. Copy one table whole, with its headings.",
                                    inQuotes(key)));
        }
        return *value;
    }

    /// b[0], b[1] and so on, after a prefix such as "section1.". a[0] is 1 unless it is listed.
    [[nodiscard]] TapList taps(const std::string& list) const {
        const auto key = [&](std::size_t index) { return fmt::format("{}[{}]", list, index); };
        TapList taps{has(key(0)) ? (*this)[key(0)] : 1};
        while (has(key(taps.size()))) {
            taps.push_back((*this)[key(taps.size())]);
        }
        const auto listed =
            std::ranges::count_if(rows_, [&](const auto& row) { return row.first.starts_with(list + '['); });
        if (static_cast<std::size_t>(listed) + (has(key(0)) ? 0 : 1) != taps.size()) {
            throw Error(fmt::format("The table has no row {}. Copy all of it.", key(taps.size())));
        }
        return taps;
    }

private:
    std::map<std::string, Cells> rows_;
    Cells repeated_;
    Cells headings_;
    std::size_t column_ = 0;
};

/// From the weights of the level, the slope and the bend of the input, as the L form has them.
TapList inputTaps(double level, double slope, double bend) {
    return {bend, slope - 2 * bend, level - slope + bend};
}

std::optional<DiscreteFilter> filterInRows(const TableRows& rows) {
    DiscreteFilter filter;
    const auto appendList = [&](const std::string& prefix) {
        const TapList b = rows.taps(prefix + 'b');
        filter.append(b, rows.taps(prefix + 'a'));
    };
    const auto appendForm = [&](const TapList& b, double delta, double minusGamma) {
        filter.append(b, {1, -delta, -minusGamma});
    };
    if (rows.has("section1.b[0]")) {
        for (int i = 1; rows.has(fmt::format("section{}.b[0]", i)); ++i) {
            appendList(fmt::format("section{}.", i));
        }
    } else if (rows.has("b[0]")) {
        appendList("");
    } else if (rows.hasAll("c1 c2 c3 c4 c5")) {
        appendForm({rows["c5"], rows["c4"], rows["c3"]}, rows["c2"], rows["c1"]);
    } else if (rows.hasAll("L1 L2 L3 L4 L5")) {
        appendForm(inputTaps(rows["L3"], rows["L4"], rows["L5"]), rows["L2"], rows["L1"]);
    } else if (rows.hasAll("G A L3 M D")) {
        appendForm(inputTaps(rows["L3"], rows["L3"] + rows["M"], rows["D"]), 2 - rows["G"] - rows["A"], rows["G"] - 1);
    } else if (rows.hasAll("A B C D") && rows.headings().size() > 1) { // four such rows alone could be anything
        const double level = rows.has("L3") ? rows["L3"] : rows["A"];
        appendForm(inputTaps(level, rows["C"], rows["D"]), rows["B"], 1 - rows["A"] - rows["B"]);
    } else {
        return std::nullopt;
    }
    return filter;
}

/// The line that names the method, without its own name.
std::string_view methodLineIn(std::string_view text) {
    for (const std::string_view line : split(text, '\n')) {
        const std::string_view rest = line.substr(std::min(line.find_first_not_of("- \""), line.size()));
        if (constexpr std::string_view name = "method"; lowered(rest).starts_with(name)) {
            return rest.substr(std::min(rest.find_first_not_of(" \t,;:\"`", name.size()), rest.size()));
        }
    }
    return {};
}

} // namespace

std::optional<ReadDiscrete> readTable(std::string_view text) {
    const TableRows rows(text);
    const std::optional<DiscreteFilter> filter = filterInRows(rows);
    if (!filter) {
        return std::nullopt;
    }
    ReadDiscrete read{*filter};
    const double delay = rows.has("delay_samples") ? rows["delay_samples"] : 0;
    if (delay != std::floor(delay) || delay < 0 || delay > static_cast<double>(maxDelaySamples)) {
        throw Error(fmt::format("The table's delay_samples must be a whole number of at most {}.", maxDelaySamples));
    }
    read.filter.delay += static_cast<std::size_t>(delay);
    read.dt = rows.has("dt") ? std::optional(rows["dt"]) : numeralIn(textAfter(text, "dt = ", " \r\n"));
    if (read.dt && !(*read.dt > 0)) {
        throw Error("The table's period must be above zero.");
    }
    const std::string_view line = methodLineIn(text);
    const std::string_view flag = textAfter(line, "--method ", " ,`\r");
    read.method = flag.empty() ? line.substr(0, line.find_first_of(" ,;\"`\r")) : flag;
    read.prewarpHz = numeralIn(textAfter(line, "prewarped at ", " "));
    read.blend = numeralIn(textAfter(line, "blend ", " ,;\"`\r"));
    if (read.method == "two-stage" && rows.has("c1")) { // the five coefficients are those of its interpolation
        read.method = "quadratic";
    }
    if (const std::string heading = rows.chosenHeading(); !heading.empty()) {
        read.method = heading;
        read.notes.push_back(fmt::format("The column {} is taken.", inQuotes(heading)));
    }
    return read;
}

} // namespace leadlag::notation::discrete
