#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace leadlag {

/// How a run begins. A missing y0 or y1 is automatic: it is what the true response from rest has at that sample.
struct Start {
    enum class Kind { rest, steady, twoValues, valueAndSlope };
    Kind kind = Kind::twoValues;
    std::optional<double> y0 = 0;
    std::optional<double> y1 = 0;
    double dy0 = 0;

    /// Whether the run begins from first values, typed or automatic, and not from a history of samples.
    [[nodiscard]] bool given() const { return kind == Kind::twoValues || kind == Kind::valueAndSlope; }

    /// Whether every first value is automatic.
    [[nodiscard]] bool automatic() const { return kind == Kind::twoValues && !y0 && !y1; }

    /// Whether any first value is given by hand.
    [[nodiscard]] bool typed() const { return given() && !automatic(); }

    /// Whether the exact curve is the response to x(t) switched on at t = 0.
    [[nodiscard]] bool followsResponseFromRest() const { return kind == Kind::rest || automatic(); }

    bool operator==(const Start&) const = default;
};

inline constexpr Start automaticStart{.y0 = std::nullopt, .y1 = std::nullopt};

struct StartInfo {
    Start::Kind kind;
    std::string_view name;
    std::string_view label;
};

inline constexpr std::array startKinds{
    StartInfo{Start::Kind::rest, "rest", "From rest"},
    StartInfo{Start::Kind::steady, "steady", "Steady at x(0)"},
    StartInfo{Start::Kind::twoValues, "y0-y1", "First values y₀, y₁"},
    StartInfo{Start::Kind::valueAndSlope, "y0-dy0", "Given y(0) and y′(0)"},
};

} // namespace leadlag
