#pragma once

#include "core/numerics/range.hpp"
#include "leadlag/chain.hpp"

#include <complex>
#include <functional>
#include <utility>
#include <vector>

namespace leadlag {

/// H(iω)
[[nodiscard]] std::complex<double> continuousResponse(const Model& model, double omega);

/// Its phase in radians, with no jumps of a whole turn. It starts on the low-frequency asymptote: at a quarter turn
/// for each zero at the origin, less one for each pole there.
[[nodiscard]] double continuousPhase(const Model& model, double omega);

/// A method's response to a sampled sine.
class DiscreteResponse {
public:
    DiscreteResponse(const Model& model, const Sampling& sampling)
        : chain_(discretiseChain(model, sampling)), dt_(sampling.dt) {}
    DiscreteResponse(Chain chain, double dt) : chain_(std::move(chain)), dt_(dt) {}

    [[nodiscard]] std::complex<double> at(double omega) const;
    [[nodiscard]] const Chain& chain() const { return chain_; }

private:
    Chain chain_;
    double dt_;
};

using ResponseAt = std::function<std::complex<double>(double omega)>;

/// A response along a grid of frequencies in rad/s.
struct Bode {
    std::vector<double> omega{};
    std::vector<std::complex<double>> value{};
    std::vector<double> phase{}; ///< in radians, and continuous; NaN where the gain is zero or infinite
};

/// For a response that approximates `model`, whose phase says on which turn to start.
[[nodiscard]] Bode traceBode(const ResponseAt& responseAt, const Model& model, std::vector<double> grid);

[[nodiscard]] double decibels(double gain);

/// `count` values from one end to the other, evenly spaced on a log axis.
[[nodiscard]] std::vector<double> logSpaced(Range range, std::size_t count);

/// Adds points that close in on each lightly damped root (in the s-plane) from both sides, so that no notch or
/// resonance falls between them. The grid, in rad/s, stays sorted and within its ends.
void refineAround(std::vector<double>& grid, const std::vector<std::complex<double>>& roots, double ratio = 1.6);

} // namespace leadlag
