#include "tests/support/response_oracle.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

using Exact = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<200>>;
using Polynomial = std::vector<Exact>; // in rising powers of s

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
    Polynomial product(a.size() + b.size() - 1);
    for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t j = 0; j < b.size(); ++j) {
            product[i + j] += a[i] * b[j];
        }
    }
    return product;
}

Polynomial operator+(Polynomial a, const Polynomial& b) {
    a.resize(std::max(a.size(), b.size()));
    for (std::size_t i = 0; i < b.size(); ++i) {
        a[i] += b[i];
    }
    return a;
}

Polynomial operator%(Polynomial a, const Polynomial& divisor) {
    for (; a.size() >= divisor.size(); a.pop_back()) {
        const Exact quotient = a.back() / divisor.back();
        for (std::size_t i = 0; i < divisor.size(); ++i) {
            a[a.size() - divisor.size() + i] -= quotient * divisor[i];
        }
    }
    a.resize(divisor.size() - 1);
    return a;
}

Polynomial productOf(const std::vector<Quadratic>& factors) {
    Polynomial product{1};
    for (const Quadratic& factor : factors) {
        Polynomial next{factor.s0, factor.s1, factor.s2};
        next.resize(static_cast<std::size_t>(factor.degree()) + 1);
        product = product * next;
    }
    return product;
}

struct Ratio {
    Polynomial num{0};
    Polynomial den{1};

    void add(const Polynomial& otherNum, const Polynomial& otherDen) {
        num = num * otherDen + otherNum * den;
        den = den * otherDen;
    }
};

Ratio transformOf(const SmoothInput& input) {
    Ratio x{Polynomial(input.powers.size() + 1), Polynomial(input.powers.size() + 1)};
    x.den.back() = 1;
    Exact factorial = 1;
    for (std::size_t k = 0; k < input.powers.size(); factorial *= ++k) {
        x.num[input.powers.size() - 1 - k] = factorial * input.powers[k];
    }
    if (input.sine != 0) {
        x.add({Exact(input.sine) * input.omega}, {Exact(input.omega) * input.omega, 0, 1});
    }
    if (input.exponential != 0) {
        x.add({input.exponential}, {-input.rate, 1});
    }
    return x;
}

/// The polynomial that agrees with e^(st) at the roots of `den`, of which none is much larger than `speed`.
Polynomial exponentialModulo(const Polynomial& den, const Exact& t, double speed) {
    const int squarings = std::max(0, std::ilogb(speed * t.convert_to<double>() + 1e-9) + 4);
    const Exact brief = t / std::ldexp(1.0, squarings);
    Polynomial sum{1};
    for (std::size_t k = den.size() + 30; k > 0; --k) {
        sum = (sum * Polynomial{0, brief / k} + Polynomial{1}) % den;
    }
    for (int i = 0; i < squarings; ++i) {
        sum = sum * sum % den;
    }
    return sum;
}

} // namespace

// The residues of p/den add up to the leading coefficient of p modulo den, over that of den.
std::vector<double> oracleSamples(const Model& model, const SmoothInput& input, double dt, std::size_t count) {
    const Ratio x = transformOf(input);
    const Polynomial den = productOf(model.denFactors()) * x.den;
    double speed = std::max(std::abs(input.omega), std::abs(input.rate));
    for (const std::complex<double> pole : model.poles()) {
        speed = std::max(speed, std::abs(pole));
    }
    std::vector<double> samples(static_cast<std::size_t>(std::ceil(model.delay() / dt - 1e-12)));
    const Exact first = Exact(dt) * samples.size() - model.delay();
    const Polynomial period = exponentialModulo(den, dt, speed);
    Polynomial rest = productOf(model.numFactors()) * x.num * exponentialModulo(den, first, speed) % den;
    for (; samples.size() < count; rest = rest * period % den) {
        samples.push_back(Exact(rest.back() / den.back()).convert_to<double>());
    }
    samples.resize(count);
    return samples;
}

} // namespace leadlag::test
