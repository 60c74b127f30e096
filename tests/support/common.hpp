#pragma once

#include "core/scenario/scenario.hpp"
#include "core/system/form_reading.hpp"
#include "core/system/notation/read_system.hpp"
#include "core/system/transfer_function.hpp"
#include "core/text/setting_marks.hpp"
#include "leadlag/error.hpp"

#include <gtest/gtest.h>

#include <array>
#include <functional>
#include <string_view>

namespace leadlag::test {

inline const System example = System::fromEquation({.a1 = 50, .b1 = 5, .a2 = 10, .b2 = 8});
inline const System pureLag = System::fromEquation({.a1 = 50, .b1 = 5});
inline constexpr Start fromRest{.kind = Start::Kind::rest};

/// One of each kind, turning near 1 rad/s.
inline constexpr std::array everyKind{"(0.2s^2+1.1s+1)/(s^2+0.7s+1)",
                                      "1/(s^2+2s+1)",
                                      "(3s+2)/((1+2s)(1+0.3s))",
                                      "1/(s^2+1)",
                                      "(s+1)/(s^2-0.2s+1)",
                                      "(s+1)/((2s+1)(0.001s+1))",
                                      "s^2/(s^2+s+1)",
                                      "(2s^2+s+0.5)/(s(0.5s+1))",
                                      "1/s^2",
                                      "(0.5s+2)/(s+1)",
                                      "1/s",
                                      "2.5"};

/// Text of up to second order, as its one section.
[[nodiscard]] inline System parseTransferFunction(std::string_view text) {
    const std::optional<System> section = readStage(text).model.asSection();
    return section ? *section : throw Error("The test needs a system of up to second order.");
}

[[nodiscard]] inline Scenario scenarioOf(const Model& system, const Sampling& sampling, std::string_view input,
                                         const Start& start, double duration) {
    return {{viewAs(system, textFormName), sampling, parseInput(input), start, duration}};
}

/// A setting that a reader's message marks counts as its flag.
[[nodiscard]] inline testing::AssertionResult contains(std::string_view text, std::string_view part) {
    return testing::AssertionResult(withSettingsAsFlags(text).find(part) != std::string_view::npos)
           << "looking for \"" << part << "\" in: " << text.substr(0, 3000);
}

/// Whether `act` throws an Error that says `part`.
[[nodiscard]] inline testing::AssertionResult refuses(const std::function<void()>& act, std::string_view part) {
    try {
        act();
    } catch (const Error& error) {
        return contains(error.what(), part);
    }
    return testing::AssertionFailure() << "nothing was refused; expected: " << part;
}

} // namespace leadlag::test

#define EXPECT_REFUSED(expression, part) EXPECT_TRUE(leadlag::test::refuses([&] { (void)(expression); }, part))
