#include "tests/support/sandbox.hpp"
#include "tests/support/transcript.hpp"

#include <gtest/gtest.h>

namespace leadlag::test {
namespace {

/// Builds and runs the outside programs with every package but LeadLag hidden. They ask for release 1.0.
void expectConsumerWorks(const Sandbox& box, const std::string& option) {
    std::string hidden;
    for (const char* package : {"Qt6", "fmt", "nlohmann_json", "CLI11", "Boost"}) {
        hidden += " -DCMAKE_DISABLE_FIND_PACKAGE_" + std::string(package) + "=ON";
    }
    box.output("cmake -S " + sourcePath("tests/packaging/consumer") + " -B build -G Ninja " + option + hidden +
               " && cmake --build build");
    EXPECT_EQ(box.output("build/consumer"), "0.2689437714407066\n");
    EXPECT_EQ(box.output("build/chain-consumer"), "5.607740401e-04\n");
    for (const std::string release : {"1.0", "2.0"}) {
        const std::string released = readFile(sourcePath("tests/releases/" + release + "/library.txt"));
        EXPECT_TRUE(sameAnswer(box.output("build/written-for-" + release), released)) << release;
    }
}

TEST(Library, IsFoundAfterInstalling) {
    const Sandbox box;
    box.output("cmake --install " LEADLAG_BUILD_DIR " --component library --prefix prefix");
    expectConsumerWorks(box, "-DCMAKE_PREFIX_PATH=" + box.path("prefix"));
}

TEST(Library, AnswersForEveryReleaseSoFar) {
    const Sandbox box;
    box.output("cmake --install " LEADLAG_BUILD_DIR " --component library --prefix prefix");
    const auto isFound = [&](const std::string& version) {
        box.write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.25)\nproject(asker CXX)\nfind_package(leadlag " +
                                        version + " REQUIRED)\n");
        return box.run("cmake -B build -G Ninja -DCMAKE_PREFIX_PATH=" + box.path("prefix")).status == 0;
    };
    EXPECT_TRUE(isFound("1.0"));
    EXPECT_TRUE(isFound("2.0"));
    EXPECT_FALSE(isFound("3.0"));
}

// From a repository of its own, so that the test sees uncommitted changes, and works in a tree that git does not hold.
TEST(LibraryWitness, IsFetchedFromAGitUrl) {
    const Sandbox box;
    box.output(
        "git init -q -b main origin && cp -r " + sourcePath("core") + " " + sourcePath("cmake") + " " +
        sourcePath("CMakeLists.txt") +
        " origin && cd origin && git add . && git -c user.name=test -c user.email=test@example.org commit -qm copy");
    expectConsumerWorks(box, "-DCMAKE_UNITY_BUILD=ON -DLEADLAG_URL=file://" + box.path("origin"));
}

} // namespace
} // namespace leadlag::test
