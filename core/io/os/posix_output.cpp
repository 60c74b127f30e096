#include "core/io/interrupts.hpp"
#include "core/io/os/os.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <filesystem>
#include <utility>

namespace leadlag::os {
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

#ifdef __linux__
bool hasAccessList(const std::string& path) {
    return ::getxattr(path.c_str(), "system.posix_acl_access", nullptr, 0) > 0;
}

bool claimRoom(const Descriptor& file, off_t size) {
    return size == 0 || ::fallocate(file.number(), FALLOC_FL_KEEP_SIZE, 0, size) == 0 || errno == EOPNOTSUPP;
}
#else // POSIX itself has no call for either
bool hasAccessList(const std::string& /*path*/) {
    return false;
}

bool claimRoom(const Descriptor& /*file*/, off_t /*size*/) {
    return true;
}
#endif

/// Gives the part the earlier file's owner and mode. It cannot be given that file's other names or its access list.
bool canStandIn(const Descriptor& part, const std::string& destination) {
    struct stat earlier {};
    if (::stat(destination.c_str(), &earlier) != 0) {
        return true;
    }
    return earlier.st_nlink == 1 && !hasAccessList(destination) &&
           ::fchown(part.number(), earlier.st_uid, earlier.st_gid) == 0 &&
           ::fchmod(part.number(), earlier.st_mode & ALLPERMS) == 0;
}

Placing copyIntoPlace(Descriptor& part, const std::string& destination) {
    Descriptor earlier(::open(destination.c_str(), O_WRONLY | O_CLOEXEC));
    const off_t size = ::lseek(part.number(), 0, SEEK_END);
    // The room is claimed first, so that a full disk fails before a byte has changed. The part is stored
    // first, since it is all that is whole if the copy is cut off.
    if (!earlier.isOpen() || size < 0 || !store(part) || ::lseek(part.number(), 0, SEEK_SET) != 0 ||
        !claimRoom(earlier, size)) {
        return Placing::failed;
    }
    const InterruptDelay untilWhole;
    std::string block(std::size_t{1} << 16U, '\0');
    while (const std::ptrdiff_t count = part.readSome(block.data(), block.size())) {
        if (count < 0 || !earlier.writeAll({block.data(), static_cast<std::size_t>(count)})) {
            return Placing::failedPartWay;
        }
    }
    if (::ftruncate(earlier.number(), size) != 0 || ::fsync(earlier.number()) != 0) {
        return Placing::failedPartWay;
    }
    part = std::move(earlier);
    return Placing::done;
}

} // namespace

std::optional<Destination> findDestination(const std::string& path) {
    Destination found{.file = endOfLinks(path)};
    bool usable = false;
    if (const std::optional<int> open = path == "-" ? STDOUT_FILENO : descriptorNamed(found.file)) {
        found.stream = Descriptor(::dup(*open)); // opening it by name would lose its position, and >> with it
    } else if (struct stat existing{}; ::stat(path.c_str(), &existing) != 0) {
        usable = errno == ENOENT && !path.empty();
    } else if (S_ISREG(existing.st_mode)) {
        usable = ::access(path.c_str(), W_OK) == 0;
    } else {
        found.stream = Descriptor(::open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY));
    }
    return usable || found.stream.isOpen() ? std::optional(std::move(found)) : std::nullopt;
}

Descriptor createPart(const std::string& path, const std::string& destination) {
    const bool replacing = ::access(destination.c_str(), F_OK) == 0;
    const mode_t mode = replacing ? 0600 : 0666; // private until it is given the earlier file's mode
    return Descriptor(::open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode));
}

bool store(const Descriptor& part) {
    return ::fsync(part.number()) == 0;
}

Placing putInPlace(Descriptor& part, const std::string& partPath, const std::string& destination) {
    if (!canStandIn(part, destination)) {
        return copyIntoPlace(part, destination);
    }
    if (!store(part) || std::rename(partPath.c_str(), destination.c_str()) != 0) {
        return Placing::failed;
    }
    syncFolderOf(destination);
    return Placing::done;
}

} // namespace leadlag::os
