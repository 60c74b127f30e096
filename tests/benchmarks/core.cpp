#include <leadlag/chain.hpp>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

namespace {

using namespace leadlag;

const System example = System::fromEquation({.a1 = 50, .b1 = 5, .a2 = 10, .b2 = 8});

void coefficients(benchmark::State& state) {
    for ([[maybe_unused]] auto round : state) {
        benchmark::DoNotOptimize(discretise(example, {1, Method::linear}));
    }
}

/// A Butterworth low-pass of order 8 at 1 rad/s.
Model eighthOrder() {
    std::vector<Quadratic> factors;
    for (const int k : {1, 3, 5, 7}) {
        factors.push_back({1, 2 * std::cos(k * std::numbers::pi / 16), 1});
    }
    return Model::fromFactors({}, factors);
}

void chainDesign(benchmark::State& state, Method method) {
    const Model model = eighthOrder();
    for ([[maybe_unused]] auto round : state) {
        benchmark::DoNotOptimize(discretiseChain(model, {0.5, method}));
    }
}

void chainFromPolynomials(benchmark::State& state) {
    const std::vector<double> den = eighthOrder().den();
    for ([[maybe_unused]] auto round : state) {
        benchmark::DoNotOptimize(discretiseChain(Model::fromPolynomials({1}, den), {0.5, Method::linear}));
    }
}

template <typename AnyFilter>
void filtering(benchmark::State& state, const AnyFilter& atRest) {
    std::mt19937 random(1);
    std::vector<double> x(10'000'000);
    std::ranges::generate(x, [&] { return std::uniform_real_distribution(-1.0, 1.0)(random); });
    std::vector<double> y(x.size());
    for ([[maybe_unused]] auto round : state) {
        AnyFilter filter = atRest;
        process(filter, x, y);
        benchmark::ClobberMemory();
    }
}

BENCHMARK(coefficients);
BENCHMARK_CAPTURE(chainDesign, polynomial, Method::quadratic);
BENCHMARK_CAPTURE(chainDesign, linear, Method::linear);
BENCHMARK_CAPTURE(chainDesign, tustin, Method::tustin);
BENCHMARK(chainFromPolynomials);
BENCHMARK_CAPTURE(filtering, section, Filter<double>(discretise(example, {1, Method::linear})));
BENCHMARK_CAPTURE(filtering, chain, ChainFilter<double>(discretiseChain(eighthOrder(), {0.5, Method::linear})));

} // namespace
