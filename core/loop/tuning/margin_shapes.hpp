#pragma once

#include "core/numerics/range.hpp"
#include "core/scenario/tuning_goals.hpp"
#include "core/system/forms.hpp"

#include <string_view>

namespace leadlag {

/// A kind of controller with one number, its shape, that sets its phase at the crossover. Its gain sets the rest.
struct ControllerFamily {
    std::string_view form;
    Range shapes;   ///< positive
    Range moderate; ///< those that do the kind's job, and at no great cost in noise
    /// The form's values.
    Values (*values)(double shape, double gain, double omega, double dt);
};

[[nodiscard]] const ControllerFamily& familyOf(ControllerKind kind);

} // namespace leadlag
