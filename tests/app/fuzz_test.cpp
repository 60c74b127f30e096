#include "tests/fuzz/targets.hpp"
#include "tests/support/sandbox.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <random>

namespace leadlag::test {
namespace {

std::string mutated(std::string bytes, const std::string& other, std::mt19937& random) {
    constexpr std::array extremes{"1e308", "1e-320", "-0", "0",   "999999999999999999999", "null", "\"",
                                  ",",     "\n",     "(",  "\xff"};
    for (auto edits = 1 + random() % 3; edits > 0; --edits) {
        const std::size_t at = random() % (bytes.size() + 1);
        const std::array<std::string, 4> insertions{"",
                                                    {static_cast<char>(random())},
                                                    extremes.at(random() % extremes.size()),
                                                    other.substr(random() % other.size(), random() % 12)};
        const std::size_t removed = random() % 4;
        bytes.replace(at, removed, insertions.at(random() % insertions.size()));
    }
    return bytes;
}

// A short, repeatable run. packaging/dev.sh fuzz does the long, coverage-guided one.
TEST(Fuzz, EachParserSurvivesMutatedSeeds) {
    for (const FuzzTarget& target : fuzzTargets()) {
        std::vector<std::string> seeds;
        for (const auto& entry :
             std::filesystem::directory_iterator(sourcePath("tests/fuzz/seeds/" + std::string(target.name)))) {
            seeds.push_back(readFile(entry.path()));
        }
        std::ranges::sort(seeds);
        std::mt19937 random(5);
        int accepted = 0;
        for (std::size_t round = 0; round < 5000; ++round) {
            const std::string bytes =
                round < seeds.size() ? seeds[round]
                                     : mutated(seeds[round % seeds.size()], seeds[round / 7 % seeds.size()], random);
            ASSERT_NO_THROW(accepted += survives(target, bytes) ? 1 : 0) << bytes;
        }
        EXPECT_GT(accepted, 50) << target.name << " is hardly being exercised";
    }
}

} // namespace
} // namespace leadlag::test
