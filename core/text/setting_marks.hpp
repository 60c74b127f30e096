#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace leadlag {

// A message that names a setting marks it, as ⟦--time-unit⟧ or ⟦--time-unit ms⟧, and leaves its wording to whoever
// shows it: the command line has a flag where the window has a field. Text that only looks like a flag, as in a quoted
// cell, is then left alone.

struct SettingMark {
    std::string_view flag;
    std::string_view value; ///< may be empty
};

[[nodiscard]] std::string withSettingsWorded(std::string_view message,
                                             const std::function<std::string(const SettingMark&)>& wordsFor);

/// For a terminal.
[[nodiscard]] std::string withSettingsAsFlags(std::string_view message);

} // namespace leadlag
