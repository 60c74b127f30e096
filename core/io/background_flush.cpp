#include "core/io/background_flush.hpp"

#include "core/io/os/os.hpp"

#include <cerrno>
#include <chrono>

namespace leadlag {

bool BackgroundFlush::wrote(std::size_t bytes) {
    constexpr std::size_t worthFlushing = 4U << 20U;
    unflushedBytes_ += bytes;
    const bool busy = flushing_.valid() && flushing_.wait_for(std::chrono::seconds(0)) == std::future_status::timeout;
    if (unflushedBytes_ < worthFlushing || busy) {
        return true;
    }
    if (!wait()) {
        return false;
    }
    unflushedBytes_ = 0;
    flushing_ = std::async([this] { return os::store(file_) ? 0 : errno; });
    return true;
}

bool BackgroundFlush::wait() {
    errno = flushing_.valid() ? flushing_.get() : 0;
    return errno == 0;
}

} // namespace leadlag
