#include <leadlag/filter.hpp>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <random>

namespace {

using namespace leadlag;

const System example = System::fromEquation({.a1 = 50, .b1 = 5, .a2 = 10, .b2 = 8});

void coefficients(benchmark::State& state) {
    for ([[maybe_unused]] auto round : state) {
        benchmark::DoNotOptimize(discretise(example, {1, Method::linear}));
    }
}

void filtering(benchmark::State& state) {
    std::mt19937 random(1);
    std::vector<double> x(10'000'000);
    std::ranges::generate(x, [&] { return std::uniform_real_distribution(-1.0, 1.0)(random); });
    std::vector<double> y(x.size());
    for ([[maybe_unused]] auto round : state) {
        Filter<double> filter(discretise(example, {1, Method::linear}));
        process(filter, x, y);
        benchmark::ClobberMemory();
    }
}

BENCHMARK(coefficients);
BENCHMARK(filtering);

} // namespace
