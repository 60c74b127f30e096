#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

namespace leadlag::test {

struct Exchange {
    std::string command;
    std::string answer;
};

/// Each line that begins with "$ ", and the lines below it.
[[nodiscard]] std::vector<Exchange> exchangesIn(const std::string& transcript);

/// Whether a program that read `old` would read the same from `now`. Numbers may differ by rounding, relative to the
/// largest in their row or list, and JSON may gain keys.
[[nodiscard]] testing::AssertionResult sameAnswer(const std::string& now, const std::string& old);

} // namespace leadlag::test
