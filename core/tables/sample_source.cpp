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

} // namespace leadlag
