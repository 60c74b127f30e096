#include "core/discretisation/cascade.hpp"

#include "core/numerics/precise_phi.hpp"

#include <algorithm>

namespace leadlag {

Cascade::Cascade(const std::vector<ScaledPole>& poles) {
    states_.reserve(2 * poles.size());
    for (const ScaledPole& pole : poles) {
        states_.push_back({.centre = pole.centre});
        if (pole.isPair()) {
            states_.push_back({pole.centre, -pole.spreadSquared, true});
        }
        radius_ = std::max(radius_, pole.size());
    }
}

DoubleDouble Cascade::rateOf(const Vector& x, std::size_t state) const {
    DoubleDouble rate = state == 0 ? 0 : x[state - 1];
    if (states_[state].centre.high != 0) {
        rate += states_[state].centre * x[state];
    }
    return isSecondOfPair(state + 1) ? rate + states_[state + 1].feedback * x[state + 1] : rate;
}

Cascade::Vector Cascade::firstColumnOf(const PrecisePolynomial& p) const {
    Vector column(size());
    Vector next(size());
    for (std::size_t k = p.size(); k-- > 0;) {
        const std::size_t reached = std::min(size(), p.size() - k);
        for (std::size_t i = 0; i < reached; ++i) {
            next[i] = rateOf(column, i);
        }
        next[0] += p[k];
        column.swap(next);
    }
    return column;
}

// A function of J commutes with J, so each column follows from those before it. That cancels for large poles.
Cascade::Matrix Cascade::changeBySeries(double radius) const {
    const auto terms = static_cast<std::ptrdiff_t>(size() + preciseSeriesLength(radius, 0));
    PrecisePolynomial series(preciseInverseFactorial.begin(), preciseInverseFactorial.begin() + terms);
    series[0] = 0;
    Matrix change(size(), Vector(size()));
    change[0] = firstColumnOf(series);
    for (std::size_t j = 0; j + 1 < size(); ++j) {
        for (std::size_t i = startOf(j + 1); i < size(); ++i) {
            change[j + 1][i] = rateOf(change[j], i) - states_[j].centre * change[j][i];
            if (isSecondOfPair(j)) {
                change[j + 1][i] -= states_[j].feedback * change[j - 1][i];
            }
        }
    }
    return change;
}

Cascade::Matrix Cascade::changeOver(DoubleDouble time) const {
    constexpr double seriesRadius = 2;
    int doublings = 0;
    for (; radius_ * time.high > seriesRadius; ++doublings) {
        time *= 0.5;
    }
    Cascade slower = *this;
    for (State& state : slower.states_) {
        state.centre *= time;
        state.feedback *= time * time;
    }
    Matrix change = slower.changeBySeries(radius_ * time.high);

    // The slower cascade still has ones below its diagonal, where J·time has `time`.
    for (std::size_t j = 0; j < size() && (time - 1).high != 0; ++j) {
        DoubleDouble scale = isSecondOfPair(j) ? 1 / time : 1;
        for (std::size_t i = startOf(j); i < size(); ++i) {
            change[j][i] *= scale;
            scale *= time;
        }
    }
    // Over twice the time the change is 2·change + change².
    for (Matrix half; doublings > 0; --doublings) {
        half = change;
        for (std::size_t j = 0; j < size(); ++j) {
            for (DoubleDouble& entry : change[j]) {
                entry = {2 * entry.high, 2 * entry.low};
            }
            addProduct(change[j], half, half[j], startOf(j));
        }
    }
    return change;
}

void Cascade::addProduct(Vector& sum, const Matrix& m, const Vector& x, std::size_t from) const {
    for (std::size_t j = from; j < size(); ++j) {
        for (std::size_t i = startOf(j); i < size(); ++i) {
            sum[i] += m[j][i] * x[j];
        }
    }
}

} // namespace leadlag
