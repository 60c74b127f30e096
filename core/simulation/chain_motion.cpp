#include "core/simulation/chain_motion.hpp"

#include "core/numerics/phi.hpp"

#include <numeric>
#include <utility>

namespace leadlag {
namespace {

void addScaled(std::vector<Wide>& sum, Wide weight, const std::vector<Wide>& term) {
    for (std::size_t i = 0; weight != 0 && i < sum.size(); ++i) {
        sum[i] += weight * term[i];
    }
}

} // namespace

ChainMotion::ChainMotion(const Chain& chain, const LocalInput& polynomial, double dt, std::size_t first)
    : sections_(chain.sections.begin(), chain.sections.end()), inputAt_(2 * sections_.size()),
      state_(inputAt_ + polynomial.terms), sensitivity_(state_.size()) {
    for (std::size_t i = 0; i < state_.size(); ++i) {
        Vector unit(state_.size());
        unit[i] = 1;
        changes_.push_back(changeInOneSample(unit));
    }
    state_ = changeOfSections(state_, polynomial.value(), polynomial.value());
    Wide power = 1;
    for (std::size_t k = 0; k < polynomial.terms; ++k, power *= dt) {
        state_[inputAt_ + k] = polynomial.derivatives[k] * power;
    }
    while (sample_ < first) {
        advance();
    }
    sensitivity_[inputAt_ - 2] = 1;
}

// The sums of step() in filter.hpp, but giving the change and not the new value.
ChainMotion::Vector ChainMotion::changeOfSections(const Vector& state, Wide x, Wide dx) const {
    Vector change(state.size());
    for (std::size_t i = 0; i < sections_.size(); ++i) {
        const FilterCoefficients<double>& k = sections_[i];
        const Wide v = state[2 * i + 1];
        const Wide dy = v + k.direct * dx;
        const Wide y = state[2 * i] + dy;
        change[2 * i] = dy;
        change[2 * i + 1] = k.stiffness * (k.gain * x - y) + k.integral * x + k.lead * dx - k.damping * v;
        x = y;
        dx = dy;
    }
    return change;
}

ChainMotion::Vector ChainMotion::changeInOneSample(const Vector& state) const {
    Vector ofInput(state.size());
    for (std::size_t i = inputAt_; i < state.size(); ++i) {
        for (std::size_t higher = i + 1; higher < state.size(); ++higher) {
            ofInput[i] += state[higher] * inverseFactorial[higher - i];
        }
    }
    Vector change = changeOfSections(state, state[inputAt_] + ofInput[inputAt_], ofInput[inputAt_]);
    addScaled(change, 1, ofInput);
    return change;
}

ChainMotion::Vector ChainMotion::changeInOneStride(const Vector& state) const {
    Vector change(state.size());
    for (std::size_t i = 0; i < state.size(); ++i) {
        addScaled(change, state[i], changes_[i]);
    }
    return change;
}

void ChainMotion::advance() {
    addScaled(state_, 1, changeInOneStride(state_));
    Vector later = sensitivity_;
    for (std::size_t i = 0; i < later.size(); ++i) {
        later[i] += std::inner_product(sensitivity_.begin(), sensitivity_.end(), changes_[i].begin(), Wide{0});
    }
    sensitivity_ = std::move(later);
    sample_ += stride_;
}

// (1 + E)² − 1 = E² + 2E
void ChainMotion::doubleStride() {
    std::vector<Vector> doubled;
    for (const Vector& change : changes_) {
        doubled.push_back(changeInOneStride(change));
        addScaled(doubled.back(), 2, change);
    }
    changes_ = std::move(doubled);
    stride_ *= 2;
}

} // namespace leadlag
