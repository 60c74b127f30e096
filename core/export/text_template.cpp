#include "core/export/text_template.hpp"

#include "core/text/strings.hpp"

namespace leadlag {
namespace {

/// The last line may or may not end with a line break. Empty text has no lines.
std::vector<std::string_view> templateLines(std::string_view text) {
    std::vector<std::string_view> lines = split(text, '\n');
    if (lines.back().empty()) {
        lines.pop_back();
    }
    return lines;
}

} // namespace

std::string fillTemplateFrom(std::string_view text, fmt::format_args fields) {
    if (text.starts_with('\n')) {
        text.remove_prefix(1);
    }
    std::string result;
    for (const std::string_view line : templateLines(text)) {
        const std::size_t margin = line.find_first_not_of(' ');
        if (margin == std::string_view::npos) {
            result += '\n';
            continue;
        }
        const std::string filled = fmt::vformat(line.substr(margin), fields);
        for (const std::string_view filledLine : templateLines(filled)) {
            if (!filledLine.empty()) {
                result.append(margin, ' ').append(filledLine);
            }
            result += '\n';
        }
    }
    return result;
}

std::string separatedByBlankLines(std::vector<std::string> blocks) {
    std::erase(blocks, "");
    return joined(blocks, "\n");
}

} // namespace leadlag
