#pragma once

#include <nlohmann/json.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

using Json = nlohmann::ordered_json;

/// Parses a document whose "format" is leadlag-`kind` and whose "version" is at most `newestVersion`. Throws Error.
[[nodiscard]] Json parseDocument(std::string_view text, std::string_view kind, int newestVersion);

/// Indented, with each list of numbers on one line. Every double reads back exactly.
[[nodiscard]] std::string prettyJson(const Json& json);

/// One JSON object, read with errors that name the key. The object must outlive this.
class Fields {
public:
    /// Throws Error unless `json` is an object with none but the `allowed` keys.
    Fields(const Json& json, std::string path, const std::vector<std::string_view>& allowed);

    /// A null counts as absent.
    [[nodiscard]] bool has(std::string_view key) const;
    [[nodiscard]] const Json& raw(std::string_view key) const;
    [[nodiscard]] Fields object(std::string_view key, const std::vector<std::string_view>& allowed) const;
    [[nodiscard]] double number(std::string_view key) const;
    [[nodiscard]] double number(std::string_view key, double otherwise) const {
        return has(key) ? number(key) : otherwise;
    }
    [[nodiscard]] double nonNegative(std::string_view key, double otherwise) const;
    [[nodiscard]] std::optional<double> positive(std::string_view key) const;
    [[nodiscard]] std::uint32_t count(std::string_view key, std::uint32_t otherwise) const;
    /// False if absent.
    [[nodiscard]] bool flag(std::string_view key) const;
    [[nodiscard]] std::string text(std::string_view key) const;
    [[nodiscard]] std::string text(std::string_view key, std::string_view otherwise) const {
        return has(key) ? text(key) : std::string(otherwise);
    }
    [[nodiscard]] std::vector<double> numbers(std::string_view key) const;
    /// Empty if absent.
    [[nodiscard]] std::vector<std::string> texts(std::string_view key) const;

    void require(bool holds, std::string_view key, std::string_view rule) const;

private:
    const Json* json_;
    std::string path_;
};

} // namespace leadlag
