#pragma once

#include <cmath>
#include <span>
#include <string_view>

namespace leadlag {

/// A parser that may throw Error, and must do nothing worse. What it accepts must also be usable.
struct FuzzTarget {
    std::string_view name;
    void (*feed)(std::string_view bytes);
};

[[nodiscard]] std::span<const FuzzTarget> fuzzTargets();

/// Throws std::logic_error with the claim unless it holds.
void insist(bool holds, const char* claim);

/// Throws std::logic_error, or crashes, if the target mishandles the bytes. Returns whether it accepted them.
bool survives(const FuzzTarget& target, std::string_view bytes);

} // namespace leadlag
