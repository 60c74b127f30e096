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
/// largest in their row or list. JSON may gain keys, and its `note` and `warning` may say anything.
[[nodiscard]] testing::AssertionResult sameAnswer(const std::string& now, const std::string& old);

/// The same, with what the comment at the end of the command allows. "# within 1e-9" is for numbers that a search
/// finds, and "# may gain lines" is for a list whose reader picks its lines by name.
[[nodiscard]] testing::AssertionResult sameAnswer(const std::string& now, const Exchange& old);

} // namespace leadlag::test
