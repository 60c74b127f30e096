#include "core/system/notation/printouts/printed_lines.hpp"

#include "core/text/strings.hpp"

#include <algorithm>

namespace leadlag::notation {
namespace {

std::string evenlySpaced(std::string_view raw) {
    std::string line = replaced(raw, "\u00a0", " ");
    for (const std::string_view dash : {"−", "–", "—", "─", "━", "―", "‾"}) {
        line = replaced(line, dash, "-");
    }
    if (line.find("___") != std::string::npos && line.find_first_not_of("_ \t\r") == std::string::npos) {
        line = replaced(line, "_", "-");
    }
    constexpr std::size_t tabWidth = 8;
    std::string spaced;
    for (const char c : line) {
        spaced.append(c == '\t' ? tabWidth - spaced.size() % tabWidth : 1, c == '\t' ? ' ' : c);
    }
    return spaced;
}

bool isComment(std::string_view line) {
    line = trimmed(line);
    return line.starts_with('%') || line.starts_with('#') || line.starts_with("//");
}

} // namespace

Lines printedLines(std::string_view text) {
    const std::string withLineFeeds = replaced(replaced(replaced(text, "\r\n", "\n"), "\r", "\n"), "\u2029", "\n");
    Lines lines;
    for (const std::string_view line : split(withLineFeeds, '\n')) {
        if (!trimmed(line).starts_with("```") || line.find('(') != std::string_view::npos) {
            lines.push_back(evenlySpaced(line));
        }
    }
    if (std::ranges::all_of(lines, [](const std::string& line) { return isComment(line) || trimmed(line).empty(); })) {
        for (std::string& line : lines) {
            std::fill_n(line.begin(), std::min(line.find_first_not_of("%#/ "), line.size()), ' ');
        }
    }
    std::erase_if(lines, isComment);
    return lines;
}

bool isBanner(std::string_view line) {
    const std::string lower = lowered(trimmed(line));
    const auto starts = [&](std::string_view start) { return lower.starts_with(start); };
    return std::ranges::any_of(
        std::initializer_list<std::string_view>{
            "continuous-time", "discrete-time",      "static gain",       "transfer function", "zero/pole/gain",
            "from input",      "<transferfunction>", "<statespace>",      "<lineariosystem>",  "transferfunction{",
            "statespace{",     "delayltisystem{",    "inputs (",          "outputs (",         "states (",
            "name:",           "model properties",   "p-only controller", "sample time",       "sampling time"},
        starts);
}

std::string withoutOutputLabel(std::string line) {
    const std::size_t colon = line.find(':');
    const std::string_view label = trimmed(std::string_view(line).substr(0, colon));
    const auto inName = [](char c) { return isLetter(c) || isDigit(c) || c == '_'; };
    if (colon != std::string::npos && std::ranges::all_of(label, inName) && label != "dt") {
        std::fill_n(line.begin(), colon + 1, ' ');
    }
    return line;
}

bool holdsBar(const Lines& lines, std::size_t index) {
    const std::string line = withoutOutputLabel(lines[index]);
    const std::string_view content = trimmed(line);
    if (index == 0 || index + 1 == lines.size() || content.empty()) {
        return false;
    }
    const bool onlyDashes = content.find_first_not_of('-') == std::string_view::npos;
    const bool between = !trimmed(lines[index - 1]).empty() && !trimmed(lines[index + 1]).empty();
    // A bar is as wide as what it divides, so that of 2/s is one dash, as in "exp(-2*s) * -".
    const bool afterFactor =
        content.ends_with("* -") || content.ends_with("--") || content.find(" -- ") != std::string_view::npos;
    return onlyDashes || content.find("---") != std::string_view::npos || (afterFactor && between);
}

} // namespace leadlag::notation
