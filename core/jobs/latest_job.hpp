#pragma once

#include "core/jobs/cancellation.hpp"
#include "core/jobs/vector_state.hpp"

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

namespace leadlag {

/// Runs jobs on a thread of its own. A new job cancels the one before, so only the latest ever gives a result.
template <typename Result>
class LatestJob {
public:
    /// A job may throw nothing but Cancelled.
    using Job = std::function<Result(Cancellation)>;

    /// `onResult` is called on the job's thread, when there is something to take().
    explicit LatestJob(std::function<void()> onResult) : onResult_(std::move(onResult)), thread_([this] { serve(); }) {}

    ~LatestJob() {
        {
            const std::scoped_lock lock(mutex_);
            stopping_ = true;
            cancelled_ = true;
        }
        changed_.notify_all();
        thread_.join();
    }

    LatestJob(const LatestJob&) = delete;
    LatestJob& operator=(const LatestJob&) = delete;

    void submit(Job job) {
        {
            const std::scoped_lock lock(mutex_);
            pending_ = std::move(job);
            result_.reset();
            cancelled_ = true;
        }
        changed_.notify_all();
    }

    void cancel() { submit({}); }

    /// The latest job's result, once, if it comes within `patience`.
    [[nodiscard]] std::optional<Result> take(std::chrono::milliseconds patience = {}) {
        std::unique_lock lock(mutex_);
        changed_.wait_for(lock, patience, [this] { return result_.has_value(); });
        return std::exchange(result_, std::nullopt);
    }

private:
    void serve() {
        clearVectorState();
        std::unique_lock lock(mutex_);
        while (true) {
            changed_.wait(lock, [this] { return stopping_ || pending_; });
            if (stopping_) {
                return;
            }
            const Job job = std::exchange(pending_, {});
            cancelled_ = false;
            lock.unlock();
            std::optional<Result> result = attempt(job);
            lock.lock();
            if (result && !cancelled_) {
                result_ = std::move(result);
                lock.unlock();
                changed_.notify_all();
                onResult_();
                lock.lock();
            }
        }
    }

    std::optional<Result> attempt(const Job& job) {
        try {
            return job(Cancellation(cancelled_));
        } catch (const Cancelled&) {
            return std::nullopt;
        }
    }

    std::function<void()> onResult_;
    std::mutex mutex_;
    std::condition_variable changed_;
    Job pending_;
    std::optional<Result> result_;
    std::atomic<bool> cancelled_ = false;
    bool stopping_ = false;
    std::thread thread_; // last, so that it starts once the rest exists
};

} // namespace leadlag
