#include "core/tables/readers/table_text.hpp"

#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <utility>

namespace leadlag {

TableText tableTextOf(UnpackedFile file, const TableChoices& choices) {
    if (file.kind == UnpackedFile::Kind::text) {
        return {std::move(file.bytes), choices};
    }
    const bool workbook = file.kind == UnpackedFile::Kind::workbook;
    if (!(workbook ? choices.variable : choices.sheet).empty()) {
        throw Error(workbook ? "A workbook has sheets, not variables. Choose one with ⟦--sheet⟧."
                             : "A MATLAB file has variables, not sheets. Choose one with ⟦--variable⟧.");
    }
    TableText text = workbook ? textOfSheet(file.bytes, choices) : textOfVariable(file.bytes, choices);
    text.choices.separator = "comma";
    text.container.note += otherPartsNote(text.container);
    return text;
}

ByteSource textMadeBy(std::function<bool(std::string&)> append) {
    return [append = std::move(append), text = std::string(), given = std::size_t{0},
            more = true](char* buffer, std::size_t size) mutable {
        if (given == text.size()) {
            text.clear();
            given = 0;
            while (more && text.size() < size) {
                more = append(text);
            }
        }
        const std::size_t count = text.copy(buffer, size, given);
        given += count;
        return count;
    };
}

std::string partsInWords(const Container& container) {
    constexpr std::size_t mostListed = 12;
    std::vector<std::string> names;
    for (std::size_t i = 0; i < container.parts.size() && i <= mostListed; ++i) {
        names.push_back(i < mostListed ? inQuotes(container.parts[i]) : "…");
    }
    return joined(names, ", ");
}

std::string otherPartsNote(const Container& container) {
    if (container.parts.size() < 2) {
        return {};
    }
    return fmt::format(" The file holds {}; {} chooses among them.", partsInWords(container),
                       container.kind == Container::Kind::workbook ? "⟦--sheet⟧" : "⟦--variable⟧");
}

} // namespace leadlag
