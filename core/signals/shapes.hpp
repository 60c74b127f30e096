#pragma once

#include "core/signals/signal.hpp"
#include "core/system/parameter.hpp"

#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace leadlag {

/// A named input whose response has a closed form.
struct Shape {
    std::string_view name;
    std::string_view label;
    std::string_view formula;
    std::vector<Parameter> parameters;
    /// `duration` lets a shape refuse to be run for too many cycles.
    std::shared_ptr<const Signal> (*make)(const std::vector<double>& values, double duration);
    /// Those that may follow, and are left out while they are zero: a polynomial's terms beyond the square.
    std::vector<Parameter> further{};

    /// `parameters`, then as many further ones as make `count`, or all that there are.
    [[nodiscard]] std::vector<Parameter> parametersFor(std::size_t count = maxPieceTerms) const;
};

[[nodiscard]] std::shared_ptr<const Signal> makeStepAt(double time, double height);

[[nodiscard]] std::span<const Shape> shapes();
[[nodiscard]] const Shape& shapeNamed(std::string_view name);

} // namespace leadlag
