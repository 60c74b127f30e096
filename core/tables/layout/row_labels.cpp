#include "core/tables/layout/row_labels.hpp"

#include "core/tables/cells/units.hpp"
#include "core/tables/cells/word_list.hpp"
#include "core/tables/layout/headings.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <map>

namespace leadlag {
namespace {

using Column = TableLayout::Column;

constexpr std::size_t mostSignalsTakingTurns = 100;

/// Of the rows that have a number in this column.
template <typename Test>
bool inMostRows(const TableLayout& layout, const Column& column, Test holds) {
    std::ptrdiff_t balance = 0;
    for (const Cells& row : layout.rows) {
        if (!partsOf(cellAt(row, column.cell)).number.empty()) {
            balance += holds(row) ? 1 : -1;
        }
    }
    return balance > 0;
}

/// The tags of the rows that have a number in this column, in order.
std::vector<std::string_view> tagsDown(const TableLayout& layout, const Column& column, std::size_t tagCell) {
    std::vector<std::string_view> tags;
    for (const Cells& row : layout.rows) {
        const std::string_view cell = cellAt(row, column.cell);
        if (!partsOf(cell).number.empty() || marksMissingValue(cell)) {
            const bool numbered = tagCell != column.cell && layout.columns[tagCell].kind == CellKind::number;
            tags.push_back(numbered ? cellAt(row, tagCell) : tagIn(cellAt(row, tagCell)));
        }
    }
    return tags;
}

/// Each once. Beside tags that recur, one that does not is a banner, such as "Gain: 5".
std::vector<std::string_view> signalsAmong(const std::vector<std::string_view>& tags) {
    std::map<std::string_view, int> counts;
    std::vector<std::string_view> signals;
    for (const std::string_view tag : tags) {
        if (!tag.empty() && counts[tag]++ == 0) {
            signals.push_back(tag);
        }
    }
    const auto once = [&](std::string_view tag) { return counts[tag] == 1; };
    if (!std::ranges::all_of(signals, once)) {
        std::erase_if(signals, once);
    }
    return signals;
}

/// ACC, GYR, ACC, GYR. A state such as on or off follows no such order.
bool takeTurns(const std::vector<std::string_view>& tags) {
    const std::size_t cycle = signalsAmong(tags).size();
    std::size_t inTurn = 0;
    for (std::size_t i = cycle; i < tags.size(); ++i) {
        inTurn += tags[i] == tags[i - cycle] ? 1U : 0U;
    }
    return cycle > 1 && tags.size() >= 2 * cycle && 10 * inTurn >= 9 * (tags.size() - cycle);
}

/// "channel": 1, 2, 1, 2.
bool numbersChannels(const TableLayout& layout, const Column& column) {
    if (column.kind != CellKind::number ||
        !amongWords(joined(wordsOf(column.name), ""), "channel ch instance sensorid id")) {
        return false;
    }
    std::vector<std::string_view> numbers;
    for (const Cells& row : layout.rows) {
        numbers.push_back(cellAt(row, column.cell));
    }
    const auto isWhole = [](std::string_view number) { return std::ranges::all_of(number, isDigit); };
    return std::ranges::all_of(numbers, isWhole) && takeTurns(numbers);
}

/// The cell that labels this column in each row: its own, or the word before it.
std::optional<std::size_t> labelCellOf(const TableLayout& layout, const Column& column) {
    if (inMostRows(layout, column, [&](const Cells& row) { return !partsOf(row[column.cell]).label.empty(); })) {
        return column.cell;
    }
    if (layout.headerLine != 0 || column.cell == 0 || layout.columns[column.cell - 1].kind != CellKind::text) {
        return std::nullopt;
    }
    const std::size_t before = column.cell - 1;
    if (before > 0 && inMostRows(layout, column, [&](const Cells& row) { return amongWords(row[before], "= :"); })) {
        return before - 1;
    }
    const auto endsLikeLabel = [&](const Cells& row) {
        return row[before].ends_with(':') || row[before].ends_with('=');
    };
    const bool labels = inMostRows(layout, column, endsLikeLabel) || takeTurns(tagsDown(layout, column, before));
    return labels ? std::optional(before) : std::nullopt;
}

/// In "entity_id,state,time" each row names its signal.
std::optional<std::size_t> namedTagCell(const TableLayout& layout, const Column& column) {
    for (const Column& other : layout.columns) {
        if (timeNamingOf(column) == TimeNaming::outright) {
            break;
        }
        if (other.kind == CellKind::text && namedAsTag(other)) {
            const std::vector<std::string_view> tags = tagsDown(layout, column, other.cell);
            return signalsAmong(tags).size() < tags.size() ? std::optional(other.cell) : std::nullopt;
        }
        if (numbersChannels(layout, other) && other.cell < column.cell) {
            return other.cell;
        }
    }
    return std::nullopt;
}

void findUnitCell(const TableLayout& layout, Column& column) {
    const auto first = std::ranges::find_if(layout.rows, [&](const Cells& row) {
        return belongsTo(row, column) && cellNumber(bareCell(row, column), '.') != 0.0 &&
               !partsOf(cellAt(row, column.cell)).number.empty();
    });
    if (first == layout.rows.end()) {
        column.unitCell = column.kind == CellKind::annotated ? std::optional(column.cell) : std::nullopt;
        return;
    }
    const std::size_t next = column.cell + 1;
    const std::string_view word = cellAt(*first, next);
    const bool mayHoldUnits = next < layout.width && (layout.columns[next].name.empty() ||
                                                      amongWords(lowered(layout.columns[next].name), "unit units"));
    const auto hasLikeUnit = [&](const Cells& row) {
        return !belongsTo(row, column) || unitRatio(cellAt(row, next), word).has_value();
    };
    // A lone capital may as well be a flag, unless the heading says otherwise or it never changes.
    const bool isUnit = isUnitOfSignal(word) || timeUnitSpelled(word) != nullptr;
    const auto isOtherWord = [&](const Cells& row) { return cellAt(row, next).size() == 1 && !hasLikeUnit(row); };
    if (mayHoldUnits && isUnit && partsOf((*first)[column.cell]).unit.empty() &&
        inMostRows(layout, column, hasLikeUnit) &&
        (word.size() > 1 || std::ranges::none_of(layout.rows, isOtherWord))) {
        column.unitCell = next;
    } else if (column.kind == CellKind::annotated) {
        column.unitCell = column.cell;
    }
    column.unit = column.unitCell ? unitInRow(*first, column) : column.unit;
}

/// Codes such as 1A, 7F and 2C are no numbers with units.
bool keepsToOneUnit(const TableLayout& layout, const Column& column) {
    return inMostRows(layout, column, [&](const Cells& row) {
        return !belongsTo(row, column) || unitRatio(unitInRow(row, column), column.unit).has_value() ||
               cellNumber(bareCell(row, column), '.') == 0.0;
    });
}

/// The second number after "ACC:" is "ACC 2".
std::string nameFromTag(const TableLayout& layout, const Column& column) {
    const auto place = std::ranges::count_if(layout.columns, [&](const Column& other) {
        return other.tagCell == column.tagCell && other.cell < column.cell;
    });
    const std::string name = column.tagIsNumber ? layout.columns[*column.tagCell].name + " " + column.tag : column.tag;
    return place == 0 ? name : name + " " + std::to_string(place + 1);
}

} // namespace

std::string_view tagIn(std::string_view cell) {
    const std::string_view label = partsOf(cell).label;
    return label.empty() && kindOf(cell) == CellKind::text ? cell : label;
}

void readRowLabels(TableLayout& layout, std::string_view wanted) {
    std::vector<Column> others;
    std::optional<std::size_t> lastLabel;
    const bool namesNoColumn = !wanted.empty() && !std::ranges::all_of(wanted, isDigit) &&
                               std::ranges::none_of(layout.columns, [&](const Column& column) {
                                   return lowered(column.name).starts_with(lowered(wanted));
                               });
    for (Column& column : layout.columns) {
        if (!column.holdsNumbers()) {
            continue;
        }
        const std::optional<std::size_t> label = labelCellOf(layout, column);
        const std::optional<std::size_t> named = label ? std::nullopt : namedTagCell(layout, column);
        lastLabel = label ? label : lastLabel;
        const std::optional<std::size_t> tagCell = named ? named : lastLabel;
        std::vector<std::string_view> signals;
        if (tagCell) {
            signals = signalsAmong(tagsDown(layout, column, *tagCell));
        }
        if (signals.empty() || signals.size() > mostSignalsTakingTurns) {
            continue;
        }
        if (named && namesNoColumn && std::ranges::count(signals, wanted) == 0) {
            signals.push_back(wanted);
        }
        column.tagCell = tagCell;
        column.tagIsNumber = named && layout.columns[*named].kind == CellKind::number;
        for (const std::string_view signal : signals) {
            Column& holder = signal == signals.front() ? column : others.emplace_back(column);
            holder.tag = signal;
            holder.name = holder.name.empty() || &holder != &column ? nameFromTag(layout, holder) : holder.name;
        }
    }
    layout.columns.insert(layout.columns.end(), others.begin(), others.end());
    for (Column& column : layout.columns) {
        if (column.holdsNumbers()) {
            findUnitCell(layout, column);
        }
        if (column.kind == CellKind::annotated && !keepsToOneUnit(layout, column)) {
            column.kind = CellKind::text;
        }
    }
}

} // namespace leadlag
