#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

namespace leadlag::test {
namespace {

/// The flags that a message offers, each set in brackets. "with --dt" is followed with a period of 2 s.
std::vector<std::string> hintsIn(const std::string& message) {
    std::vector<std::string> hints;
    for (std::size_t at = message.find("(--"); at != std::string::npos; at = message.find("(--", at + 1)) {
        const std::string inside = message.substr(at + 1, message.find(')', at) - at - 1);
        const std::string flags = inside.substr(0, std::min(inside.find(','), inside.find(" takes")));
        if (flags != "--first-line") { // whose value only the user knows
            hints.push_back(flags + (contains(inside, "with --dt") ? " --dt 2" : ""));
        }
    }
    return hints;
}

struct Hinted {
    std::string table;
    const char* known;              ///< flags that are given from the start
    std::vector<const char*> pairs; ///< the t,x of the rows after following each hint in turn
};

void expectHintsToWork(const Hinted& c, int firstStatus) {
    const Sandbox box;
    box.write("a.csv", c.table);
    const std::string command = fmt::format("leadlag filter --tf 1 {} a.csv ", c.known);
    const Finished first = box.run(command);
    ASSERT_EQ(first.status, firstStatus) << c.table << first.err;
    const std::vector<std::string> hints = hintsIn(first.err);
    ASSERT_EQ(hints.size(), c.pairs.size()) << first.err;
    for (std::size_t i = 0; i < hints.size(); ++i) {
        std::string pairs;
        const Finished followed = box.run(command + hints[i]);
        for (const std::vector<double>& row : numberRows(followed.out)) {
            pairs += fmt::format("{}{},{}", pairs.empty() ? "" : " ", row.at(0), row.at(1));
        }
        EXPECT_EQ(pairs, c.pairs[i]) << first.err << hints[i] << '\n' << followed.err;
    }
}

TEST(TableHints, EachInARefusalLeadsToTheRowsThatItPromises) {
    using namespace std::string_literals;
    const std::string bursts = "0,4,09:30:10.1,1700040610100\n1,7,09:30:10.7,1700040610700\n"
                               "2,5,09:30:10.7,1700040610700\n3,6,09:30:11.6,1700040611600\n";
    for (const Hinted& c : std::vector<Hinted>{
             {"t,x\n0,4\n1,n/a\n2,7\n4,5\n", "", {"0,4 2,7 4,5"}},
             {"t,x\n0,4\n1,\0\n2,7\n4,5\n"s, "", {"0,4 2,7 4,5"}},
             {"4\n\"\"\n7\n5\n", "--dt 2", {"0,4 4,7 6,5"}},
             {"t,x\n0,4\n1,7\n2,5\n0,1\n1,1\n", "", {"0,4 1,7 2,5"}},
             {"t,x\n5,4\n6,7\n7,5\n6.5,1\n", "", {"5,4 6,7 7,5"}},
             {"t,x\n5,4\n6,7\n1,9\n8,1\n", "--live", {"5,4 6,7", "5,4 6,7 8,1"}},
             {"10 4\n10 7\n11 5\n11 6\n12 3\n", "", {"0,4 2,7 4,5 6,6 8,3"}},
             {bursts, "", {"0,4 2,7 4,5 6,6"}},
             {"% Sample rate = 2 Hz\n" + bursts, "", {"0,4 0.5,7 1,5 1.5,6"}},
             {"dt = 0.25 s\nt,x\n0,4\n0,7\n3,5\n", "", {"0,4 0.25,7 0.5,5"}},
             {"2,4\n4,7\n6,5\n", "--dt 0.5", {"0,4 0.5,7 1,5"}},
             {"time,x\ndawn,4\nnoon,7\n", "", {"0,4 2,7"}},
             {"Frequency (Hz),gain\n1,4\n10,7\n100,5\n", "", {"0,4 2,7 4,5"}},
             {"5,25\n3,75\n4,50\n", "--dt 2", {"0,5 2,3 4,4", "0,5.25 2,3.75 4,4.5"}},
             {"t\tx\n0\t1,500\n1\t2,250\n", "", {"0,1.5 1,2.25", "0,1500 1,2250"}},
             {"t;x\n0;1.200\n1;980\n", "", {"0,1.2 1,980", "0,1200 1,980"}},
             {"0,0,4\n1,0.5,7\n2,1,5\n3,1.5,6\n", "", {"0,4 0.5,7 1,5 1.5,6", "0,0 1,0.5 2,1 3,1.5"}}}) {
        expectHintsToWork(c, 2);
    }
}

TEST(TableHints, SoDoesEachInANoteOrAWarning) {
    for (const Hinted& c : std::vector<Hinted>{
             {"500,4\n1000,7\n1500,5\n",
              "--separator comma",
              {"0.5,4 1,7 1.5,5", "0.0005,4 0.001,7 0.0015,5", "500,4 1000,7 1500,5"}},
             {"t,seq,x\n0,1,4\n1,2,7\n2,3,5\n", "", {"0,1 1,2 2,3"}},
             {"dt = 0.25 s\n1,4.5\n2,7\n3,5\n4,6\n", "", {"0,1 0.25,2 0.5,3 0.75,4", "1,4.5 2,7 3,5 4,6"}},
             {"4\n7\n\n5\n", "--dt 2", {"0,4 2,7 6,5"}},
             {"7.5,1\n4.5,0\n3\n2.5,1\n", "--dt 2", {"0,7.5 2,4.5 6,2.5"}},
             {"x\n4\n7\nx\n5\n6\n", "--dt 2", {"0,4 2,7"}}}) {
        expectHintsToWork(c, 0);
    }
}

} // namespace
} // namespace leadlag::test
