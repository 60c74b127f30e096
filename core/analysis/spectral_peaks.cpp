#include "core/analysis/spectral_peaks.hpp"

#include "core/numerics/number_text.hpp"
#include "core/numerics/scalar_search.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <optional>

namespace leadlag {
namespace {

/// A Hann window spreads a tone over this many bins on either side.
constexpr std::size_t lobeBins = 2;
/// Taking a line out of each segment lowers the bins below this, which would make a peak of any falling spectrum.
constexpr std::size_t firstTrueBin = 2;

/// How many times its surroundings a bin must be. By Chernoff's bound, the mean of K periodograms of noise is above r
/// times its expectation with a probability below exp(−K(r − 1 − ln r)).
double leastPeakRatio(const Spectrum& spectrum) {
    constexpr double falseAlarms = 0.01;      // in a whole spectrum
    constexpr double doubtOfSurroundings = 2; // they are estimated too
    constexpr double worthNoticing = 10;
    const double exponent =
        std::log(static_cast<double>(spectrum.density.size()) / falseAlarms) / static_cast<double>(spectrum.segments);
    const double ratio = signChangeBetween([=](double r) { return r - 1 - std::log(r) - exponent; }, 1, 100);
    return std::max(doubtOfSurroundings * ratio, worthNoticing);
}

/// Bins from `first` to `last`, inclusive.
struct BinSpan {
    std::size_t first;
    std::size_t last;
};

double sumOver(const std::vector<double>& density, BinSpan span) {
    return std::accumulate(&density[span.first], &density[span.last] + 1, 0.0);
}

/// Out to where the density has fallen by `ratio`. Missing if it rises above the top first, or never falls on the left.
std::optional<BinSpan> footOfPeak(const std::vector<double>& density, std::size_t top, double ratio) {
    const auto onSlope = [&](std::size_t bin) {
        return density[bin] <= density[top] && density[bin] > density[top] / ratio;
    };
    BinSpan foot{top - 1, top + 1};
    while (foot.first > firstTrueBin && onSlope(foot.first)) {
        --foot.first;
    }
    while (foot.last + 1 < density.size() && onSlope(foot.last)) {
        ++foot.last;
    }
    if (density[foot.first] > density[top] / ratio || density[foot.last] > density[top]) {
        return std::nullopt;
    }
    return BinSpan{std::min(foot.first, top - lobeBins),
                   std::min(std::max(foot.last, top + lobeBins), density.size() - 1)};
}

/// Of some bins that are spread over the span.
double medianOver(const std::vector<double>& density, BinSpan span) {
    constexpr std::size_t enough = 64;
    std::vector<double> some;
    for (std::size_t bin = span.first; bin <= span.last; bin += (span.last - span.first) / enough + 1) {
        some.push_back(density[bin]);
    }
    const auto middle = some.begin() + (std::ssize(some) - 1) / 2;
    std::nth_element(some.begin(), middle, some.end());
    return *middle;
}

/// The higher of the levels on the two sides, so that the edge of a band is no peak. Infinite if neither side has
/// enough values to tell a level from a chance dip.
double levelAround(const Spectrum& spectrum, BinSpan foot) {
    constexpr std::size_t fewestValues = 10;
    const std::size_t reach = std::max<std::size_t>(foot.first / 4, 12);
    const std::size_t end = spectrum.density.size() - 1;
    const BinSpan below{std::min(std::max(foot.first, reach + firstTrueBin) - reach, foot.first), foot.first};
    const BinSpan above{foot.last, std::min(foot.last + reach, end)};
    if (std::max(below.last - below.first, above.last - above.first) * spectrum.segments < fewestValues) {
        return infinity;
    }
    return std::max(medianOver(spectrum.density, below), foot.last == end ? 0 : medianOver(spectrum.density, above));
}

/// In bins. For one tone under a Hann window this is exact.
double placeOfTone(const std::vector<double>& density, std::size_t top) {
    const double below = std::sqrt(density[top - 1]);
    const double above = std::sqrt(density[top + 1]);
    return static_cast<double>(top) + 2 * (above - below) / (below + 2 * std::sqrt(density[top]) + above);
}

double centreOfPower(const std::vector<double>& density, BinSpan span) {
    double moment = 0;
    for (std::size_t bin = span.first; bin <= span.last; ++bin) {
        moment += static_cast<double>(bin) * density[bin];
    }
    return moment / sumOver(density, span);
}

SpectralPeak measurePeak(const Spectrum& spectrum, std::size_t top, BinSpan foot) {
    constexpr double widestTone = 2.5; // bins: a tone has from 1.5, on a bin, to 2.1, between two
    const double sum = sumOver(spectrum.density, foot);
    const double width = sum / spectrum.density[top];
    const bool isTone = width <= widestTone;
    const double place = isTone ? placeOfTone(spectrum.density, top) : centreOfPower(spectrum.density, foot);
    const double hertz = place * spectrum.binHz;
    const double lastDigit = std::floor(std::log10(spectrum.binHz * (isTone ? 1 : width) / 10));
    const int digits = static_cast<int>(std::floor(std::log10(hertz)) - lastDigit) + 1;
    return {top, roundToDigits(hertz, digits), isTone ? 0 : width * spectrum.binHz,
            std::sqrt(2 * sum * spectrum.binHz)};
}

} // namespace

std::vector<SpectralPeak> peaksOf(const Spectrum& spectrum) {
    constexpr double weakestAmplitude = 1e-3;
    constexpr double leastSpacing = 0.01;
    constexpr std::size_t mostPeaks = 32;
    const std::vector<double>& density = spectrum.density;
    if (density.empty()) {
        return {};
    }
    const double ratio = leastPeakRatio(spectrum);
    std::vector<SpectralPeak> found;
    for (std::size_t top = firstTrueBin + 1; top + 1 < density.size(); ++top) {
        if (density[top] > density[top - 1] && density[top] >= density[top + 1] && density[top] > spectrum.rounding) {
            const std::optional<BinSpan> foot = footOfPeak(density, top, ratio);
            if (foot && density[top] > ratio * levelAround(spectrum, *foot)) {
                found.push_back(measurePeak(spectrum, top, *foot));
            }
        }
    }
    std::ranges::stable_sort(found, std::greater(), &SpectralPeak::amplitude);
    std::vector<SpectralPeak> peaks;
    for (const SpectralPeak& peak : found) {
        const auto isBeside = [&](const SpectralPeak& other) {
            return std::abs(peak.hertz / other.hertz - 1) < leastSpacing;
        };
        if (peaks.size() < mostPeaks && peak.amplitude >= weakestAmplitude * found.front().amplitude &&
            std::ranges::none_of(peaks, isBeside)) {
            peaks.push_back(peak);
        }
    }
    return peaks;
}

bool liesAt(const SpectralPeak& peak, double hertz, double binHz) {
    return std::abs(peak.hertz - hertz) <= std::max(binHz, peak.widthHz) / 2;
}

std::vector<SpectralPeak> harmonicsOf(const SpectralPeak& fundamental, const std::vector<SpectralPeak>& peaks,
                                      double binHz) {
    constexpr int mostMissingInARow = 2;
    std::vector<SpectralPeak> harmonics;
    double spacing = fundamental.hertz;
    for (int multiple = 2, missing = 0; missing <= mostMissingInARow; ++multiple) {
        const auto found = std::ranges::find_if(peaks, [&](const SpectralPeak& peak) {
            return std::round(peak.hertz / spacing) == multiple && liesAt(peak, multiple * spacing, binHz);
        });
        missing = found == peaks.end() ? missing + 1 : 0;
        if (found != peaks.end()) {
            harmonics.push_back(*found);
            spacing = found->hertz / multiple; // or the fundamental's own error would be multiplied
        }
    }
    std::ranges::stable_sort(harmonics, std::greater(), &SpectralPeak::amplitude);
    return harmonics;
}

double powerRatioAt(const SpectralPeak& peak, const Spectrum& before, const Spectrum& after) {
    const auto reach = std::max<std::size_t>(static_cast<std::size_t>(peak.widthHz / before.binHz / 2), 1);
    const BinSpan span{peak.bin - std::min(reach, peak.bin), std::min(peak.bin + reach, before.density.size() - 1)};
    return sumOver(after.density, span) / sumOver(before.density, span);
}

} // namespace leadlag
