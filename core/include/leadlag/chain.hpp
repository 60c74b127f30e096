#pragma once

// Any order, and dead time. What is declared here is in the library leadlag::chain.

#include "leadlag/filter.hpp"

#include <complex>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace leadlag {

inline constexpr int maxOrder = 16;
/// The longest dead time, in periods. A filter keeps that many samples.
inline constexpr std::size_t maxDelaySamples = 1'000'000;

/// H(s) = num(s) / den(s) · e^(−delay·s), as an immutable value.
/// Construction throws Error for an order above maxOrder, and for a dead time that is negative or not finite.
class Model {
public:
    /// Keeps the section to the last bit.
    Model(const System& section = {}, double delay = 0);

    /// Coefficients in falling powers of s.
    [[nodiscard]] static Model fromPolynomials(std::vector<double> num, std::vector<double> den, double delay = 0);
    /// The product of the factors. Where they are known, this is more accurate than multiplying them out.
    [[nodiscard]] static Model fromFactors(std::vector<Quadratic> num, std::vector<Quadratic> den, double delay = 0);
    /// One after another. It keeps the stages' own factors, and a stage may be improper.
    [[nodiscard]] static Model series(const std::vector<Model>& stages);

    /// The same system with another dead time.
    [[nodiscard]] Model withDelay(double delay) const;

    /// As given or multiplied out, in falling powers of s, with no leading zeros.
    [[nodiscard]] const std::vector<double>& num() const { return num_; }
    [[nodiscard]] const std::vector<double>& den() const { return den_; }
    /// Their products are num() and den(). Some may be constants.
    [[nodiscard]] const std::vector<Quadratic>& numFactors() const { return numFactors_; }
    [[nodiscard]] const std::vector<Quadratic>& denFactors() const { return denFactors_; }
    /// Their product is the system without its dead time. Up to second order there is exactly one.
    /// If the whole is proper then each is, and at most one is below second order.
    [[nodiscard]] const std::vector<System>& sections() const { return sections_; }

    [[nodiscard]] double delay() const { return delay_; } ///< seconds
    [[nodiscard]] int order() const { return static_cast<int>(den_.size()) - 1; }
    /// The roots of each factor in turn.
    [[nodiscard]] std::vector<std::complex<double>> poles() const;
    [[nodiscard]] std::vector<std::complex<double>> zeros() const;

    /// The one section, if the model is of up to second order and has no dead time.
    [[nodiscard]] std::optional<System> asSection() const;

    bool operator==(const Model&) const = default;

private:
    std::vector<double> num_;
    std::vector<double> den_;
    std::vector<Quadratic> numFactors_;
    std::vector<Quadratic> denFactors_;
    std::vector<System> sections_;
    double delay_ = 0;
};

/// Throws Error unless the model is finite and proper, with a denominator that is not zero.
void validate(const Model& model);

/// H(z) = z^−delay times the product of the sections.
struct Chain {
    std::vector<Recurrence> sections; ///< in the order in which they run; at least one
    std::size_t delay = 0;            ///< whole periods
    /// The product of the sections, as scipy and MATLAB take it. They have one length, of at least 3.
    /// At high orders and short periods their rounding ruins the filter, so run the sections.
    std::vector<double> b;
    std::vector<double> a;
    std::string note; ///< says so if the method had to round the dead time; else empty
};

/// Discretises the model as a whole. For Method::twoStage the result is that scheme's own transfer function.
/// Throws Error for bad input, for a method that does not apply, and for coefficients that overflow.
[[nodiscard]] Chain discretiseChain(const Model& model, const Sampling& sampling);

/// A streaming filter that allocates only when it is made. It starts at rest.
template <std::floating_point Real>
class ChainFilter {
public:
    explicit ChainFilter(const Chain& chain)
        : sections_(chain.sections.begin(), chain.sections.end()), waiting_(chain.delay) {}

    Real step(Real x) noexcept {
        x = delayed(x);
        for (Filter<Real>& section : sections_) {
            x = section.step(x);
        }
        return x;
    }

    /// Settles the filter as if x had always been applied. An integrator has such a state only for x = 0.
    void reset(Real x = 0) {
        Real level = x;
        for (Filter<Real> trial : sections_) { // so that a refusal changes nothing
            trial.reset(level);
            level = trial.state().y;
        }
        waiting_.assign(waiting_.size(), x);
        for (Filter<Real>& section : sections_) {
            section.reset(x);
            x = section.state().y;
        }
    }

    /// The first part of step(): takes x into the dead time, and gives the sample that leaves it.
    Real delayed(Real x) noexcept {
        if (!waiting_.empty()) {
            std::swap(x, waiting_[oldest_]);
            oldest_ = oldest_ + 1 == waiting_.size() ? 0 : oldest_ + 1;
        }
        return x;
    }

    [[nodiscard]] std::size_t delay() const { return waiting_.size(); } ///< in samples
    [[nodiscard]] std::span<Filter<Real>> sections() { return sections_; }
    [[nodiscard]] std::span<const Filter<Real>> sections() const { return sections_; }

private:
    std::vector<Filter<Real>> sections_;
    std::vector<Real> waiting_;
    std::size_t oldest_ = 0;
};

/// Filters a whole buffer: faster than step() and as accurate, though not identical in the last bit.
/// x and y must have one length, and may be the same buffer.
void process(ChainFilter<double>& filter, std::span<const double> x, std::span<double> y);

} // namespace leadlag
