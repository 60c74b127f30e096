#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace leadlag::test {

struct Finished {
    int status;
    std::string out;
    std::string err;
};

/// A temporary folder to run commands in. The built programs are on their PATH.
///
/// A test that runs a program which the build does not need, such as Python or pdftotext, must have "Witness" in its
/// suite's name. In any other test only the basic programs of tests/CMakeLists.txt are found, and to ask for another
/// fails the test, even on a machine that has it.
class Sandbox {
public:
    Sandbox();
    ~Sandbox();
    Sandbox(const Sandbox&) = delete;
    Sandbox& operator=(const Sandbox&) = delete;

    [[nodiscard]] std::string path(const std::string& name) const { return folder_ + '/' + name; }
    std::string write(const std::string& name, std::string_view bytes) const;
    [[nodiscard]] std::string read(const std::string& name) const;
    [[nodiscard]] std::vector<std::string> files() const;

    [[nodiscard]] Finished run(const std::string& command) const;
    /// Fails the test unless the command succeeds.
    std::string output(const std::string& command) const;

private:
    std::string folder_;
};

[[nodiscard]] std::string sourcePath(const std::string& relative);
[[nodiscard]] std::string readFile(const std::string& path);

/// Each line's numbers, whether commas or spaces divide them. Lines with none are left out.
[[nodiscard]] std::vector<std::vector<double>> numberRows(const std::string& text);

} // namespace leadlag::test
