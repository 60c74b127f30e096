#include "core/io/early_storing.hpp"

#include "core/io/os/os.hpp"

#include <cerrno>
#include <chrono>

namespace leadlag {

bool EarlyStoring::wrote(std::size_t bytes) {
    constexpr std::size_t worthStoring = 4U << 20U;
    unstoredBytes_ += bytes;
    const bool busy = storing_.valid() && storing_.wait_for(std::chrono::seconds(0)) == std::future_status::timeout;
    if (unstoredBytes_ < worthStoring || busy) {
        return true;
    }
    if (!wait()) {
        return false;
    }
    unstoredBytes_ = 0;
    storing_ = std::async([this] { return os::store(file_) ? 0 : errno; });
    return true;
}

bool EarlyStoring::wait() {
    errno = storing_.valid() ? storing_.get() : 0;
    return errno == 0;
}

} // namespace leadlag
