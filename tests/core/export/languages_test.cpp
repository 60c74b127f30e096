#include "leadlag/variable_step_filter.hpp"
#include "tests/core/export/languages.hpp"
#include "tests/core/export/systems.hpp"
#include "tests/support/common.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

std::vector<Model> chainsOfEveryKind() {
    const System pid = systemOfForm("pid", {2, 1, 0.5, 0.3});
    return {example,
            pid,
            System{{0, 0, 2.5}},
            System{{0, -2, -0.4}, {0, 1, 0}},
            System{{0, 1, 0.5}, {1, 0, 0}},
            System{{0, 0, 3}, {1, 0.6, 1}},
            Model(System{{0, 0, 3}, {0, 2, 1}}, 0.25),
            Model(pid, 0.9),
            evenButterworth(6),
            Model::series({pid, System{{-1, 0, -4}, {1, 0.5, 4}}, System{{0, 0, 1}, {0, 0.2, 1}}}).withDelay(0.5)};
}

std::vector<Trial> fixedPeriodTrials(bool hasFloat) {
    const std::array<std::optional<Limits>, 4> someLimits{std::nullopt, Limits{-3, 2.5}, Limits{.low = 0.5},
                                                          Limits{-3, 2.5, false}};
    std::vector<Trial> trials;
    for (const Model& model : chainsOfEveryKind()) {
        for (const std::optional<Limits>& limits : someLimits) {
            Trial trial{{model, {0.25, limits && trials.size() % 3 == 0 ? Method::twoStage : Method::quadratic}}};
            trial.request.title = "*/ \\u000a é \\";
            trial.request.single = hasFloat && trials.size() % 3 != 1;
            trial.request.limits = limits;
            trial.request.selfTest = true;
            for (int i = 0; i < 90; ++i) {
                trial.calls.push_back({Call::step, {(i * 7 % 11 - 5) / 4.0 + (i / 30 == 1 ? -4 : 3)}});
            }
            trial.calls.push_back({Call::reset, {integrates(model) ? 0.0 : 8.0}});
            trial.calls.push_back({Call::step, {-1}, 4});
            trial.calls.push_back({Call::selfTest});
            trials.push_back(trial);
        }
    }
    return trials;
}

template <typename Real>
void expectLibrarySamples(const Trial& trial, const std::vector<double>& results) {
    const ExportRequest& request = trial.request;
    LimitedFilter<Real> filter(discretiseChain(request.model, request.sampling), request.limits.value_or(Limits{}));
    double tolerance = 0; // a reset beyond a limit rounds the chain's gain in another order
    for (std::size_t i = 0; i < trial.calls.size(); ++i) {
        const Call& call = trial.calls[i];
        double expected = call.function == Call::selfTest ? 1 : 0;
        if (call.function == Call::reset) {
            filter.reset(static_cast<Real>(call.arguments[0]));
            tolerance = request.limits ? 100 * static_cast<double>(std::numeric_limits<Real>::epsilon()) : 0;
        }
        for (long n = 0; n < call.times && call.function == Call::step; ++n) {
            expected = filter.step(static_cast<Real>(call.arguments[0]));
        }
        ASSERT_NEAR(results[i], expected, tolerance) << transferFunctionText(request.model) << ", call " << i;
    }
}

Trial retuningTrial() {
    Trial trial{retunable("notch", {2, 3, 1}, {0.01}, false),
                {{Call::stepDt, {1, 0.01}, 9},
                 {Call::tune, {5, 1, 2}},
                 {Call::stepDt, {2, 0.3}},
                 {Call::tune, {5, -1, 2}},
                 {Call::refused},
                 {Call::step, {notANumber}},
                 {Call::selfTest}}};
    trial.request.selfTest = true;
    trial.request.holdLastGood = true;
    trial.request.limits = Limits{-50, 50};
    return trial;
}

class EachLanguage : public testing::TestWithParam<Toolchain> {};

TEST_P(EachLanguage, GivesTheLibrarysSamplesToTheLastBit) {
    std::vector<Trial> trials = fixedPeriodTrials(targetNamed(GetParam().target).hasFloat);
    const std::size_t fixed = trials.size();
    trials.push_back(retuningTrial());
    for (const Method method : {Method::zoh, Method::twoStage}) {
        Trial trial{{evenButterworth(4), {0.25, method}},
                    {{Call::step, {3}}, {Call::step, {infinity}, 300}, {Call::selfTest}}};
        trial.request.form = method == Method::zoh ? CodeForm::direct : CodeForm::increment;
        trial.request.model = trial.request.runsRecurrence() ? trial.request.model : pureLag;
        trial.request.sampling.dt = trial.request.runsRecurrence() ? 0.25 : 2;
        trial.request.holdLastGood = trial.request.selfTest = true;
        trials.push_back(trial);
    }
    const auto results = runExported(GetParam(), trials);
    for (std::size_t k = 0; k < fixed; ++k) {
        trials[k].request.single ? expectLibrarySamples<float>(trials[k], results[k])
                                 : expectLibrarySamples<double>(trials[k], results[k]);
    }

    VariableStepFilter notch(systemOfForm("notch", {2, 3, 1}));
    for (int i = 0; i < 9; ++i) {
        notch.step(1, 0.01);
    }
    notch.retune(systemOfForm("notch", {5, 1, 2}));
    EXPECT_NEAR(results[fixed][2], notch.step(2, 0.3), 1e-12);
    EXPECT_EQ(results[fixed][4], 1);
    EXPECT_NEAR(results[fixed][5], notch.step(2, 0.01), 1e-12);
    EXPECT_EQ(results[fixed][6], 1);
    for (std::size_t k = fixed + 1; k < trials.size(); ++k) {
        EXPECT_NEAR(results[k][1], 3, 1e-9) << "the last good sample is held";
        EXPECT_EQ(results[k][2], 1);
    }
}

INSTANTIATE_TEST_SUITE_P(ExportedCode, EachLanguage, testing::Values(Toolchain{"c", "cc -O1 -ffp-contract=off"}),
                         [](const testing::TestParamInfo<Toolchain>& each) { return each.param.target; });
INSTANTIATE_TEST_SUITE_P(ExportedCodeWitness, EachLanguage,
                         testing::Values(Toolchain{"cpp", "clang++ -ffp-contract=off"}, Toolchain{"python"},
                                         Toolchain{"rust"}, Toolchain{"javascript"}, Toolchain{"java"}),
                         [](const testing::TestParamInfo<Toolchain>& each) { return each.param.target; });

} // namespace
} // namespace leadlag::test
