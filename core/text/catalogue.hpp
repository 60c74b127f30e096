#pragma once

#include "core/text/control_characters.hpp"
#include "leadlag/error.hpp"

#include <string>
#include <string_view>

namespace leadlag {

/// The `name` of each entry, separated by commas.
template <typename Entries>
std::string listNames(const Entries& entries) {
    std::string names;
    for (const auto& entry : entries) {
        names += (names.empty() ? "" : ", ") + std::string(entry.name);
    }
    return names;
}

/// The entry with that `name`. Otherwise throws an Error that lists the choices; `kind` says what they are.
template <typename Entries>
const auto& findNamed(const Entries& entries, std::string_view name, std::string_view kind) {
    for (const auto& entry : entries) {
        if (entry.name == name) {
            return entry;
        }
    }
    constexpr std::size_t longestShown = 200;
    throw Error("There is no " + std::string(kind) + " named \"" + withControlsShown(name.substr(0, longestShown)) +
                "\". Choose one of: " + listNames(entries) + ".");
}

} // namespace leadlag
