#include "core/io/mat/plain_copy.hpp"

#include "core/io/unpacking_limit.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>
#include <matio.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <new>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t matHeaderBytes = 128;
constexpr std::size_t wordBytes = 4;
constexpr std::size_t tagBytes = 8;
constexpr std::uint64_t mostArraysInFile = 200'000;
// A structure or a cell array that is larger or deeper than this holds no signals, and is passed over.
constexpr std::uint64_t mostArraysInOne = 10'000;
constexpr int deepestNesting = 16;
constexpr std::size_t longestMatName = 256;

std::string_view takeBytes(std::string_view& bytes, std::uint64_t count) {
    if (count > bytes.size()) {
        refuseMatFile("it ends in the middle of a variable, so it may have been cut short");
    }
    const std::string_view taken = bytes.substr(0, static_cast<std::size_t>(count));
    bytes.remove_prefix(taken.size());
    return taken;
}

std::uint32_t takeWord(std::string_view& bytes, bool bigEndian) {
    const std::string_view word = takeBytes(bytes, wordBytes);
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < wordBytes; ++i) {
        value = (value << 8U) | static_cast<unsigned char>(word[bigEndian ? i : wordBytes - 1 - i]);
    }
    return value;
}

/// It stops growing above any limit, so that it cannot overflow.
std::uint64_t countTimes(std::uint64_t count, std::uint32_t factor) {
    return std::min(count * factor, maxUnpackedBytes + 1);
}

/// `unpackedBefore` counts towards the limit.
std::string inflatedVariable(std::string_view compressed, std::uint64_t unpackedBefore) {
    z_stream stream{};
    if (inflateInit(&stream) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_stream*)> ending(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(compressed.data()));
    stream.avail_in = static_cast<uInt>(compressed.size());
    std::string bytes;
    std::array<char, 16384> block{};
    for (int status = Z_OK; status != Z_STREAM_END;) {
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = block.size();
        status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END) {
            refuseMatFile("a compressed variable cannot be unpacked");
        }
        checkUnpackedSize(unpackedBefore + stream.total_out);
        bytes.append(block.data(), block.size() - stream.avail_out);
    }
    return bytes;
}

/// Each variable is five words, a name, and the numbers.
std::string copyOfVersion4(std::string_view file) {
    constexpr std::array<std::uint32_t, 6> bytesByPrecision{8, 4, 4, 2, 2, 1};
    std::string copy;
    std::uint64_t numbers = 0;
    while (!file.empty()) {
        const std::string_view start = file;
        const bool bigEndian = file.size() >= wordBytes && file[wordBytes - 1] != 0;
        const std::uint32_t type = takeWord(file, bigEndian) - (bigEndian ? 1000 : 0);
        const std::uint32_t rows = takeWord(file, bigEndian);
        const std::uint64_t count = countTimes(countTimes(1, rows), takeWord(file, bigEndian));
        const bool complex = takeWord(file, bigEndian) != 0;
        const std::string_view name = takeBytes(file, takeWord(file, bigEndian));
        if (type / 10 >= bytesByPrecision.size() || name.size() > longestMatName || !name.ends_with('\0')) {
            refuseMatFile("a variable has no valid header");
        }
        takeBytes(file, count * bytesByPrecision.at(type / 10) * (complex ? 2 : 1));
        if (type % 10 == 0 && !complex && count > 0) {
            checkUnpackedSize((numbers += count) * sizeof(double));
            copy += start.substr(0, start.size() - file.size());
        }
    }
    return copy;
}

/// Versions 5, 6 and 7 are one format, of tagged elements within each other.
class Version5Copier {
public:
    explicit Version5Copier(bool bigEndian) : bigEndian_(bigEndian) {}

    std::string copyOf(std::string_view file) {
        copy_ = takeBytes(file, matHeaderBytes);
        for (std::uint64_t unpacked = 0; !file.empty();) {
            Element element = takeElement(file);
            std::string inflated;
            if (element.type == MAT_T_COMPRESSED) {
                inflated = inflatedVariable(element.data, unpacked);
                std::string_view inside = inflated;
                element = takeElement(inside);
            }
            unpacked += std::max(inflated.size(), element.data.size());
            copyArray(element, 0);
        }
        return copy_.size() > matHeaderBytes ? std::move(copy_) : std::string();
    }

private:
    struct Element {
        std::uint32_t type;
        std::string_view data;
    };

    Element takeElement(std::string_view& bytes) const {
        const std::uint32_t tag = takeWord(bytes, bigEndian_);
        if (const std::uint32_t smallSize = tag >> 16U; smallSize != 0) {
            std::string_view word = takeBytes(bytes, wordBytes);
            return {tag & 0xffffU, takeBytes(word, smallSize)};
        }
        const std::string_view data = takeBytes(bytes, takeWord(bytes, bigEndian_));
        bytes.remove_prefix(tag == MAT_T_COMPRESSED ? 0 : std::min(paddingAfter(data.size()), bytes.size()));
        return {tag, data};
    }

    static std::size_t paddingAfter(std::size_t size) { return (tagBytes - size % tagBytes) % tagBytes; }

    [[nodiscard]] std::string wordOf(std::size_t value) const {
        std::string word;
        for (std::size_t i = 0; i < wordBytes; ++i) {
            word += static_cast<char>(value >> (8 * (bigEndian_ ? wordBytes - 1 - i : i)));
        }
        return word;
    }

    void put(std::uint32_t type, std::string_view data) {
        copy_.append(wordOf(type)).append(wordOf(data.size())).append(data).append(paddingAfter(data.size()), '\0');
    }

    /// What is passed over leaves an empty array within another, so that its neighbours keep their places.
    void copyArray(const Element& array, int depth) {
        if (array.type != MAT_T_MATRIX) {
            refuseMatFile("it holds something that is no variable");
        }
        if (++arrays_ > mostArraysInFile) {
            throw Error("The MATLAB file holds more than the limit of 200,000 arrays. Save only those that you need.");
        }
        const std::size_t start = copy_.size();
        put(MAT_T_MATRIX, {});
        if (!array.data.empty() && copyContents(array.data, depth)) {
            copy_.replace(start + wordBytes, wordBytes, wordOf(copy_.size() - start - tagBytes));
        } else {
            copy_.resize(depth == 0 ? start : start + tagBytes);
        }
    }

    /// Returns whether the array is wanted.
    bool copyContents(std::string_view rest, int depth) {
        std::string_view flags = takeElement(rest).data;
        const std::uint32_t kind = takeWord(flags, bigEndian_) & (0xffU | MAT_F_COMPLEX);
        const bool numeric = kind >= MAT_C_DOUBLE && kind <= MAT_C_UINT64;
        if ((!numeric && kind != MAT_C_STRUCT && kind != MAT_C_CELL) || depth > deepestNesting) {
            return false;
        }
        const std::string_view sizes = takeElement(rest).data;
        const std::string_view name = takeElement(rest).data;
        constexpr std::size_t mostDimensions = 32;
        if (sizes.size() < 2 * wordBytes || sizes.size() > mostDimensions * wordBytes || name.size() > longestMatName) {
            refuseMatFile("a variable has no valid header");
        }
        std::uint64_t count = 1;
        for (std::string_view left = sizes; !left.empty();) {
            count = countTimes(count, takeWord(left, bigEndian_));
        }
        if (count == 0 || (depth == 0 && name.empty())) { // MATLAB keeps the insides of its objects under no name
            return false;
        }
        put(MAT_T_UINT32, wordOf(kind) + wordOf(0));
        put(MAT_T_INT32, sizes);
        put(MAT_T_INT8, depth == 0 ? name : "");
        if (numeric) {
            copyNumbers(takeElement(rest), count);
            return true;
        }
        count = kind == MAT_C_STRUCT ? countTimes(count, copyFieldNames(rest)) : count;
        for (std::uint64_t i = 0; i < count && count <= mostArraysInOne; ++i) {
            copyArray(takeElement(rest), depth + 1);
        }
        return count > 0 && count <= mostArraysInOne;
    }

    void copyNumbers(const Element& numbers, std::uint64_t count) {
        constexpr std::array<std::uint32_t, MAT_T_UINT64 + 1> bytesByType{0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};
        const std::uint32_t each = numbers.type < bytesByType.size() ? bytesByType.at(numbers.type) : 0;
        checkUnpackedSize((numbers_ += count) * sizeof(double)); // small whole numbers are stored in a byte each
        if (each == 0 || numbers.data.size() != count * each) {
            refuseMatFile("an array does not hold as many numbers as it says");
        }
        put(numbers.type, numbers.data);
    }

    /// Returns how many there are.
    std::uint32_t copyFieldNames(std::string_view& rest) {
        std::string_view word = takeElement(rest).data;
        const std::uint32_t length = takeWord(word, bigEndian_);
        const std::string_view names = takeElement(rest).data;
        if (!names.empty() && (length == 0 || length > longestMatName || names.size() % length != 0)) {
            refuseMatFile("the names in a structure cannot be read");
        }
        copy_ += wordOf((wordBytes << 16U) | MAT_T_INT32) + wordOf(length);
        put(MAT_T_INT8, names);
        return names.empty() ? 0 : static_cast<std::uint32_t>(names.size() / length);
    }

    bool bigEndian_;
    std::string copy_;
    std::uint64_t arrays_ = 0;
    std::uint64_t numbers_ = 0;
};

/// The last four bytes of a header: the version, and two letters that show the order of bytes.
std::string_view versionMarkOf(std::string_view file) {
    return file.size() < matHeaderBytes ? "" : file.substr(matHeaderBytes - wordBytes, wordBytes);
}

} // namespace

void refuseMatFile(std::string_view fault) {
    throw Error(fmt::format("The MATLAB file (.mat) is damaged: {}. Copy or save it again.", fault));
}

std::string plainCopyOfMatFile(std::string_view file) {
    using namespace std::string_view_literals;
    const std::string_view mark = versionMarkOf(file);
    if (mark == "\0\1IM"sv || mark == "\1\0MI"sv) {
        return Version5Copier(mark.ends_with("MI")).copyOf(file);
    }
    if (file.starts_with("MATLAB")) {
        refuseMatFile("its header is cut short, or names no version from 5 to 7");
    }
    std::string copy = copyOfVersion4(file);
    constexpr std::array laterMarks{"\0\1IM"sv, "\1\0MI"sv, "\0\2IM"sv, "\2\0MI"sv};
    if (std::ranges::count(laterMarks, versionMarkOf(copy)) > 0) {
        refuseMatFile("it has the marks of two versions");
    }
    return copy;
}

} // namespace leadlag
