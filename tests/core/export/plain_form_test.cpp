#include "core/export/simplest_form.hpp"
#include "tests/core/export/languages.hpp"
#include "tests/core/export/systems.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

ExportRequest inPlainForm(const Model& model, Sampling sampling, bool single = false) {
    return {.model = model, .sampling = sampling, .single = single, .form = CodeForm::plain};
}

class PlainInEachLanguage : public testing::TestWithParam<Toolchain> {};

TEST_P(PlainInEachLanguage, GivesTheLibrarysSamples) {
    std::vector<Trial> trials;
    for (const char* text : {"1/(s+1)", "2.5", "s/(s+1)", "(2s+1)/s", "3/(s^2+s+1)", "exp(-0.6s)/(s+1)", "2/(s+1)^5"}) {
        const double level = std::string_view(text).ends_with("/s") ? 0 : 2; // an integrator rests only at 0
        for (const Method method : {Method::quadratic, Method::zoh, Method::backward}) {
            Trial& trial = trials.emplace_back(
                Trial{inPlainForm(entryFromText(text).model, {0.25, method}), {{Call::reset, {level}}}});
            trial.request.selfTest = trial.request.holdLastGood = method == Method::zoh;
            for (int i = 0; i < 20; ++i) {
                trial.calls.push_back({Call::step, {std::sin(i)}});
            }
            if (trial.request.selfTest) {
                trial.calls.push_back({Call::selfTest});
            }
        }
    }
    const auto results = runExported(GetParam(), trials);
    for (std::size_t k = 0; k < trials.size(); ++k) {
        const ExportRequest& request = trials[k].request;
        ChainFilter<double> filter(discretiseChain(request.model, request.sampling));
        filter.reset(trials[k].calls[0].arguments[0]);
        for (std::size_t i = 1; i <= 20; ++i) {
            ASSERT_NEAR(results[k][i], filter.step(trials[k].calls[i].arguments[0]), 1e-12) << k << ", call " << i;
        }
        EXPECT_TRUE(!request.selfTest || results[k].back() == 1) << k;
    }
}

INSTANTIATE_TEST_SUITE_P(ExportedCode, PlainInEachLanguage, testing::Values(Toolchain{"c", "cc -ffp-contract=off"}),
                         [](const testing::TestParamInfo<Toolchain>& each) { return each.param.target; });
INSTANTIATE_TEST_SUITE_P(ExportedCodeWitness, PlainInEachLanguage,
                         testing::Values(Toolchain{"cpp", "clang++ -ffp-contract=off"}, Toolchain{"python"},
                                         Toolchain{"rust"}, Toolchain{"javascript"}, Toolchain{"java"}),
                         [](const testing::TestParamInfo<Toolchain>& each) { return each.param.target; });

TEST(PlainForm, ALagIsAtMost45LinesInEveryLanguage) {
    const Sandbox box;
    for (const Target& target : targets()) {
        if (target.kind == Target::Kind::stepFunction) {
            const Finished done =
                box.run(fmt::format("leadlag export --tf '2/(0.1s+1)' --dt 0.001 --form plain --to {}", target.name));
            EXPECT_LE(std::ranges::count(done.out, '\n'), 45) << target.name;
            EXPECT_TRUE(contains(done.out, "--method linear") && contains(done.err, "uses the method linear"));
        }
    }
}

TEST(PlainForm, IsWarnedOfOrPassedOverAsItsCompiledErrorGrows) {
    std::vector<Trial> trials;
    for (const auto& [text, dt] : {std::pair{"1/(s+1)", 1e-2},
                                   {"1/(s+1)", 1e-4},
                                   {"1/(s+1)", 1e-6},
                                   {"1/(s^2+1.4s+1)", 0.3},
                                   {"1/(s^2+1.4s+1)", 1e-2},
                                   {"1/(s^2+1.4s+1)", 1e-3},
                                   {"s^2/(s^2+1.4s+1)", 1e-4}}) {
        Trial& trial = trials.emplace_back(Trial{inPlainForm(entryFromText(text).model, {dt, Method::linear}, true)});
        trial.calls.assign(40, {Call::step, {1}, std::lround(0.3 / dt)});
    }
    const auto results = runExported({"c", "cc -O1 -ffp-contract=off"}, trials);
    std::vector<CodeForm> chosen;
    for (std::size_t k = 0; k < trials.size(); ++k) {
        const ExportRequest& request = trials[k].request;
        ChainFilter<double> filter(discretiseChain(request.model, request.sampling));
        double error = 0;
        for (const double actual : results[k]) {
            for (long i = 1; i < trials[k].calls[0].times; ++i) {
                filter.step(1);
            }
            error = std::max(error, std::abs(actual - filter.step(1)));
        }
        // The warning also looks at the frequency response, so it can come a little before a step is 1 % off.
        const bool warned = contains(exportTo(targetNamed("c"), request).warning, "increment form");
        EXPECT_TRUE(warned ? error > 0.005 : error <= 0.01) << k << ": " << error;
        chosen.push_back(inSimplestForm(targetNamed("c"), request).form);
        EXPECT_EQ(chosen.back() == CodeForm::plain, error <= plainFormTolerance) << k << ": " << error;
    }
    EXPECT_EQ(std::ranges::count(chosen, CodeForm::plain), 2);
}

TEST(SimplestForm, SuitsTheSystemAndTheOptions) {
    const auto formOf = [](const ExportRequest& request, const char* target = "c") {
        return nameOf(inSimplestForm(targetNamed(target), request).form);
    };
    ExportRequest slow = inFloat(parseTransferFunction("1/(s^2+1.4s+1)"), {1e-3});
    EXPECT_EQ(formOf(slow), "increment");
    EXPECT_EQ(formOf(slow, "python"), "plain");
    ExportRequest lag = inFloat(parseTransferFunction("1/(s+1)"), {0.1});
    lag.limits = Limits{};
    EXPECT_EQ(formOf(lag), "plain");
    lag.limits = Limits{0, 1};
    EXPECT_EQ(formOf(lag), "increment");
    ExportRequest controller = inFloat(parseTransferFunction("2+1/s"), {0.1, Method::tustin});
    EXPECT_EQ(formOf(controller), "pid");
    controller.runtime.emplace();
    EXPECT_EQ(formOf(controller), "increment");
    EXPECT_EQ(formOf(inFloat(parseTransferFunction("1/(s^2+s)"), {1e-3, Method::linear})), "increment");
}

} // namespace
} // namespace leadlag::test
