#pragma once

#include "core/io/file_io.hpp"
#include "leadlag/error.hpp"

#include <cstdint>
#include <string>

// Workbooks and MATLAB files are compressed, and a small one can unpack to more than any computer holds.
namespace leadlag {

inline constexpr std::uint64_t maxUnpackedBytes = std::uint64_t{512} << 20U;

inline void checkUnpackedSize(std::uint64_t bytes) {
    if (bytes > maxUnpackedBytes) {
        throw Error("The file unpacks to more than the limit of 512 MB. Save only the columns that you need, or save "
                    "them as CSV, which has no limit.");
    }
}

/// For a format that cannot be read without seeking.
[[nodiscard]] inline std::string allBytesOf(const ByteSource& source) {
    std::string bytes;
    std::string block(std::size_t{1} << 16U, '\0');
    while (const std::size_t count = source(block.data(), block.size())) {
        checkUnpackedSize(bytes.size() + count);
        bytes.append(block, 0, count);
    }
    return bytes;
}

} // namespace leadlag
