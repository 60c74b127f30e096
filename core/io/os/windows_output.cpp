#include "core/io/interrupts.hpp"
#include "core/io/os/os.hpp"
#include "core/io/os/windows.hpp"

#include <io.h>

#include <cerrno>
#include <cstdio>
#include <utility>

namespace leadlag::os {
namespace {

constexpr DWORD longestPath = 32'768;

/// Such as NUL, COM3 or a named pipe, whose full names all begin alike.
bool isDevice(const std::string& path) {
    std::wstring full(longestPath, L'\0');
    ::GetFullPathNameW(toUtf16(path).c_str(), longestPath, full.data(), nullptr);
    return full.starts_with(LR"(\\.\)");
}

/// Where the links that led to this file end. `path` if the file system cannot say.
std::string finalPathOf(const Descriptor& file, const std::string& path) {
    std::wstring found(longestPath, L'\0');
    found.resize(::GetFinalPathNameByHandleW(handleOf(file), found.data(), longestPath, 0));
    return found.empty() ? path : toUtf8(found);
}

} // namespace

bool isSpecial(const std::string& path) {
    const DWORD attributes = ::GetFileAttributesW(toUtf16(path).c_str());
    constexpr DWORD folderOrLink = FILE_ATTRIBUTE_DIRECTORY | FILE_ATTRIBUTE_REPARSE_POINT;
    return isDevice(path) || (attributes != INVALID_FILE_ATTRIBUTES && (attributes & folderOrLink) != 0);
}

std::optional<Destination> findDestination(const std::string& path) {
    Descriptor existing = path == "-" ? binaryCopyOf(::_fileno(stdout)) : openFile(path, GENERIC_WRITE, OPEN_EXISTING);
    const bool direct = path == "-" || isDevice(path);
    if (!existing.isOpen()) {
        const bool isNew = !direct && !path.empty() && errno == ENOENT;
        return isNew ? std::optional(Destination{.file = path}) : std::nullopt;
    }
    return direct ? Destination{.stream = std::move(existing)} : Destination{.file = finalPathOf(existing, path)};
}

Descriptor createPart(const std::string& path, const std::string& /*destination*/) {
    return openFile(path, GENERIC_WRITE, CREATE_NEW);
}

bool store(const Descriptor& part) {
    return ::_commit(part.number()) == 0;
}

/// ReplaceFile keeps the earlier file's access list, but needs the part closed. A plain move serves where it fails:
/// when there was no earlier file, or it has removed that one and got no further.
Placing putInPlace(Descriptor& part, const std::string& partPath, const std::string& destination) {
    if (!store(part) || !part.close()) {
        return Placing::failed;
    }
    const std::wstring from = toUtf16(partPath);
    const std::wstring to = toUtf16(destination);
    const InterruptDelay untilInPlace;
    if (::ReplaceFileW(to.c_str(), from.c_str(), nullptr, REPLACEFILE_IGNORE_MERGE_ERRORS, nullptr, nullptr) == 0) {
        const bool earlierIsGone = ::GetLastError() == ERROR_UNABLE_TO_MOVE_REPLACEMENT ||
                                   ::GetLastError() == ERROR_UNABLE_TO_MOVE_REPLACEMENT_2;
        if (::MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) == 0) {
            keepLastError();
            return earlierIsGone ? Placing::failedPartWay : Placing::failed;
        }
    }
    part = openFile(destination, FILE_APPEND_DATA, OPEN_EXISTING);
    return part.isOpen() ? Placing::done : Placing::failedPartWay;
}

} // namespace leadlag::os
