#pragma once

#include <string>
#include <vector>

namespace leadlag {

/// Rows of text under headings, ready to show.
struct TextTable {
    std::vector<std::string> headings{};
    std::vector<std::vector<std::string>> rows{};
};

/// In columns padded with spaces.
[[nodiscard]] std::string alignedText(const TextTable& table);

} // namespace leadlag
