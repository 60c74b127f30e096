#pragma once

#include "core/scenario/scenario.hpp"

#include <optional>
#include <string>
#include <vector>

namespace leadlag {

/// y(t) written out, as a sum of terms size · t^power · e^(growth·t) · cos or sin(omega·t).
struct ExactFormula {
    struct Part {
        double size;
        int power;
        double growth;
        double omega;
        bool sine;
    };

    std::vector<Part> forced{}; ///< what the input sustains
    std::vector<Part> free{};   ///< the system's own modes
    std::optional<double> validUntil{};
    double delay = 0;  ///< the terms' t, and validUntil, are counted from here: after any dead time and late step
    double before = 0; ///< y until then

    [[nodiscard]] double at(double t) const;
};

/// Missing for a formula or a recording, whose reference is numerical. Throws Error if the start fixes no curve.
[[nodiscard]] std::optional<ExactFormula> exactFormulaOf(const Experiment& experiment);

[[nodiscard]] std::string latexOf(const std::vector<ExactFormula::Part>& parts, int digits);

} // namespace leadlag
