// No command writes over a file that it reads.
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag::test {
namespace {

class InputsKept : public testing::Test {
protected:
    InputsKept() {
        box.write("x.csv", table);
        box.write("pinned.csv", table);
        box.write("p.json", R"x({"format": "leadlag-project", "version": 2, "dt": 1,
            "system": {"form": "text", "text": "1/(s+1)"}, "plant": {"system": {"form": "text", "text": "1/(9s+1)"}},
            "input": {"shape": "recording", "recording": {"path": "x.csv", "relative_path": "x.csv"}},
            "pinned": {"input": {"shape": "recording",
                                 "recording": {"path": "pinned.csv", "relative_path": "pinned.csv"}}}})x");
    }

    /// Under the file's own name, a symbolic link and a hard link.
    void expectKept(const std::string& command, const std::string& file) const {
        const std::string before = box.read(file);
        const std::string suffix = file.substr(file.rfind('.'));
        (void)box.output(fmt::format("ln -sf {0} soft{1} && ln -f {0} hard{1}", file, suffix));
        for (const std::string& name : {"./" + file, "soft" + suffix, "hard" + suffix}) {
            const Finished finished = box.run(fmt::format("{} --out {}", command, name));
            EXPECT_EQ(finished.status, 2) << command << " " << name;
            EXPECT_TRUE(contains(finished.err, "would destroy")) << command << " " << name;
            ASSERT_EQ(box.read(file), before) << command << " " << name;
        }
    }

    const std::string table = "t,x\n0,1\n1,2\n2,4\n3,8\n";
    Sandbox box;
};

TEST_F(InputsKept, ByEveryCommandThatReadsAProject) {
    box.write("other.csv", table);
    for (const char* command :
         {"coeffs", "simulate", "filter other.csv", "export --to c", "period", "margins", "tune --kind pi"}) {
        for (const char* file : {"p.json", "x.csv", "pinned.csv"}) {
            expectKept(fmt::format("leadlag {} --project p.json", command), file);
        }
    }
    EXPECT_TRUE(contains(box.run("leadlag coeffs --project p.json --format json --out p").err, "would destroy"));
    expectKept("leadlag simulate --tf '1/(s+1)' --recording x.csv", "x.csv");
}

TEST_F(InputsKept, ByFilterUnlessATextTableIsFilteredInPlace) {
    box.write("bad.csv", table + "4,oops\n5,1\n");
    expectKept("leadlag filter --tf 2 --live bad.csv", "bad.csv");
    expectKept("leadlag filter --tf 2 --live - < x.csv", "x.csv");
    EXPECT_EQ(box.run("leadlag filter --tf 2 --live x.csv >> x.csv").status, 2);
    (void)box.output("gzip < x.csv > x.csv.gz");
    expectKept("leadlag filter --tf 2 x.csv.gz", "x.csv.gz");
    box.write("take.wav", readFile(sourcePath("tests/fuzz/seeds/wav/5.wav")));
    expectKept("leadlag filter --tf 2 take.wav", "take.wav");

    const std::string filtered = box.output("leadlag filter --tf 2 x.csv");
    (void)box.output("leadlag filter --tf 2 x.csv --out x.csv");
    EXPECT_EQ(box.read("x.csv"), filtered);
    EXPECT_EQ(numberRows(filtered).at(3).at(2), 16);
}

TEST_F(InputsKept, AKillDuringTheCopyOntoAHardLinkLeavesTheWholeResultAsTheManualSays) {
    const std::string command = "leadlag simulate --tf 2 --dt 1 --duration 300000 --input ramp:1";
    const std::string whole = box.output(command);
    box.write("out.csv", std::string(whole.size(), 'o'));
    (void)box.run("ln out.csv link.csv; " + command + " --out out.csv & " +
                  "while [ \"$(head -c 1 out.csv)\" = o ] && kill -0 $!; do :; done; kill -KILL $!; wait");
    EXPECT_TRUE(box.read("link.csv").starts_with("t,x,y"));
    EXPECT_TRUE(std::ranges::any_of(box.files(), [&](const std::string& name) {
        return (name == "link.csv" || name.ends_with(".part")) && box.read(name) == whole;
    }));
    EXPECT_TRUE(contains(readFile(sourcePath("docs/command-line.md")), ".leadlag-*.part"));
}

TEST(ScriptNotes, TheCommandLineSaysWhichExpressionItTook) {
    const Sandbox box;
    const std::string script = "'G = tf(1,[2 7 7 2]); margin(40*G)'";
    const Finished finished = box.run("leadlag margins --tf 1 --dt 0.01 --format json --plant " + script);
    EXPECT_TRUE(contains(finished.err, "Plant: The system is 40*G"));
    EXPECT_FALSE(contains(finished.out, "\"stable\": true"));

    box.write("p.leadlag", R"x({"format": "leadlag-project", "version": 3, "dt": 1, "system": {"form": "chain",
        "stages": [{"form": "text", "text": "G = tf(1,[1 2]); step(3*G)", "notation": 3}]}})x");
    EXPECT_TRUE(contains(box.run("leadlag coeffs --project p.leadlag").err, "Stage 1: The system is 3*G"));
#ifdef LEADLAG_HAS_EXPLORER
    EXPECT_TRUE(contains(box.run("leadlag-explorer --out a.svg --tf " + script).err, "The system is 40*G"));
#endif
}

#ifdef LEADLAG_HAS_EXPLORER
TEST_F(InputsKept, ByTheExplorer) {
    expectKept("leadlag-explorer p.json", "p.json");
    expectKept("leadlag-explorer p.json", "x.csv");
    expectKept("leadlag-explorer --recording x.csv", "x.csv");
    box.write("lesson.pdf", readFile(sourcePath("tests/data/version-2.lesson")));
    expectKept("leadlag-explorer --lesson lesson.pdf", "lesson.pdf");
}
#endif

} // namespace
} // namespace leadlag::test
