#include "core/tables/layout/serial_head.hpp"

#include "core/signals/recording.hpp"
#include "core/tables/columns/column_roles.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t alikeRowsWanted = 4;
constexpr std::size_t mostRowsWaitedFor = 12;
constexpr std::size_t mostLinesBeforeRows = 1000;

bool beginsWithNumber(std::string_view line) {
    const std::size_t digit = line.find_first_not_of(" \t+-.\"'([{<>$");
    return digit != std::string_view::npos && isDigit(line[digit]) && !isGarbled(line);
}

/// What a row has in common with the others: its separators, and its words if it begins with one. Empty for no row.
std::string outlineOf(std::string_view line) {
    if (isBlankOrComment(line) || isGarbled(line) || std::ranges::none_of(line, isDigit)) {
        return {};
    }
    const bool keepsWords = !beginsWithNumber(line);
    std::string outline;
    bool afterSpace = false;
    for (const char c : line) {
        const bool inNumber = isDigit(c) || c == '.' || c == '-' || c == '+';
        if (c != ' ' && (std::string_view(",;|:\t").find(c) != std::string_view::npos || (keepsWords && !inNumber))) {
            outline += c;
        } else if (c != ' ' && (afterSpace || !outline.ends_with('#'))) {
            outline += '#';
        }
        afterSpace = c == ' ';
    }
    return outline;
}

/// Whether the first row's first number is both shorter than those under it and far from them, as a tail of one is.
bool beginsInMidNumber(const TableLayout& layout) {
    std::vector<std::pair<std::string_view, double>> cells;
    for (const Cells& row : layout.rows) {
        if (const std::optional<double> value = cellNumber(row[0], layout.columns[0].decimalMark == ',' ? ',' : '.')) {
            cells.emplace_back(row[0], *value);
        }
    }
    if (cells.size() < 3) {
        return false;
    }
    const auto [text, value] = cells.front();
    cells.erase(cells.begin());
    const auto hasMark = [](std::string_view cell) { return cell.find_first_of(".,") != std::string_view::npos; };
    const auto wholePart = [](std::string_view cell) { return std::min(cell.find_first_of(".,"), cell.size()); };
    const bool shorter = std::ranges::all_of(cells, [&, first = text](const auto& other) {
        return wholePart(first) < wholePart(other.first) || (!hasMark(first) && hasMark(other.first));
    });
    constexpr double spreadsAway = 2;
    const auto [low, high] = std::ranges::minmax(cells, {}, &std::pair<std::string_view, double>::second);
    return shorter && std::max(low.second - value, value - high.second) > spreadsAway * (high.second - low.second);
}

class SerialHead {
public:
    explicit SerialHead(const TableChoices& choices) : choices_(choices) {}

    /// Gives the layout if this line settles it.
    std::optional<TableLayout> add(const NumberedLine& line) {
        lines_.push_back({line, outlineOf(line.text)});
        const std::string& outline = lines_.back().outline;
        const std::size_t alike = outline.empty() ? 0 : ++counts_[outline];
        const bool mayFollowHeader = alike > 0 && alike <= 2 && beginsWithNumber(line.text) && lines_.size() > alike;
        if (!mayFollowHeader && (alike < alikeRowsWanted || alike > mostRowsWaitedFor)) {
            return std::nullopt;
        }
        try {
            TableLayout layout = layoutOfRowsLike(outline);
            const bool headed =
                layout.headerLine != 0 && (layout.width > 1 || alike > 1) &&
                std::ranges::none_of(layout.columns, [](const auto& c) { return isBootMessage(c.name); });
            const bool holdsSignal = std::ranges::any_of(layout.columns, &TableLayout::Column::holdsNumbers);
            const bool settled = (headed || alike >= alikeRowsWanted) &&
                                 (alike == mostRowsWaitedFor || !needsRowsToFindTime(layout, choices_));
            return holdsSignal && settled ? std::optional(std::move(layout)) : std::nullopt;
        } catch (const Error&) { // more rows may settle it; if not, it comes again
            if (alike == mostRowsWaitedFor && beginsWithNumber(line.text)) {
                throw;
            }
            return std::nullopt;
        }
    }

    /// For a stream that has ended, or gone on for too long, without settling it.
    [[nodiscard]] TableLayout bestLayout() const {
        const Line* commonest = nullptr;
        for (const Line& line : lines_) {
            if (!line.outline.empty() &&
                (commonest == nullptr || counts_.at(line.outline) >= counts_.at(commonest->outline))) {
                commonest = &line;
            }
        }
        if (commonest == nullptr) {
            throw Error("No row of numbers has come. If this is a serial port, check its baud rate.");
        }
        return layoutOfRowsLike(commonest->outline);
    }

    /// The lines above the rows, but for comments and the header, in a sentence; empty if there are none.
    [[nodiscard]] std::string noteOnSkipped(const TableLayout& layout) const {
        std::vector<const NumberedLine*> skipped;
        for (const Line& line : lines_) {
            if (line.source.number < layout.firstLine && line.source.number != layout.headerLine &&
                !isBlankOrComment(line.source.text)) {
                skipped.push_back(&line.source);
            }
        }
        if (skipped.empty()) {
            return {};
        }
        return fmt::format("Line {}, {}, {} before the first whole row, and {} left out.", skipped[0]->number,
                           inQuotes(skipped[0]->text),
                           skipped.size() == 1 ? "comes" : fmt::format("and {} more come", skipped.size() - 1),
                           skipped.size() == 1 ? "is" : "are");
    }

    [[nodiscard]] std::size_t size() const { return lines_.size(); }

private:
    struct Line {
        NumberedLine source;
        std::string outline;
    };

    /// "cause:2" is no name of a column.
    static bool isBootMessage(const std::string& name) { return name.find_first_of(":=") != std::string::npos; }

    [[nodiscard]] TableLayout layoutOfRowsLike(const std::string& outline) const {
        auto first = std::ranges::find(lines_, outline, &Line::outline);
        const auto takesTurns = [&](const Line& line) {
            return !line.outline.empty() &&
                   std::ranges::find(first, lines_.end(), line.outline, &Line::outline) != lines_.end();
        };
        while (first != lines_.begin() && takesTurns(first[-1])) {
            --first;
        }
        TableLayout layout = layoutFrom(first->source.number, outline);
        const bool joined = first == lines_.begin() && beginsInMidNumber(layout);
        return joined ? layoutFrom(first->source.number + 1, outline) : layout;
    }

    /// From the sound rows at and under that line, and the words above them.
    [[nodiscard]] TableLayout layoutFrom(std::size_t firstLine, const std::string& outline) const {
        const auto isTail = [&](const std::string& own) { return !own.empty() && outline.ends_with(own); };
        std::vector<NumberedLine> head;
        for (const auto& [line, own] : lines_) {
            const bool sound = line.number < firstLine
                                   ? !isGarbled(line.text) && !beginsWithNumber(line.text) && !isTail(own)
                                   : !own.empty() && (own == outline || counts_.at(own) > 1);
            if (sound) {
                head.push_back(line);
            }
        }
        TableChoices choices = choices_;
        choices.firstLine = firstLine;
        constexpr std::size_t mostHeadersTried = 3;
        for (std::size_t tried = 1;; ++tried) {
            TableLayout layout = findLayout(head, choices);
            const auto header = std::ranges::find(layout.above, layout.headerLine, &SplitLine::number);
            if (header == layout.above.end() || layout.rows.empty() ||
                header->cells.size() == layout.rows.back().size()) {
                return layout;
            }
            // A message with more or fewer cells than a row is not its header.
            std::erase_if(head, [&](const NumberedLine& line) {
                return line.number == layout.headerLine || (tried == mostHeadersTried && line.number < firstLine);
            });
        }
    }

    const TableChoices& choices_;
    std::vector<Line> lines_;
    std::map<std::string, std::size_t> counts_;
};

} // namespace

bool isGarbled(std::string_view line) {
    return std::ranges::any_of(
        line, [](char c) { return (static_cast<unsigned char>(c) < ' ' && c != '\t') || c == '\x7f'; });
}

TableLayout findSerialLayout(RecordReader& records, const TableChoices& choices, const NoteSink& tell) {
    SerialHead head(choices);
    std::optional<TableLayout> layout;
    while (const NumberedLine* line = !layout && head.size() < mostLinesBeforeRows ? records.lookAhead() : nullptr) {
        layout = head.add(*line);
    }
    if (!layout) {
        layout = head.bestLayout();
    }
    if (const std::string note = head.noteOnSkipped(*layout); !note.empty() && tell) {
        tell(note);
    }
    return std::move(*layout);
}

} // namespace leadlag
