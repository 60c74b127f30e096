// The Frequency view on a recording of a million rows.
#include "core/analysis/spectrum.hpp"
#include "core/defaults/following.hpp"
#include "core/system/entry_edits.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/views/view.hpp"

#include <benchmark/benchmark.h>

#include <cmath>
#include <random>

namespace {

using namespace leadlag;

constexpr double period = 1e-3;

std::vector<double> humInNoise() {
    std::mt19937 random(1);
    std::vector<double> values(1'000'000);
    for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] =
            std::sin(twoPi * 50 * period * static_cast<double>(i)) + std::uniform_real_distribution(-1.0, 1.0)(random);
    }
    return values;
}

void welch(benchmark::State& state) {
    const EvenStretches signal{period, {humInNoise()}};
    for ([[maybe_unused]] auto round : state) {
        benchmark::DoNotOptimize(welchSpectrum(signal));
    }
}

void changeOfNotch(benchmark::State& state, bool dragging) {
    ViewRequest request{.scenario = openingScenario(), .hurried = dragging};
    Scenario& scenario = request.scenario;
    scenario.entry = entryFromValues("notch", {50, 10, 1});
    useRecording(scenario, {}, std::make_shared<Recording>(humInNoise(), std::vector<double>{}, period));
    ViewContext context;
    benchmark::DoNotOptimize(frequencyView(request, context));
    for ([[maybe_unused]] auto round : state) {
        scenario.entry = withValue(scenario.entry, 0, scenario.entry.values[0] + 0.01);
        benchmark::DoNotOptimize(frequencyView(request, context));
    }
}

BENCHMARK(welch);
BENCHMARK_CAPTURE(changeOfNotch, dragged, true);
BENCHMARK_CAPTURE(changeOfNotch, released, false);

} // namespace
