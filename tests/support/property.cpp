#include "tests/support/property.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cmath>
#include <sstream>

namespace leadlag::test {

void forAll(const std::function<void()>& property, int cases) {
    rc::detail::TestParams parameters;
    parameters.seed = 20240607;
    parameters.maxSuccess = cases;
    const rc::detail::TestResult result =
        rc::detail::checkTestable([&] { property(); }, rc::detail::TestMetadata{}, parameters);
    if (!result.is<rc::detail::SuccessResult>()) {
        std::ostringstream message;
        printResultMessage(result, message);
        ADD_FAILURE() << message.str();
    }
}

int anyBelow(int count) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, count));
}

void requireNear(double actual, double expected, double tolerance, const std::string& what) {
    if (!(std::abs(actual - expected) <= tolerance)) {
        RC_FAIL(fmt::format("{}: {} instead of {}, which is more than {} off", what, actual, expected, tolerance));
    }
}

} // namespace leadlag::test
