#pragma once

#include "core/io/descriptor.hpp"

#include <cstddef>
#include <future>

namespace leadlag {

/// Has the disk store a long file while it is still being written, so that little is left to wait for at the end.
/// The file must stay open while this lives. The system tells of a lost write only once, so each call returns false,
/// with errno set, if storing has failed.
class BackgroundFlush {
public:
    explicit BackgroundFlush(const Descriptor& file) : file_(file) {}

    /// Call after each write. It never waits for the disk.
    [[nodiscard]] bool wrote(std::size_t bytes);
    [[nodiscard]] bool wait();

private:
    const Descriptor& file_;
    std::size_t unflushedBytes_ = 0;
    std::future<int> flushing_; // gives errno, or 0
};

} // namespace leadlag
