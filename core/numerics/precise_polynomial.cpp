#include "core/numerics/precise_polynomial.hpp"

#include "leadlag/error.hpp"

#include <optional>

// One root at a time is found by Laguerre's method and divided out. Refining all roots against the original
// polynomial would leave those of a cluster each with an error of its own, and their product wrong.

namespace leadlag {
namespace {

using Estimate = std::complex<double>;

/// A residual below this many roundings for each degree is no different from zero.
constexpr double roundingsPerDegree = 4;
constexpr int maxIterations = 200;

struct Evaluation {
    Estimate value;
    Estimate slope;
    Estimate halfCurvature;
};

double sizeOf(Estimate z) {
    return std::abs(z.real()) + std::abs(z.imag());
}

Estimate quotientOf(Estimate a, Estimate b) {
    const double scale = 1 / sizeOf(b);
    return a * scale * std::conj(b * scale) / std::norm(b * scale);
}

/// What rounding can leave of p(x), in units of the arithmetic's epsilon.
double noiseAt(const PrecisePolynomial& p, Estimate x) {
    const double radius = std::sqrt(std::norm(x));
    double sum = 0;
    for (std::size_t k = p.size(); k-- > 0;) {
        sum = sum * radius + std::abs(p[k].high);
    }
    return roundingsPerDegree * static_cast<double>(p.size()) * sum;
}

Evaluation evaluateRoughly(const PrecisePolynomial& p, const ComplexDoubleDouble& point) {
    const Estimate x = point.rounded();
    Evaluation at;
    for (std::size_t k = p.size(); k-- > 0;) {
        at = {at.value * x + p[k].high, at.slope * x + at.value, at.halfCurvature * x + at.slope};
    }
    return at;
}

Estimate preciseValue(const PrecisePolynomial& p, const ComplexDoubleDouble& x) {
    ComplexDoubleDouble value{p.back(), 0};
    for (std::size_t k = p.size() - 1; k-- > 0;) {
        value = value * x + p[k];
    }
    return value.rounded();
}

/// The derivatives only steer, so double serves for them except inside a cluster, where they cancel too.
Evaluation evaluatePrecisely(const PrecisePolynomial& p, const ComplexDoubleDouble& x) {
    constexpr double leastTrustedSlope = 1e-8;
    const Estimate near = x.rounded();
    const Evaluation rough = evaluateRoughly(p, x);
    if (sizeOf(rough.slope * near) > leastTrustedSlope * noiseAt(p, near)) {
        return {preciseValue(p, x), rough.slope, rough.halfCurvature};
    }
    ComplexDoubleDouble value;
    ComplexDoubleDouble slope;
    ComplexDoubleDouble halfCurvature;
    for (std::size_t k = p.size(); k-- > 0;) {
        halfCurvature = halfCurvature * x + slope;
        slope = slope * x + value;
        value = value * x + p[k];
    }
    return {value.rounded(), slope.rounded(), halfCurvature.rounded()};
}

Estimate laguerreStep(const Evaluation& at, std::size_t degree, double longestStep) {
    const auto n = static_cast<double>(degree);
    const Estimate spread = std::sqrt((n - 1) * ((n - 1) * at.slope * at.slope - 2 * n * at.value * at.halfCurvature));
    const bool addSpread = std::norm(at.slope + spread) >= std::norm(at.slope - spread);
    const Estimate divisor = addSpread ? at.slope + spread : at.slope - spread;
    const Estimate step = sizeOf(divisor) > 0 ? quotientOf(n * at.value, divisor) : longestStep;
    return step * std::min(1.0, longestStep / sizeOf(step));
}

/// Moves x downhill until p(x) is lost in the noise of an arithmetic with that epsilon. Returns whether it got there.
template <typename Evaluate>
bool descend(const PrecisePolynomial& p, ComplexDoubleDouble& x, double epsilon, Evaluate evaluate) {
    // In the middle of a cluster the polynomial is flat, and the step is too long and points anywhere.
    constexpr Estimate shortenAndTurn{0.4, 0.3};
    Evaluation at = evaluate(p, x);
    constexpr double growth = 4; // from one step to the next, and from the size of the roots sought to the first
    Estimate step = laguerreStep(at, p.size() - 1, growth);
    for (int iteration = 0; iteration < maxIterations; ++iteration) {
        if (sizeOf(at.value) <= noiseAt(p, x.rounded()) * epsilon) {
            return true;
        }
        const ComplexDoubleDouble next = x - ComplexDoubleDouble{step.real(), step.imag()};
        const Evaluation there = evaluate(p, next);
        if (std::norm(there.value) < std::norm(at.value)) {
            x = next;
            at = there;
            step = laguerreStep(at, p.size() - 1, growth * sizeOf(step));
        } else {
            step *= shortenAndTurn;
        }
    }
    return false;
}

std::optional<ComplexDoubleDouble> rootFrom(const PrecisePolynomial& p, Estimate start) {
    ComplexDoubleDouble root{start.real(), start.imag()};
    descend(p, root, std::numeric_limits<double>::epsilon(), evaluateRoughly);
    if (!descend(p, root, DoubleDouble::epsilon, evaluatePrecisely)) {
        return std::nullopt;
    }
    // Dividing by a pair is safe only if the real part alone is clearly no root.
    const ComplexDoubleDouble real{root.re, 0};
    if (root.isReal() || sizeOf(preciseValue(p, real)) <= 4 * noiseAt(p, root.rounded()) * DoubleDouble::epsilon) {
        return real;
    }
    return ComplexDoubleDouble{root.re, root.im.high < 0 ? -root.im : root.im};
}

/// About log2 of the smallest root's size.
int smallestRootExponent(const PrecisePolynomial& p) {
    const int constant = std::ilogb(p[0].high);
    int exponent = std::numeric_limits<int>::max();
    for (std::size_t k = 1; k < p.size(); ++k) {
        if (p[k].high != 0) {
            exponent = std::min(exponent, (constant - std::ilogb(p[k].high)) / static_cast<int>(k));
        }
    }
    return exponent;
}

/// One of the smallest roots, since only those can be divided out without harm to the rest.
std::optional<ComplexDoubleDouble> smallRootOf(const PrecisePolynomial& p) {
    if (!std::ranges::all_of(p, [](DoubleDouble c) { return std::isfinite(c.high); })) {
        return std::nullopt;
    }
    if (p[0].high == 0 || p.size() == 2) {
        return ComplexDoubleDouble{p[0].high == 0 ? 0 : -p[0] / p[1], 0};
    }
    const int exponent = smallestRootExponent(p);
    const int constant = std::ilogb(p[0].high);
    PrecisePolynomial scaled(p.size());
    for (std::size_t k = 0; k < p.size(); ++k) {
        scaled[k] = timesPowerOfTwo(p[k], exponent * static_cast<int>(k) - constant);
    }
    // The origin nearly always leads to one. Otherwise a start at the right radius does.
    constexpr double largestSmallRoot = 64;
    constexpr int starts = 12;
    for (int start = 0; start < starts; ++start) {
        const auto root = rootFrom(scaled, start == 0 ? Estimate{} : std::polar(1.0, 1.0 * start));
        if (root && sizeOf(root->rounded()) < largestSmallRoot) {
            return ComplexDoubleDouble{timesPowerOfTwo(root->re, exponent), timesPowerOfTwo(root->im, exponent)};
        }
    }
    return std::nullopt;
}

void divideOut(PrecisePolynomial& p, const PrecisePolynomial& monic) {
    const std::size_t degree = monic.size() - 1;
    for (std::size_t k = p.size(); k-- > degree;) {
        for (std::size_t j = 0; j < degree; ++j) {
            p[k - degree + j] -= p[k] * monic[j];
        }
    }
    p.erase(p.begin(), p.begin() + static_cast<std::ptrdiff_t>(degree));
}

} // namespace

std::vector<ComplexDoubleDouble> upperRootsOf(PrecisePolynomial p) {
    dropLeadingZeros(p);
    std::vector<ComplexDoubleDouble> roots;
    roots.reserve(p.size());
    while (p.size() > 1) {
        const std::optional<ComplexDoubleDouble> root = smallRootOf(p);
        if (!root || !std::isfinite(sizeOf(root->rounded()))) {
            throw Error("The roots cannot be found: the coefficients span more than a number can hold. "
                        "Bring the system's time constants closer together.");
        }
        roots.push_back(*root);
        divideOut(p, factorWithRoot(*root));
    }
    return roots;
}

} // namespace leadlag
