#include "core/teaching/exact_formula.hpp"

#include "core/simulation/exact_curve.hpp"
#include "core/text/latex.hpp"

#include <array>
#include <cmath>

namespace leadlag {
namespace {

using Parts = std::vector<ExactFormula::Part>;

/// Re(Σ coefficients[k]·t^k · e^(rate·t))
struct Mode {
    std::array<WideComplex, 7> coefficients{};
    WideComplex rate{};

    [[nodiscard]] Wide value() const { return coefficients[0].real(); }
    [[nodiscard]] Wide slope() const { return (coefficients[1] + rate * coefficients[0]).real(); }
};

/// p(s + rate), in rising powers of s. What cancels to within rounding is zero: that is resonance.
std::array<WideComplex, 3> shifted(const Quadratic& p, WideComplex rate) {
    const auto sum = [](WideComplex a, WideComplex b, WideComplex c) {
        return std::abs(a + b + c) <= 1e-12L * (std::abs(a) + std::abs(b) + std::abs(c)) ? WideComplex{} : a + b + c;
    };
    return {sum(Wide{p.s2} * rate * rate, Wide{p.s1} * rate, p.s0), sum(2 * Wide{p.s2} * rate, p.s1, 0), Wide{p.s2}};
}

/// Undetermined coefficients: with the exponential factored out, both sides are polynomials in t.
Mode particularSolution(const System& system, const Mode& input) {
    const std::array<WideComplex, 3> num = shifted(system.num, input.rate);
    const std::array<WideComplex, 3> den = shifted(system.den, input.rate);
    const auto falling = [](std::size_t k, std::size_t order) {
        return static_cast<Wide>((order > 0 ? k + 1 : 1) * (order > 1 ? k + 2 : 1));
    };
    std::size_t lowest = 0;
    while (den.at(lowest) == WideComplex{}) {
        ++lowest;
    }
    Mode y{.rate = input.rate};
    for (std::size_t k = 3; k-- > 0;) {
        WideComplex rest = 0;
        for (std::size_t order = 0; order < 3; ++order) {
            rest += falling(k, order) *
                    (num[order] * input.coefficients[k + order] - den[order] * y.coefficients[k + order]);
        }
        y.coefficients[k + lowest] = rest / (den[lowest] * falling(k, lowest));
    }
    return y;
}

std::vector<Mode> freeModes(const System& system, Wide y, Wide dy) {
    const std::vector<std::complex<double>> roots = system.den.roots();
    if (roots.empty()) {
        return {};
    }
    const WideComplex r1(roots[0]);
    if (roots.size() == 1) {
        return {{{y}, r1}};
    }
    const WideComplex r2(roots[1]);
    if (std::abs(r1 - r2) <= 1e-7L * std::abs(r1)) {
        const Wide r = (r1 + r2).real() / 2;
        return {{{y, dy - r * y}, r}};
    }
    if (r1.imag() != 0) {
        return {{{WideComplex{y, (r1.real() * y - dy) / r1.imag()}}, r1}};
    }
    return {{{(dy - r1 * y) / (r2 - r1)}, r2}, {{(dy - r2 * y) / (r1 - r2)}, r1}};
}

void appendParts(Parts& parts, const Mode& mode) {
    for (int power = 0; power < 5; ++power) {
        const std::complex<double> c = narrow(mode.coefficients.at(static_cast<std::size_t>(power)));
        const std::complex<double> rate = narrow(mode.rate);
        for (const bool sine : {false, true}) {
            const double size = sine ? c.imag() * (rate.imag() < 0 ? 1 : -1) : c.real();
            if (std::abs(size) > 1e-13 * std::abs(c) && (!sine || rate.imag() != 0)) {
                parts.push_back({size, power, rate.real(), std::abs(rate.imag()), sine});
            }
        }
    }
}

} // namespace

double ExactFormula::at(double t) const {
    double y = 0;
    for (const Parts* parts : {&forced, &free}) {
        for (const Part& p : *parts) {
            y += p.size * std::pow(t, p.power) * std::exp(p.growth * t) *
                 (p.sine ? std::sin(p.omega * t) : std::cos(p.omega * t));
        }
    }
    return y;
}

std::optional<ExactFormula> exactFormulaOf(const Experiment& experiment) {
    if (experiment.input.isFormula() || experiment.input.isRecording()) {
        return std::nullopt;
    }
    const System& system = experiment.system();
    validate(system);
    const std::shared_ptr<const Signal> signal = makeSignal(experiment.input, 0, experiment.sampling.dt);
    const Piece piece = signal->piece(signal->indexAt(0));
    const LocalInput x = piece.about(0);
    Motion rest = ExactCurve(system, signal, experiment.start, experiment.sampling.dt).initial();
    ExactFormula formula{.validUntil = std::isfinite(piece.end) ? std::optional(narrow(piece.end)) : std::nullopt};
    for (const Mode& input :
         {Mode{{x.derivatives[0], x.derivatives[1], x.derivatives[2] / 2}}, Mode{{x.wave}, x.rate}}) {
        const Mode y = particularSolution(system, input);
        appendParts(formula.forced, y);
        const auto less = [](Wide a, Wide b) { return std::abs(a - b) <= 1e-14L * std::abs(a) ? 0 : a - b; };
        rest = {less(rest.y, y.value()), less(rest.dy, y.slope())};
    }
    for (const Mode& mode : freeModes(system, rest.y, rest.dy)) {
        appendParts(formula.free, mode);
    }
    return formula;
}

std::string latexOf(const Parts& parts, int digits) {
    std::vector<Term> terms;
    for (const ExactFormula::Part& p : parts) {
        std::string factors =
            p.power > 1 ? "t^{" + std::to_string(p.power) + "}" : std::string(static_cast<std::size_t>(p.power), 't');
        factors += p.growth != 0 ? "e^{" + latexSum({{p.growth, "t"}}, digits) + "}" : "";
        factors += p.omega != 0 ? (p.sine ? "\\sin(" : "\\cos(") + latexSum({{p.omega, "t"}}, digits) + ")" : "";
        terms.push_back({p.size, factors});
    }
    return latexSum(terms, digits);
}

} // namespace leadlag
