#include "core/fitting/noise.hpp"

#include "core/fitting/least_squares.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace leadlag {
namespace {

std::vector<double> around(std::span<const double> values, std::size_t centre, std::size_t reach) {
    const std::size_t first = centre - std::min(centre, reach);
    const std::span<const double> part = values.subspan(first, std::min(values.size(), centre + reach + 1) - first);
    return {part.begin(), part.end()};
}

} // namespace

double meanOf(std::span<const double> values) {
    return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
}

double rootMeanSquare(std::span<const double> values) {
    return std::sqrt(dotProduct(values.data(), values.data(), values.size()) / static_cast<double>(values.size()));
}

double deviationOf(std::span<const double> values) {
    const double mean = meanOf(values);
    double squares = 0;
    for (const double value : values) {
        squares += (value - mean) * (value - mean);
    }
    return std::sqrt(squares / static_cast<double>(values.size()));
}

double quantileOf(std::vector<double> values, double share) {
    const auto place = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
    std::nth_element(values.begin(), place, values.end());
    return *place;
}

double correlationOf(std::span<const double> one, std::span<const double> other) {
    const double oneMean = meanOf(one);
    const double otherMean = meanOf(other);
    double both = 0;
    double oneSquares = 0;
    double otherSquares = 0;
    for (std::size_t i = 0; i < one.size(); ++i) {
        const double a = one[i] - oneMean;
        const double b = other[i] - otherMean;
        both += a * b;
        oneSquares += a * a;
        otherSquares += b * b;
    }
    return oneSquares > 0 && otherSquares > 0 ? both / (std::sqrt(oneSquares) * std::sqrt(otherSquares)) : 0;
}

std::vector<double> differencesOf(std::span<const double> values) {
    std::vector<double> differences(values.empty() ? 0 : values.size() - 1);
    for (std::size_t i = 0; i < differences.size(); ++i) {
        differences[i] = values[i + 1] - values[i];
    }
    return differences;
}

std::vector<double> jumpsOf(std::span<const double> values) {
    std::vector<double> jumps = differencesOf(values);
    std::ranges::transform(jumps, jumps.begin(), [](double jump) { return std::abs(jump); });
    return jumps;
}

double resolutionOf(std::span<const double> values) {
    double least = 0;
    for (const double jump : jumpsOf(values)) {
        least = jump > 0 && (least == 0 || jump < least) ? jump : least;
    }
    return least;
}

double whiteNoiseOf(std::span<const double> values) {
    return rootMeanSquare(differencesOf(values)) / std::numbers::sqrt2;
}

std::vector<std::size_t> findSpikes(std::span<const double> values, double resolution) {
    const std::vector<double> jumps = jumpsOf(values);
    // The median jump of Gaussian noise is 0.95 σ, so this is about 6 σ.
    const double ofNoise = std::max(6.3 * quantileOf(jumps, 0.5), 2.5 * resolution);
    const std::vector<double> all(values.begin(), values.end());
    const double harmless = 0.02 * (quantileOf(all, 0.98) - quantileOf(all, 0.02));
    const double least = std::max(ofNoise, harmless);
    constexpr std::size_t neighbourhood = 12;
    const auto standsOut = [&](double off, std::size_t row) {
        return off > least && off > 4 * quantileOf(around(jumps, row, neighbourhood), 0.75);
    };
    const auto isFalseEnd = [&](std::size_t jump, std::size_t next) {
        return standsOut(jumps[jump], jump) && jumps[jump] > 5 * jumps[next];
    };
    std::vector<std::size_t> spikes;
    if (isFalseEnd(0, 1)) {
        spikes.push_back(0);
    }
    constexpr std::size_t longestRun = 3;
    const std::size_t last = values.size() - 1;
    std::size_t sinceJump = longestRun;
    for (std::size_t i = 1; i < last; ++i) {
        sinceJump = jumps[i - 1] > least / 2 ? 0 : sinceJump + 1;
        if (sinceJump >= longestRun) {
            continue;
        }
        // A signal that only rises or falls is its own median, however steep it is.
        const double off =
            std::abs(values[i] - quantileOf(around(values, i, std::min({longestRun, i, last - i})), 0.5));
        if (standsOut(off, i)) {
            spikes.push_back(i);
        }
    }
    if (isFalseEnd(last - 1, last - 2)) {
        spikes.push_back(last);
    }
    return spikes;
}

/// The means of ever longer blocks are each taken as a first-order process, whose spectrum at 0 Hz is known. Long
/// blocks show a slow wander that the noise of single rows hides.
double rowsPerIndependentRow(std::span<const double> residual) {
    constexpr std::size_t fewestBlocks = 12;
    constexpr double standardErrors = 2.5;
    const double rms = rootMeanSquare(residual);
    std::vector<double> means(residual.begin(), residual.end());
    double most = 1;
    for (double rows = 1; means.size() >= fewestBlocks && rms > 0; rows *= 2) {
        const auto blocks = static_cast<double>(means.size());
        const double spread = rootMeanSquare(means) / rms;
        const double seen = correlationOf(std::span(means).first(means.size() - 1), std::span(means).subspan(1));
        // The fit has taken up the slowest part of the errors, so the residual understates their correlation.
        const double correlation = std::clamp(seen + 4 * (1 + seen) / blocks, 0.0, 0.99);
        const bool wanders = rows * spread * spread > 1 + 2 * standardErrors * std::sqrt(2 / blocks);
        if (seen > standardErrors / std::sqrt(blocks) || wanders) {
            most = std::max(most, rows * spread * spread * (1 + correlation) / (1 - correlation));
        }
        for (std::size_t i = 0; i < means.size() / 2; ++i) {
            means[i] = (means[2 * i] + means[2 * i + 1]) / 2;
        }
        means.resize(means.size() / 2);
    }
    constexpr double fewestIndependent = 4;
    return std::max(1.0, std::min(most, static_cast<double>(residual.size()) / fewestIndependent));
}

} // namespace leadlag
