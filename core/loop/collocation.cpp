#include "core/loop/collocation.hpp"

#include <cmath>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t lastNode = nodeCount - 1;

double nodeAngle(std::size_t j) {
    return pi * static_cast<double>(lastNode - j) / lastNode;
}

/// Row k gives coefficient k from the values: a discrete cosine transform.
std::array<NodeValues, nodeCount> cosineTransform() {
    const auto weight = [](std::size_t i) { return i == 0 || i == lastNode ? 0.5 : 1.0; };
    std::array<NodeValues, nodeCount> rows{};
    for (std::size_t k = 0; k < nodeCount; ++k) {
        for (std::size_t j = 0; j < nodeCount; ++j) {
            rows[k][j] = 2 * weight(k) * weight(j) * std::cos(static_cast<double>(k) * nodeAngle(j)) / lastNode;
        }
    }
    return rows;
}

/// Chebyshev's polynomial of that degree, stretched over the step.
Piece chebyshevPiece(std::size_t degree, double length) {
    Piece piece{.atOrigin = {.terms = degree + 1}};
    Wide derivative = degree % 2 == 0 ? 1 : -1;
    for (std::size_t m = 0; m <= degree; ++m) {
        piece.atOrigin.derivatives[m] = derivative;
        derivative *= -2 * static_cast<Wide>(degree * degree - m * m) / (static_cast<Wide>(2 * m + 1) * length);
    }
    return piece;
}

} // namespace

const NodeValues& nodePlaces() {
    static const NodeValues places = [] {
        NodeValues values{};
        for (std::size_t j = 0; j < nodeCount; ++j) {
            values[j] = (1 + std::cos(nodeAngle(j))) / 2;
        }
        return values;
    }();
    return places;
}

StepPolynomial::StepPolynomial(const NodeValues& values) {
    static const std::array<NodeValues, nodeCount> transform = cosineTransform();
    for (std::size_t k = 0; k < nodeCount; ++k) {
        for (std::size_t j = 0; j < nodeCount; ++j) {
            coefficients_[k] += transform[k][j] * values[j];
        }
    }
}

// Clenshaw's recurrence.
double StepPolynomial::at(double place) const {
    const double x = 2 * place - 1;
    double next = 0;
    double afterNext = 0;
    for (std::size_t k = lastNode; k > 0; --k) {
        afterNext = std::exchange(next, coefficients_[k] + 2 * x * next - afterNext);
    }
    return coefficients_[0] + x * next - afterNext;
}

double StepPolynomial::tail() const {
    return std::abs(coefficients_[lastNode - 1]) + std::abs(coefficients_[lastNode]);
}

StepTable::StepTable(Propagator& system, double length) {
    const std::size_t order = system.equations().order();
    const auto addEffect = [&](StateEquations::State state, const Piece& input) {
        Effect& effect = effects_.emplace_back();
        Wide t = 0;
        for (std::size_t j = 0; j < nodeCount; ++j) {
            const Wide next = Wide{nodePlaces()[j]} * length;
            system.advance(state, input.about(t), next - t);
            t = next;
            effect.outputs[j] = narrow(system.equations().output(state, input.valueAt(t)));
        }
        for (std::size_t i = 0; i < order; ++i) {
            effect.state[i] = narrow(state[i]);
        }
    };
    for (std::size_t i = 0; i < order; ++i) {
        StateEquations::State unit{};
        unit[i] = 1;
        addEffect(unit, {});
    }
    for (std::size_t degree = 0; degree < nodeCount; ++degree) {
        addEffect({}, chebyshevPiece(degree, length));
    }
}

template <typename Values>
Values StepTable::sum(Values Effect::*part, const State& state, const StepPolynomial& input) const {
    const std::size_t order = effects_.size() - nodeCount;
    Values total{};
    for (std::size_t k = 0; k < effects_.size(); ++k) {
        const double weight = k < order ? state[k] : input.coefficients()[k - order];
        for (std::size_t i = 0; i < total.size() && weight != 0; ++i) {
            total[i] += weight * (effects_[k].*part)[i];
        }
    }
    return total;
}

NodeValues StepTable::outputs(const State& state, const StepPolynomial& input) const {
    return sum(&Effect::outputs, state, input);
}

StepTable::State StepTable::stateAfter(const State& state, const StepPolynomial& input) const {
    return sum(&Effect::state, state, input);
}

// Gauss and Jordan's elimination.
NodeValues fixedPointOf(const std::array<NodeValues, nodeCount>& columns, const NodeValues& constant) {
    std::array<std::array<double, nodeCount + 1>, nodeCount> rows{};
    for (std::size_t i = 0; i < nodeCount; ++i) {
        for (std::size_t k = 0; k < nodeCount; ++k) {
            rows[i][k] = (i == k ? 1 : 0) - columns[k][i];
        }
        rows[i].back() = constant[i];
    }
    for (std::size_t k = 0; k < nodeCount; ++k) {
        for (std::size_t i = k + 1; i < nodeCount; ++i) {
            if (std::abs(rows[i][k]) > std::abs(rows[k][k])) {
                std::swap(rows[i], rows[k]);
            }
        }
        for (std::size_t i = 0; i < nodeCount; ++i) {
            const double multiple = i == k ? 0 : rows[i][k] / rows[k][k];
            for (std::size_t j = k; j <= nodeCount; ++j) {
                rows[i][j] -= multiple * rows[k][j];
            }
        }
    }
    NodeValues solution{};
    for (std::size_t i = 0; i < nodeCount; ++i) {
        solution[i] = rows[i].back() / rows[i][i];
    }
    return solution;
}

} // namespace leadlag
