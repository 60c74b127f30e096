#include "core/export/code/self_test.hpp"

#include "core/analysis/assessment.hpp"
#include "core/export/code/runtime.hpp"
#include "core/export/text_template.hpp"
#include "core/numerics/number_text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <iterator>
#include <limits>

namespace leadlag {
namespace {

// Pinning the input also keeps an optimiser from running the test on the build machine.
constexpr auto selfTestTemplate = R"(
    new_filter
    for i < {count}
        pin x = test_inputs[i]
        var y = 0.0
        repeat test_holds[i]
            y = $step(x)
        end
        let miss = y - test_outputs[i]
        if !finite(miss) || miss < -test_tolerance || miss > test_tolerance
            return false
        end
    end
    return true)";

constexpr std::array testLevels{1.0, -0.5, 0.75, 0.25, 1.0, 0.5, -0.25, 0.75, 1.0, 0.25, 0.5, 1.0};

/// The whole test then takes a fraction of a second, even on an 8-bit processor.
constexpr double longestHold = 1000;

std::vector<double> holdsFor(const ExportRequest& request) {
    constexpr double mostGrowth = 3; // e-foldings of an unstable mode in one hold
    const Chain chain = discretiseChain(request.model, request.sampling);
    double longest =
        std::min(static_cast<double>(settlingSamples(request.model, request.sampling.dt)) / 8, longestHold);
    for (const Recurrence& section : chain.sections) {
        for (const std::complex<double> pole : Quadratic{1, section.a()[1], section.a()[2]}.roots()) {
            const double growth = std::log(std::abs(pole));
            longest = growth > 0 ? std::clamp(mostGrowth / growth, 1.0, longest) : longest;
        }
    }
    std::vector<double> holds(testLevels.size());
    for (std::size_t i = 0; i < holds.size(); ++i) {
        holds[i] = std::round(std::pow(longest, static_cast<double>(i) / static_cast<double>(holds.size() - 1)));
    }
    holds.front() += static_cast<double>(chain.delay);
    holds.back() += static_cast<double>(chain.delay);
    return holds;
}

std::vector<double> everyOutput(const TargetModel& model, const SelfTest& test) {
    std::vector<double> y;
    for (std::size_t i = 0; i < test.inputs.size(); ++i) {
        std::generate_n(std::back_inserter(y), static_cast<std::size_t>(test.holds[i]),
                        [&] { return model.step(test.inputs[i]); });
    }
    return y;
}

double largestSize(const std::vector<double>& values) {
    return std::abs(std::ranges::max(values, {}, [](double value) { return std::abs(value); }));
}

/// Relative to the peak: what another order of rounding can do to a filter that is well conditioned.
double leastTolerance(const ExportRequest& request, Arithmetic arithmetic) {
    if (arithmetic == Arithmetic::doubleDirect || arithmetic == Arithmetic::doubleIncrement) {
        return 1e-10;
    }
    return request.runtime ? 1e-4 : 1e-5; // weights that are found in float32 are a few roundings off
}

template <typename Real>
TargetModel limitedChain(const Chain& chain, const Limits& limits) {
    return {[filter = LimitedFilter<Real>(chain, limits)](double x) mutable {
        return static_cast<double>(filter.step(static_cast<Real>(x)));
    }};
}

/// The exported code, limits and all.
TargetModel exportedFilter(const ExportRequest& request, Arithmetic arithmetic, double fullScale) {
    if (!request.limits) {
        return modelTarget(request.model, request.sampling, arithmetic, fullScale);
    }
    if (const std::optional<System> section = request.model.asSection(); section && request.runtime) {
        return {limitedRuntimeStep(*section, request.sampling, *request.limits)};
    }
    const Chain chain = discretiseChain(request.model, request.sampling);
    if (!request.runsRecurrence()) {
        return arithmetic == Arithmetic::floatIncrement ? limitedChain<float>(chain, *request.limits)
                                                        : limitedChain<double>(chain, *request.limits);
    }
    return {[step = modelTarget(chain, arithmetic, fullScale).step, limits = *request.limits](double x) {
        return std::clamp(step(x), limits.low, limits.high);
    }};
}

std::vector<double> lastOfEachHold(const std::vector<double>& outputs, const SelfTest& test) {
    std::vector<double> last;
    std::size_t taken = 0;
    for (const double hold : test.holds) {
        taken += static_cast<std::size_t>(hold);
        last.push_back(outputs[taken - 1]);
    }
    return last;
}

/// An output at a limit says nothing about the coefficients, so this scales the inputs to leave the most between them.
SelfTest aimedWithin(const Limits& limits, const SelfTest& plain, const ExportRequest& request) {
    const double reach =
        largestSize({std::isfinite(limits.low) ? limits.low : 0, std::isfinite(limits.high) ? limits.high : 0});
    const double peak =
        largestSize(everyOutput(modelTarget(request.model, request.sampling, Arithmetic::doubleIncrement, 1), plain));
    SelfTest best;
    std::ptrdiff_t most = 0;
    // Those that pass a limit come first. None is round, so that no output ties with one.
    for (const double share : {1.37, -1.37, 2.9, -2.9, 0.97, -0.97, 7.3, -7.3}) {
        const double scale = reach > 0 && peak > 0 ? share * reach / peak : share;
        SelfTest test = plain;
        std::ranges::transform(test.inputs, test.inputs.begin(),
                               [scale](double x) { return roundToDigits(x * scale, 4); });
        const std::vector<double> outputs = everyOutput(exportedFilter(request, Arithmetic::doubleIncrement, 1), test);
        const std::ptrdiff_t within = std::ranges::count_if(
            lastOfEachHold(outputs, test), [&](double y) { return limits.low < y && y < limits.high; });
        if (within > most) {
            most = within;
            best = test;
        }
    }
    if (most == 0) {
        throw Error("A self-test would see nothing but the limits. Widen them, or export without one.");
    }
    return best;
}

} // namespace

SelfTest selfTestOf(const ExportRequest& request, Arithmetic arithmetic, int block) {
    SelfTest test{{testLevels.begin(), testLevels.end()}, holdsFor(request)};
    for (double& hold : test.holds) {
        hold = block * std::ceil(hold / block);
    }
    if (request.limits) {
        test = aimedWithin(*request.limits, test, request);
    }
    const auto outputsIn = [&](Arithmetic chosen, double fullScale) {
        return everyOutput(exportedFilter(request, chosen, fullScale), test);
    };
    const std::vector<double> intended = outputsIn(Arithmetic::doubleIncrement, 1);
    const double peak = largestSize(intended);
    const double fullScale = std::exp2(std::ceil(std::log2(2 * std::max(peak, 1.0))));
    const std::vector<double> actual = outputsIn(arithmetic, fullScale);
    if (!std::ranges::all_of(actual, [](double y) { return std::isfinite(y); })) {
        throw Error("This filter overflows within its self-test. Export it without one.");
    }

    const int bits = fractionBitsOf(arithmetic);
    const double scale = bits > 0 ? std::ldexp(1 / fullScale, bits) : 1;
    test.expected = lastOfEachHold(actual, test);
    for (std::size_t i = 0; i < test.inputs.size(); ++i) {
        test.inputs[i] *= scale;
        test.expected[i] *= scale;
    }
    // Another order of rounding errs by about as much as this one does.
    constexpr double margin = 8;
    std::vector<double> errors(actual.size());
    std::ranges::transform(actual, intended, errors.begin(), std::minus{});
    test.tolerance =
        std::clamp(margin * largestSize(errors), leastTolerance(request, arithmetic) * peak, acceptableError * peak);
    test.tolerance = bits > 0 ? 0 : roundToDigits(test.tolerance, 2);
    return test;
}

SelfTest raisedBy(double offset, SelfTest test, bool single) {
    for (double& expected : test.expected) {
        expected += offset;
    }
    const double lastPlace = single ? std::numeric_limits<float>::epsilon() : std::numeric_limits<double>::epsilon();
    test.tolerance += 2 * lastPlace * std::abs(offset);
    return test;
}

void addSelfTest(Program& program, const SelfTest& test) {
    program.constants.insert(program.constants.end(), {{"test_inputs", test.inputs},
                                                       {"test_holds", test.holds, Program::Type::index},
                                                       {"test_outputs", test.expected},
                                                       {"test_tolerance", {test.tolerance}}});
    program.functions.push_back({.name = "self_test",
                                 .comment = selfTestComment,
                                 .result = Program::Type::flag,
                                 .body = fillTemplate(selfTestTemplate, "count"_a = test.inputs.size()),
                                 .role = Program::Function::Role::standalone});
}

} // namespace leadlag
