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

/// A name that is not in its list. The message goes on to list those that are.
class UnknownName : public Error {
public:
    UnknownName(const std::string& statement, const std::string& choices)
        : Error(statement + " Choose one of: " + choices + "."), statementLength_(statement.size()) {}

    /// The message without the list.
    [[nodiscard]] std::string statement() const { return {what(), statementLength_}; }

private:
    std::size_t statementLength_;
};

/// The entry with that `name`. Otherwise throws UnknownName; `kind` says what the entries are.
template <typename Entries>
const auto& findNamed(const Entries& entries, std::string_view name, std::string_view kind) {
    for (const auto& entry : entries) {
        if (entry.name == name) {
            return entry;
        }
    }
    constexpr std::size_t longestShown = 200;
    throw UnknownName("There is no " + std::string(kind) + " named \"" +
                          withControlsShown(name.substr(0, longestShown)) + "\".",
                      listNames(entries));
}

} // namespace leadlag
