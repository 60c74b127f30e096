#include "core/tables/layout/separator.hpp"

#include "core/numerics/wide.hpp"
#include "core/signals/recording.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

namespace leadlag {
namespace {

constexpr char noSeparator = '\n'; // each line is one cell

// Shares of the first rows. None is 0 or 1, since a few of those rows may be remarks or damaged.
constexpr double someRows = 0.1;
constexpr double mostRows = 0.5;
constexpr double nearlyAllRows = 0.9;

constexpr auto separators = std::to_array<NamedMark>(
    {{"tab", '\t'}, {"semicolon", ';'}, {"bar", '|'}, {"comma", ','}, {"space", ' '}, {"none", noSeparator}});

bool hasPiece(std::string_view text, std::string_view piece) {
    return text.find(piece) != std::string_view::npos;
}

class SeparatorFinder {
public:
    SeparatorFinder(const std::vector<NumberedLine>& head, const std::vector<const NumberedLine*>& rows,
                    const TableChoices& choices)
        : head_(head), first_(*rows.front()), choices_(choices),
          stamped_(withoutMonitorStamp(rows.back()->text) != rows.back()->text) {
        for (const NumberedLine* row : rows) {
            rows_.push_back(withoutMonitorStamp(row->text));
        }
    }

    [[nodiscard]] char find() const {
        if (const std::optional<char> mark = unmistakableMark()) {
            return *mark;
        }
        if (leavesFirstCellEmpty()) {
            return '\t';
        }
        const auto oneNumberWithComma = [](std::string_view row) {
            const std::string_view number = partsOf(trimmed(row)).number;
            return plainNumber(number, ',') && number.find_first_of(". ") == std::string_view::npos;
        };
        const bool anyComma = mean([](std::string_view row) { return hasPiece(row, ","); }) > 0;
        if (anyComma && !stamped_ && mean(oneNumberWithComma) > nearlyAllRows && !bracketed()) {
            return commaOrNone();
        }
        if (labelsTakeTurns()) {
            return noSeparator;
        }
        return betterForLabels(spaceOrComma());
    }

private:
    template <typename Measure>
    [[nodiscard]] double mean(Measure of) const {
        double sum = 0;
        for (const std::string_view row : rows_) {
            sum += static_cast<double>(of(row));
        }
        return sum / static_cast<double>(rows_.size());
    }

    [[nodiscard]] bool bracketed() const { return trimmed(rows_.back()).find_first_of("([{<") == 0; }

    /// These never stand within a number or a date.
    [[nodiscard]] std::optional<char> unmistakableMark() const {
        for (const char mark : {'\t', ';', '|'}) {
            const auto separates = [mark](std::string_view row) {
                const bool onlyEndsRow = mark == ';' && row.find(';') + 1 == row.size() && hasPiece(row, " ");
                return hasPiece(trimmed(row), {&mark, 1}) && !onlyEndsRow &&
                       std::ranges::any_of(cellsOf(row, mark), holdsData);
            };
            if (mean(separates) <= mostRows) {
                continue;
            }
            if (mark == '\t' && mean([](std::string_view row) { return hasPiece(row, ",\t"); }) > mostRows) {
                return ',';
            }
            const bool padded = mean([](std::string_view row) { return hasPiece(row, "\t\t"); }) == 1;
            return mark == '\t' && padded && !hasPiece(head_.front().text, "\t") ? ' ' : mark;
        }
        return std::nullopt;
    }

    /// LabVIEW writes a tab and one number, under headings that tabs separate. Without those, the tab only indents.
    [[nodiscard]] bool leavesFirstCellEmpty() const {
        const auto tabThenValue = [](std::string_view row) { return row.starts_with('\t') && holdsData(trimmed(row)); };
        const auto headings = std::find_if(head_.rbegin(), head_.rend(), [&](const NumberedLine& line) {
            return line.number < first_.number && !isBlankOrComment(line.text) && !line.text.starts_with('\t');
        });
        return headings != head_.rend() && hasPiece(trimmed(headings->text), "\t") && mean(tabThenValue) > mostRows;
    }

    /// The rows read like 1,5: one column with a decimal comma, or two of whole numbers.
    [[nodiscard]] char commaOrNone() const {
        bool rising = true;
        bool leadingZero = false;
        double previous = -infinity;
        for (const std::string_view row : rows_) {
            const Cells cells = cellsOf(row, ',');
            const double first = cellNumber(cellAt(cells, 0), '.').value_or(0);
            rising = rising && first > std::exchange(previous, first);
            leadingZero =
                leadingZero || (cells.size() > 1 && cells[1].size() > 1 && cells[1][0] == '0' && isDigit(cells[1][1]));
        }
        const auto above = std::ranges::find_if(head_.rbegin(), head_.rend(), [&](const NumberedLine& line) {
            return line.number < first_.number && !isBlankOrComment(line.text) && !holdsData(trimmed(line.text));
        });
        const std::size_t names = above == head_.rend() ? 0 : cellsOf(above->text, ',').size();
        const bool oftenWhole = mean([](std::string_view row) { return !hasPiece(row, ","); }) > someRows;
        if (choices_.decimalMark == "point" || (names == 2 && choices_.decimalMark.empty())) {
            return ',';
        }
        if (!choices_.decimalMark.empty() || leadingZero || oftenWhole || (names == 1 && !rising)) {
            return noSeparator;
        }
        if (rising && names == 0) {
            return ',';
        }
        throw Error(fmt::format("Line {}: {} could be two columns (⟦--separator comma⟧), or one number with a decimal "
                                "comma (⟦--separator none⟧). Name the separator.",
                                first_.number, inQuotes(first_.text)));
    }

    [[nodiscard]] char spaceOrComma() const {
        const auto dataShare = [this](char mark) {
            return mean([mark](std::string_view row) {
                const Cells cells = cellsOf(row, mark);
                const auto filled = std::ssize(cells) - std::ranges::count(cells, "");
                return static_cast<double>(std::ranges::count_if(cells, holdsData)) /
                       static_cast<double>(std::max<std::ptrdiff_t>(filled, 1));
            });
        };
        // "1 100" passes for a number with grouped digits, so spaces win wherever they split rows into data alone.
        const auto spaced = [](std::string_view row) {
            const Cells cells = cellsOf(row, ' ');
            return cells.size() > 1 && std::ranges::all_of(cells, holdsData) &&
                   !(hasPiece(row, ".") && hasPiece(row, ","));
        };
        return dataShare(' ') > dataShare(',') || mean(spaced) > nearlyAllRows ? ' ' : ',';
    }

    /// "Temperature = 21 C" and "Air pressure = 990 hPa" on lines of their own have no columns in common.
    [[nodiscard]] bool labelsTakeTurns() const {
        std::map<std::string_view, int> counts;
        const double labelled = mean([&](std::string_view row) {
            const CellParts parts = partsOf(trimmed(row));
            const bool isLabelled = !parts.label.empty() && !parts.number.empty();
            counts[parts.label] += isLabelled ? 1 : 0;
            return isLabelled;
        });
        return labelled > mostRows &&
               std::ranges::count_if(counts, [](const auto& count) { return count.second > 1; }) > 1;
    }

    /// Bare numbers choose the separator, unless another brings out more by setting labelled ones apart.
    [[nodiscard]] char betterForLabels(char choice) const {
        const auto cellsOfKind = [this](char mark, auto isKind) {
            return mean(
                [&](std::string_view row) { return std::ranges::count_if(cellsOf(row, mark), isKind, kindOf); });
        };
        const auto isAnnotated = [](CellKind kind) { return kind == CellKind::annotated; };
        const auto isValue = [](CellKind kind) { return kind == CellKind::annotated || isData(kind); };
        const bool commasSeparate =
            choice == ',' && mean([](std::string_view row) { return hasPiece(row, ","); }) > mostRows;
        double most = cellsOfKind(choice, isValue);
        for (const char mark : {'\t', ';', '|', ',', ' '}) {
            const double values = cellsOfKind(mark, isValue);
            if (values > most + mostRows && cellsOfKind(mark, isAnnotated) > mostRows &&
                (mark != ' ' || !commasSeparate)) {
                most = values;
                choice = mark;
            }
        }
        return choice;
    }

    const std::vector<NumberedLine>& head_;
    const NumberedLine& first_;
    const TableChoices& choices_;
    bool stamped_;
    std::vector<std::string_view> rows_;
};

} // namespace

std::vector<const NumberedLine*> likelyRows(const std::vector<NumberedLine>& head) {
    std::vector<const NumberedLine*> numeric;
    std::vector<const NumberedLine*> withDigits;
    for (const NumberedLine& line : head) {
        const std::size_t digit = line.text.find_first_of("0123456789");
        if (digit != std::string::npos && !isBlankOrComment(line.text)) {
            withDigits.push_back(&line);
            if (std::ranges::none_of(line.text.substr(0, digit), isLetter)) {
                numeric.push_back(&line);
            }
        }
    }
    // Rows that begin with a label follow any line that begins with a number.
    const bool numericLast = !numeric.empty() && (numeric.back() == withDigits.back() ||
                                                  2 * numeric.size() >= withDigits.size() || numeric.size() > 2);
    std::vector<const NumberedLine*>& rows = numericLast ? numeric : withDigits;
    rows.erase(rows.begin(), rows.end() - std::min<std::ptrdiff_t>(std::ssize(rows), 200));
    return rows;
}

char separatorOf(const std::vector<NumberedLine>& head, const std::vector<NumberedLine>& body,
                 const TableChoices& choices) {
    if (!choices.separator.empty()) {
        return findNamed(separators, choices.separator, "separator").mark;
    }
    const std::vector<const NumberedLine*> rows = likelyRows(body);
    if (rows.empty()) {
        throw Error("No row of numbers was found in the first 1000 lines. Give a table of numbers as text, such as "
                    "CSV; or, if it begins further down, name its first line (⟦--first-line⟧).");
    }
    return SeparatorFinder(head, rows, choices).find();
}

std::string_view separatorName(char separator) {
    return std::ranges::find(separators, separator, &NamedMark::mark)->name;
}

} // namespace leadlag
