#include "core/io/file_io.hpp"
#include "core/io/system_error.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <atomic>
#include <charconv>
#include <filesystem>
#include <utility>

namespace leadlag {
namespace {

namespace fs = std::filesystem;

/// The number of the descriptor, for a path such as /dev/fd/1.
std::optional<int> descriptorNamed(const fs::path& path) {
    std::error_code ignored;
    const std::string name = path.filename();
    int number = 0;
    const bool numbered = std::from_chars(name.data(), name.data() + name.size(), number).ec == std::errc{};
    return numbered && fs::equivalent(path.parent_path(), "/dev/fd", ignored) ? std::optional(number) : std::nullopt;
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
fs::path endOfLinks(fs::path path) {
    constexpr int mostLinks = 40; // as in the kernel, which then reports a loop
    std::error_code notALink;
    for (int links = 0; links < mostLinks && !descriptorNamed(path); ++links) {
        const fs::path target = fs::read_symlink(path, notALink);
        if (notALink) {
            break;
        }
        path = path.parent_path() / target;
    }
    return path;
}

/// A new name survives a power cut only once its folder is on the disk. Not every file system can be asked.
void syncFolderOf(const fs::path& path) {
    const Descriptor folder(::open((path.parent_path() / ".").c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (folder.isOpen()) {
        ::fsync(folder.number());
    }
}

} // namespace

OutputFile::OutputFile(const std::string& path)
    : shownPath_(path == "-" ? "standard output" : singleLine(path)), destination_(endOfLinks(path)) {
    if (const std::optional<int> open = path == "-" ? STDOUT_FILENO : descriptorNamed(destination_)) {
        file_ = Descriptor(::dup(*open)); // opening it by name would lose its position, and >> with it
    } else if (struct stat existing{}; ::stat(path.c_str(), &existing) != 0) {
        check(errno == ENOENT && !path.empty());
        createPart();
    } else if (S_ISREG(existing.st_mode)) {
        check(::access(path.c_str(), W_OK) == 0);
        createPart();
    } else {
        file_ = Descriptor(::open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY));
    }
    check(file_.isOpen());
    destinationTouched_ = !part_;
}

void OutputFile::createPart() {
    static std::atomic<unsigned> serial = 0;
    const bool replacing = ::access(destination_.c_str(), F_OK) == 0;
    const mode_t mode = replacing ? 0600 : 0666; // private until it is given the earlier file's mode
    do {
        const std::string name = fmt::format(".leadlag-{}-{}.part", ::getpid(), serial++);
        const std::string path = fs::path(destination_).parent_path() / name;
        const InterruptDelay untilGuarded;
        file_ = Descriptor(::open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode));
        check(file_.isOpen() || errno == EEXIST);
        if (file_.isOpen()) {
            part_.emplace(path);
        }
    } while (!part_);
}

/// Gives the part the earlier file's owner and mode. It cannot be given that file's other names or its access list.
bool OutputFile::partCanStandIn() const {
    struct stat earlier {};
    if (::stat(destination_.c_str(), &earlier) != 0) {
        return true;
    }
    const bool hasAccessList = ::getxattr(destination_.c_str(), "system.posix_acl_access", nullptr, 0) > 0;
    return earlier.st_nlink == 1 && !hasAccessList && ::fchown(file_.number(), earlier.st_uid, earlier.st_gid) == 0 &&
           ::fchmod(file_.number(), earlier.st_mode & ALLPERMS) == 0;
}

void OutputFile::copyPartIntoPlace() {
    Descriptor earlier(::open(destination_.c_str(), O_WRONLY | O_CLOEXEC));
    const off_t size = ::lseek(file_.number(), 0, SEEK_END);
    check(earlier.isOpen() && size >= 0 && ::lseek(file_.number(), 0, SEEK_SET) == 0);
    // The room is claimed first, so that a full disk fails before a byte has changed.
    check(size == 0 || ::fallocate(earlier.number(), FALLOC_FL_KEEP_SIZE, 0, size) == 0 || errno == EOPNOTSUPP);
    const InterruptDelay untilWhole;
    destinationTouched_ = true;
    std::string block(std::size_t{1} << 16U, '\0');
    while (const std::ptrdiff_t count = file_.readSome(block.data(), block.size())) {
        check(count > 0 && earlier.writeAll({block.data(), static_cast<std::size_t>(count)}));
    }
    check(::ftruncate(earlier.number(), size) == 0 && ::fsync(earlier.number()) == 0);
    file_ = std::move(earlier);
}

void OutputFile::write(std::string_view bytes) {
    check(file_.writeAll(bytes));
}

void OutputFile::publish() {
    if (!part_) {
        return;
    }
    if (partCanStandIn()) {
        check(::fsync(file_.number()) == 0 && ::rename(part_->path(), destination_.c_str()) == 0);
        destinationTouched_ = true;
    } else {
        copyPartIntoPlace();
    }
    part_.reset();
    syncFolderOf(destination_);
}

void OutputFile::commit() {
    publish();
    check(file_.close());
}

void OutputFile::check(bool worked) const {
    if (!worked) {
        throw Error(fmt::format("Cannot write {}: {}.{}", shownPath_, lastSystemError(),
                                destinationTouched_ ? "" : " Any earlier file is unchanged."));
    }
}

void writeFile(const std::string& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

} // namespace leadlag
