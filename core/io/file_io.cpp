#include "core/io/file_io.hpp"

#include "core/io/system_error.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <fcntl.h>
#include <unistd.h>

#include <filesystem>
#include <memory>

namespace leadlag {

ByteSource readFrom(const std::string& path) {
    const auto refusal = [path] {
        const std::string reason = lastSystemError();
        return Error(fmt::format("Cannot read {}: {}.", singleLine(path), reason));
    };
    // A serial port must not become this program's terminal.
    const auto file = std::make_shared<Descriptor>(path == "-" ? ::dup(STDIN_FILENO)
                                                               : ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY));
    if (!file->isOpen()) {
        throw refusal();
    }
    return [file, refusal](char* buffer, std::size_t size) {
        const std::ptrdiff_t count = file->readSome(buffer, size);
        if (count < 0) {
            throw refusal();
        }
        return static_cast<std::size_t>(count);
    };
}

ByteSource readFromText(std::string_view text) {
    return [text](char* buffer, std::size_t size) mutable {
        const std::size_t count = text.copy(buffer, size);
        text.remove_prefix(count);
        return count;
    };
}

std::uintmax_t fileSize(const std::string& path) {
    std::error_code failure;
    const std::uintmax_t size = std::filesystem::file_size(path, failure);
    return failure ? 0 : size;
}

std::string withSuffix(const std::string& path, std::string_view suffix) {
    std::error_code ignored;
    const std::filesystem::file_status status = std::filesystem::symlink_status(path, ignored);
    const bool special = path == "-" || (exists(status) && !is_regular_file(status));
    return special || std::filesystem::path(path).has_extension() ? path : fmt::format("{}.{}", path, suffix);
}

} // namespace leadlag
