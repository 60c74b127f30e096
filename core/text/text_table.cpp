#include "core/text/text_table.hpp"

#include "core/text/strings.hpp"

#include <algorithm>

namespace leadlag {

std::string alignedText(const TextTable& table) {
    std::vector<std::vector<std::string>> lines = table.rows;
    if (!table.headings.empty()) {
        lines.insert(lines.begin(), table.headings);
    }
    std::vector<std::size_t> widths;
    for (const auto& line : lines) {
        widths.resize(std::max(widths.size(), line.size()));
        for (std::size_t i = 0; i < line.size(); ++i) {
            widths[i] = std::max(widths[i], countCharacters(line[i]));
        }
    }
    std::string text;
    for (const auto& line : lines) {
        for (std::size_t i = 0; i < line.size(); ++i) {
            text.append(line[i]).append(widths[i] + 2 - countCharacters(line[i]), ' ');
        }
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
    }
    return text;
}

} // namespace leadlag
