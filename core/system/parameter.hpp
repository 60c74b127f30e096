#pragma once

#include "core/text/quantity.hpp"

#include <span>
#include <string_view>

namespace leadlag {

/// A number that a user can set: what to call it, what it may be, and what a slider should span.
struct Parameter {
    enum class Domain { any, nonNegative, positive, fraction, count };
    enum class Scale { linear, logarithmic };
    struct Choice {
        std::string_view name; ///< in files
        std::string_view label;
    };

    std::string_view name; ///< in files and lessons
    std::string_view symbol;
    std::string_view description;
    double initial = 1;
    double sliderLow = 0.01;
    double sliderHigh = 100;
    Scale scale = Scale::logarithmic;
    Domain domain = Domain::any;
    Unit unit = Unit::none;
    /// If there are any, the value is an index into them, and is picked from a list.
    std::span<const Choice> choices{};

    /// Throws Error for a value outside the domain. The slider's span is no limit.
    void check(double value) const;
};

[[nodiscard]] constexpr Parameter choiceParameter(std::string_view name, std::string_view symbol,
                                                  std::string_view description,
                                                  std::span<const Parameter::Choice> choices) {
    return {.name = name,
            .symbol = symbol,
            .description = description,
            .initial = 0,
            .domain = Parameter::Domain::count,
            .choices = choices};
}

} // namespace leadlag
