#include "core/text/setting_marks.hpp"

#include <algorithm>

namespace leadlag {

std::string withSettingsWorded(std::string_view message,
                               const std::function<std::string(const SettingMark&)>& wordsFor) {
    constexpr std::string_view opening = "⟦";
    constexpr std::string_view closing = "⟧";
    std::string worded;
    for (std::size_t end = message.find(closing); end != std::string_view::npos; end = message.find(closing)) {
        const std::size_t start = message.rfind("⟦--", end);
        if (start == std::string_view::npos) {
            worded += message.substr(0, end + closing.size());
        } else {
            const std::string_view inside = message.substr(start + opening.size(), end - start - opening.size());
            const std::size_t space = std::min(inside.find(' '), inside.size());
            worded += message.substr(0, start);
            worded += wordsFor({inside.substr(0, space), inside.substr(std::min(space + 1, inside.size()))});
        }
        message.remove_prefix(end + closing.size());
    }
    return worded.append(message);
}

std::string withSettingsAsFlags(std::string_view message) {
    return withSettingsWorded(message, [](const SettingMark& mark) {
        return std::string(mark.flag).append(mark.value.empty() ? "" : " ").append(mark.value);
    });
}

} // namespace leadlag
