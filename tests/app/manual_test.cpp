#include "core/text/strings.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <filesystem>
#include <sstream>

namespace leadlag::test {
namespace {

/// The lines of a page's fenced blocks in that language.
std::vector<std::string> fencedLines(const std::string& path, const std::string& language) {
    std::vector<std::string> found;
    std::istringstream page(readFile(path));
    bool inside = false;
    for (std::string line; std::getline(page, line);) {
        if (line.starts_with("```")) {
            inside = line == "```" + language;
        } else if (inside) {
            found.push_back(line);
        }
    }
    return found;
}

/// The files that the manual's examples suppose their reader to have.
void provideExampleFiles(const Sandbox& box) {
    box.output("cp -r " + sourcePath("resources") + " . && cp resources/lessons/1-* mine.lesson");
    box.write("history.csv", "time,sensor.tank\n0,1\n60,unavailable\n120,3\n180,4\n240,4.5\n");
    box.write("port", "1\n2\n4\n3\n");
    box.output("gzip history.csv && cp " + sourcePath("tests/releases/2.0/tables/stereo.wav") + " take.wav");
}

TEST(Manual, EveryCommandRuns) {
    const Sandbox box;
    provideExampleFiles(box);
    int commands = 0;
    for (const auto& page : std::filesystem::directory_iterator(sourcePath("docs"))) {
        if (page.is_directory()) {
            continue;
        }
        for (const std::string& line : fencedLines(page.path().string(), "sh")) {
            std::string command = replaced(line.substr(0, line.find("  #")), "/dev/ttyACM0", "port");
            if (command.starts_with("leadlag-explorer")) {
#ifndef LEADLAG_HAS_EXPLORER
                continue;
#endif
                command += contains(command, "--out ") ? "" : " --out window.png";
            }
            if (command.starts_with("leadlag")) {
                box.output(command);
                ++commands;
            }
        }
    }
    EXPECT_GE(commands, 15);
}

TEST(Manual, TheReadmeLeadsFromALogToCodeThatControlsThePlant) {
    const Sandbox box;
    provideExampleFiles(box);
    std::vector<std::string> commands = fencedLines(sourcePath("README.md"), "sh");
    std::erase_if(commands, [](const std::string& line) { return !line.starts_with("leadlag"); });
    ASSERT_EQ(commands.size(), 3U);
    for (std::size_t i = 1; i < commands.size(); ++i) { // each prints the first flag of the next
        const std::size_t from = commands[i].find("--");
        EXPECT_TRUE(contains(box.output(commands[i - 1]), commands[i].substr(from, commands[i].find(" --dt") - from)));
    }
    box.output(commands.back());

    std::string program;
    for (const std::string& line : fencedLines(sourcePath("README.md"), "c")) {
        program.append(line).append("\n");
    }
    box.write("loop.c", program + R"(
#include <math.h>
#include <stdio.h>
int main(void) { /* the heater that made the log, exactly, in steps of 1 s */
    double y = 58, peak = 0, drive[1500];
    start(50, 58);
    for (int i = 0; i < 1500; ++i) {
        drive[i] = i % 3 == 0 ? every_three_seconds(63, (float)y) : drive[i - 1];
        y += (58 + 0.7 * ((i < 20 ? 50 : drive[i - 20]) - 50) - y) * -expm1(-1.0 / 150);
        peak = fmax(peak, y);
    }
    printf("%f %f\n", y, peak);
})");
    const std::vector<double> response = numberRows(box.output("cc -std=c99 loop.c -lm && ./a.out")).at(0);
    EXPECT_NEAR(response.at(0), 63, 0.01);
    EXPECT_LT(response.at(1), 58 + 1.06 * 5); // the tuning allows an overshoot of about 5 %
}

} // namespace
} // namespace leadlag::test
