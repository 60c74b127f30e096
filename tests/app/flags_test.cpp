#include "core/text/strings.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

namespace leadlag::test {
namespace {

struct Flag {
    std::string name;
    std::string value; ///< as the help shows it; empty for a switch
    bool aboutTables = false;
};

std::vector<Flag> flagsIn(const std::string& help) {
    std::vector<Flag> flags;
    bool aboutTables = false;
    for (const std::string_view line : split(help, '\n')) {
        aboutTables = line.starts_with(' ') ? aboutTables : line.starts_with("Table");
        if (line.starts_with("  --") && !line.starts_with("  --version")) {
            const std::vector<std::string_view> words = split(line.substr(2), ' ');
            flags.push_back({std::string(words[0].substr(0, words[0].find('{'))),
                             std::string(words.size() > 1 ? words[1] : ""), aboutTables});
        }
    }
    return flags;
}

std::vector<std::string> commandsIn(const std::string& help) {
    std::vector<std::string> commands;
    for (const std::string_view line : split(std::string_view(help).substr(help.find("Subcommands:")), '\n')) {
        if (line.starts_with("  ") && isLetter(line[2])) {
            commands.emplace_back(split(line.substr(2), ' ').front());
        }
    }
    return commands;
}

/// In the shell's spelling. The first is good for no flag that wants a number, a name from a list or a file to read.
constexpr std::array badValues{"'no\x1b[2Jsuch/\xff'",
                               "''",
                               "-1",
                               "0",
                               "1e308",
                               "1e-320",
                               "nan",
                               "3.5x2.5",
                               "4294967296",
                               "'1,,(;'",
                               "2,1",
                               "1x99999",
                               "$(printf %09000d 7)"};

class EveryFlag : public testing::Test {
protected:
    void SetUp() override {
        box.write("a.csv", "t,x\n0,1\n1,3\n2,2\n");
        box.write("log.csv", "t,u,y\n0,0,0\n1,1,0\n2,1,32\n3,1,48\n4,1,56\n5,1,60\n6,1,62\n7,1,63\n8,1,63\n9,1,64\n");
        box.write("a.leadlag",
                  R"json({"format": "leadlag-project", "version": 1, "system": {"text": "1/(s+1)"}, "dt": 1})json");
    }

    /// The command with what it cannot do without, but for the flag that is being tried.
    static std::string commandFor(const std::string& command, const std::vector<Flag>& flags, const Flag& tried) {
        const std::string table = command.ends_with("filter") ? " a.csv" : command.ends_with("fit") ? " log.csv" : "";
        std::string line = command + table;
        for (const Flag& needed :
             {Flag{"--project", "a.leadlag"}, Flag{"--to", "c"}, Flag{"--kind", "pi"}, Flag{"--plant", "'1/(2s+1)'"},
              Flag{"--out", command.starts_with("leadlag-explorer") ? "out.csv" : "-"}}) {
            if (needed.name != tried.name && std::ranges::count(flags, needed.name, &Flag::name) > 0) {
                line += " " + needed.name + " " + needed.value;
            }
        }
        const bool needsTable = tried.aboutTables && table.empty();
        return needsTable ? line + " --recording a.csv" : line;
    }

    void tryValue(const std::string& line, const Flag& flag, std::size_t which) const {
        const std::string whole = fmt::format("env -u XDG_RUNTIME_DIR {} {}={}", line, flag.name, badValues.at(which));
        const Finished finished = box.run(whole);
        EXPECT_TRUE(finished.status == 0 || finished.status == 2) << whole << '\n' << finished.err;
        EXPECT_EQ(finished.err.find('\x1b'), std::string::npos) << whole;
        if (finished.status == 2) {
            EXPECT_TRUE(finished.err.starts_with("leadlag") && finished.out.empty()) << whole << '\n' << finished.err;
        }
        const bool takesAnyText = flag.name == "--title";
        EXPECT_TRUE(which != 0 || takesAnyText || finished.status == 2) << whole << " is accepted";
    }

    /// Each value goes to a flag where it first appears, and the first and one other wherever it appears again.
    void tryEachFlagOf(const std::string& command) {
        const std::vector<Flag> flags = flagsIn(box.output(command + " --help"));
        ASSERT_GT(flags.size(), 5U) << command;
        box.output(commandFor(command, flags, {}));
        for (const Flag& flag : flags) {
            const bool isNew = seen_.insert(flag.name + flag.value).second;
            const std::size_t other = 1 + turn_++ % (badValues.size() - 1);
            for (std::size_t which = 0; which < badValues.size(); ++which) {
                if (which == 0 || which == other || (isNew && !flag.value.empty())) {
                    tryValue(commandFor(command, flags, flag), flag, which);
                }
            }
        }
    }

    void countAsSeen(const std::string& command) {
        for (const Flag& flag : flagsIn(box.output(command + " --help"))) {
            seen_.insert(flag.name + (flag.name == "--out" ? "" : flag.value));
        }
    }

    Sandbox box;

private:
    std::set<std::string> seen_;
    std::size_t turn_ = 0;
};

TEST_F(EveryFlag, OfTheToolSurvivesBadValues) {
    const std::vector<std::string> commands = commandsIn(box.output("leadlag --help"));
    ASSERT_GE(commands.size(), 5U);
    for (const std::string& command : commands) {
        tryEachFlagOf("leadlag " + command);
    }
}

#ifdef LEADLAG_HAS_EXPLORER
TEST_F(EveryFlag, OfTheExplorerSurvivesBadValues) {
    countAsSeen("leadlag simulate"); // whose flags the same code reads
    tryEachFlagOf("leadlag-explorer");
    for (const char* size : {"3.5x2.5", "0x0", "99999x99999", "3.5x2.5furlong"}) {
        const Finished finished = box.run(fmt::format("leadlag-explorer --size {} --out a.pdf", size));
        EXPECT_EQ(finished.status, 2) << size << finished.err;
    }
}

TEST(ExplorerFlags, ALessonIsDrawnFromItsFirstStep) {
    const Sandbox box;
    box.write("a.lesson",
              R"json({"format": "leadlag-lesson", "version": 1, "title": "A", "steps": [{"title": "B", "text": "C",
        "view": "poles", "scenario": {"system": {"text": "1/(s+1)"}, "dt": 0.25}}]})json");
    const auto series = [&](const std::string& words) {
        return box.output("leadlag-explorer " + words + " --out a.csv && cat a.csv");
    };
    EXPECT_EQ(series("--lesson a.lesson"), series("--tf '1/(s+1)' --dt 0.25 --plot poles"));
    EXPECT_EQ(series("--lesson a.lesson --dt 2"), series("--tf '1/(s+1)' --dt 2 --plot poles"));
    EXPECT_NE(series("--lesson 9"), series(""));
    EXPECT_TRUE(contains(box.run("leadlag-explorer --lesson 99 --out b.png").err, "no lesson 99"));
    EXPECT_TRUE(contains(box.run("leadlag-explorer --lesson gone.lesson --out b.png").err, "gone.lesson"));
    EXPECT_EQ(box.read("b.png"), "");
}

TEST(ExplorerFlags, ADeadDisplayGetsAMessage) {
    const Sandbox box;
    for (const char* display : {"DISPLAY=:4999", "WAYLAND_DISPLAY=gone", "QT_QPA_PLATFORM=unheard-of"}) {
        const Finished finished = box.run(fmt::format(
            "env -u DISPLAY -u WAYLAND_DISPLAY -u QT_QPA_PLATFORM XDG_RUNTIME_DIR=$PWD {} leadlag-explorer", display));
        EXPECT_EQ(finished.status, 2) << display;
        EXPECT_TRUE(contains(finished.err, "--out response.png"));
    }
}
#endif

TEST(Flags, OneWithNoValueNeverTakesTheNextFlagForIt) {
    const Sandbox box;
    const std::string command = "leadlag export --ode 50,5,10,8 --dt 1 --to c ";
    EXPECT_EQ(box.output(command + "--title= --precision=float"), box.output(command + "--precision float"));
    EXPECT_TRUE(contains(box.run(command + "--title --precision=float").err, "--title needs a value"));
    EXPECT_TRUE(contains(box.output(command + "--title=--precision"), "--precision"));
    EXPECT_TRUE(contains(box.run(command + "--name= --precision=float --form=").err, "--form"));
}

TEST(Flags, AFileCannotDriveTheTerminal) {
    const Sandbox box;
    box.write("a.leadlag", R"json({"format": "leadlag-project", "version": 1, "system": {"text": "1"}, "dt": 1,
                                   "method": "\u001b[2J\u009b\n"})json");
    EXPECT_TRUE(contains(box.run("leadlag coeffs --project a.leadlag").err, R"("\x1b[2J\x9b\x0a")"));
}

} // namespace
} // namespace leadlag::test
