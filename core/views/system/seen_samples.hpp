#pragma once

#include "core/numerics/range.hpp"
#include "core/simulation/simulation.hpp"

#include <cstddef>

namespace leadlag {

/// Both ends count.
struct SampleSpan {
    std::ptrdiff_t from;
    std::ptrdiff_t to;
};

/// The input's samples as the filter sees them, with the history that a start from rest or from steady implies.
class SeenSamples {
public:
    SeenSamples(const Simulation& simulation, const Experiment& experiment);

    /// Of the polynomial that this system's recurrence has room for.
    [[nodiscard]] std::ptrdiff_t degree() const { return degree_; }
    [[nodiscard]] std::ptrdiff_t first() const { return first_; }
    [[nodiscard]] std::ptrdiff_t last() const { return std::ssize(simulation_.x) - 1; }
    [[nodiscard]] double x(std::ptrdiff_t i) const;
    [[nodiscard]] double t(std::ptrdiff_t i) const;

    /// A few periods around the sharpest bend, where the interpolations differ most.
    [[nodiscard]] Range closeUp() const;

    /// The polynomial through all the samples of the span.
    [[nodiscard]] double polynomialAt(double time, SampleSpan through) const;

private:
    const Simulation& simulation_;
    double before_;
    std::ptrdiff_t degree_;
    std::ptrdiff_t first_;
};

} // namespace leadlag
