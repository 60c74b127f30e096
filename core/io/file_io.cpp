#include "core/io/file_io.hpp"

#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <memory>
#include <utility>

namespace leadlag {
namespace {

std::string lastSystemError() {
    return errno == ENOENT ? "there is no such file or folder" : lowered(std::generic_category().message(errno));
}

} // namespace

ByteSource readFrom(const std::string& path) {
    const auto refuse = [path] {
        return Error(fmt::format("Cannot read {}: {}.", singleLine(path), lastSystemError()));
    };
    std::FILE* opened = path == "-" ? stdin : std::fopen(path.c_str(), "rbe");
    if (opened == nullptr) {
        throw refuse();
    }
    const std::shared_ptr<std::FILE> file(opened, [](std::FILE* f) { return f == stdin ? 0 : std::fclose(f); });
    return [file, refuse](char* buffer, std::size_t size) {
        const std::size_t count = std::fread(buffer, 1, size, file.get());
        if (std::ferror(file.get()) != 0) {
            throw refuse();
        }
        return count;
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

OutputFile::OutputFile(const std::string& path)
    : shownPath_(path == "-" ? "standard output" : singleLine(path)), destination_(path) {
    struct stat existing {};
    const bool exists = path != "-" && ::stat(path.c_str(), &existing) == 0;
    if (path == "-" || path == "/dev/stdout") {
        descriptor_ = ::dup(STDOUT_FILENO);
    } else if (exists && !S_ISREG(existing.st_mode)) {
        descriptor_ = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    } else if (!exists || ::access(path.c_str(), W_OK) == 0) {
        std::error_code unresolved;
        const std::filesystem::path target = std::filesystem::canonical(path, unresolved); // a link stays a link
        destination_ = unresolved ? path : target.string();
        const std::filesystem::path folder = std::filesystem::path(destination_).parent_path();
        errno = EEXIST;
        for (int attempt = 0; descriptor_ < 0 && errno == EEXIST; ++attempt) {
            temporary_ = folder / fmt::format(".leadlag-{}-{}.part", ::getpid(), attempt);
            descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                                 exists ? existing.st_mode & 0777U : 0666U);
        }
    }
    if (descriptor_ < 0) {
        fail();
    }
}

OutputFile::~OutputFile() {
    if (descriptor_ >= 0) {
        ::close(descriptor_);
    }
    if (!temporary_.empty()) {
        ::unlink(temporary_.c_str());
    }
}

void OutputFile::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            fail();
        }
        bytes.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
    }
}

void OutputFile::commit() {
    const bool replacing = !temporary_.empty();
    if ((replacing && ::fsync(descriptor_) != 0) || ::close(std::exchange(descriptor_, -1)) != 0 ||
        (replacing && ::rename(temporary_.c_str(), destination_.c_str()) != 0)) {
        fail();
    }
    temporary_.clear();
}

void OutputFile::fail() const {
    throw Error(fmt::format("Cannot write {}: {}. Any earlier file is unchanged.", shownPath_, lastSystemError()));
}

void writeFile(const std::string& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

} // namespace leadlag
