#pragma once

#include <string>
#include <utility>

namespace leadlag {

/// What an axis or a series is called. Settings, lessons and code go by the identifier, so the label is free to change.
struct PartName {
    PartName() = default;
    PartName(std::string identifier, std::string words) : id(std::move(identifier)), label(std::move(words)) {}

    std::string id;
    std::string label;

    [[nodiscard]] PartName name() const { return *this; }
    void rename(PartName other) { *this = std::move(other); }

    bool operator==(const PartName&) const = default;
};

} // namespace leadlag
