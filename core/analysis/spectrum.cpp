#include "core/analysis/spectrum.hpp"

#include "core/numerics/wide.hpp"

#include <kissfft/kissfft.hh>

#include <algorithm>
#include <cmath>
#include <complex>
#include <functional>
#include <numeric>
#include <span>

namespace leadlag {
namespace {

/// The transform is quick for these, and a real one needs an even length.
bool isQuickLength(std::size_t length) {
    if (length % 2 != 0) {
        return false;
    }
    for (const std::size_t factor : {2U, 3U, 5U}) {
        while (length % factor == 0) {
            length /= factor;
        }
    }
    return length == 1;
}

/// Zero if there are too few samples.
std::size_t segmentLengthFor(const EvenStretches& signal) {
    constexpr std::size_t shortestWanted = 128;
    constexpr std::size_t longestWanted = 65536;
    std::vector<std::size_t> sizes;
    std::ranges::transform(signal.stretches, std::back_inserter(sizes), &std::vector<double>::size);
    std::ranges::sort(sizes, std::greater());
    const std::size_t total = std::accumulate(sizes.begin(), sizes.end(), std::size_t{0});
    std::size_t length = std::clamp(total / 4, shortestWanted, longestWanted);
    for (std::size_t i = 0, held = 0; i < sizes.size() && 2 * held < total; held += sizes[i++]) {
        length = std::min(length, sizes[i]);
    }
    if (std::min(length, total) < fewestSpectrumSamples) {
        return 0;
    }
    while (!isQuickLength(length)) {
        --length;
    }
    return length;
}

/// Periodic, so that windows which overlap by half add up to a constant.
std::vector<double> hannWindow(std::size_t length) {
    std::vector<double> window(length);
    for (std::size_t i = 0; i < length; ++i) {
        window[i] = 0.5 - 0.5 * std::cos(twoPi * static_cast<double>(i) / static_cast<double>(length));
    }
    return window;
}

/// Takes away the least-squares line. The first sample goes first, so that a large offset costs no digits in the sums.
void detrend(std::span<const double> segment, std::vector<double>& result) {
    const auto n = static_cast<double>(segment.size());
    const auto fromMiddle = [n](std::size_t i) { return static_cast<double>(i) - (n - 1) / 2; };
    double sum = 0;
    double moment = 0;
    for (std::size_t i = 0; i < segment.size(); ++i) {
        result[i] = segment[i] - segment[0];
        sum += result[i];
        moment += result[i] * fromMiddle(i);
    }
    const double mean = sum / n;
    const double slope = 12 * moment / (n * (n * n - 1));
    for (std::size_t i = 0; i < segment.size(); ++i) {
        result[i] -= mean + slope * fromMiddle(i);
    }
}

/// That of white noise which is a generous multiple of the largest sample's last bit.
double densityOfRounding(const EvenStretches& signal) {
    constexpr double lastBits = 1000;
    double largest = 0;
    for (const std::vector<double>& stretch : signal.stretches) {
        for (const double value : stretch) {
            largest = std::max(largest, std::abs(value));
        }
    }
    return 2 * signal.period * std::pow(lastBits * epsilon * largest, 2);
}

} // namespace

Spectrum welchSpectrum(const EvenStretches& signal, Cancellation cancellation) {
    Spectrum spectrum{.gaps = std::max<std::size_t>(signal.stretches.size(), 1) - 1};
    const std::size_t length = segmentLengthFor(signal);
    if (length == 0) {
        return spectrum;
    }
    const std::size_t half = length / 2;
    const std::vector<double> window = hannWindow(length);
    const kissfft<double> fft(half, false);
    std::vector<double> tapered(length);
    std::vector<std::complex<double>> bins(half);
    std::vector<double>& density = spectrum.density;
    density.resize(half + 1);
    for (const std::vector<double>& stretch : signal.stretches) {
        for (std::size_t begin = 0; begin + length <= stretch.size(); begin += half) {
            cancellation.check();
            detrend(std::span(stretch).subspan(begin, length), tapered);
            std::ranges::transform(tapered, window, tapered.begin(), std::multiplies());
            fft.transform_real(tapered.data(), bins.data());
            // The two ends are real, and share the first place. Every other bin stands for its mirror image too.
            density.front() += bins[0].real() * bins[0].real();
            density.back() += bins[0].imag() * bins[0].imag();
            for (std::size_t k = 1; k < half; ++k) {
                density[k] += 2 * (bins[k].real() * bins[k].real() + bins[k].imag() * bins[k].imag());
            }
            ++spectrum.segments;
        }
    }
    const double windowPower = std::inner_product(window.begin(), window.end(), window.begin(), 0.0);
    for (double& value : density) {
        value *= signal.period / (windowPower * static_cast<double>(spectrum.segments));
    }
    spectrum.binHz = 1 / (static_cast<double>(length) * signal.period);
    spectrum.rounding = densityOfRounding(signal);
    return spectrum;
}

} // namespace leadlag
