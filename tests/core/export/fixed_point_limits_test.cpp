#include "core/analysis/headroom.hpp"
#include "core/export/target.hpp"
#include "core/system/system_spec.hpp"
#include "core/text/strings.hpp"
#include "tests/support/common.hpp"
#include "tests/support/property.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

Exported exportedSpec(const std::string& target, const std::string& spec, Method method, bool selfTest = false) {
    ExportRequest request{entryFromSpecs({spec}).model, {1e-3, method}, "f"};
    request.selfTest = selfTest;
    return exportTo(targetNamed(target), request);
}

/// The output of the first `count` stages, truncated as the chip does but with no end to the range.
std::vector<double> unboundedRun(const std::vector<FixedBiquad>& stages, std::size_t count, std::vector<double> x) {
    for (std::size_t i = 0; i < count; ++i) {
        const std::array<double, 5> k = stages[i].realTaps();
        std::array<long double, 4> past{};
        for (double& sample : x) {
            const long double y = std::floor(k[0] * static_cast<long double>(sample) + k[1] * past[0] + k[2] * past[1] +
                                             k[3] * past[2] + k[4] * past[3]);
            past = {sample, past[0], y, past[2]};
            sample = static_cast<double>(y);
        }
    }
    return x;
}

/// As a share of full scale: the most that any stage reaches, each under the input that is worst for it.
double worstStageAt(const std::vector<FixedBiquad>& stages, double amplitude) {
    double worst = 0;
    for (std::size_t count = 1; count <= stages.size(); ++count) {
        std::vector<double> impulse(3000);
        impulse[0] = 1e15;
        std::vector<double> input = unboundedRun(stages, count, impulse);
        std::ranges::reverse(input);
        std::ranges::transform(input, input.begin(), [&](double h) { return std::copysign(amplitude, -h); });
        for (const double y : unboundedRun(stages, count, input)) {
            worst = std::max(worst, std::ldexp(std::abs(y), -stages[0].fractionBits));
        }
    }
    return worst;
}

TEST(InputLimit, TheWorstInputFitsEveryStageAndALargerOneDoesNot) {
    forAll(
        [] {
            const std::string spec = fmt::format(
                "{}:band={},order={},f0={},q={},gain=1.5", std::array{"butterworth", "bessel"}.at(anyBelow(2)),
                std::array{"low-pass", "high-pass", "band-pass", "band-stop"}.at(anyBelow(4)), 1 + anyBelow(5),
                anySize(30, 150), anySize(0.7, 3));
            const Chain chain = discretiseChain(entryFromSpecs({spec}).model, {1e-3, Method::tustin});
            const std::vector<FixedBiquad> q31 = fixedCascade(chain.sections, 31);
            requireNear(worstStageAt(q31, inputLimitOf(q31)), 1 - 1e-5, 1e-5, "q31 " + spec);
            const std::vector<FixedBiquad> q15 = fixedCascade(chain.sections, 15);
            requireNear(worstStageAt(q15, inputLimitOf(q15)), 0.9, 0.1, "q15 " + spec);
        },
        30);
}

TEST(InputLimit, AVerySlowLagIsSummedToItsEnd) {
    // A lag's impulse response is all positive, so its sum is the DC gain. Each count of truncation gains 1/(1 − pole).
    const std::vector<FixedBiquad> stages =
        fixedCascade(discretiseChain(entryFromText("4/(2e6s+1)").model, {1, Method::zoh}).sections, 31);
    const std::array<double, 5> k = stages.at(0).realTaps();
    EXPECT_NEAR(inputLimitOf(stages), (0x1p31 - 1 - 1 / (1 - k[3])) * (1 - k[3]) / k[1], 50);
}

TEST(InputLimit, TheHeaderStatesItAndALowOneIsWarnedOf) {
    const std::string bessel = "bessel:band=high-pass,order=12,f0=2";
    const Exported exported = exportedSpec("cmsis-q31", bessel, Method::quadratic);
    const Sandbox box;
    box.write("f.h", exported.text);
    box.write("main.c", R"(#include <stdio.h>
#include "f.h"
int main(void) {
    arm_biquad_casd_df1_inst_q31 filter;
    q31_t history[4 * f_stages];
    f_init(&filter, history);
    for (int i = 0; i < 4000; ++i) {
        q31_t x = i / 500 % 2 ? -f_input_limit : f_input_limit, y;
        arm_biquad_cascade_df1_q31(&filter, &x, &y, 1);
        printf("%ld %ld\n", (long)x, (long)y);
    }
})");
    const auto rows = numberRows(
        box.output("cc -std=c99 -pedantic -Werror -I" + sourcePath("tests/data") + " main.c -o run && ./run"));
    EXPECT_LT(rows.at(0).at(0), 0x1p30) << "half scale overflows an inner stage";
    EXPECT_TRUE(contains(exported.note, fmt::format("is {:.0f}.", rows[0][0])));
    ChainFilter<double> filter(discretiseChain(entryFromSpecs({bessel}).model, {1e-3}));
    for (const std::vector<double>& row : rows) {
        ASSERT_NEAR(row.at(1), filter.step(row.at(0)), 1e-3 * rows[0][0]);
    }

    EXPECT_EQ(exportedSpec("cmsis-q31", "low-pass:f0=50,q=0.7", Method::quadratic).warning, "");
    EXPECT_TRUE(contains(exportedSpec("cmsis-q31", "low-pass:f0=50,q=0.7,gain=5", Method::quadratic).warning,
                         "Keep it within f_input_limit"));
    const Exported ofPi = exportedSpec("cmsis-q31", "pid:kp=1,ki=50,kd=0,filter=0", Method::linear);
    EXPECT_TRUE(contains(ofPi.text, "f_input_limit = 0 "));
    EXPECT_TRUE(contains(ofPi.warning, "any input can overflow it"));
}

TEST(FixedPointWarning, AFilterThatOnlyASineShowsUpIsWarnedOf) {
    const std::string spec = "chebyshev-2:band=low-pass,order=3,f0=40,attenuation=40";
    EXPECT_TRUE(contains(exportedSpec("cmsis-q15", spec, Method::quadratic).warning, "In q15 this filter is"));
    EXPECT_EQ(exportedSpec("cmsis-q31", spec, Method::quadratic).warning, "");
}

TEST(Helium, EachCmsisHeaderPassesItsSelfTestAndSettles) {
    const Sandbox box;
    box.write("main.c", "#include \"f.h\"\nint main(void) { return !f_self_test(); }\n");
    const std::string build = "cc -std=c99 -Wall -Werror -DARM_MATH_MVEF -DARM_MATH_MVEI -I" + sourcePath("tests/data");
    for (const char* target : {"cmsis-f32", "cmsis-q31", "cmsis-q15"}) {
        box.write(
            "f.h",
            exportedSpec(target, "text:exp(-0.003s)/((0.01s+1)(0.0001s^2+0.01s+1))", Method::quadratic, true).text);
        EXPECT_EQ(box.run(build + " main.c -o run && ./run").status, 0) << target;
    }
    box.write("f.h", exportTo(targetNamed("cmsis-f32"), {entryFromText("1/(s^3+2s^2+2s+1)").model, {0.1}, "f"}).text);
    box.write("main.c", R"(#include <stdio.h>
#include "f.h"
int main(void) {
    arm_biquad_casd_df1_inst_f32 filter;
    float32_t history[4 * f_stages], x[200], y[200];
    for (int i = 0; i < 200; ++i) x[i] = 1;
    f_init(&filter, history);
    arm_biquad_cascade_df1_f32(&filter, x, y, 200);
    printf("%.9g\n", y[199]);
})");
    EXPECT_NEAR(numberRows(box.output(build + " main.c -o run && ./run")).at(0).at(0), 1.00006, 2e-5);
}

} // namespace
} // namespace leadlag::test
