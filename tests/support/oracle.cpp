#include "tests/support/oracle.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag::test {
namespace {

using Big = boost::multiprecision::cpp_bin_float_100;
constexpr std::size_t order = 5; // two states of the system, then three of the input
using Matrix = std::array<std::array<Big, order>, order>;
using Inputs = std::array<Big, 7>; // n2, n1, n0, d2, d1, d0, Δt

Matrix product(const Matrix& a, const Matrix& b, const Big& scale = 1) {
    Matrix result{};
    for (std::size_t i = 0; i < order; ++i) {
        for (std::size_t j = 0; j < order; ++j) {
            for (std::size_t k = 0; k < order; ++k) {
                if (!a[i][k].is_zero() && !b[k][j].is_zero()) {
                    result[i][j] += a[i][k] * b[k][j];
                }
            }
            result[i][j] *= scale;
        }
    }
    return result;
}

Matrix exponential(const Matrix& rates, const Big& t) {
    Big size = 0;
    Matrix sum{};
    for (std::size_t i = 0; i < order; ++i) {
        sum[i][i] = 1;
        for (const Big& rate : rates[i]) {
            size += abs(rate * t);
        }
    }
    const int squarings = std::max(0, 14 + std::ilogb(static_cast<double>(size) + 1e-300));
    Matrix term = sum;
    for (int n = 1; n <= 20; ++n) {
        term = product(term, rates, ldexp(t, -squarings) / n);
        for (std::size_t i = 0; i < order * order; ++i) {
            sum[i / order][i % order] += term[i / order][i % order];
        }
    }
    for (int i = 0; i < squarings; ++i) {
        sum = product(sum, sum);
    }
    return sum;
}

/// The observer form: y = state[0] + direct·x.
struct StateEquations {
    Matrix rates{};
    Big direct;

    StateEquations(const Inputs& p, const InputGenerator& input) {
        const std::size_t top = !p[3].is_zero() ? 0 : (!p[4].is_zero() ? 1 : 2);
        direct = p[top] / p[3 + top];
        for (std::size_t row = 0; row + top < 2; ++row) {
            rates[row][0] = -p[4 + top + row] / p[3 + top];
            rates[row][2] = p[1 + top + row] / p[3 + top] + direct * rates[row][0];
        }
        rates[0][1] = top == 0 ? 1 : 0;
        for (std::size_t i = 0; i < 9; ++i) {
            rates[2 + i / 3][2 + i % 3] = input.rates[i / 3][i % 3];
        }
    }

    /// From rest, when the input's generator starts at its k-th unit vector.
    [[nodiscard]] Big output(const Matrix& passage, std::size_t k) const {
        return passage[0][2 + k] + direct * passage[2][2 + k];
    }
};

Inputs inputsOf(const System& h, double dt) {
    return {h.num.s2, h.num.s1, h.num.s0, h.den.s2, h.den.s1, h.den.s0, dt};
}

// The recurrence must hold at t = 2Δt for x = 1 and x = t, and for either x = t²/2 or a ramp that starts at Δt.
std::array<std::array<Big, 9>, 2> solve(const Inputs& p) {
    const StateEquations system(p, InputGenerator::parabola(0, 0, 0));
    const Big& dt = p[6];
    const Matrix once = exponential(system.rates, dt);
    const Matrix twice = product(once, once);
    const bool second = !p[3].is_zero();
    const Big gamma = second ? exp(-p[4] / p[3] * dt) : Big(0);
    const Big delta = second ? Big(once[0][0] + once[1][1]) : (p[4].is_zero() ? Big(0) : once[0][0]);
    const auto left = [&](std::size_t k) {
        return Big(system.output(twice, k) - delta * system.output(once, k) +
                   (k == 0 ? Big(gamma * system.direct) : Big(0)));
    };
    const Big level = left(0);
    const Big slope = left(1) / dt;
    const auto all = [&](const Big& c5) {
        return std::array<Big, 9>{-gamma, delta, level - slope + c5, slope - 2 * c5, c5, 1 - delta + gamma, 1 - gamma,
                                  level,  slope};
    };
    return {all(left(2) / (dt * dt) - slope / 2), all(system.output(once, 1) / dt)};
}

} // namespace

std::array<OracleCoefficients, 2> oracleCoefficients(const System& system, double dt) {
    const Inputs inputs = inputsOf(system, dt);
    const auto exact = solve(inputs);
    std::array<OracleCoefficients, 2> result{};
    const Big nudge = 1e-20;
    for (std::size_t p = 0; p < inputs.size(); ++p) {
        Inputs moved = inputs;
        moved[p] *= 1 + nudge;
        const auto other = inputs[p].is_zero() ? exact : solve(moved);
        for (std::size_t i = 0; i < 18; ++i) {
            result[i / 9].unit[i % 9] += static_cast<double>(abs(other[i / 9][i % 9] - exact[i / 9][i % 9]) / nudge);
        }
    }
    for (std::size_t method = 0; method < 2; ++method) {
        std::array<double, 9>& unit = result[method].unit;
        for (std::size_t i = 0; i < 9; ++i) {
            result[method].value[i] = static_cast<double>(exact[method][i]);
            unit[i] = std::numeric_limits<double>::epsilon() * (unit[i] + std::abs(result[method].value[i]));
        }
        unit[0] = unit[1] = std::max(unit[0], unit[1]);
        unit[2] = unit[3] = unit[4] = std::max({unit[2], unit[3], unit[4]});
    }
    return result;
}

double oracleResponse(const System& system, const InputGenerator& input, double t) {
    if (t < 0) {
        return 0;
    }
    const StateEquations equations(inputsOf(system, t), input);
    const Matrix passage = exponential(equations.rates, t);
    Big y = 0;
    for (std::size_t k = 0; k < 3; ++k) {
        y += equations.output(passage, k) * input.start[k];
    }
    return static_cast<double>(y);
}

} // namespace leadlag::test
