#include "core/tables/readers/sample_source.hpp"

#include "core/io/file_kind.hpp"
#include "core/tables/readers/sound_reader.hpp"
#include "core/tables/readers/table_reader.hpp"
#include "core/tables/readers/table_text.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <utility>

namespace leadlag {

std::unique_ptr<SampleSource> openSamples(ByteSource bytes, const TableChoices& choices,
                                          const ReadingOptions& options) {
    UnpackedFile file = unpack(std::move(bytes));
    if (options.live && file.kind != UnpackedFile::Kind::text) {
        throw Error("A WAV file, a workbook or a MATLAB file can be read only once it is whole. Leave out --live.");
    }
    const bool hasParts = file.kind != UnpackedFile::Kind::text && file.kind != UnpackedFile::Kind::sound;
    if (!hasParts && !(choices.sheet.empty() && choices.variable.empty())) {
        throw Error(choices.sheet.empty() ? "This is no MATLAB file, so it has no variables. Leave out ⟦--variable⟧."
                                          : "This is no workbook, so it has no sheets. Leave out ⟦--sheet⟧.");
    }
    if (file.kind == UnpackedFile::Kind::sound) {
        return std::make_unique<SoundReader>(file.bytes, choices);
    }
    TableText text = tableTextOf(std::move(file), choices);
    ReadingOptions own = options;
    own.container = text.container;
    try {
        return std::make_unique<TableReader>(std::move(text.bytes), text.choices, own);
    } catch (const Error& error) {
        if (text.container.parts.size() < 2) {
            throw;
        }
        throw Error(
            fmt::format("In {}: {}{}", inQuotes(text.container.chosen), error.what(), otherPartsNote(text.container)));
    }
}

ColumnsUsed columnsUsedBy(const SampleSource& source) {
    const ColumnRoles& roles = source.roles();
    const Container container = source.container();
    return {.column = choiceOfColumn(source.layout(), roles.value),
            .timeColumn = roles.time ? choiceOfColumn(source.layout(), *roles.time) : "none",
            .sheet = container.kind == Container::Kind::workbook ? container.chosen : "",
            .variable = container.kind == Container::Kind::matlab ? container.chosen : "",
            .timeUnitInDoubt = !source.timeUnitDoubt().empty()};
}

} // namespace leadlag
