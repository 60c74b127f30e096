#include "core/discretisation/chain_response.hpp"
#include "core/discretisation/chain_sections.hpp"

#include <algorithm>
#include <valarray>

namespace leadlag {
namespace {

/// A gain at each of the frequencies where a product of the sections can peak.
using Gains = std::valarray<double>;

struct Candidate {
    Design design; ///< scaled so that its gain peaks at 1
    Gains gains;
    bool stable = false;
};

/// The ends of the band, and each pole's frequency and corner. An integrator rules out DC.
std::vector<UnitCirclePoint> likelyPeaks(const std::vector<Design>& sections) {
    std::vector<UnitCirclePoint> points{UnitCirclePoint(pi)};
    if (std::ranges::none_of(sections, [](const Design& section) { return section.A == 0; })) {
        points.emplace_back(0);
    }
    for (const Design& section : sections) {
        const RootPair roots = rootsInW({1, section.G, section.A});
        const std::complex<double> slower = narrow(roots.smaller);
        const double other = slower.imag() != 0 ? std::abs(std::arg(1.0 + slower)) : std::abs(narrow(roots.larger));
        for (const double angle : {std::abs(slower), other}) {
            if (angle > 0 && angle < pi) {
                points.emplace_back(angle);
            }
        }
    }
    return points;
}

Gains gainsOf(const Design& section, bool stable, const std::vector<UnitCirclePoint>& points) {
    // An undamped resonance has no peak to scale by, so it is taken to have this much damping.
    constexpr double leastDamping = 1e-3;
    const auto& [D, M, L3] = section.input;
    const double A = narrow(section.A);
    Gains gains(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double output = std::abs(points[i].side(1, narrow(section.G), A));
        const double least = stable ? 0 : leastDamping * std::abs(A);
        gains[i] = std::abs(points[i].side(narrow(D), narrow(M), narrow(L3))) / std::max(output, least);
    }
    return gains;
}

/// Rounding at a junction is as large as the peak before it, and is amplified by the peak after it.
double noiseAfter(std::size_t next, const std::vector<Candidate>& waiting, const Gains& before) {
    double peakBefore = 0;
    double peakAfter = 0;
    for (std::size_t i = 0; i < before.size(); ++i) {
        double after = 1;
        for (std::size_t k = 0; k < waiting.size(); ++k) {
            after *= k == next ? 1 : waiting[k].gains[i];
        }
        peakBefore = std::max(peakBefore, before[i] * waiting[next].gains[i]);
        peakAfter = std::max(peakAfter, after);
    }
    return peakBefore * peakAfter;
}

Candidate takeQuietest(std::vector<Candidate>& waiting, const Gains& before) {
    std::size_t best = 0;
    std::pair bestRank{true, infinity};
    for (std::size_t k = 0; k < waiting.size(); ++k) {
        const std::pair rank{!waiting[k].stable, noiseAfter(k, waiting, before)};
        if (rank < bestRank) {
            best = k;
            bestRank = rank;
        }
    }
    Candidate taken = std::move(waiting[best]);
    waiting.erase(waiting.begin() + static_cast<std::ptrdiff_t>(best));
    return taken;
}

/// Scales by between half of `most` and all of it, so that a steady gain becomes a power of two, which never rounds.
Wide scaleUpTo(Design& section, Wide most) {
    constexpr double justShortOfPower = 1 + 1e-6;
    const double steady = narrow(section.input.level * most / section.A) * justShortOfPower;
    if (!std::isnormal(steady)) {
        section.input.scale(most);
        return most;
    }
    const Wide level = section.A * std::ldexp(1.0, std::ilogb(steady));
    const Wide scale = level / section.input.level;
    section.input.scale(scale);
    section.input.level = level;
    return scale;
}

void matchSteadyGain(std::vector<Design>& sections, Wide wanted) {
    constexpr double roundingOfFactors = 1e-13;
    for (std::size_t k = 0; k + 1 < sections.size(); ++k) {
        wanted /= sections[k].input.level / sections[k].A;
    }
    Wide& level = sections.back().input.level;
    if (std::abs(wanted * sections.back().A - level) < roundingOfFactors * std::abs(level)) {
        level = wanted * sections.back().A;
    }
}

} // namespace

std::vector<Design> orderedAndScaled(const std::vector<Design>& sections, double steadyGain) {
    const std::vector<UnitCirclePoint> points = likelyPeaks(sections);
    std::vector<Candidate> waiting;
    Wide owed = 1;
    for (Design section : sections) {
        const bool stable = section.A > 0 && section.G > 0 && section.A + 2 * section.G < 4;
        const Gains gains = gainsOf(section, stable, points);
        const double peak = gains.max();
        if (!std::isnormal(peak)) { // a filter that is zero, or that has overflowed
            return sections;
        }
        section.input.scale(1 / Wide{peak});
        owed *= peak;
        waiting.push_back({section, gains / peak, stable});
    }

    std::vector<Design> ordered;
    Gains before(1.0, points.size());
    while (waiting.size() > 1) {
        const auto count = static_cast<double>(waiting.size());
        Candidate next = takeQuietest(waiting, before);
        before *= next.gains;
        // What has no bound cannot be kept in range. Those sections share the remaining gain evenly.
        const Wide most = next.stable ? 1 / before.max() : std::pow(std::abs(narrow(owed)), 1 / count);
        const Wide scale = scaleUpTo(next.design, most);
        before *= std::abs(narrow(scale));
        owed /= scale;
        ordered.push_back(next.design);
    }
    ordered.push_back(waiting[0].design);
    ordered.back().input.scale(owed);
    matchSteadyGain(ordered, steadyGain);
    return ordered;
}

} // namespace leadlag
