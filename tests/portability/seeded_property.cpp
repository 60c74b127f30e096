#include "tests/support/property.hpp"

#include <gtest/gtest.h>

#include <random>

// In place of support/property.cpp, where there is no rapidcheck. A case that fails is not shrunk.

namespace leadlag::test {
namespace {

std::mt19937 generator; // the standard fixes its sequence, though not that of any distribution

} // namespace

void forAll(const std::function<void()>& property, int cases) {
    for (int i = 0; i < cases && !testing::Test::HasFailure(); ++i) {
        SCOPED_TRACE(testing::Message() << "case " << i);
        generator.seed(static_cast<unsigned>(i));
        property();
    }
}

int anyBelow(int count) {
    return static_cast<int>(generator() % static_cast<unsigned>(count));
}

void requireNear(double actual, double expected, double tolerance, const std::string& what) {
    EXPECT_NEAR(actual, expected, tolerance) << what;
}

} // namespace leadlag::test
