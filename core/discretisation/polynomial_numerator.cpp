#include "core/discretisation/scaled_model.hpp"
#include "core/numerics/precise_phi.hpp"

#include <algorithm>

// A filter is exact for every polynomial up to degree m if its response agrees with the system's up to σ^m. So
//
//     B(w) = N(σ) · z^(m − n − θ) · ∏ (e^σ − e^pole)/(σ − pole)
//
// up to w^m, with σ = ln(1 + w). The fraction is Σ φ(j+1)(pole)·σ^j, which divides by no difference of roots.

namespace leadlag {
namespace {

constexpr std::size_t mostTerms = maxOrder + 2;

/// ln(1 + w)^j, for each j.
const std::vector<PrecisePolynomial>& powersOfLogarithm() {
    static const std::vector<PrecisePolynomial> powers = [] {
        PrecisePolynomial logarithm(mostTerms);
        for (std::size_t k = 1; k < mostTerms; ++k) {
            logarithm[k] = DoubleDouble(k % 2 == 1 ? 1 : -1) / static_cast<double>(k);
        }
        std::vector<PrecisePolynomial> table{{1}};
        table[0].resize(mostTerms);
        while (table.size() < mostTerms) {
            table.push_back(productOf(table.back(), logarithm, mostTerms));
        }
        return table;
    }();
    return powers;
}

PrecisePolynomial inPowersOfW(const PrecisePolynomial& ofSigma, std::size_t terms) {
    const std::vector<PrecisePolynomial>& powers = powersOfLogarithm();
    PrecisePolynomial ofW(terms);
    for (std::size_t j = 0; j < ofSigma.size(); ++j) {
        for (std::size_t k = j; k < terms; ++k) {
            ofW[k] += ofSigma[j] * powers[j][k];
        }
    }
    return ofW;
}

/// (1 + w)^exponent
PrecisePolynomial binomialSeries(DoubleDouble exponent, std::size_t terms) {
    PrecisePolynomial series{1};
    for (double k = 0; series.size() < terms && (exponent - k).high != 0; ++k) {
        series.push_back(series.back() * (exponent - k) / (k + 1));
    }
    return series;
}

/// The pole's fraction in powers of σ; for a pair, times its conjugate.
PrecisePolynomial seriesOfPole(const ScaledPole& pole, std::size_t terms) {
    const auto phi = precisePhiFunctions({pole.centre, squareRoot(pole.spreadSquared)}, terms + 1);
    PrecisePolynomial series(terms);
    for (std::size_t j = 0; j < terms; ++j) {
        if (!pole.isPair()) {
            series[j] = phi[j + 1].re;
            continue;
        }
        for (std::size_t k = j; j + k < terms; ++k) {
            const DoubleDouble product = phi[j + 1].re * phi[k + 1].re + phi[j + 1].im * phi[k + 1].im;
            series[j + k] += j == k ? product : product + product;
        }
    }
    return series;
}

std::size_t exactDegreeOf(const ScaledModel& model) {
    return std::max<std::size_t>(2, model.fraction > 0 ? model.order + 1 : model.order);
}

} // namespace

PrecisePolynomial seriesToMatch(const ScaledModel& model) {
    const std::size_t degree = exactDegreeOf(model);
    const DoubleDouble advance = DoubleDouble(static_cast<double>(degree - model.order)) - model.fraction;
    PrecisePolynomial series{1};
    for (double k = 1; series.size() <= degree; ++k) {
        series.push_back(series.back() * advance / k);
    }
    for (const ScaledPole& pole : model.poles) {
        series = productOf(series, seriesOfPole(pole, degree + 1), degree + 1);
    }
    return productOf(series, model.num, degree + 1);
}

Numerator polynomialNumerator(const ScaledModel& model) {
    const std::size_t degree = exactDegreeOf(model);
    const std::size_t terms = degree + 1;
    const std::size_t polesAtOrigin = degree - model.order;
    const DoubleDouble advance = DoubleDouble(static_cast<double>(polesAtOrigin)) - model.fraction;
    PrecisePolynomial ofW = productOf(inPowersOfW(model.num, terms), binomialSeries(advance, terms), terms);
    // Each factor is converted on its own: converting their product would cancel twenty digits at the highest orders.
    for (const ScaledPole& pole : model.poles) {
        ofW = productOf(ofW, inPowersOfW(seriesOfPole(pole, terms), terms), terms);
    }
    return {ofW, polesAtOrigin};
}

} // namespace leadlag
