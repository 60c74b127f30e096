#include "core/jobs/latest_job.hpp"

#include <atomic>
#include <gtest/gtest.h>

namespace leadlag::test {
namespace {

TEST(LatestJob, OnlyTheLastJobGivesAResult) {
    std::atomic<int> announced = 0;
    std::atomic<bool> started = false;
    LatestJob<int> worker([&] { ++announced; });
    worker.submit([&](Cancellation cancellation) -> int {
        started = true;
        started.notify_one();
        while (true) { // ends only by being cancelled
            cancellation.check();
        }
    });
    started.wait(false);
    for (int round = 1; round <= 200; ++round) {
        for (int i = 0; i <= 10; ++i) {
            worker.submit([=](Cancellation) { return round * i; });
        }
        ASSERT_EQ(worker.take(std::chrono::seconds(60)), round * 10);
        ASSERT_EQ(worker.take(), std::nullopt);
    }
    EXPECT_GE(announced, 199);
}

} // namespace
} // namespace leadlag::test
