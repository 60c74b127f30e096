#include "core/system/parameter.hpp"

#include "core/numerics/number_text.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <cmath>

namespace leadlag {

void Parameter::check(double value) const {
    const auto require = [&](bool holds, std::string_view rule) {
        if (!holds) {
            throw Error(fmt::format("The {} must be {}, not {}.", description, rule, exactText(value)));
        }
    };
    require(std::isfinite(value), "a finite number");
    require(domain != Domain::positive || value > 0, "positive");
    require(domain != Domain::nonNegative || value >= 0, "zero or more");
    require(domain != Domain::fraction || (value >= 0 && value <= 1), "between 0 and 1");
    require(domain != Domain::count || (value >= 0 && value <= 4294967295.0 && value == std::floor(value)),
            "a whole number from 0 to 4294967295");
    require(choices.empty() || value < static_cast<double>(choices.size()), "one of its choices");
}

} // namespace leadlag
