#include "core/io/file_io.hpp"

#include "core/io/os/os.hpp"
#include "core/io/paths.hpp"
#include "core/io/system_error.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <memory>

namespace leadlag {

ByteSource readFrom(const std::string& path) {
    const auto refusal = [path] {
        const std::string reason = lastSystemError();
        return Error(fmt::format("Cannot read {}: {}.", singleLine(path), reason));
    };
    const auto file = std::make_shared<Descriptor>(os::openToRead(path));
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
    const std::uintmax_t size = std::filesystem::file_size(toPath(path), failure);
    return failure ? 0 : size;
}

bool isSameFile(const std::string& one, const std::string& other) {
    std::error_code missing;
    return std::filesystem::is_regular_file(toPath(one), missing) &&
           std::filesystem::equivalent(toPath(one), toPath(other), missing);
}

std::string absolutePath(const std::string& path) {
    return pathText(std::filesystem::absolute(toPath(path)));
}

std::string withSuffix(const std::string& path, std::string_view suffix) {
    const bool complete = path == "-" || os::isSpecial(path) || toPath(path).has_extension();
    return complete ? path : fmt::format("{}.{}", path, suffix);
}

} // namespace leadlag
