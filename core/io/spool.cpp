#include "core/io/spool.hpp"

#include "core/io/interrupts.hpp"
#include "core/io/os/os.hpp"
#include "core/io/system_error.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag {
namespace {

constexpr std::size_t bytesKeptInMemory = std::size_t{1} << 18U;

void checkSpool(bool worked) {
    if (!worked) {
        const std::string reason = lastSystemError();
        const os::TemporaryFolder folder = os::temporaryFolder();
        throw Error(fmt::format("Cannot keep a temporary file in {}: {}. Set {} to a folder that has room.",
                                singleLine(folder.path), reason, folder.variable));
    }
}

} // namespace

void Spool::append(std::string_view bytes) {
    if (tail_.size() + bytes.size() < bytesKeptInMemory) {
        tail_ += bytes;
        return;
    }
    spill(tail_);
    tail_.clear();
    spill(bytes);
}

void Spool::spill(std::string_view bytes) {
    if (!file_.isOpen()) {
        const InterruptDelay untilUnnamed;
        file_ = os::createTemporaryFile(os::temporaryFolder().path);
        checkSpool(file_.isOpen());
    }
    checkSpool(file_.writeAll(bytes));
    bytesInFile_ += bytes.size();
}

std::size_t Spool::read(std::uint64_t offset, char* buffer, std::size_t size) const {
    std::size_t done = 0;
    while (done < size && offset + done < bytesInFile_) {
        const std::ptrdiff_t count = file_.readSomeAt(offset + done, buffer + done, size - done);
        checkSpool(count > 0);
        done += static_cast<std::size_t>(count);
    }
    if (done == size) {
        return done;
    }
    const std::uint64_t intoTail = std::min<std::uint64_t>(offset + done - bytesInFile_, tail_.size());
    return done + tail_.copy(buffer + done, size - done, static_cast<std::size_t>(intoTail));
}

} // namespace leadlag
