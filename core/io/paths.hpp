#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace leadlag {

// A path in a std::string is UTF-8, but on Windows std::filesystem would take it to be in the local code page.
// Elsewhere these copy the bytes, whatever they are.

[[nodiscard]] inline std::filesystem::path toPath(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

[[nodiscard]] inline std::string pathText(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

/// With forward slashes, which every system reads.
[[nodiscard]] inline std::string portableText(const std::filesystem::path& path) {
    const std::u8string text = path.generic_u8string();
    return {text.begin(), text.end()};
}

} // namespace leadlag
