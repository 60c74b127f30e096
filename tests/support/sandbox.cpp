#include "tests/support/sandbox.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace leadlag::test {
namespace {

bool testMayCallWitnesses() {
    const testing::TestSuite* suite = testing::UnitTest::GetInstance()->current_test_suite();
    return suite != nullptr && std::string_view(suite->name()).find("Witness") != std::string_view::npos;
}

bool askedForWitness(const std::string& command, const Finished& finished) {
    constexpr int noSuchCommand = 127;
    // The shell's message counts too, since a pipeline has only its last command's status.
    return finished.status == noSuchCommand || finished.err.find(": not found\n") != std::string::npos ||
           command.find(LEADLAG_PYTHON) != std::string::npos || command.find("/usr/bin") != std::string::npos;
}

} // namespace

Sandbox::Sandbox() : folder_(std::filesystem::temp_directory_path() / "leadlag-test-XXXXXX") {
    if (mkdtemp(folder_.data()) == nullptr) {
        throw std::runtime_error("cannot make " + folder_);
    }
}

Sandbox::~Sandbox() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

std::string Sandbox::write(const std::string& name, std::string_view bytes) const {
    std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
    std::ofstream(path(name), std::ios::binary) << bytes;
    return path(name);
}

std::string Sandbox::read(const std::string& name) const {
    return readFile(path(name));
}

std::vector<std::string> Sandbox::files() const {
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(folder_)) {
        names.push_back(entry.path().filename());
    }
    std::erase_if(names, [](const std::string& name) { return name.starts_with("captured."); });
    std::ranges::sort(names);
    return names;
}

Finished Sandbox::run(const std::string& command) const {
    const std::string others = testMayCallWitnesses() ? "\"$PATH\"" : "'" LEADLAG_BASIC_PROGRAMS "'";
    const std::string line = "cd '" + folder_ + "' && PATH='" LEADLAG_BIN_DIR "':" + others + " && (" + command +
                             "\n) </dev/null >captured.out 2>captured.err";
    const int status = std::system(line.c_str());
    Finished finished{WIFEXITED(status) ? WEXITSTATUS(status) : -1, read("captured.out"), read("captured.err")};
    if (!testMayCallWitnesses() && askedForWitness(command, finished)) {
        ADD_FAILURE()
            << "This test runs a program that `packaging/dev.sh test` does not install. Put \"Witness\" in the name of "
               "its suite, as in TEST(ExportWitness, ...), and the program's package in witness_packages in dev.sh.\n"
            << command << '\n'
            << finished.err;
    }
    return finished;
}

std::string Sandbox::output(const std::string& command) const {
    const Finished finished = run(command);
    EXPECT_EQ(finished.status, 0) << command << '\n' << finished.err << finished.out.substr(0, 2000);
    return finished.out;
}

std::string sourcePath(const std::string& relative) {
    return LEADLAG_SOURCE_DIR "/" + relative;
}

std::string readFile(const std::string& path) {
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
}

std::vector<std::vector<double>> numberRows(const std::string& text) {
    std::vector<std::vector<double>> rows;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        std::ranges::replace(line, ',', ' ');
        std::istringstream cells(line);
        std::vector<double> row;
        for (std::string cell; cells >> cell;) {
            if (double value = 0; std::from_chars(cell.data(), cell.data() + cell.size(), value).ec == std::errc{}) {
                row.push_back(value);
            }
        }
        if (!row.empty()) {
            rows.push_back(row);
        }
    }
    return rows;
}

} // namespace leadlag::test
