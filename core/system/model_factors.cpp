#include "core/system/model_factors.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

using PreciseRoots = std::vector<ComplexDoubleDouble>;

/// Joining a cluster may change the frequency response by this much of itself.
constexpr double negligibleResponseChange = 1e-12;
/// On the imaginary axis any change is large beside the response, so only the root finder's own scatter is undone.
constexpr double rootFinderScatter = 1e-26;
/// Rounding the coefficients moves an undamped pair about this far off the axis, relative to its size.
constexpr double negligibleDamping = 1e-14;

ComplexDoubleDouble meanOf(std::span<const ComplexDoubleDouble> roots) {
    ComplexDoubleDouble sum;
    for (const ComplexDoubleDouble& root : roots) {
        sum = sum + root;
    }
    const auto count = static_cast<double>(roots.size());
    return {sum.re / count, sum.im / count};
}

/// Whether ∏(s − root) is as good as (s − mean)ⁿ.
bool isOneRepeatedRoot(std::span<const ComplexDoubleDouble> cluster) {
    const ComplexDoubleDouble mean = meanOf(cluster);
    const double size = std::abs(mean.rounded());
    // The product in powers of (s − mean)/size, from the highest down.
    PreciseRoots terms{{1, 0}};
    for (const ComplexDoubleDouble& root : cluster) {
        const ComplexDoubleDouble offset = (mean - root) * ComplexDoubleDouble{1 / size, 0};
        terms.emplace_back();
        for (std::size_t k = terms.size() - 1; k > 0; --k) {
            terms[k] = terms[k] + terms[k - 1] * offset;
        }
    }
    const double distanceFromAxis = std::abs(mean.re.high) / size;
    double scatter = 0;
    double responseChange = 0;
    for (std::size_t k = terms.size() - 1; k > 0; --k) {
        scatter += std::abs(terms[k].rounded());
        responseChange = (responseChange + std::abs(terms[k].rounded())) / distanceFromAxis;
    }
    return scatter < rootFinderScatter || responseChange < negligibleResponseChange;
}

/// The factors of the first root and of all that repeat it. They are taken out of `roots`.
std::vector<Quadratic> takeRepeatedRoot(PreciseRoots& roots) {
    const std::complex<double> first = roots[0].rounded();
    std::stable_sort(roots.begin() + 1, roots.end(), [&](const auto& a, const auto& b) {
        return std::abs(a.rounded() - first) < std::abs(b.rounded() - first);
    });
    PreciseRoots cluster{roots[0]};
    std::size_t taken = 1;
    bool real = roots[0].isReal();
    PreciseRoots withConjugates;
    for (std::size_t count = 1; count <= roots.size(); ++count) {
        const ComplexDoubleDouble& added = roots[count - 1];
        withConjugates.push_back(added);
        if (!added.isReal()) {
            withConjugates.push_back({added.re, -added.im});
        }
        const std::span upper(roots.data(), count);
        if (isOneRepeatedRoot(withConjugates)) {
            cluster = withConjugates;
            taken = count;
            real = true;
        } else if (withConjugates.size() == 2 * count && isOneRepeatedRoot(upper)) {
            cluster.assign(upper.begin(), upper.end());
            taken = count;
            real = false;
        }
    }
    roots.erase(roots.begin(), roots.begin() + static_cast<std::ptrdiff_t>(taken));
    const ComplexDoubleDouble root = meanOf(cluster);
    const bool undamped = std::abs(root.re.high) < negligibleDamping * root.im.high;
    const Quadratic factor = real ? Quadratic{0, 1, toDouble(-root.re)}
                                  : Quadratic{1, undamped ? 0 : toDouble(-2 * root.re), toDouble(root.norm())};
    std::vector<Quadratic> factors(cluster.size(), factor);
    return factors;
}

} // namespace

Quadratic quadraticOf(std::span<const double> polynomial) {
    Quadratic p;
    for (const double coefficient : polynomial) {
        p = {p.s1, p.s0, coefficient};
    }
    return p;
}

std::vector<Quadratic> factorsOf(std::span<const double> polynomial) {
    if (polynomial.size() <= 3) {
        return {quadraticOf(polynomial)};
    }
    std::vector<Quadratic> factors{{.s0 = polynomial[0]}};
    // Near 1 the coefficients are furthest from overflow.
    PrecisePolynomial scaled(polynomial.rbegin(), polynomial.rend());
    for (DoubleDouble& coefficient : scaled) {
        coefficient = timesPowerOfTwo(coefficient, -std::ilogb(polynomial[0]));
    }
    for (PreciseRoots roots = upperRootsOf(scaled); !roots.empty();) {
        const std::vector<Quadratic> repeated = takeRepeatedRoot(roots);
        factors.insert(factors.end(), repeated.begin(), repeated.end());
    }
    return factors;
}

std::vector<double> multipliedOut(std::span<const Quadratic> factors) {
    if (std::ranges::any_of(factors, [](const Quadratic& factor) { return factor.leading() == 0; })) {
        return {0};
    }
    PrecisePolynomial product{1};
    for (const Quadratic& factor : factors) {
        PrecisePolynomial rising{factor.s0, factor.s1, factor.s2};
        dropLeadingZeros(rising);
        product = factors.size() == 1 ? rising : productOf(product, rising);
    }
    std::vector<double> falling(product.size());
    std::ranges::transform(product, falling.rbegin(), toDouble);
    const bool finite = std::ranges::all_of(falling, [](double value) { return std::isfinite(value); });
    if (factors.size() > 1 && (!finite || falling[0] == 0)) {
        throw Error("The system's coefficients are too large or too small for a number once its factors are "
                    "multiplied out. Rescale the factors, or lower the order.");
    }
    return falling;
}

} // namespace leadlag
