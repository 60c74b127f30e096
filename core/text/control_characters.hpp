#pragma once

#include <string>
#include <string_view>

namespace leadlag {

/// For text that comes from a file and goes to a terminal: each control character is spelled out, as in \x1b, but for
/// those in `kept`.
[[nodiscard]] inline std::string withControlsShown(std::string_view text, std::string_view kept = "") {
    constexpr std::string_view hexDigits = "0123456789abcdef";
    std::string shown;
    for (std::size_t i = 0; i < text.size(); ++i) {
        // U+0080 to U+009F are controls too, and take two bytes.
        const bool wide = text[i] == '\xc2' && i + 1 < text.size() && (text[i + 1] & 0xe0) == 0x80;
        const auto byte = static_cast<unsigned char>(text[wide ? ++i : i]);
        if ((wide || byte < 0x20 || byte == 0x7f) && kept.find(text[i]) == std::string_view::npos) {
            shown += {'\\', 'x', hexDigits[byte / 16], hexDigits[byte % 16]};
        } else {
            shown += text[i];
        }
    }
    return shown;
}

} // namespace leadlag
