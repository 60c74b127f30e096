#include "core/discretisation/methods.hpp"
#include "core/text/strings.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <set>

namespace leadlag::test {
namespace {

/// Each line is a method's name, then n2 n1 n0 d2 d1 d0 Δt prewarpHz b0 b1 b2 a0 a1 a2. Returns the methods seen.
std::set<std::string> expectAgreement(const std::string& testimony) {
    std::set<std::string> seen;
    for (const std::string_view line : split(trimmed(testimony), '\n')) {
        const std::string name(line.substr(0, line.find(' ')));
        const std::vector<double> v = numberRows(std::string(line)).at(0);
        const Sampling sampling{
            .dt = v.at(6), .method = methodNamed(name), .prewarpHz = v[7] > 0 ? std::optional(v[7]) : std::nullopt};
        const Recurrence r = discretise({{v[0], v[1], v[2]}, {v[3], v[4], v[5]}}, sampling);
        for (std::size_t i = 0; i < 3; ++i) {
            EXPECT_NEAR(r.b()[i], v.at(8 + i), 1e-12) << line;
            EXPECT_NEAR(r.a()[i], v.at(11 + i), 1e-12) << line;
        }
        seen.insert(sampling.prewarpHz ? "prewarp" : name);
    }
    return seen;
}

TEST(Witness, ScipyAgreesOnEveryMethodThatItOffers) {
    EXPECT_EQ(expectAgreement(Sandbox().output(LEADLAG_PYTHON " " + sourcePath("tests/witnesses/methods.py"))),
              (std::set<std::string>{"backward", "forward", "impulse", "linear", "tustin", "zoh"}));
}

TEST(Witness, OctaveAgreesOnEveryMethodThatItOffers) {
    EXPECT_EQ(expectAgreement(Sandbox().output("octave-cli --norc " + sourcePath("tests/witnesses/methods.m"))),
              (std::set<std::string>{"matched", "prewarp", "tustin", "zoh"}));
}

} // namespace
} // namespace leadlag::test
