#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

// Release 2.0 named each axis and series by the words that it showed. Those words are now aliases of identifiers.
// Files are still written with them, so that 2.0 reads them, and so are the headings of CSV.

/// A panel goes by its vertical axis.
enum class KeyOf { axis, series };

/// The identifier that an alias stands for. Any other name is returned as it is.
[[nodiscard]] std::string identifierOf(KeyOf kind, std::string_view name);
/// An identifier that has no alias is returned as it is.
[[nodiscard]] std::string aliasOf(KeyOf kind, std::string_view id);

[[nodiscard]] std::vector<std::string> identifiersOf(KeyOf kind, std::vector<std::string> names);
[[nodiscard]] std::vector<std::string> aliasesOf(KeyOf kind, std::vector<std::string> ids);

/// Where both an identifier and its alias are given, the alias holds, as it does in release 2.0.
template <typename Value>
[[nodiscard]] std::map<std::string, Value> byIdentifier(KeyOf kind, const std::map<std::string, Value>& byName) {
    std::map<std::string, Value> result;
    for (const auto& [name, value] : byName) {
        if (const std::string id = identifierOf(kind, name); id != name || !result.contains(id)) {
            result[id] = value;
        }
    }
    return result;
}

template <typename Value>
[[nodiscard]] std::map<std::string, Value> byAlias(KeyOf kind, const std::map<std::string, Value>& byId) {
    std::map<std::string, Value> result;
    for (const auto& [id, value] : byId) {
        result[aliasOf(kind, id)] = value;
    }
    return result;
}

} // namespace leadlag
