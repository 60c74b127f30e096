#include "core/teaching/working/exact_formula.hpp"

#include "core/simulation/exact_curve.hpp"
#include "core/system/character.hpp"
#include "core/teaching/working/modes.hpp"
#include "core/text/latex.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

using Parts = std::vector<ExactFormula::Part>;

/// What is this small beside the numbers that it came from is their rounding.
constexpr double roundingOfParts = 1e-13;

template <typename Number>
Number sumOrZero(Number a, Number b) {
    return wide::abs(a + b) <= roundingOfParts * wide::abs(a) ? Number{} : a + b;
}

/// Modes with one rate, or with conjugate rates, become one.
void addMode(std::vector<Mode>& modes, const Mode& added) {
    const bool mirrored = added.rate.imag() < 0;
    const WideComplex rate = mirrored ? wide::conj(added.rate) : added.rate;
    auto same = std::ranges::find(modes, rate, &Mode::rate);
    if (same == modes.end()) {
        same = modes.insert(same, {.rate = rate});
    }
    same->coefficients.resize(std::max(same->coefficients.size(), added.coefficients.size()));
    for (std::size_t k = 0; k < added.coefficients.size(); ++k) {
        const WideComplex c = added.coefficients[k];
        const WideComplex upper = mirrored ? wide::conj(c) : c;
        same->coefficients[k] = sumOrZero(same->coefficients[k], rate.imag() == 0 ? WideComplex(c.real()) : upper);
    }
}

Parts partsOf(const std::vector<Mode>& modes) {
    Parts parts;
    for (const Mode& mode : modes) {
        const std::complex<double> rate = narrow(mode.rate);
        for (std::size_t power = 0; power < mode.coefficients.size(); ++power) {
            const std::complex<double> c = narrow(mode.coefficients[power]);
            if (!std::isfinite(std::abs(c))) {
                throw Error("The terms of y(t) are too large to be written as numbers.");
            }
            for (const bool sine : {false, true}) {
                const double size = sine ? -c.imag() : c.real();
                if (std::abs(size) > roundingOfParts * std::abs(c)) {
                    parts.push_back({size, static_cast<int>(power), rate.real(), rate.imag(), sine});
                }
            }
        }
    }
    return parts;
}

/// The input less the level `before`: its polynomial and its wave.
std::vector<Mode> inputModesOf(const LocalInput& x, Wide before) {
    Mode polynomial{{sumOrZero(x.derivatives[0], -before)}};
    Wide factorial = 1;
    for (std::size_t k = 1; k < x.terms; ++k) {
        factorial *= static_cast<Wide>(k);
        polynomial.coefficients.emplace_back(x.derivatives[k] / factorial);
    }
    return {polynomial, {{x.wave}, x.rate}};
}

/// The free motion that takes the modes to the y(0) and y'(0) that were typed.
std::vector<Mode> modesToReach(const Motion& start, const System& system, const std::vector<Mode>& modes) {
    Motion lacking = start;
    for (const auto& [c, rate] : modes) {
        lacking.y = sumOrZero(lacking.y, -c[0].real());
        lacking.dy = sumOrZero(lacking.dy, -(rate * c[0] + (c.size() > 1 ? c[1] : 0)).real());
    }
    // It is the impulse response of this, and so the step response of s times it.
    const Quadratic& d = system.den;
    const Quadratic timesS = system.order() == 2
                                 ? Quadratic{narrow(d.s2 * lacking.y), narrow(d.s1 * lacking.y + d.s2 * lacking.dy), 0}
                                 : Quadratic{0, narrow(d.s1 * lacking.y), 0};
    return modalResponse(System{timesS, d}, {{1}}).free;
}

} // namespace

double ExactFormula::at(double t) const {
    if (t < delay) {
        return before;
    }
    t -= delay;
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
    if (const double wait = experiment.input.beginning(); wait > 0 && !experiment.start.typed()) {
        Experiment atOnce = experiment;
        atOnce.input.stepTime = 0;
        atOnce.start.kind = Start::Kind::rest;
        std::optional<ExactFormula> formula = exactFormulaOf(atOnce);
        if (formula) {
            formula->delay += wait;
        }
        return formula;
    }
    const Model& model = experiment.model();
    validate(model);
    const std::shared_ptr<const Signal> signal = makeSignal(experiment.input, 0, experiment.sampling.dt);
    const ExactCurve curve(model, signal, experiment.start, experiment.sampling.dt);
    const Piece piece = signal->piece(signal->indexAt(0));
    const double xBefore = experiment.start.kind == Start::Kind::steady ? signal->at(0) : 0;
    const double yBefore = xBefore * dcGain(model).value_or(0);

    std::vector<Mode> forced{{{yBefore}}};
    std::vector<Mode> free;
    for (const Mode& input : inputModesOf(piece.about(0), xBefore)) {
        const ModalResponse response = modalResponse(model, input);
        addMode(forced, response.forced);
        for (const Mode& mode : response.free) {
            addMode(free, mode);
        }
    }
    if (experiment.start.typed()) {
        std::vector<Mode> all = forced;
        all.insert(all.end(), free.begin(), free.end());
        for (const Mode& mode : modesToReach(curve.initial(), model.sections()[0], all)) {
            addMode(free, mode);
        }
    }
    const std::optional<double> edge = wide::isfinite(piece.end) ? std::optional(narrow(piece.end)) : std::nullopt;
    ExactFormula formula{.validUntil = edge, .delay = model.delay(), .before = yBefore};
    formula.forced = partsOf(forced);
    formula.free = partsOf(free);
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
