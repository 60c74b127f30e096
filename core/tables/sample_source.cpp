#include "core/tables/sample_source.hpp"

#include "core/io/file_kind.hpp"
#include "core/tables/sound_reader.hpp"
#include "core/tables/table_reader.hpp"
#include "leadlag/error.hpp"

#include <utility>

namespace leadlag {

std::unique_ptr<SampleSource> openSamples(ByteSource bytes, const TableChoices& choices,
                                          const ReadingOptions& options) {
    UnpackedFile file = unpack(std::move(bytes));
    if (file.kind == UnpackedFile::Kind::text) {
        return std::make_unique<TableReader>(std::move(file.bytes), choices, options);
    }
    if (options.live) {
        throw Error("A WAV file can be read only once it is whole. Leave out --live.");
    }
    return std::make_unique<SoundReader>(file.bytes, choices);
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
