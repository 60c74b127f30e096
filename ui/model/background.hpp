#pragma once

#include "core/jobs/latest_job.hpp"
#include "core/scenario/remedy.hpp"
#include "leadlag/error.hpp"
#include "ui/model/text.hpp"
#include "ui/model/thread_signal.hpp"

#include <cmath>
#include <functional>
#include <optional>
#include <utility>

namespace leadlag {

/// Work done off the event loop. The latest job's result, or the reason it failed, comes back on the event loop.
template <typename Value>
class Background {
public:
    struct Outcome {
        std::optional<Value> value{};
        QString failure{};
        std::optional<Remedy> remedy{};
    };

    explicit Background(std::function<void(Outcome)> deliver)
        : deliver_(std::move(deliver)), job_([this] { emit finished_.raised(); }) {
        QObject::connect(
            &finished_, &ThreadSignal::raised, &finished_, [this] { collect({}); }, Qt::QueuedConnection);
    }

    /// Waits up to `patience`, so that quick work shows in the same frame as the edit that caused it.
    void run(std::function<Value(Cancellation)> work, std::chrono::milliseconds patience = {}) {
        busy_ = true;
        job_.submit([work = std::move(work)](Cancellation cancellation) -> Outcome {
            try {
                return {.value = work(cancellation)};
            } catch (const ErrorWithRemedy& error) {
                return {.failure = qText(error.what()), .remedy = error.remedy()};
            } catch (const Error& error) {
                return {.failure = qText(error.what())};
            } catch (const std::bad_alloc&) {
                return {.failure = "There is not enough memory. Shorten the duration, or show fewer methods."};
            } catch (const std::logic_error& fault) { // no reason to lose the user's work
                return {.failure = QString("This is a fault in LeadLag: ") + fault.what()};
            }
        });
        if (patience.count() > 0) {
            collect(patience);
        }
    }

    void cancel() {
        job_.cancel();
        busy_ = false;
    }

    [[nodiscard]] bool busy() const { return busy_; }

private:
    void collect(std::chrono::milliseconds patience) {
        if (std::optional<Outcome> outcome = job_.take(patience)) {
            busy_ = false;
            deliver_(std::move(*outcome));
        }
    }

    std::function<void(Outcome)> deliver_;
    bool busy_ = false;
    ThreadSignal finished_;
    LatestJob<Outcome> job_; // last, so that its thread ends first
};

} // namespace leadlag
