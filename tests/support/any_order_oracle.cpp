#include "tests/support/any_order.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace leadlag::test {
namespace {

using Big = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<250>, boost::multiprecision::et_off>;
using Series = std::vector<Big>; // in rising powers

Series times(const Series& a, const Series& b) {
    Series product(a.size() + b.size() - 1);
    for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t j = 0; j < b.size(); ++j) {
            product[i + j] += a[i] * b[j];
        }
    }
    return product;
}

Series first(std::size_t terms, Series p) {
    p.resize(terms);
    return p;
}

Series dividedBy(const Big& divisor, Series p) {
    for (Big& term : p) {
        term /= divisor;
    }
    return p;
}

Series inPeriods(const std::vector<std::vector<double>>& factors, double dt) {
    Series product{1};
    for (const std::vector<double>& falling : factors) {
        product = times(product, Series(falling.rbegin(), falling.rend()));
    }
    while (product.size() > 1 && product.back() == 0) {
        product.pop_back();
    }
    for (std::size_t k = 0; k < product.size(); ++k) {
        product[k] /= pow(Big(dt), static_cast<int>(k));
    }
    return product;
}

/// The last term of p·e^(σt) modulo a monic D is the impulse response of p/D at t.
Series modulo(Series p, const Series& monic) {
    const std::size_t degree = monic.size() - 1;
    for (std::size_t k = p.size(); k-- > degree;) {
        for (std::size_t j = 0; j < degree; ++j) {
            p[k - degree + j] -= p[k] * monic[j];
        }
    }
    return first(degree, p);
}

Series exponentialModulo(const Series& monic, const Big& t) {
    constexpr int terms = 90;
    int squarings = 0;
    for (std::size_t k = 1; k < monic.size(); ++k) {
        const double root =
            std::pow(std::abs(static_cast<double>(monic[monic.size() - 1 - k])), 1.0 / static_cast<double>(k));
        squarings = std::max(squarings, std::ilogb(root + 1e-300) + 8);
    }
    Series sum{1};
    for (int n = terms; n > 0; --n) {
        sum = modulo(times(sum, {0, ldexp(t, -squarings) / n}), monic);
        sum[0] += 1;
    }
    for (int i = 0; i < squarings; ++i) {
        sum = modulo(times(sum, sum), monic);
    }
    return sum;
}

/// The samples at j − θ of the impulse responses of N/(σ^k·D), for k up to 3; and a, by Newton's identities.
struct Responses {
    std::array<Series, 4> integrated;
    Series a{1};

    Responses(const Series& num, const Series& den, double fraction) {
        const Series monic = times(den, {0, 0, 0, 1});
        const Series period = exponentialModulo(monic, 1);
        Series state = modulo(num, monic);
        for (std::size_t j = 0; j < den.size() + 3; ++j) {
            const bool started = j > 0 || fraction == 0;
            Series shifted = state;
            for (std::size_t k = 4; k-- > 0; shifted = modulo(times(shifted, {0, 1}), monic)) {
                integrated.at(k).push_back(started ? shifted.back() : 0);
            }
            state = modulo(times(state, started ? period : exponentialModulo(monic, 1 - Big(fraction))), monic);
        }
        Series slope(monic.size() - 1);
        for (std::size_t k = 1; k < den.size(); ++k) {
            slope[k + 2] = den[k] * k;
        }
        Series powerSums{0};
        for (std::size_t k = 1; k < den.size(); ++k) {
            slope = modulo(times(slope, period), monic);
            powerSums.push_back(slope.back());
            a.push_back(-times(a, powerSums)[k] / k);
        }
    }
};

/// b from its moments: Σ b[k]·e^(−kσ) agrees with a(e^−σ)·H(σ)·e^(−θσ) for as many terms as it has.
Series polynomialTaps(const Series& num, const Series& den, const Series& a, double fraction, std::size_t terms) {
    std::size_t integrators = 0;
    while (den[integrators] == 0) {
        ++integrators;
    }
    Series delayedA(terms + integrators);
    for (std::size_t k = 0; k < a.size(); ++k) {
        Big term = a[k];
        for (std::size_t j = 0; j < delayedA.size(); ++j) {
            delayedA[j] += term;
            term *= -(k + Big(fraction)) / (j + 1);
        }
    }
    Series rest = times(delayedA, num);
    rest.resize(rest.size() + den.size() + terms);
    Series moments;
    for (Big factorial = 1; moments.size() < terms; factorial *= -Big(moments.size())) {
        const std::size_t j = moments.size();
        const Big quotient = rest[j + integrators] / den[integrators];
        for (std::size_t k = 0; k < den.size(); ++k) {
            rest[j + k] -= quotient * den[k];
        }
        moments.push_back(quotient * factorial);
    }
    Series b(terms);
    for (std::size_t k = 0; k < terms; ++k) {
        Series lagrange{1};
        Big atOwnNode = 1;
        for (std::size_t node = 0; node < terms; ++node) {
            if (node != k) {
                lagrange = times(lagrange, {-Big(node), 1});
                atOwnNode *= Big(k) - node;
            }
        }
        b[k] = std::inner_product(lagrange.begin(), lagrange.end(), moments.begin(), Big(0)) / atOwnNode;
    }
    return b;
}

OracleFilter filterOf(const Series& b, const Series& a, const std::vector<double>& angles) {
    OracleFilter filter{{b.begin(), b.end()}, {a.begin(), a.end()}};
    for (const double angle : angles) {
        const Big t = std::tan(angle / 2);
        const Big cosine = (1 - t * t) / (1 + t * t);
        const Big sine = -2 * t / (1 + t * t);
        const auto at = [&](const Series& p) {
            Big re = 0;
            Big im = 0;
            for (std::size_t k = p.size(); k-- > 0;) {
                const Big next = re * cosine - im * sine + p[k];
                im = re * sine + im * cosine;
                re = next;
            }
            return std::complex(static_cast<double>(re), static_cast<double>(im));
        };
        filter.response.push_back(at(b) / at(a));
    }
    return filter;
}

} // namespace

std::map<Method, OracleFilter> oracleFilters(const std::vector<std::vector<double>>& numFactors,
                                             const std::vector<std::vector<double>>& denFactors, double dt,
                                             double fraction, const std::vector<double>& angles) {
    const Big leading = inPeriods(denFactors, dt).back();
    const Series num = dividedBy(leading, inPeriods(numFactors, dt));
    const Series den = dividedBy(leading, inPeriods(denFactors, dt));
    const Responses responses(num, den, fraction);
    const auto& [impulse, step, ramp, parabola] = responses.integrated;
    const Series& a = responses.a;
    const std::size_t terms = den.size() + (fraction > 0 ? 1 : 0);

    // One sample of 1 is a triangle. The parabolas add t·(t − 1)/2 over a period, for each second difference.
    Series triangle = times(ramp, {1, -2, 1});
    triangle.erase(triangle.begin());
    Series bulge = times(parabola, {1, -1});
    const Series chord = times(ramp, {0.5, 0.5});
    std::ranges::transform(bulge, chord, bulge.begin(), std::minus());
    Series parabolas = times({bulge.begin() + 1, bulge.end()}, {1, -2, 1});
    std::ranges::transform(triangle, parabolas, parabolas.begin(), std::plus());

    std::map<Method, OracleFilter> filters{
        {Method::quadratic,
         filterOf(polynomialTaps(num, den, a, fraction, std::max<std::size_t>(terms, 3)), a, angles)},
        {Method::zoh, filterOf(first(terms, times(times(step, {1, -1}), a)), a, angles)},
        {Method::linear, filterOf(first(terms, times(triangle, a)), a, angles)}};
    filters[Method::twoStage] = filterOf(first(terms + 1, times(parabolas, a)), a, angles);
    if (num.size() < den.size()) {
        filters[Method::impulse] = filterOf(first(den.size(), times(impulse, a)), a, angles);
    }
    return filters;
}

} // namespace leadlag::test
