#include "core/numerics/number_text.hpp"
#include "tests/core/export/systems.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

namespace leadlag::test {
namespace {

std::string warningOf(const char* target, const char* system, double rate) {
    return exportTo(targetNamed(target), inFloat(parseTransferFunction(system), {1 / rate})).warning;
}

TEST(ExportWarning, IntegralActionIsJudgedByItsRoundedGainAndPole) {
    EXPECT_TRUE(contains(warningOf("cmsis-q15", "(2s+0.5)/s", 10000), "the integral gain rounds to 0"));
    EXPECT_TRUE(contains(warningOf("cmsis-f32", "(0.12s^2+2.05s+5)/(0.01s^2+s)", 8000), "integral action"));
    EXPECT_TRUE(contains(warningOf("cmsis-f32", "10/(0.05s^2+s)", 1000), "leaks away"));
    // This tap is exact, but q15 truncates each period's 1/4096 of an input that is below 1/8 of full scale.
    EXPECT_TRUE(
        contains(exportTo(targetNamed("cmsis-q15"), {parseTransferFunction("1/s"), {1 / 4096.0, Method::zoh}}).warning,
                 "action: truncation keeps an input below " + percentText(0.125)));
    for (const char* system : {"(2s+0.5)/s", "(0.12s^2+2.05s+5)/(0.01s^2+s)", "10/(0.05s^2+s)"}) {
        for (const char* target : {"c", "matlab"}) {
            EXPECT_EQ(warningOf(target, system, 8000), "") << system;
        }
    }
    EXPECT_EQ(warningOf("cmsis-f32", "(2s+0.5)/s", 100), "");
    EXPECT_EQ(warningOf("cmsis-q31", "(2s+0.5)/s", 100),
              "This system does not settle, so any input can overflow it in time. The C export can limit its output.");
    const Model inChain = Model::series({parseTransferFunction("(2s+0.5)/s"), evenButterworth(2, 3000)});
    EXPECT_TRUE(contains(exportTo(targetNamed("cmsis-q15"), {inChain, {1e-4}}).warning, "integral action"));
}

TEST(ExportWarningWitness, TheSingleBAndAAreWarnedOfWheneverScipyFailsOnThem) {
    const Sandbox box;
    std::vector<bool> warned;
    for (const int order : {4, 8, 12}) {
        for (const double dt : {1.0, 0.3, 0.1, 0.03, 1e-3, 2e-4}) {
            const Exported exported = exportTo(targetNamed("python"), {evenButterworth(order, 1, order == 12), {dt}});
            box.write(fmt::format("f{}.py", warned.size()), exported.text);
            warned.push_back(exported.warning.find("Run the sections") != std::string::npos);
        }
    }
    box.write("main.py", fmt::format(R"(import numpy
from scipy import signal
for k in range({}):
    f = __import__(f"f{{k}}")
    x = numpy.ones(int(60 / f.dt))
    print(numpy.nan_to_num(abs(signal.lfilter(f.b, f.a, x) - signal.sosfilt(f.sos, x)).max(), nan=1, posinf=1))
)",
                                     warned.size()));
    const auto errors = numberRows(box.output(LEADLAG_PYTHON " -W ignore main.py"));
    ASSERT_EQ(errors.size(), warned.size());
    for (std::size_t k = 0; k < warned.size(); ++k) {
        EXPECT_TRUE(warned[k] ? errors[k][0] > 1e-4 : errors[k][0] < 0.01) << k << ": " << errors[k][0];
    }
}

TEST(ExportWarning, ATargetThatCannotHoldLimitsSaysSo) {
    ExportRequest request{example, {1}};
    request.limits = Limits{0, 100};
    for (const Target& target : targets()) {
        const Exported exported = exportTo(target, request);
        const bool cannot = target.kind == Target::Kind::biquads || target.kind == Target::Kind::script;
        EXPECT_EQ(exported.warning.find("cannot hold the output limits") != std::string::npos, cannot) << target.name;
        EXPECT_TRUE(contains(exported.text, target.name == "json" ? "\"high\": 100" : "from 0 up to 100"))
            << target.name;
    }
    request.model = pureLag;
    request.form = CodeForm::direct;
    EXPECT_REFUSED(exportTo(targetNamed("c"), request), "would wind up");
}

TEST(ExportWarning, NamesTheGainThatRoundingLeaves) {
    const std::string warning = warningOf("cmsis-q15", "1/(s^2+s+1)", 70);
    EXPECT_TRUE(contains(warning, "(DC gain "));
    EXPECT_TRUE(contains(warning, " instead of 1)"));
}

} // namespace
} // namespace leadlag::test
