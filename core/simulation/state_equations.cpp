#include "core/simulation/state_equations.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// Terms after the first that is not zero. The next would be below 1e-20 of it.
constexpr std::size_t convergingTerms = 15;

} // namespace

StateEquations::StateEquations(const Model& model) {
    for (const auto& [num, den] : model.sections()) {
        const Wide lead = den.leading();
        if (den.degree() == 0) {
            gain_ *= num.s0 / lead;
            continue;
        }
        const Section section =
            den.degree() == 2 ? Section{2, num.s2 / lead, num.s1 / lead, num.s0 / lead, den.s1 / lead, den.s0 / lead}
                              : Section{1, num.s1 / lead, num.s0 / lead, 0, den.s0 / lead, 0};
        sections_.push_back(section);
        order_ += section.order;
        speed_ = std::max({speed_, wide::abs(section.d1), wide::sqrt(wide::abs(section.d0))});
    }
}

Wide StateEquations::output(const State& state, Wide x) const {
    Wide y = gain_ * x;
    std::size_t i = 0;
    for (const Section& section : sections_) {
        y = state[i] + section.n2 * y;
        i += section.order;
    }
    return y;
}

Wide StateEquations::slope(const State& state, Wide x, Wide dx) const {
    State rate = state;
    differentiate(rate, x, 1);
    return output(rate, dx);
}

StateEquations::State StateEquations::settled(Wide x) const {
    State state{};
    Wide u = gain_ * x;
    std::size_t i = 0;
    for (const Section& s : sections_) {
        if (u == 0) {
            break;
        }
        const Wide y = u * (s.order == 2 ? s.n0 / s.d0 : s.n1 / s.d1);
        state[i++] = y - s.n2 * u;
        if (s.order == 2) {
            state[i++] = s.d1 * y - s.n1 * u;
        }
        u = y;
    }
    return state;
}

void StateEquations::differentiate(State& state, Wide x, Wide scale) const {
    Wide u = gain_ * x;
    std::size_t i = 0;
    for (const Section& s : sections_) {
        const Wide y = state[i] + s.n2 * u;
        if (s.order == 2) {
            state[i] = scale * (state[i + 1] + (s.n1 * u - s.d1 * y));
            state[i + 1] = scale * (s.n0 * u - s.d0 * y);
        } else {
            state[i] = scale * (s.n1 * u - s.d1 * y);
        }
        i += s.order;
        u = y;
    }
}

StateEquations::State StateEquations::changeBySeries(const State& state, const LocalInput& input, Wide elapsed) const {
    // The input's last derivative takes this many terms to reach the last state.
    const std::size_t leadingTerms = order_ + input.terms;
    const bool waves = input.wave != Wide{0};
    State change{};
    State term = state;
    WideComplex wave = input.wave;
    Wide weight = 1; // elapsed^k / k!
    for (std::size_t k = 0; k < leadingTerms + convergingTerms; ++k) {
        const Wide scale = elapsed / static_cast<Wide>(k + 1);
        differentiate(term, (k < input.terms ? weight * input.derivatives[k] : 0) + wave.real(), scale);
        for (std::size_t i = 0; i < order_; ++i) {
            change[i] += term[i];
        }
        weight *= scale;
        if (waves) {
            wave *= input.rate * scale;
        }
    }
    return change;
}

} // namespace leadlag
