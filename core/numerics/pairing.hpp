#pragma once

#include <algorithm>
#include <complex>
#include <cstddef>
#include <span>
#include <vector>

namespace leadlag {

/// A real factor of first or second degree, and the root that stands for it.
struct FactorPlace {
    int degree = 0;
    std::complex<double> root;
};

/// For each factor of zeros, the index of the factor of poles that shares its section, or poles.size() if none has
/// room. A section whose zeros lie near its poles has a modest gain at every frequency. Earlier poles choose first.
inline std::vector<std::size_t> pairZerosWithPoles(std::span<const FactorPlace> zeros,
                                                   std::span<const FactorPlace> poles) {
    const std::size_t none = poles.size();
    std::vector<std::size_t> sectionOf(zeros.size(), none);
    std::ptrdiff_t pairsLeft = std::ranges::count(zeros, 2, &FactorPlace::degree);
    std::ptrdiff_t placesForPairs = std::ranges::count(poles, 2, &FactorPlace::degree);
    for (std::size_t section = 0; section < poles.size(); ++section) {
        const auto distanceTo = [&](std::size_t i) { return std::norm(zeros[i].root - poles[section].root); };
        for (int room = poles[section].degree; room > 0;) {
            const bool onlyPairs = room == 2 && pairsLeft >= placesForPairs;
            std::size_t best = zeros.size();
            for (std::size_t i = 0; i < zeros.size(); ++i) {
                const bool fits = sectionOf[i] == none && (onlyPairs ? zeros[i].degree == 2 : zeros[i].degree <= room);
                if (fits && (best == zeros.size() || distanceTo(i) < distanceTo(best))) {
                    best = i;
                }
            }
            if (best == zeros.size()) {
                break;
            }
            sectionOf[best] = section;
            room -= zeros[best].degree;
            pairsLeft -= zeros[best].degree == 2 ? 1 : 0;
        }
        placesForPairs -= poles[section].degree == 2 ? 1 : 0;
    }
    return sectionOf;
}

} // namespace leadlag
