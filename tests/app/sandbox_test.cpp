#include "tests/support/sandbox.hpp"

#include <gtest/gtest-spi.h>
#include <gtest/gtest.h>

namespace leadlag::test {
namespace {

TEST(Sandbox, AnOutsideProgramFailsATestThatIsNoWitness) {
    const Sandbox box;
    for (const char* command : {"git --version", "git --version 2>/dev/null", "git --version | cat",
                                "PATH=/usr/bin git --version", (LEADLAG_PYTHON " -V")}) {
        EXPECT_NONFATAL_FAILURE((void)box.run(command), "Put \"Witness\" in the name of its suite");
    }
    EXPECT_EQ(box.output("seq 3 | tail -n 1"), "3\n");
}

TEST(SandboxWitness, FindsOutsidePrograms) {
    EXPECT_TRUE(Sandbox().output("git --version").starts_with("git version"));
}

} // namespace
} // namespace leadlag::test
