#include "core/io/xlsx/sheet_rows.hpp"

#include "core/io/unpacking_limit.hpp"
#include "core/io/xlsx/xml_elements.hpp"
#include "core/io/xlsx/zip_archive.hpp"
#include "core/text/strings.hpp"

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include <charconv>
#include <map>
#include <optional>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t rowsInSheet = 1'048'576;
constexpr std::size_t columnsInSheet = 16'384;

std::optional<std::size_t> wholeNumberIn(std::string_view text) {
    std::size_t number = 0;
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
    return failure == std::errc{} && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// 0 for A7, and 27 for AB7.
std::size_t columnOfCell(std::string_view address) {
    std::size_t column = 0;
    for (std::size_t i = 0; i < address.size() && address[i] >= 'A' && address[i] <= 'Z' && column <= columnsInSheet;
         ++i) {
        column = 26 * column + static_cast<std::size_t>(address[i] - 'A' + 1);
    }
    return column - 1;
}

/// Plain, or in runs of different styles.
std::string textOfString(pugi::xml_node string) {
    std::string text;
    for (const pugi::xml_node part : string.children()) {
        if (isNamed(part, "t") || isNamed(part, "r")) {
            text += (isNamed(part, "t") ? part : childNamed(part, "t")).child_value();
        }
    }
    return text;
}

SheetCell readCell(pugi::xml_node cell, std::size_t column, const WorkbookLists& lists) {
    const std::string_view type = attributeNamed(cell, "t");
    if (type == "inlineStr") {
        return {column, textOfString(childNamed(cell, "is")), false};
    }
    const std::string_view value = trimmed(childNamed(cell, "v").child_value());
    if (type == "s" && !value.empty()) {
        const std::size_t index = wholeNumberIn(value).value_or(lists.textEnds.size());
        if (index >= lists.textEnds.size()) {
            refuseWorkbook("a cell refers to a text that is missing");
        }
        const std::size_t start = index == 0 ? 0 : lists.textEnds[index - 1];
        return {column, lists.texts.substr(start, lists.textEnds[index] - start), false};
    }
    double number = 0;
    const auto [end, failure] = fast_float::from_chars(value.data(), value.data() + value.size(), number);
    if (type == "str" || failure != std::errc{} || end != value.data() + value.size()) {
        return {column, std::string(value), false};
    }
    const std::size_t style = wholeNumberIn(attributeNamed(cell, "s")).value_or(0);
    std::string date =
        style < lists.styles.size() ? sheetDateText(number, lists.styles[style], lists.countsFrom1904) : "";
    if (!date.empty()) {
        return {column, std::move(date), false};
    }
    // A writer that is no spreadsheet may give a count of nanoseconds more digits than a double has.
    return {column, wholeNumberIn(value) ? std::string(value) : fmt::format("{}", number), true};
}

} // namespace

void WorkbookLists::readTexts(ByteSource xml) {
    XmlElements strings(std::move(xml), "si");
    while (const pugi::xml_node string = strings.next()) {
        texts += textOfString(string);
        textEnds.push_back(texts.size());
        checkUnpackedSize(texts.size() + sizeof(std::uint64_t) * textEnds.size());
    }
}

void WorkbookLists::readStyles(const ByteSource& xml) {
    const pugi::xml_document document = readXml(xml);
    std::map<std::size_t, DateFormat> ownFormats;
    const auto numberOf = [](pugi::xml_node node) {
        return wholeNumberIn(attributeNamed(node, "numFmtId")).value_or(0);
    };
    for (const pugi::xml_node format : childNamed(document.document_element(), "numFmts").children()) {
        ownFormats[numberOf(format)] = dateFormatOf(numberOf(format), attributeNamed(format, "formatCode"));
    }
    for (const pugi::xml_node style : childNamed(document.document_element(), "cellXfs").children()) {
        const auto own = ownFormats.find(numberOf(style));
        styles.push_back(own == ownFormats.end() ? dateFormatOf(numberOf(style), "") : own->second);
    }
}

SheetRows rowsOfSheet(ByteSource xml, std::shared_ptr<const WorkbookLists> lists) {
    return [rows = std::make_shared<XmlElements>(std::move(xml), "row"), lists = std::move(lists),
            previous = std::size_t{0}](SheetRow& row) mutable {
        const pugi::xml_node element = rows->next();
        if (element.empty()) {
            return false;
        }
        // A row or a cell that does not give its place follows the one before.
        row.number = wholeNumberIn(attributeNamed(element, "r")).value_or(previous + 1);
        if (row.number <= std::exchange(previous, row.number) || row.number > rowsInSheet) {
            refuseWorkbook(fmt::format("row {} is out of place", row.number));
        }
        row.cells.clear();
        std::size_t nextColumn = 0;
        std::uint64_t bytes = 0;
        for (const pugi::xml_node cell : element.children()) {
            if (!isNamed(cell, "c")) {
                continue;
            }
            const std::string_view address = attributeNamed(cell, "r");
            const std::size_t column = address.empty() ? nextColumn : columnOfCell(address);
            if (column < std::exchange(nextColumn, column + 1) || column >= columnsInSheet) {
                refuseWorkbook(fmt::format("a cell of row {} is out of place", row.number));
            }
            if (SheetCell read = readCell(cell, column, *lists); !read.text.empty()) {
                checkUnpackedSize(bytes += read.text.size());
                row.cells.push_back(std::move(read));
            }
        }
        return true;
    };
}

} // namespace leadlag
