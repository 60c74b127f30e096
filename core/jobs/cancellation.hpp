#pragma once

#include <atomic>
#include <exception>

namespace leadlag {

/// Unwinds work whose result nobody wants any more.
struct Cancelled : std::exception {};

/// Long loops call check() now and then. A default one never cancels.
class Cancellation {
public:
    Cancellation() = default;
    explicit Cancellation(const std::atomic<bool>& flag) : flag_(&flag) {}

    void check() const {
        if (flag_ != nullptr && flag_->load(std::memory_order_relaxed)) {
            throw Cancelled();
        }
    }

private:
    const std::atomic<bool>* flag_ = nullptr;
};

} // namespace leadlag
