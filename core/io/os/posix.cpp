#include "core/io/os/os.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <utility>

namespace leadlag {

std::ptrdiff_t Descriptor::readSome(char* buffer, std::size_t size) const {
    for (;;) {
        if (const ssize_t count = ::read(number_, buffer, size); count >= 0 || errno != EINTR) {
            return count;
        }
    }
}

std::ptrdiff_t Descriptor::readSomeAt(std::uint64_t offset, char* buffer, std::size_t size) const {
    return ::pread(number_, buffer, size, static_cast<off_t>(offset));
}

bool Descriptor::writeAll(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t written = ::write(number_, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
    }
    return true;
}

bool Descriptor::close() {
    return !isOpen() || ::close(std::exchange(number_, -1)) == 0;
}

namespace os {

std::vector<std::string> startProgram(int argc, const char* const* argv) {
    return {argv, argv + argc};
}

int processNumber() {
    return ::getpid();
}

std::vector<int> endingSignals() {
    return {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2};
}

void surviveFileSizeLimit() {
    std::signal(SIGXFSZ, SIG_IGN);
}

void removeFile(const char* path) {
    ::unlink(path);
}

Descriptor openToRead(const std::string& path) {
    // A serial port must not become this program's terminal.
    return Descriptor(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY));
}

bool isSpecial(const std::string& path) {
    struct stat status {};
    return ::lstat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
}

TemporaryFolder temporaryFolder() {
    const char* chosen = std::getenv("TMPDIR");
    return {chosen == nullptr || *chosen == '\0' ? "/tmp" : chosen, "TMPDIR"};
}

Descriptor createTemporaryFile(const std::string& folder) {
    std::string path = folder + "/leadlag-XXXXXX";
    Descriptor file(::mkostemp(path.data(), O_CLOEXEC));
    return file.isOpen() && ::unlink(path.c_str()) == 0 ? std::move(file) : Descriptor();
}

} // namespace os
} // namespace leadlag
