#include "core/io/unpacking_limit.hpp"
#include "core/io/workbook.hpp"
#include "core/tables/readers/table_text.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

/// Whether it holds more than a few remarks or settings: several rows that follow each other, with numbers.
bool holdsRowsOfNumbers(const Sheet& sheet) {
    constexpr std::size_t rowsSearched = 1000;
    constexpr std::size_t rowsWanted = 5;
    const SheetRows next = sheet.open();
    SheetRow row;
    std::size_t found = 0;
    for (std::size_t i = 0; i < rowsSearched && found < rowsWanted && next(row); ++i) {
        const bool hasNumber =
            std::ranges::any_of(row.cells, [](const SheetCell& cell) { return holdsData(cell.text); });
        if (!row.cells.empty()) {
            found = hasNumber ? found + 1 : 0;
        }
    }
    return found == rowsWanted;
}

/// By its name, which may be a number too; then by its place.
const Sheet* sheetChosen(const std::vector<Sheet>& sheets, const std::string& choice) {
    auto found = std::ranges::find(sheets, choice, &Sheet::name);
    for (std::size_t i = 0; i < sheets.size() && found == sheets.end(); ++i) {
        if (lowered(sheets[i].name) == lowered(choice) || std::to_string(i + 1) == choice) {
            found = sheets.begin() + static_cast<std::ptrdiff_t>(i);
        }
    }
    return found == sheets.end() ? nullptr : &*found;
}

const Sheet& likeliestSheet(const std::vector<Sheet>& sheets) {
    constexpr std::size_t mostSheetsSearched = 20;
    for (std::size_t i = 0; sheets.size() > 1 && i < std::min(sheets.size(), mostSheetsSearched); ++i) {
        if (!sheets[i].hidden && holdsRowsOfNumbers(sheets[i])) {
            return sheets[i];
        }
    }
    const auto shown = std::ranges::find(sheets, false, &Sheet::hidden);
    return shown == sheets.end() ? sheets.front() : *shown;
}

/// Writes row n of the sheet on line n, so that a message names the row.
class SheetLines {
public:
    SheetLines(SheetRows next, bool decimalComma) : next_(std::move(next)), decimalComma_(decimalComma) {}

    bool operator()(std::string& text) {
        while (row_.number <= line_ || row_.cells.empty()) {
            if (!next_(row_)) {
                return false;
            }
        }
        const std::size_t start = text.size();
        std::size_t column = 0;
        if (++line_ < row_.number) {
            text += width_ == 1 && hasNumbers_ ? "\"\"" : ""; // an empty cell, which a blank line might not be
        } else {
            for (const SheetCell& cell : row_.cells) {
                text.append(cell.column - std::exchange(column, cell.column), ',');
                appendCell(text, cell);
                hasNumbers_ = hasNumbers_ || cell.isNumber;
            }
            width_ = std::max(width_, column + 1);
        }
        text.append(std::max(width_, column + 1) - column - 1, ',').append("\n"); // or it would seem cut off
        checkUnpackedSize(bytes_ += text.size() - start);
        return true;
    }

private:
    void appendCell(std::string& text, const SheetCell& cell) const {
        constexpr std::size_t longestText = 200;
        if (cell.isNumber && !decimalComma_) {
            text += cell.text;
        } else {
            const std::string own =
                cell.isNumber ? replaced(cell.text, ".", ",") : singleLine(cell.text.substr(0, longestText));
            text.append("\"").append(replaced(own, "\"", "\"\"")).append("\"");
        }
    }

    SheetRows next_;
    bool decimalComma_;
    bool hasNumbers_ = false;
    SheetRow row_;
    std::size_t line_ = 0;
    std::size_t width_ = 0;
    std::uint64_t bytes_ = 0;
};

} // namespace

TableText textOfSheet(const ByteSource& workbook, const TableChoices& choices) {
    const std::vector<Sheet> sheets = readWorkbook(workbook);
    Container container{.kind = Container::Kind::workbook};
    for (const Sheet& sheet : sheets) {
        container.parts.push_back(sheet.name);
    }
    const Sheet* sheet = choices.sheet.empty() ? &likeliestSheet(sheets) : sheetChosen(sheets, choices.sheet);
    if (sheet == nullptr) {
        throw Error(fmt::format("There is no sheet {}. Choose a number from 1 to {}, or one of: {}.",
                                inQuotes(choices.sheet), sheets.size(), partsInWords(container)));
    }
    container.chosen = sheet->name;
    container.note = fmt::format("Read as a workbook: sheet {}, whose rows are the lines.", inQuotes(sheet->name));
    ByteSource lines = textMadeBy(SheetLines(sheet->open(), choices.decimalMark == "comma"));
    return {std::move(lines), choices, std::move(container)};
}

} // namespace leadlag
