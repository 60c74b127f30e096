#include "core/discretisation/chain_response.hpp"
#include "core/discretisation/chain_sections.hpp"

#include <algorithm>
#include <array>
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

/// Each pole's corner and the flanks of its resonance, and the ends of the band. An integrator rules out DC.
std::vector<UnitCirclePoint> likelyPeaks(const std::vector<Design>& sections) {
    std::vector<UnitCirclePoint> points{UnitCirclePoint(pi)};
    if (std::ranges::none_of(sections, [](const Design& section) { return section.A == 0; })) {
        points.emplace_back(0);
    }
    const auto add = [&](double angle) {
        if (angle > 0 && angle < pi) {
            points.emplace_back(angle);
        }
    };
    for (const Design& section : sections) {
        const RootPair roots = rootsInW({1, section.G, section.A});
        const std::complex<double> slower = narrow(roots.smaller);
        if (slower.imag() == 0) {
            add(std::abs(slower.real()));
            add(std::abs(narrow(roots.larger.real())));
            continue;
        }
        const std::complex<double> pole = std::log(1.0 + slower);
        for (const double flank : {-1, 0, 1}) {
            add(std::abs(pole.imag()) + flank * pole.real());
        }
    }
    return points;
}

Gains gainsOf(const Design& section, bool stable, const std::vector<UnitCirclePoint>& points) {
    // An undamped resonance has no peak to scale by, so it is taken to have this much damping.
    constexpr double leastDamping = 1e-3;
    const double A = narrow(section.A);
    const double G = narrow(section.G);
    const double least = stable ? 0 : leastDamping * std::abs(A);
    const auto& [D, M, L3] = section.input;
    const double size = narrow(wide::abs(D) + wide::abs(M) + wide::abs(L3)); // so that no square overflows
    const std::array input{narrow(D / size), narrow(M / size), narrow(L3 / size)};
    Gains gains(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double output = std::max(std::norm(points[i].side(1, G, A)), least * least);
        gains[i] = size * std::sqrt(std::norm(points[i].side(input[0], input[1], input[2])) / output);
    }
    return gains;
}

/// Rounding at a junction is as large as the peak before it. It is white, so a gain after it counts by the root of
/// the bandwidth, for which the frequency stands in.
double noiseAfter(std::size_t next, const std::vector<Candidate>& waiting, const Gains& before,
                  const Gains& rootAngles) {
    double peakBefore = 0;
    double noiseGain = 0;
    for (std::size_t i = 0; i < before.size(); ++i) {
        double after = rootAngles[i];
        for (std::size_t k = 0; k < waiting.size(); ++k) {
            after *= k == next ? 1 : waiting[k].gains[i];
        }
        peakBefore = std::max(peakBefore, before[i] * waiting[next].gains[i]);
        noiseGain = std::max(noiseGain, after);
    }
    return peakBefore * noiseGain;
}

Candidate takeQuietest(std::vector<Candidate>& waiting, const Gains& before, const Gains& rootAngles) {
    std::size_t best = 0;
    std::pair bestRank{true, infinity};
    for (std::size_t k = 0; k < waiting.size(); ++k) {
        const std::pair rank{!waiting[k].stable, noiseAfter(k, waiting, before, rootAngles)};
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
    if (wide::abs(wanted * sections.back().A - level) < roundingOfFactors * wide::abs(level)) {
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

    Gains rootAngles(points.size());
    std::ranges::transform(points, std::begin(rootAngles),
                           [](const UnitCirclePoint& at) { return std::sqrt(at.angle()); });
    std::vector<Design> ordered;
    Gains before(1.0, points.size());
    while (waiting.size() > 1) {
        const auto count = static_cast<double>(waiting.size());
        Candidate next = takeQuietest(waiting, before, rootAngles);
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
