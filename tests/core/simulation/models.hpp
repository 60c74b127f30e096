#pragma once

#include "core/numerics/wide.hpp"
#include "leadlag/chain.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace leadlag::test {

/// With its cutoff at 1 rad/s.
inline std::vector<Quadratic> butterworthFactors(int order) {
    std::vector<Quadratic> factors(static_cast<std::size_t>(order % 2), {0, 1, 1});
    for (int k = 0; k < order / 2; ++k) {
        factors.push_back({1, 2 * std::sin(pi * (2 * k + 1) / (2 * order)), 1});
    }
    return factors;
}

inline Model allPole(const std::vector<Quadratic>& den, double delay = 0) {
    return Model::fromFactors({{0, 0, 1}}, den, delay);
}

struct NamedModel {
    std::string name;
    Model model;
};

/// One of each kind beyond a section, turning near 1 rad/s.
inline std::vector<NamedModel> modelsOfEveryKind() {
    using Factors = std::vector<Quadratic>;
    return {
        {"low-pass 3", allPole(butterworthFactors(3))},
        {"low-pass 8", allPole(butterworthFactors(8))},
        {"low-pass 16", allPole(butterworthFactors(16))},
        {"high-pass 8", Model::fromFactors(Factors(4, {1, 0, 0}), butterworthFactors(8))},
        {"repeated", allPole(Factors(7, {0, 1, 1}))},
        {"clustered", allPole({{0, 1, 1}, {0, 1, 1 + 1e-9}, {0, 1, 1 + 1e-5}, {1, 2, 1 + 1e-12}})},
        {"integrating", Model::fromFactors({{2, 1, 0.5}}, {{1, 0, 0}, {0, 1, 0}, {0, 0.5, 1}})},
        {"resonant", allPole({{1, 0, 1}, {1, 0, 1}})},
        {"unstable", Model::fromFactors({{0, 1, 1}}, {{1, -0.2, 1}, {0, 1, -0.1}, {0, 1, 2}})},
        {"stiff", Model::fromFactors({{0, 3, 1}}, {{0, 2, 1}, {0, 1e-4, 1}, {1e-14, 1e-7, 1}, {1, 1, 1}})},
        {"non-minimum-phase", Model::fromFactors({{1, -1, 1}, {0, -2, 1}}, {{1, 1, 1}, {0, 2, 1}})},
        {"cancelling", Model::fromFactors({{0, 1, 1}, {1, 0.5, 2}}, {{0, 1, 1}, {1, 0.5, 2}, {0, 3, 1}})},
        {"lead, notch and lag", Model::fromFactors({{0, 5, 1}, {1, 0, 4}}, {{0, 0.5, 1}, {1, 0.1, 4}, {0, 30, 1}})},
        {"lag", allPole({{0, 1, 1}})},
        {"lead-lag", Model::fromFactors({{0.2, 1.1, 1}}, {{1, 0.7, 1}})},
        {"gain", Model::fromFactors({{0, 0, 2.5}}, {{0, 0, 1}})},
    };
}

/// The worst difference, relative to the largest expected value. Not finite if any value is not.
inline double relativeMiss(const std::vector<double>& actual, const std::vector<double>& expected) {
    EXPECT_EQ(actual.size(), expected.size());
    double peak = 0;
    double miss = 0;
    for (std::size_t i = 0; i < expected.size(); ++i) {
        peak = std::max(peak, std::abs(expected[i]));
        miss = std::isfinite(actual.at(i)) ? std::max(miss, std::abs(actual[i] - expected[i])) : infinity;
    }
    return miss / peak;
}

} // namespace leadlag::test
