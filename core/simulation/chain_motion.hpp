#pragma once

#include "core/signals/signal.hpp"
#include "leadlag/chain.hpp"

#include <vector>

namespace leadlag {

/// A chain's sections, driven from rest by a polynomial, as one linear system. Its steps can be doubled, so it reaches
/// the millionth sample in twenty doublings. Its state is each section's y and v, then the input's scaled derivatives.
class ChainMotion {
public:
    /// Stands just after sample `first`. The chain's delay is left out.
    ChainMotion(const Chain& chain, const LocalInput& polynomial, double dt, std::size_t first);

    /// Goes on by the stride, which begins as one sample.
    void advance();
    void doubleStride();

    [[nodiscard]] std::size_t sample() const { return sample_; }
    [[nodiscard]] const std::vector<Wide>& state() const { return state_; }
    [[nodiscard]] Wide output() const { return state_[inputAt_ - 2]; }
    /// How much the output would differ, for each value of the state that differed by 1 at sample `first`.
    [[nodiscard]] const std::vector<Wide>& sensitivity() const { return sensitivity_; }

private:
    using Vector = std::vector<Wide>;

    /// The change in one sample that takes the input to x, by a step of dx.
    [[nodiscard]] Vector changeOfSections(const Vector& state, Wide x, Wide dx) const;
    [[nodiscard]] Vector changeInOneSample(const Vector& state) const;
    [[nodiscard]] Vector changeInOneStride(const Vector& state) const;

    std::vector<FilterCoefficients<double>> sections_;
    std::size_t inputAt_;
    Vector state_;
    Vector sensitivity_;
    /// What one stride adds to each unit state. Kept apart from the identity, slow modes keep their digits.
    std::vector<Vector> changes_;
    std::size_t sample_ = 0;
    std::size_t stride_ = 1;
};

} // namespace leadlag
