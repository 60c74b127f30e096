#pragma once

#include "core/discretisation/two_stage.hpp"
#include "core/numerics/range.hpp"
#include "core/numerics/wide.hpp"
#include "leadlag/recurrence.hpp"

#include <optional>
#include <vector>

namespace leadlag {

/// H(iω)
[[nodiscard]] std::complex<double> continuousResponse(const System& system, double omega);

/// A method's response to a sampled sine. It is evaluated in differences, because b(z)/a(z) cancels near z = 1.
class DiscreteResponse {
public:
    DiscreteResponse(const System& system, const Sampling& sampling);
    DiscreteResponse(const Recurrence& recurrence, double dt) : recurrence_(recurrence), dt_(dt) {}

    [[nodiscard]] std::complex<double> at(double omega) const;

private:
    Recurrence recurrence_;
    std::optional<TwoStageStep> twoStage_;
    double dt_;
};

/// `count` values from one end to the other, evenly spaced on a log axis.
[[nodiscard]] std::vector<double> logSpaced(Range range, std::size_t count);

/// Adds points that close in on each lightly damped root (in the s-plane) from both sides, so that no notch or
/// resonance falls between them. The grid, in rad/s, stays sorted and within its ends.
void refineAround(std::vector<double>& grid, const std::vector<std::complex<double>>& roots, double ratio = 1.6);

} // namespace leadlag
