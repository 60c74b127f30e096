#include "core/system/character.hpp"

#include "core/numerics/number_text.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

double lowestTerm(const Quadratic& p) {
    if (p.s0 != 0) {
        return p.s0;
    }
    return p.s1 != 0 ? p.s1 : p.s2;
}

std::string dampingOf(double zeta) {
    if (zeta == 0) {
        return "undamped";
    }
    constexpr double roundingOfZeta = 1e-12;
    if (std::abs(zeta - 1) < roundingOfZeta) {
        return "critically damped";
    }
    if (zeta < 1) {
        return "underdamped";
    }
    constexpr double stiffZeta = 16; // the poles are then 1000 times apart
    return zeta > stiffZeta ? "overdamped, stiff" : "overdamped";
}

Stability stabilityOfFactor(const Quadratic& d) {
    const double sign = d.leading() < 0 ? -1 : 1;
    if (sign * d.s1 < 0 || sign * d.s0 < 0 || (d.s1 == 0 && d.s0 == 0)) {
        return Stability::unstable;
    }
    return d.s0 == 0 || (d.s2 != 0 && d.s1 == 0) ? Stability::marginal : Stability::stable;
}

std::string characterOfSection(const System& system) {
    const Quadratic& d = system.den;
    if (system.order() == 0) {
        return "pure gain";
    }
    if (d.s1 == 0 && d.s0 == 0) {
        return "double integrator, unstable";
    }
    const std::string order = system.order() == 1 ? "first order, " : "";
    if (stabilityOfFactor(d) == Stability::unstable) {
        return order + "unstable";
    }
    if (d.s0 == 0) {
        return order + "integrating";
    }
    const std::optional<Resonance> resonance = resonanceOf(d);
    return resonance ? dampingOf(resonance->zeta) : "first order";
}

std::string characterOfChain(const Model& model) {
    const std::string order = "order " + std::to_string(model.order());
    const Stability stability = stabilityOf(model);
    if (stability == Stability::marginal) {
        return order + (integrates(model) ? ", integrating" : ", undamped");
    }
    return stability == Stability::unstable ? order + ", unstable" : order;
}

Quadratic factorWithRootMoved(const Quadratic& before, std::size_t index, std::complex<double> to) {
    const std::vector<std::complex<double>> roots = before.roots();
    Quadratic monic{0, 1, -to.real()};
    if (roots.size() == 2) {
        const std::complex<double> other = roots.at(1 - index);
        const bool paired = other.imag() != 0 || to.imag() != 0;
        monic = paired ? Quadratic{1, -2 * to.real(), std::norm(to)}
                       : Quadratic{1, -to.real() - other.real(), to.real() * other.real()};
    }
    const double scale = lowestTerm(before) / lowestTerm(monic);
    return {monic.s2 * scale + 0.0, monic.s1 * scale + 0.0, monic.s0 == 0 ? 0 : lowestTerm(before)};
}

/// Joins a linear factor with another that has the same root, if there is one, so that the two can become a pair.
void joinWithTwin(std::vector<Quadratic>& factors, Quadratic& linear) {
    for (Quadratic& twin : factors) {
        if (&twin != &linear && twin.roots() == linear.roots()) {
            linear = {linear.s1 * twin.s1, linear.s1 * twin.s0 + linear.s0 * twin.s1, linear.s0 * twin.s0};
            twin = {.s0 = 1};
            return;
        }
    }
}

} // namespace

std::optional<Resonance> resonanceOf(const Quadratic& p) {
    if (Wide{p.s2} * p.s0 <= 0) {
        return std::nullopt;
    }
    const Wide omega = wide::sqrt(Wide{p.s0} / p.s2);
    return Resonance{narrow(omega), narrow(p.s1 / (2 * omega * p.s2))};
}

Stability stabilityOf(const Model& model) {
    Stability worst = Stability::stable;
    std::vector<double> onAxis;
    for (const Quadratic& factor : model.denFactors()) {
        const Stability own = stabilityOfFactor(factor);
        worst = std::max(worst, own);
        if (own == Stability::marginal) {
            onAxis.push_back(std::abs(factor.roots().back()));
        }
    }
    std::ranges::sort(onAxis);
    const auto repeated = [](double lower, double upper) { return upper - lower <= splitOfDoubleRoot * upper; };
    return std::ranges::adjacent_find(onAxis, repeated) == onAxis.end() ? worst : Stability::unstable;
}

std::string characterOf(const Model& model) {
    const bool single = model.sections().size() == 1;
    return (single ? characterOfSection(model.sections()[0]) : characterOfChain(model)) +
           (model.delay() > 0 ? ", with dead time" : "");
}

std::optional<double> characteristicFrequency(const Model& model) {
    for (const auto& roots : {model.poles(), model.zeros()}) {
        double slowest = infinity;
        for (const std::complex<double> root : roots) {
            slowest = std::isnormal(std::abs(root)) ? std::min(slowest, std::abs(root)) : slowest;
        }
        if (slowest < infinity) {
            return slowest;
        }
    }
    return std::isnormal(model.delay()) ? std::optional(1 / model.delay()) : std::nullopt;
}

Wide directGain(const Model& model) {
    return model.num().size() == model.den().size() ? Wide{model.num()[0]} / model.den()[0] : 0;
}

bool integrates(const Model& model) {
    return model.den().back() == 0;
}

std::optional<double> dcGain(const Model& model) {
    return integrates(model) ? std::nullopt : std::optional(model.num().back() / model.den().back());
}

std::string rootsText(const std::vector<std::complex<double>>& roots, int digits) {
    std::string text;
    for (const std::complex<double> root : roots) {
        if (root.imag() < 0) {
            continue;
        }
        text += (text.empty() ? "" : ", ") + shortText(root.real(), digits);
        if (root.imag() > 0) {
            text += " ± " + shortText(root.imag(), digits) + "j";
        }
    }
    return text.empty() ? "none" : text;
}

System withRootMoved(const System& system, bool pole, std::size_t index, std::complex<double> to) {
    return withRootMoved(Model(system), pole, index, to).sections()[0];
}

Model withRootMoved(const Model& model, bool pole, std::size_t index, std::complex<double> to) {
    std::vector<Quadratic> num = model.numFactors();
    std::vector<Quadratic> den = model.denFactors();
    std::vector<Quadratic>& factors = pole ? den : num;
    for (Quadratic& factor : factors) {
        const auto degree = static_cast<std::size_t>(factor.degree());
        if (index < degree) {
            if (degree == 1 && to.imag() != 0) {
                joinWithTwin(factors, factor);
            }
            factor = factorWithRootMoved(factor, index, to);
            Model moved = Model::fromFactors(num, den, model.delay());
            validate(moved);
            return moved;
        }
        index -= degree;
    }
    throw Error(std::string("The system has no such ") + (pole ? "pole." : "zero."));
}

} // namespace leadlag
