#include "core/io/spool.hpp"

#include "core/io/interrupts.hpp"
#include "core/io/system_error.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

namespace leadlag {
namespace {

constexpr std::size_t bytesKeptInMemory = std::size_t{1} << 18U;

std::string temporaryFolder() {
    const char* chosen = std::getenv("TMPDIR");
    return chosen == nullptr || *chosen == '\0' ? "/tmp" : chosen;
}

void checkSpool(bool worked) {
    if (!worked) {
        const std::string reason = lastSystemError();
        throw Error(fmt::format("Cannot keep a temporary file in {}: {}. Set TMPDIR to a folder that has room.",
                                singleLine(temporaryFolder()), reason));
    }
}

} // namespace

void Spool::append(std::string_view bytes) {
    tail_ += bytes;
    if (tail_.size() >= bytesKeptInMemory) {
        spill();
    }
}

void Spool::spill() {
    if (!file_.isOpen()) {
        std::string path = temporaryFolder() + "/leadlag-XXXXXX";
        const InterruptDelay untilUnnamed;
        file_ = Descriptor(::mkostemp(path.data(), O_CLOEXEC));
        checkSpool(file_.isOpen() && ::unlink(path.c_str()) == 0);
    }
    checkSpool(file_.writeAll(tail_));
    bytesInFile_ += tail_.size();
    tail_.clear();
}

std::size_t Spool::read(std::uint64_t offset, char* buffer, std::size_t size) const {
    std::size_t done = 0;
    while (done < size && offset + done < bytesInFile_) {
        const ssize_t count = ::pread(file_.number(), buffer + done, size - done, static_cast<off_t>(offset + done));
        checkSpool(count > 0);
        done += static_cast<std::size_t>(count);
    }
    if (done == size) {
        return done;
    }
    const std::uint64_t intoTail = std::min<std::uint64_t>(offset + done - bytesInFile_, tail_.size());
    return done + tail_.copy(buffer + done, size - done, intoTail);
}

} // namespace leadlag
