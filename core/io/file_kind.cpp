#include "core/io/file_kind.hpp"

#include "core/io/gzip.hpp"
#include "core/text/strings.hpp"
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
constexpr std::string_view saveAsVersion7 = "Load it in MATLAB or Octave, and save it with save('data.mat', '-v7')";

constexpr auto foreignFormats = std::to_array<ForeignFormat>({
    {"\xd0\xcf\x11\xe0", "an old Excel workbook (.xls), or one with a password", saveSheetAsCsv},
    {"MATLAB 7.? MAT-file", "a MATLAB file of version 7.3 (.mat)", saveAsVersion7},
    {"Octave-1-", "an Octave binary file (.mat)", saveAsVersion7},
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

[[noreturn]] void refuseFormat(const ForeignFormat& format) {
    throw Error(fmt::format("This is {}, which LeadLag does not read. {}.", format.name, format.remedy));
}

/// Workbooks are ZIP archives, as are these, which differ in the names of what they hold.
void refuseOtherArchives(std::string_view start) {
    const auto holds = [start](std::string_view name) { return start.find(name) != std::string_view::npos; };
    if (holds("mimetypeapplication/vnd.oasis.opendocument.spreadsheet")) {
        refuseFormat({"", "an OpenDocument spreadsheet (.ods)", saveSheetAsCsv});
    }
    if (holds(".npy")) {
        refuseFormat(
            {"", "a set of NumPy arrays (.npz)",
             "Write one as CSV with numpy.savetxt('data.csv', numpy.load('data.npz')['NAME'], delimiter=',')"});
    }
}

/// Version 4 has no signature. It begins with five small numbers, of which the last is the length of the name after
/// them.
bool beginsLikeMatVersion4(FileStart& start) {
    const bool littleEndian = start.matches("?\0\0\0?????????\0\0\0?\0\0\0"sv);
    if (!littleEndian && !start.matches("\0\0??????????\0\0\0?\0\0\0?"sv)) {
        return false;
    }
    constexpr std::size_t headerBytes = 20;
    const std::size_t length = static_cast<unsigned char>(start.first(headerBytes)[littleEndian ? 16 : 19]);
    const std::string_view name = start.first(headerBytes + length).substr(headerBytes);
    return length > 1 && name.find('\0') == length - 1 && isLetter(name[0]);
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
        constexpr std::size_t firstEntry = 256;
        refuseOtherArchives(start.first(firstEntry));
        return {UnpackedFile::Kind::workbook, std::move(start)};
    }
    for (const ForeignFormat& format : foreignFormats) {
        if (start.matches(format.signature)) {
            refuseFormat(format);
        }
    }
    if (start.matches("MATLAB ?.? MAT-file") || beginsLikeMatVersion4(start)) {
        return {UnpackedFile::Kind::matlab, std::move(start)};
    }
    constexpr std::array waveSignatures{"RIFF????WAVE", "RIFX????WAVE", "RF64????WAVE"};
    const bool sound = std::ranges::any_of(waveSignatures, [&](const char* wave) { return start.matches(wave); });
    return {sound ? UnpackedFile::Kind::sound : UnpackedFile::Kind::text, std::move(start)};
}

} // namespace leadlag
