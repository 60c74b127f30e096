#include "core/system/character.hpp"

#include "core/numerics/number_text.hpp"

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
    if (std::abs(zeta - 1) < 1e-12) {
        return "critically damped";
    }
    if (zeta < 1) {
        return "underdamped";
    }
    return zeta > 16 ? "overdamped, stiff" : "overdamped"; // the poles are then 1000 times apart
}

} // namespace

std::optional<Resonance> resonanceOf(const Quadratic& p) {
    if (Wide{p.s2} * p.s0 <= 0) {
        return std::nullopt;
    }
    const Wide omega = std::sqrt(Wide{p.s0} / p.s2);
    return Resonance{narrow(omega), narrow(p.s1 / (2 * omega * p.s2))};
}

Stability stabilityOf(const System& system) {
    const Quadratic& d = system.den;
    const double sign = d.leading() < 0 ? -1 : 1;
    if (sign * d.s1 < 0 || sign * d.s0 < 0 || (d.s1 == 0 && d.s0 == 0)) {
        return Stability::unstable;
    }
    return d.s0 == 0 || (d.s2 != 0 && d.s1 == 0) ? Stability::marginal : Stability::stable;
}

std::string characterOf(const System& system) {
    const Quadratic& d = system.den;
    if (system.order() == 0) {
        return "pure gain";
    }
    if (d.s1 == 0 && d.s0 == 0) {
        return "double integrator, unstable";
    }
    const std::string order = system.order() == 1 ? "first order, " : "";
    if (stabilityOf(system) == Stability::unstable) {
        return order + "unstable";
    }
    if (d.s0 == 0) {
        return order + "integrating";
    }
    const std::optional<Resonance> resonance = resonanceOf(d);
    return resonance ? dampingOf(resonance->zeta) : "first order";
}

std::optional<double> characteristicFrequency(const System& system) {
    for (const Quadratic& side : {system.den, system.num}) {
        std::optional<double> slowest;
        for (const std::complex<double> root : side.roots()) {
            slowest = std::isnormal(std::abs(root)) ? std::abs(root) : slowest;
        }
        if (slowest) {
            return slowest;
        }
    }
    return std::nullopt;
}

Wide directGain(const System& system) {
    return system.num.degree() == system.order() ? Wide{system.num.leading()} / system.den.leading() : 0;
}

std::string rootsText(const std::vector<std::complex<double>>& roots, int digits) {
    if (roots.empty()) {
        return "none";
    }
    if (roots[0].imag() != 0) {
        return shortText(roots[0].real(), digits) + " ± " + shortText(std::abs(roots[0].imag()), digits) + "i";
    }
    return shortText(roots[0].real(), digits) + (roots.size() > 1 ? ", " + shortText(roots[1].real(), digits) : "");
}

System withRootMoved(const System& system, bool pole, std::size_t index, std::complex<double> to) {
    const Quadratic& before = pole ? system.den : system.num;
    const std::vector<std::complex<double>> roots = before.roots();
    Quadratic monic{0, 1, -to.real()};
    if (roots.size() == 2) {
        const std::complex<double> other = roots.at(1 - index);
        const bool paired = other.imag() != 0 || to.imag() != 0;
        monic = paired ? Quadratic{1, -2 * to.real(), std::norm(to)}
                       : Quadratic{1, -to.real() - other.real(), to.real() * other.real()};
    }
    const double scale = lowestTerm(before) / lowestTerm(monic);
    System moved = system;
    (pole ? moved.den : moved.num) = {monic.s2 * scale + 0.0, monic.s1 * scale + 0.0,
                                      monic.s0 == 0 ? 0 : lowestTerm(before)};
    validate(moved);
    return moved;
}

} // namespace leadlag
