#include "core/loop/loop_poles.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>
#include <cmath>

// The poles are the roots of z^delay·den(z) + num(z). Multiplied out, that polynomial would lose them at a short period
// or a long delay, so they are found all together by Aberth's method, which needs only its values, from the factors.

namespace leadlag {
namespace {

using Root = std::complex<double>;

/// Without the care for overflow that makes the library's division several times slower.
Root reciprocalOf(Root z) {
    return std::conj(z) * (1 / std::norm(z));
}

/// L = gain·∏(w − zero)/∏(w − pole)/z^delay, in w = z − 1.
struct FactoredLoop {
    LoopGain::Roots zeros;
    LoopGain::Roots poles;
    LoopGain::Roots fixedPoles; ///< cancelled by a zero
    double gain = 1;
    int delay = 0;

    void multiply(const Chain& chain) {
        delay += static_cast<int>(chain.delay);
        for (const Recurrence& r : chain.sections) {
            // The last coefficient of a side is exactly zero when it has a root at z = 0, which is a delay.
            gain *= addSide(zeros, r.D(), r.M, r.L3, r.b(), -1);
            addSide(poles, 1, r.G, r.A, r.a(), 1);
        }
    }

    void setCancelledPolesAside() {
        constexpr double coincident = 1e-12;
        if (gain == 0) {
            zeros = poles;
            delay = 0;
        }
        std::erase_if(poles, [this](Root pole) {
            const auto zero = std::ranges::find_if(
                zeros, [pole](Root z) { return std::abs(z - pole) <= coincident * std::abs(pole); });
            if (zero == zeros.end()) {
                return false;
            }
            zeros.erase(zero);
            fixedPoles.push_back(pole);
            return true;
        });
        for (; delay < 0; ++delay) {
            zeros.emplace_back(-1);
        }
    }

    [[nodiscard]] Root logOfRationalPart(Root w) const {
        Root sum = std::log(Root(gain));
        for (std::size_t i = 0; i < std::max(zeros.size(), poles.size()); ++i) {
            sum += std::log((i < zeros.size() ? w - zeros[i] : 1.0) / (i < poles.size() ? w - poles[i] : 1.0));
        }
        return sum;
    }

    /// f′/f, for the polynomial f whose roots are sought.
    [[nodiscard]] Root logSlope(Root w) const {
        Root ofDen = delay == 0 ? 0.0 : static_cast<double>(delay) * reciprocalOf(1.0 + w);
        Root ofNum = 0;
        for (const Root pole : poles) {
            ofDen += reciprocalOf(w - pole);
        }
        for (const Root zero : zeros) {
            ofNum += reciprocalOf(w - zero);
        }
        const Root logL = logOfRationalPart(w) - (delay == 0 ? 0.0 : static_cast<double>(delay) * std::log(1.0 + w));
        if (logL.real() > 0) {
            const Root inverse = std::exp(-logL);
            return (inverse * ofDen + ofNum) / (inverse + 1.0);
        }
        const Root l = std::exp(logL);
        return (ofDen + l * ofNum) / (1.0 + l);
    }

private:
    /// Returns the side's leading coefficient.
    double addSide(LoopGain::Roots& roots, double second, double first, double level, const std::array<double, 3>& taps,
                   int delayPerRoot) {
        Quadratic inW{second, first + level, level};
        if (taps[2] == 0) {
            inW = taps[1] == 0 ? Quadratic{0, 0, second} : Quadratic{0, second, level};
            delay += delayPerRoot * (taps[1] == 0 ? 2 : 1);
        }
        const LoopGain::Roots found = inW.roots();
        roots.insert(roots.end(), found.begin(), found.end());
        return inW.leading();
    }
};

/// One near each pole of the open loop, and the delay's where |L| would be 1. No two are equal or conjugate, since the
/// iteration could not then part them.
LoopGain::Roots firstGuesses(const FactoredLoop& loop) {
    double slowest = 1;
    for (const Root pole : loop.poles) {
        slowest = pole == 0.0 ? slowest : std::min(slowest, std::abs(pole));
    }
    LoopGain::Roots guesses;
    for (const Root pole : loop.poles) {
        const double turn = 1 + static_cast<double>(guesses.size());
        guesses.push_back(pole + std::polar(std::max(std::abs(pole), slowest) / 8, turn));
    }
    for (int k = 0; k < loop.delay; ++k) {
        const Root onCircle = std::polar(1.0, twoPi * (k + 0.37) / loop.delay);
        guesses.push_back(onCircle * std::exp(loop.logOfRationalPart(onCircle - 1.0).real() / loop.delay) - 1.0);
    }
    return guesses;
}

void refineTogether(LoopGain::Roots& roots, const FactoredLoop& loop, Cancellation cancellation) {
    constexpr int mostSweeps = 400;
    constexpr double settled = 1e-11; // convergence is cubic, so the step after this would be lost in rounding
    std::vector<std::size_t> moving(roots.size());
    for (std::size_t i = 0; i < moving.size(); ++i) {
        moving[i] = i;
    }
    for (int sweep = 0; sweep < mostSweeps && !moving.empty(); ++sweep) {
        std::erase_if(moving, [&](std::size_t i) {
            cancellation.check();
            Root others = 0;
            for (std::size_t j = 0; j < roots.size(); ++j) {
                others += j == i ? 0.0 : reciprocalOf(roots[i] - roots[j]);
            }
            const Root step = 1.0 / (loop.logSlope(roots[i]) - others);
            if (!std::isfinite(std::norm(step))) { // it sits exactly on a root
                return true;
            }
            roots[i] -= step;
            return std::abs(step) <= settled * std::abs(roots[i]);
        });
    }
}

} // namespace

std::optional<LoopGain::Roots> sampledLoopPoles(const Loop& loop, const Sampling& sampling, std::size_t most,
                                                Cancellation cancellation) {
    FactoredLoop factored;
    factored.multiply(discretiseChain(loop.controller, sampling));
    factored.multiply(heldPlant(loop, sampling.dt));
    factored.setCancelledPolesAside();
    const std::size_t count = factored.poles.size() + static_cast<std::size_t>(factored.delay);
    if (count > most) {
        return std::nullopt;
    }
    if (factored.zeros.size() == count && factored.gain == -1) {
        refuseUnsolvableLoop();
    }
    LoopGain::Roots roots = firstGuesses(factored);
    refineTogether(roots, factored, cancellation);
    for (Root& root : roots) {
        root = std::abs(root.imag()) <= splitOfDoubleRoot * std::abs(root) ? root.real() : root;
    }
    roots.insert(roots.end(), factored.fixedPoles.begin(), factored.fixedPoles.end());
    return roots;
}

} // namespace leadlag
