#include "core/io/wave_length.hpp"

#include <algorithm>
#include <string_view>

namespace leadlag {
namespace {

constexpr std::uint64_t chunkHead = 8; // a name and a size

class WaveChunks {
public:
    explicit WaveChunks(const Spool& file) : file_(file), bigEndian_(bytes(0, 4) == "RIFX") {}

    [[nodiscard]] std::string bytes(std::uint64_t offset, std::size_t count) const {
        std::string read(count, '\0');
        read.resize(offset < file_.size() ? file_.read(offset, read.data(), count) : 0);
        return read;
    }

    [[nodiscard]] std::uint64_t number(std::uint64_t offset, std::size_t width) const {
        std::string digits = bytes(offset, width);
        if (!bigEndian_) {
            std::ranges::reverse(digits);
        }
        std::uint64_t value = 0;
        for (const char digit : digits) {
            value = value << 8U | static_cast<unsigned char>(digit);
        }
        return value;
    }

    [[nodiscard]] std::string encoded(std::uint64_t value, std::size_t width) const {
        std::string digits;
        for (; digits.size() < width; value >>= 8U) {
            digits += static_cast<char>(value & 0xffU);
        }
        return bigEndian_ ? std::string(digits.rbegin(), digits.rend()) : digits;
    }

    /// Where the contents of the first chunk of that name start, or 0.
    [[nodiscard]] std::uint64_t find(std::string_view name) const {
        constexpr std::uint64_t firstChunk = 12;
        for (std::uint64_t at = firstChunk; isNamed(at);) {
            if (bytes(at, 4) == name) {
                return at + chunkHead;
            }
            const std::uint64_t size = number(at + 4, 4);
            at += chunkHead + size + size % 2;
        }
        return 0;
    }

    /// Whether what starts here is no sound: a further chunk, a tag that a player added, or padding to a block.
    [[nodiscard]] bool isTrailer(std::uint64_t offset) const {
        constexpr std::size_t diskBlock = 512;
        const std::string start = bytes(offset, diskBlock);
        const bool padding = start.size() < diskBlock && start.find_first_not_of('\0') == std::string::npos;
        const bool chunk = isNamed(offset) && (offset + chunkHead + number(offset + 4, 4) <= file_.size() ||
                                               start.starts_with("LIST") || start.starts_with("id3 "));
        return padding || chunk || start.starts_with("ID3") || start.starts_with("TAG") ||
               start.starts_with("APETAGEX");
    }

private:
    [[nodiscard]] bool isNamed(std::uint64_t offset) const {
        return offset + chunkHead <= file_.size() &&
               std::ranges::all_of(bytes(offset, 4), [](char c) { return c >= ' ' && c <= '~'; });
    }

    const Spool& file_;
    bool bigEndian_;
};

} // namespace

void WaveLength::correct(std::uint64_t offset, std::span<char> block) const {
    for (std::size_t i = 0; i < field.size(); ++i) {
        if (fieldAt + i >= offset && fieldAt + i - offset < block.size()) {
            block[static_cast<std::size_t>(fieldAt + i - offset)] = field[i];
        }
    }
}

WaveLength waveLengthOf(const Spool& file) {
    const WaveChunks chunks(file);
    const std::uint64_t data = chunks.find("data");
    const std::uint64_t format = chunks.find("fmt ");
    const std::uint64_t sizes = chunks.bytes(0, 4) == "RF64" ? chunks.find("ds64") : 0;
    if (data == 0 || format == 0) {
        return {};
    }
    const std::uint64_t fieldAt = sizes != 0 ? sizes + 8 : data - 4;
    const std::size_t width = sizes != 0 ? 8 : 4;
    const std::uint64_t stated = chunks.number(fieldAt, width);
    const std::uint64_t present = file.size() - data;
    if (stated > present) {
        return {"The file is shorter than its header says, so its end may have been cut off."};
    }
    const std::uint64_t frameBytes = std::max<std::uint64_t>(chunks.number(format + 12, 2), 1);
    const std::uint64_t end = data + stated;
    if (present - stated < frameBytes || chunks.isTrailer(end) || chunks.isTrailer(end + stated % 2)) {
        return {};
    }
    const std::uint64_t whole = present - present % frameBytes;
    if (width == 4 && whole > UINT32_MAX) {
        return {"The file is longer than a WAV header can say, so its end is not read. Convert it to RF64."};
    }
    return {"The file is longer than its header says, as when a recorder stops before it has finished the header. "
            "All that follows is read as samples too.",
            fieldAt, chunks.encoded(whole, width)};
}

} // namespace leadlag
