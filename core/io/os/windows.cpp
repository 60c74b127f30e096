#include "core/io/os/windows.hpp"

#include "core/io/os/os.hpp"

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <system_error>
#include <utility>

namespace leadlag {
namespace {

/// The C library counts in int.
unsigned sizeOfOneCall(std::size_t wanted) {
    return static_cast<unsigned>(std::min(wanted, std::size_t{1} << 30U));
}

} // namespace

std::ptrdiff_t Descriptor::readSome(char* buffer, std::size_t size) const {
    return ::_read(number_, buffer, sizeOfOneCall(size));
}

std::ptrdiff_t Descriptor::readSomeAt(std::uint64_t offset, char* buffer, std::size_t size) const {
    const std::int64_t position = ::_telli64(number_);
    if (::_lseeki64(number_, static_cast<std::int64_t>(offset), SEEK_SET) < 0) {
        return -1;
    }
    const std::ptrdiff_t count = readSome(buffer, size);
    return ::_lseeki64(number_, position, SEEK_SET) < 0 ? -1 : count;
}

bool Descriptor::writeAll(std::string_view bytes) const {
    while (!bytes.empty()) {
        const int written = ::_write(number_, bytes.data(), sizeOfOneCall(bytes.size()));
        if (written <= 0) {
            return false;
        }
        bytes.remove_prefix(static_cast<std::size_t>(written));
    }
    return true;
}

bool Descriptor::close() {
    return !isOpen() || ::_close(std::exchange(number_, -1)) == 0;
}

namespace os {

std::wstring toUtf16(std::string_view text) {
    std::wstring result(text.size(), L'\0');
    const auto size = static_cast<int>(text.size());
    result.resize(static_cast<std::size_t>(::MultiByteToWideChar(CP_UTF8, 0, text.data(), size, result.data(), size)));
    return result;
}

std::string toUtf8(std::wstring_view text) {
    constexpr std::size_t mostBytesPerUnit = 3;
    std::string result(mostBytesPerUnit * text.size(), '\0');
    const int length = ::WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), result.data(),
                                             static_cast<int>(result.size()), nullptr, nullptr);
    result.resize(static_cast<std::size_t>(length));
    return result;
}

void keepLastError() {
    const DWORD code = ::GetLastError();
    const std::error_condition reason = std::system_category().default_error_condition(static_cast<int>(code));
    errno = reason.category() == std::generic_category() ? reason.value() : EIO;
    if (code == ERROR_SHARING_VIOLATION) { // as when a spreadsheet has the file open
        errno = EBUSY;
    }
}

Descriptor openFile(const std::string& path, DWORD access, DWORD creation, DWORD flags) {
    constexpr DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    const std::wstring name = toUtf16(path);
    const HANDLE handle = ::CreateFileW(name.c_str(), access, sharing, nullptr, creation, flags, nullptr);
    if (handle != INVALID_HANDLE_VALUE) {
        return Descriptor(::_open_osfhandle(reinterpret_cast<std::intptr_t>(handle), _O_BINARY | _O_NOINHERIT));
    }
    keepLastError();
    const DWORD attributes = ::GetFileAttributesW(name.c_str());
    if (attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0) {
        errno = EISDIR;
    }
    return Descriptor();
}

HANDLE handleOf(const Descriptor& file) {
    return reinterpret_cast<HANDLE>(::_get_osfhandle(file.number()));
}

Descriptor binaryCopyOf(int standardStream) {
    Descriptor copy(::_dup(standardStream));
    return copy.isOpen() && ::_setmode(copy.number(), _O_BINARY) >= 0 ? std::move(copy) : Descriptor();
}

/// argv is in the local code page, which lacks most letters.
std::vector<std::string> startProgram(int /*argc*/, const char* const* /*argv*/) {
    static const UINT earlierCodePage = ::GetConsoleOutputCP(); // the console outlives the program
    ::SetConsoleOutputCP(CP_UTF8);
    std::atexit([] { ::SetConsoleOutputCP(earlierCodePage); });

    int count = 0;
    wchar_t** given = ::CommandLineToArgvW(::GetCommandLineW(), &count);
    std::vector<std::string> words(static_cast<std::size_t>(count));
    std::transform(given, given + count, words.begin(), toUtf8);
    ::LocalFree(given);
    return words;
}

int processNumber() {
    return static_cast<int>(::GetCurrentProcessId());
}

std::vector<int> endingSignals() {
    return {SIGINT, SIGTERM, SIGBREAK};
}

void surviveFileSizeLimit() {} // here such a write only fails

void removeFile(const char* path) {
    ::DeleteFileW(toUtf16(path).c_str()); // it may allocate, since a handler here has a thread of its own
}

Descriptor openToRead(const std::string& path) {
    return path == "-" ? binaryCopyOf(::_fileno(stdin)) : openFile(path, GENERIC_READ, OPEN_EXISTING);
}

TemporaryFolder temporaryFolder() {
    std::wstring path(MAX_PATH + 1, L'\0');
    path.resize(::GetTempPathW(static_cast<DWORD>(path.size()), path.data()));
    return {toUtf8(path), "TMP"};
}

Descriptor createTemporaryFile(const std::string& folder) {
    static std::atomic<unsigned> serial = 0;
    const std::string stem = folder + "leadlag-" + std::to_string(processNumber()) + '-';
    for (;;) {
        Descriptor file = openFile(stem + std::to_string(serial++), GENERIC_READ | GENERIC_WRITE, CREATE_NEW,
                                   FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE);
        if (file.isOpen() || errno != EEXIST) {
            return file;
        }
    }
}

} // namespace os
} // namespace leadlag
