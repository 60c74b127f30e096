#include "core/io/file_kind.hpp"

#include "core/io/gzip.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace leadlag {
namespace {

using namespace std::string_view_literals;

struct ForeignFormat {
    std::string_view signature;
    std::string_view name;
    std::string_view remedy;
};

constexpr std::string_view saveSheetAsCsv = "Open it in a spreadsheet program, and save the sheet as CSV";
constexpr std::string_view saveMatrixAsCsv =
    "Load it in MATLAB or Octave, and write CSV with dlmwrite('data.csv', [t(:) x(:)], 'precision', 17)";

constexpr auto foreignFormats = std::to_array<ForeignFormat>({
    {"\xd0\xcf\x11\xe0", "an Excel workbook (.xls)", saveSheetAsCsv},
    {"MATLAB ?.? MAT-file", "a MATLAB file (.mat)", saveMatrixAsCsv},
    {"Octave-1-", "an Octave binary file (.mat)", saveMatrixAsCsv},
    {"\x93NUMPY", "a NumPy array (.npy)",
     "Write it as CSV with numpy.savetxt('data.csv', numpy.load('data.npy'), delimiter=',')"},
    {"\x89HDF", "an HDF5 file (.h5)", "Read the data set with h5py, and write it as CSV with numpy.savetxt"},
    {"PAR1\x15", "a Parquet file", "Write it as CSV with pandas.read_parquet('data.parquet').to_csv('data.csv')"},
    {"TDSm???\0"sv, "a LabVIEW file (.tdms)", "Export it as CSV, or save the measurement as text (.lvm)"},
    {"SQLite format 3", "an SQLite database", "Write the rows as CSV with sqlite3 -csv -header"},
    {"BZh?1AY", "compressed with bzip2", "Unpack it with bunzip2"},
    {"\xfd"
     "7zXZ",
     "compressed with xz", "Unpack it with unxz"},
    {"\x28\xb5\x2f\xfd", "compressed with zstd", "Unpack it with unzstd"},
    {"fLaC", "FLAC sound", "Convert it to WAV with flac -d"},
    {"OggS\0"sv, "Ogg sound", "Convert it to WAV with ffmpeg -i sound.ogg sound.wav"},
    {"ID3?\0"sv, "MP3 sound", "Convert it to WAV with ffmpeg -i sound.mp3 sound.wav"},
});

/// The first bytes of a source, which can then still be read from its start.
class FileStart {
public:
    explicit FileStart(ByteSource source) : source_(std::move(source)) {}

    /// In the signature, ? stands for any byte.
    bool matches(std::string_view signature) {
        for (std::size_t i = 0; i < signature.size(); ++i) {
            if (!reach(i + 1) || (signature[i] != '?' && signature[i] != bytes_[i])) {
                return false;
            }
        }
        return true;
    }

    std::string_view first(std::size_t count) {
        reach(count);
        return std::string_view(bytes_).substr(0, count);
    }

    std::size_t operator()(char* buffer, std::size_t size) {
        if (given_ == bytes_.size()) {
            return ended_ ? 0 : source_(buffer, size);
        }
        const std::size_t count = bytes_.copy(buffer, size, given_);
        given_ += count;
        return count;
    }

private:
    bool reach(std::size_t size) {
        while (bytes_.size() < size && !ended_) {
            std::array<char, 4096> block{};
            const std::size_t count = source_(block.data(), block.size());
            bytes_.append(block.data(), count);
            ended_ = count == 0;
        }
        return bytes_.size() >= size;
    }

    ByteSource source_;
    std::string bytes_;
    std::size_t given_ = 0;
    bool ended_ = false;
};

/// Workbooks are ZIP archives, and differ in the names of what they hold.
ForeignFormat kindOfArchive(std::string_view start) {
    const auto holds = [start](std::string_view name) { return start.find(name) != std::string_view::npos; };
    if (holds("opendocument.spreadsheet")) {
        return {"", "an OpenDocument spreadsheet (.ods)", saveSheetAsCsv};
    }
    if (holds("[Content_Types].xml") || holds("xl/") || holds("docProps/") || holds("_rels/")) {
        return {"", "an Excel workbook (.xlsx)", saveSheetAsCsv};
    }
    if (holds(".npy")) {
        return {"", "a set of NumPy arrays (.npz)",
                "Write one as CSV with numpy.savetxt('data.csv', numpy.load('data.npz')['NAME'], delimiter=',')"};
    }
    return {"", "a ZIP archive or a workbook (.zip, .xlsx)", "Unpack it with unzip, or save its sheet as CSV"};
}

[[noreturn]] void refuseFormat(const ForeignFormat& format) {
    throw Error(fmt::format("This is {}, which LeadLag does not read. {}.", format.name, format.remedy));
}

} // namespace

UnpackedFile unpack(ByteSource source) {
    constexpr std::string_view gzipSignature = "\x1f\x8b";
    FileStart start(std::move(source));
    if (start.matches(gzipSignature)) {
        start = FileStart(gunzipped(std::move(start)));
    }
    if (start.matches(gzipSignature)) {
        refuseFormat({"", "compressed twice with gzip", "Unpack it once with gunzip"});
    }
    if (start.matches("PK\x03\x04")) {
        refuseFormat(kindOfArchive(start.first(4096)));
    }
    for (const ForeignFormat& format : foreignFormats) {
        if (start.matches(format.signature)) {
            refuseFormat(format);
        }
    }
    constexpr std::array waveSignatures{"RIFF????WAVE", "RIFX????WAVE", "RF64????WAVE"};
    const bool sound = std::ranges::any_of(waveSignatures, [&](const char* wave) { return start.matches(wave); });
    return {sound ? UnpackedFile::Kind::sound : UnpackedFile::Kind::text, std::move(start)};
}

} // namespace leadlag
