#include "core/defaults/following.hpp"
#include "core/io/file_io.hpp"
#include "core/project/project.hpp"
#include "core/project/version1_text.hpp"
#include "core/simulation/simulation.hpp"
#include "core/system/entry_edits.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/text/strings.hpp"
#include "tests/support/common.hpp"
#include "tests/support/property.hpp"
#include "tests/support/sandbox.hpp"

#include <algorithm>
#include <cmath>
#include <csignal>
#include <filesystem>
#include <numeric>
#include <sys/resource.h>
#include <sys/wait.h>
#include <thread>

namespace leadlag::test {
namespace {

// Every later version must open this file, whole. Never edit it.
TEST(Project, Version1OpensWhole) {
    Scenario expected{
        {entryFromValues("natural", {100 * pi, 0.1 + 0.2, 1e-7, 0.002, 2.5}),
         {1.0 / 48000, Method::blend, 0.25, 50},
         {"sine", {3, 60, 30}, "sin(2π t)", {}, {}, {0.125, 0.01, 42}},
         {Start::Kind::valueAndSlope, 1, 7, -20},
         0.05},
        "Shaft speed: 0.1 + 0.2",
        {Method::tustin, Method::zoh},
        {1e-4, 2, 80},
        Experiment{entryFromText("1/(0.01s+1)"), {0.001, Method::linear}, {.values = {1}}, {Start::Kind::steady}}};
    expected.input.source = std::make_shared<RecordingSource>(
        RecordingSource{"", "t;a;b\n0;1,5;2\n0,5;2,5;3\n1;3,5;5\n", {"b", "t", "ms", "semicolon", "comma", 2}});
    EXPECT_TRUE(loadProject(sourcePath("tests/data/version-1.leadlag")) == expected) << projectText(expected, "/");
}

// Likewise.
TEST(Project, Version2OpensWhole) {
    SystemEntry notch = entryFromValues("notch", {60, 30, 1});
    notch.bypassed = true;
    Scenario expected{{entryFromStages({entryFromText("K*(1+tau*s)/(1+0.001s)*exp(-L*s)",
                                                      {{"K", 2.5}, {"tau", 0.004}, {"L", 0.00125}}),
                                        notch, entryFromValues("chebyshev-1", {2, 3, 200, 2, 1, 0.5}),
                                        viewAs(Model::fromPolynomials({1}, {1e-10, 3e-7, 1e-3, 1}, 5e-4), "text")}),
                       {5e-5},
                       parseInput("sine:1,200"),
                       automaticStart,
                       std::nullopt,
                       {.period = true, .start = true}},
                      "A lead, a notch and a low-pass",
                      {Method::tustin}};
    expected.entry.remembered = {entryFromValues("pid", {2, 3, 0.25, 0.01})};
    expected.frequencyUnit = FrequencyUnit::radiansPerSecond;
    EXPECT_TRUE(loadProject(sourcePath("tests/data/version-2.leadlag")) == expected) << projectText(expected, "/");
    EXPECT_TRUE(parseProject(projectText(expected, "/"), "/") == expected);
    EXPECT_EQ(expected.model().order(), 10);
}

TEST(Project, IsOfTheOldestVersionThatHoldsIt) {
    Scenario scenario = loadProject(sourcePath("tests/data/version-1.leadlag"));
    EXPECT_TRUE(contains(projectText(scenario, "/"), "\"version\": 1"));
    for (const SystemEntry& entry : {entryFromText("1/(s+1)^3"), entryFromValues("delayed-lag", {1, 0, 1})}) {
        scenario.entry = entry;
        EXPECT_TRUE(contains(projectText(scenario, "/"), "\"version\": 2"));
    }
    Scenario opening = openingScenario();
    EXPECT_TRUE(contains(projectText(opening, "/"), "\"version\": 3"));
    opening.automatic = {.period = true, .frequency = true, .start = true};
    EXPECT_TRUE(contains(projectText(opening, "/"), "\"version\": 2"));
}

TEST(Project, AVersion1FileWithNoStartBeginsFromTwoZeros) {
    const Scenario scenario = parseProject(
        R"({"format": "leadlag-project", "version": 1, "system": {"num": [1, 0, 0], "den": [1, 1, 1]}, "dt": 3})", "/");
    EXPECT_TRUE(scenario.start == (Start{Start::Kind::twoValues, 0, 0}));
    EXPECT_TRUE(scenario.automatic == Automatic{.method = true});
}

TEST(Project, TextThatRelease1TookStillOpensAsItDid) {
    const auto opened = [](const std::string& text) {
        return parseProject(
                   R"({"format": "leadlag-project", "version": 1, "dt": 1, "system": {"text": ")" + text + "\"}}", "/")
            .entry;
    };
    EXPECT_REFUSED(entryFromText("e^-0.5*s/(s+1)"), "");
    const SystemEntry entry = opened("e^-0.5*s/(s+1)");
    EXPECT_NEAR(entry.model.num().at(0), std::exp(-0.5), 1e-16);
    EXPECT_EQ(entry.model.den(), (std::vector{1.0, 1.0}));
    EXPECT_TRUE(contains(entry.assumed, "e^-0.5*s/(s+1)"));
    EXPECT_DOUBLE_EQ(opened("[2 pi 50]/(s+1)").model.num().at(0), 100 * pi);
    EXPECT_REFUSED(opened("1/(s+"), "");
}

TEST(Project, EveryDoubleIsKept) {
    forAll([] {
        const SystemForm& form =
            systemForms()[static_cast<std::size_t>(anyBelow(static_cast<int>(systemForms().size())))];
        Scenario scenario;
        scenario.entry = chooseForm(viewAs(anySystem(anySize(1e-30, 1e30)), textFormName), form.name);
        scenario.sampling.dt = anySize(1e-300, 1e300);
        scenario.start.y1 = -anySize(1e-320, 1);
        scenario.title = "\"quoted\" \\ ü\n";
        requireNear(parseProject(projectText(scenario, "/"), "/") == scenario ? 0 : 1, 0, 0,
                    projectText(scenario, "/"));
    });
}

TEST(Project, DamageIsRefusedWithTheReason) {
    const std::string good = projectText({}, "/");
    const auto damaged = [&](const char* from, const char* to) { return parseProject(replaced(good, from, to), "/"); };
    EXPECT_REFUSED(damaged("\"version\": 1", "\"version\": 4"), "newer");
    EXPECT_REFUSED(damaged("leadlag-project", "other"), "not a LeadLag project");
    EXPECT_REFUSED(damaged("\"dt\": 1.0", "\"dt\": -1"), "dt");
    EXPECT_REFUSED(damaged("\"dt\": 1.0", "\"dt\": \"1\""), "dt");
    EXPECT_REFUSED(damaged("\"blend\"", "\"blnd\""), "blnd");
    EXPECT_REFUSED(damaged("quadratic", "cubic"), "cubic");
    EXPECT_REFUSED(parseProject(good.substr(0, good.size() / 2), "/"), "JSON");
    EXPECT_REFUSED(parseProject(std::string(100000, '['), "/"), "nested");
}

TEST(Project, FindsItsRecordingAfterBothHaveMoved) {
    const Sandbox box;
    Scenario scenario;
    scenario.input = withShape({}, recordingShape, 1);
    scenario.input.source =
        std::make_shared<RecordingSource>(RecordingSource{box.write("old/log.csv", "t,x\n0,1\n1,2\n")});
    saveProject(scenario, box.path("old/p.leadlag"));
    std::filesystem::rename(box.path("old"), box.path("new"));
    EXPECT_EQ(loadProject(box.path("new/p.leadlag")).input.source->path, box.path("new/log.csv"));
}

TEST(Project, TheNotchExampleKeepsTheSlowWaveAndLosesTheMains) {
    const Scenario scenario = loadProject(sourcePath("resources/examples/mains-notch.leadlag"));
    const Simulation run = simulate(scenario, scenario.shownMethods());
    const std::complex<double> s(0, 4.0 / 50);
    const std::complex<double> atFourHertz = (s * s + 1.0) / (s * s + s / 5.0 + 1.0);
    ASSERT_EQ(run.exact.size(), 501U);
    for (std::size_t i = 400; i < run.exact.size(); ++i) { // the start has died down to e^(−4π)
        const double slowWave = (atFourHertz * std::polar(1.0, twoPi * 4e-3 * static_cast<double>(i))).imag();
        EXPECT_NEAR(run.exact[i], slowWave, 1e-5);
        EXPECT_NEAR(run.runs.at(0).y[i], slowWave, 0.01 * 0.5);
    }
}

TEST(Project, TheLogExampleSmoothsItsRecordingAndKeepsTheLevel) {
    Scenario scenario = loadProject(sourcePath("resources/examples/speed-log.leadlag"));
    const auto source = unreadSource(scenario);
    ASSERT_TRUE(source);
    attachRecording(scenario, *source, loadRecording(*source).recording);
    const Simulation run = simulate(scenario, scenario.shownMethods());
    const auto lastHalfSecond = [](const std::vector<double>& values) {
        const auto [low, high] = std::minmax_element(values.end() - 50, values.end());
        return Range{*low, *high};
    };
    ASSERT_EQ(run.x.size(), 301U);
    const std::vector<double>& y = run.runs.at(0).y;
    EXPECT_NEAR(y.front(), 1500.9, 1e-9);
    EXPECT_LT(lastHalfSecond(y).size(), lastHalfSecond(run.x).size() / 5);
    EXPECT_NEAR(y.back(), std::accumulate(run.x.end() - 50, run.x.end(), 0.0) / 50, lastHalfSecond(run.x).size() / 10);
}

/// Saves in a process that is killed as soon as the file that it writes has that many bytes. Returns its wait status.
int saveUntilKilled(const Scenario& scenario, const std::string& path, std::size_t bytes) {
    const pid_t child = fork();
    if (child == 0) {
        const rlimit limit{bytes, bytes};
        setrlimit(RLIMIT_FSIZE, &limit);
        (void)std::signal(SIGXFSZ, [](int /*signal*/) { (void)std::raise(SIGKILL); });
        saveProject(scenario, path);
        _exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return status;
}

TEST(Project, AKillInMidSaveLeavesAWholeProject) {
    Scenario large;
    large.title.assign(2'000'000, 'a');
    const std::string text = projectText(large, "/");
    for (const std::size_t written : {std::size_t{1}, text.size() / 2, text.size() - 1}) {
        const Sandbox box;
        saveProject({}, box.path("p.leadlag"));
        const int status = saveUntilKilled(large, box.path("p.leadlag"), written);
        ASSERT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL) << status;
        EXPECT_EQ(box.read("p.leadlag"), projectText({}, "/"));

        std::vector<std::string> others = box.files();
        std::erase(others, "p.leadlag");
        ASSERT_EQ(others.size(), 1U) << "the write had not begun";
        EXPECT_TRUE(box.read(others.front()) == text.substr(0, written)) << written;
    }
}

// The same at no chosen moment, which may also be while the file is put in place.
TEST(Project, AKillAtAnyMomentLeavesOneProjectOrTheOther) {
    const Sandbox box;
    const std::string path = box.path("p.leadlag");
    Scenario large;
    large.title.assign(2'000'000, 'a');
    const std::string text = projectText(large, "/");
    for (int round = 0; round < 20; ++round) {
        saveProject({}, path);
        const pid_t child = fork();
        ASSERT_GE(child, 0);
        if (child == 0) {
            while (true) {
                writeFile(path, text);
            }
        }
        std::this_thread::sleep_for(std::chrono::microseconds(300 * round));
        kill(child, SIGKILL);
        waitpid(child, nullptr, 0);
        const std::string left = readFile(path);
        ASSERT_TRUE(left == text || left == projectText({}, "/")) << left.size() << " bytes";
    }
}

TEST(OutputFile, AFailedWriteIsReportedAndChangesNothing) {
    const Sandbox box;
    EXPECT_REFUSED(writeFile(box.path("missing/a.txt"), "text"), "missing/a.txt");
    EXPECT_REFUSED(writeFile("/dev/full", "text"), "space");
    box.write("a.txt", "earlier");
    OutputFile(box.path("a.txt")).write("never committed");
    EXPECT_EQ(box.read("a.txt"), "earlier");
    EXPECT_EQ(box.files(), std::vector<std::string>{"a.txt"});
}

TEST(Project, TheGrammarOfVersion1KeepsItsSigns) {
    const System read = systemInVersion1Text("-(s-2)/(s^2+3s+-1)").value_or(System{});
    EXPECT_TRUE((read == System{{0, -1, 2}, {1, 3, -1}}));
}

} // namespace
} // namespace leadlag::test
