#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

inline constexpr int exitBadInput = 2;

/// A command line as it was typed. Flags are known by their names without the dashes.
struct Arguments {
    std::string command{};
    std::map<std::string, std::string, std::less<>> flags{};
    /// Each value of the flags that may be repeated.
    std::map<std::string, std::vector<std::string>, std::less<>> repeated{};
    /// Set when the line asked only for help or the version, which has then been printed.
    bool answered = false;

    [[nodiscard]] bool has(std::string_view flag) const { return flags.contains(flag); }
    [[nodiscard]] std::string text(std::string_view flag, std::string_view otherwise = "") const {
        const auto found = flags.find(flag);
        return found == flags.end() ? std::string(otherwise) : found->second;
    }
};

/// Both throw Error for a line that does not parse.
[[nodiscard]] Arguments parseToolArguments(int argc, const char* const* argv);
[[nodiscard]] Arguments parseExplorerArguments(int argc, const char* const* argv);

/// On standard error. Whatever a file or a flag has put into the message cannot drive the terminal.
void printMessage(std::string_view sender, std::string_view message);

/// Runs a program's body, and turns a failure into a message on standard error and an exit status.
[[nodiscard]] int reportingErrors(std::string_view program, const std::function<int()>& body) noexcept;

} // namespace leadlag
