#include "core/discretisation/pid_controller.hpp"
#include "leadlag/chain.hpp"
#include "tests/support/common.hpp"

#include <cmath>

namespace leadlag::test {
namespace {

ChainFilter<double> wholePid(double kp, double ki, double kd, double filter, const Sampling& sampling) {
    const System system{.num = {kp * filter + kd, kp + ki * filter, ki}, .den = {filter, 1, 0}};
    return ChainFilter<double>(discretiseChain(system, sampling));
}

TEST(PidController, GivesTheSamplesOfItsTwoTransferFunctions) {
    for (const Sampling& sampling :
         {Sampling{0.3, Method::linear}, Sampling{0.3, Method::zoh}, Sampling{0.3, Method::tustin},
          Sampling{.dt = 0.3, .method = Method::tustin, .prewarpHz = 0.7}, Sampling{0.3, Method::forward},
          Sampling{0.3, Method::backward}}) {
        for (const Pid& pid : {Pid{4, 0.5, 3, 0.4, 0.6, 0.25}, Pid{-2, -0.1, 0, 0.4, 0, 0}, Pid{3, 0, 1, 0.2, 1, 1},
                               Pid{0, 2, 0, 1, 1, 0}, Pid{5, 0, 0, 1, 0.5, 0}}) {
            PidController controller(pid, sampling);
            auto ofSetPoint = wholePid(pid.b * pid.kp, pid.ki, pid.c * pid.kd, pid.filter, sampling);
            auto ofMeasured = wholePid(pid.kp, pid.ki, pid.kd, pid.filter, sampling);
            for (int i = 0; i < 60; ++i) {
                const double r = i < 30 ? 1 : -2;
                const double y = std::sin(i * i);
                const double foreseen = controller.unclamped(r, y);
                ASSERT_NEAR(foreseen, ofSetPoint.step(r) - ofMeasured.step(y), 1e-11) << pid.kp << ", sample " << i;
                ASSERT_EQ(controller.control(r, y), foreseen);
            }
        }
    }
}

TEST(PidController, StaysAtItsOperatingPointThroughValuesThatAreNotFinite) {
    PidController controller({4, 0.05, 28, 0.7, 0.5, 0}, {1, Method::linear}, {0, 100});
    controller.settle(50, 58);
    for (const double measured : {58.0, notANumber, infinity, 58.0}) {
        EXPECT_EQ(controller.control(58, measured), 50);
    }
}

TEST(PidController, SaysWhatItCannotRun) {
    EXPECT_REFUSED(PidController({1, 1, 0, 0}, {1, Method::quadratic}), "one by one");
    EXPECT_REFUSED(PidController({1, 1, 1, 0}, {1, Method::linear}), "needs a filter");
}

} // namespace
} // namespace leadlag::test
