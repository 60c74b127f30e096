#include "core/text/strings.hpp"
#include "tests/core/export/languages.hpp"
#include "tests/core/export/systems.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <cmath>

namespace leadlag::test {
namespace {

const System integrator{{0, 0, 1}, {0, 1, 0}};

/// The step response of a Butterworth low-pass at 1 rad/s, from its residues.
double butterworthStep(int order, double t) {
    const auto pole = [order](int k) { return std::polar(1.0, pi * (2 * k + 1 + order) / (2 * order)); };
    std::complex<double> y = 1;
    for (int k = 0; k < order; ++k) {
        std::complex<double> term = std::exp(pole(k) * t) / pole(k);
        for (int j = 0; j < order; ++j) {
            term /= j == k ? 1.0 : pole(k) - pole(j);
        }
        y += term;
    }
    return y.real();
}

std::vector<Trial> trialsThatNeedCarries() {
    std::vector<Trial> trials{
        {inFloat(integrator, {1 / 8000.0}), {{Call::step, {1}, 2'000'000}}},
        {inFloat(integrator, {1 / 8000.0, Method::twoStage}), {{Call::step, {1}, 2'000'000}}},
        {retunable("pid", {0, 1, 0, 0}, {1 / 8000.0}, true), {{Call::step, {1}, 2'000'000}}},
        {inFloat(systemOfForm("pid", {2, 5, 0.1, 0.01}), {1 / 8000.0}), {{Call::step, {1}, 480'000}}},
        {inFloat(pureLag, {2}), {{Call::step, {1}}, {Call::step, {notANumber}, 300}}},
        {inFloat(pureLag, {2}), {{Call::step, {1}}, {Call::step, {notANumber}}, {Call::step, {1}, 300}}}};
    trials[2].calls.insert(
        trials[2].calls.end(),
        {{Call::stepDt, {1, notANumber}}, {Call::refused}, {Call::tune, {infinity, 1, 0, 0}}, {Call::refused}});
    trials[4].request.holdLastGood = true;
    for (const Method method : {Method::zoh, Method::linear, Method::quadratic}) {
        trials.push_back({inFloat(evenButterworth(8), {1e-3, method}), std::vector<Call>(60, {Call::step, {1}, 500})});
    }
    for (Trial& trial : trials) {
        trial.request.selfTest = true;
        trial.calls.push_back({Call::selfTest});
    }
    return trials;
}

class EachOptimiser : public testing::TestWithParam<Toolchain> {};

TEST_P(EachOptimiser, KeepsTheCarriesAndSeesANaN) {
    const auto results = runExported(GetParam(), trialsThatNeedCarries());
    for (std::size_t k = 0; k < 3; ++k) {
        EXPECT_NEAR(results[k][0], 250, 2e-4) << k;
    }
    EXPECT_EQ(results[2], (std::vector<double>{results[2][0], results[2][0], 1, 0, 1, 1}));
    EXPECT_NEAR(results[3][0], 302, 1e-3);
    EXPECT_NEAR(results[4][1], 1, 1e-6);
    EXPECT_TRUE(std::isnan(results[5][2]));
    for (std::size_t k = 6; k < 9; ++k) {
        // The interpolations see a step half a period early.
        const double early = k == 6 ? 0 : 0.5e-3;
        for (std::size_t i = 0; i < 60; ++i) {
            ASSERT_NEAR(results[k][i], butterworthStep(8, 0.5 * static_cast<double>(i + 1) - 1e-3 + early), 1e-5)
                << k << ' ' << i;
        }
    }
    for (const std::vector<double>& result : results) {
        EXPECT_EQ(result.back(), 1) << "the self-test";
    }
}

INSTANTIATE_TEST_SUITE_P(ExportedCode, EachOptimiser,
                         testing::Values(Toolchain{"c", "gcc -O2"},
                                         Toolchain{"c", "gcc -Ofast -march=native -ffp-contract=fast"},
                                         Toolchain{"cpp", "g++ -O2 -ffast-math"}),
                         [](const testing::TestParamInfo<Toolchain>& each) { return std::to_string(each.index); });
INSTANTIATE_TEST_SUITE_P(ExportedCodeWitness, EachOptimiser,
                         testing::Values(Toolchain{"c", "clang -O2 -ffast-math"},
                                         Toolchain{"cpp", "clang++ -O3 -ffast-math -march=native"}),
                         [](const testing::TestParamInfo<Toolchain>& each) { return std::to_string(each.index); });

TEST(ExportedCode, NoStateIsLeftSubnormal) {
    const Sandbox box;
    const std::vector<double> lowPass{100, 0.707, 1};
    const Sampling sampling{1 / 8000.0};
    std::vector<ExportRequest> requests{retunable("lead-lag", {1, 2, 1}, sampling, true),
                                        inFloat(systemOfForm("low-pass", lowPass), sampling),
                                        inFloat(systemOfForm("low-pass", lowPass), {sampling.dt, Method::twoStage}),
                                        inFloat(systemOfForm("high-pass", {1, 5, 1}), sampling),
                                        inFloat(systemOfForm("lead-lag", {0, 0.1, 1}), sampling),
                                        inFloat(evenButterworth(6, 600), sampling),
                                        retunable("low-pass", lowPass, sampling, true),
                                        inFloat(evenButterworth(4, 600), sampling)};
    requests.back().form = CodeForm::direct;
    std::string source = "#include <math.h>\n#include <stdio.h>\n#include <string.h>\n";
    std::string body;
    for (std::size_t k = 0; k < requests.size(); ++k) {
        requests[k].name = fmt::format("f{}", k);
        source += exportTo(targetNamed("c"), requests[k]).text;
        body += fmt::format(R"(for (float level = 1; level >= 0; --level) {{
            static f{0}_state s;
            float y = 0, all[sizeof s / sizeof(float)];
            int subnormal = 0;
            {2}
            for (long i = 0; i < 2000000; ++i) y = f{0}_step(&s, level);
            memcpy(all, &s, sizeof s);
            for (size_t i = {1}; i < sizeof s / sizeof(float); ++i) subnormal += fpclassify(all[i]) == FP_SUBNORMAL;
            printf("%d %g\n", subnormal, level == 0 ? y : 0);
        }})",
                            k, requests[k].runtime ? 2 : 0, k == 0 ? "f0_step(&s, 3); f0_tune(&s, 0, 0.1f, 1);" : "");
    }
    box.write("main.c", source + "int main(void) {" + body + "}\n");
    EXPECT_EQ(numberRows(box.output("cc -O1 main.c -o run && ./run")),
              std::vector(2 * requests.size(), std::vector<double>{0, 0}));
}

TEST(ExportedCode, TwoFiltersOfOneNameAreNeverConfused) {
    const Sandbox box;
    for (const char* target : {"cmsis-q31", "c", "cpp"}) {
        box.write("one.h", exportTo(targetNamed(target), {System{{0, 0, 0.5}}, {1}}).text);
        box.write("two.h", exportTo(targetNamed(target), {System{{0, 0, 0.25}}, {1}}).text);
        box.write("both.cpp", "#include \"one.h\"\n#include \"two.h\"\n");
        const Finished compiled = box.run("c++ -fsyntax-only -I" + sourcePath("tests/data") + " both.cpp");
        EXPECT_NE(compiled.status, 0);
        EXPECT_TRUE(contains(compiled.err, "Two different filters are named leadlag")) << target;
    }
    box.write("one.cpp", "#include \"one.h\"\ndouble one() { return leadlag_filter().step(4); }\n");
    box.write("two.cpp", "#include \"two.h\"\ndouble one();\nint main() { return one() == 2 && "
                         "leadlag_filter().step(4) == 1 ? 0 : 1; }\n");
    box.output("c++ one.cpp two.cpp -o run && ./run");
}

/// Multiplies the first number after `declaration` by 1.02, wherever that stands.
std::function<std::string(const std::string&)> damaging(const std::string& declaration) {
    return [declaration](const std::string& text) {
        EXPECT_TRUE(contains(text, declaration));
        return replaced(text, declaration, declaration + "1.02f * ");
    };
}

TEST(ExportedCode, TheSelfTestFailsForEachDamagedCoefficient) {
    std::vector<Trial> trials;
    const auto damageEach = [&trials](ExportRequest request, std::initializer_list<const char*> declarations) {
        request.selfTest = true;
        for (const char* declaration : declarations) {
            trials.push_back({request, {{Call::selfTest}}, damaging(declaration)});
        }
    };
    for (const double dt : {1.0, 0.001}) {
        damageEach(inFloat(example, {dt}),
                   {"float gain = ", "float direct = ", "float stiffness = ", "float lead = ", "float damping = "});
    }
    ExportRequest pid = inFloat(Model(systemOfForm("pid", {2, 5, 0.1, 0.01}), 0.05), {1e-3});
    pid.limits = Limits{0, 100};
    damageEach(pid, {"float integral = ", "float direct = ", "float lead = ", "float damping = "});
    damageEach(retunable("notch", {50, 5, 1}, {1e-3}, true),
               {"float first_f0 = ", "float first_q = ", "float period = "});
    damageEach(inFloat(evenButterworth(4), {0.1}), {"gain[2] = {", "stiffness[2] = {", "damping[2] = {"});
    for (const std::vector<double>& result : runExported({"c", "cc"}, trials)) {
        EXPECT_EQ(result[0], 0);
    }
}

TEST(ExportedCodeWitness, TheStatedCostIsWhatAStepDoes) {
    const Sandbox box;
    ExportRequest limited{systemOfForm("pid", {2, 5, 0.1, 0.01}), {1e-3}};
    limited.limits = Limits{0, 100};
    for (const ExportRequest& request :
         {ExportRequest{example, {1}}, limited, ExportRequest{evenButterworth(6).withDelay(2.5), {0.5}},
          ExportRequest{example, {1, Method::twoStage}}}) {
        const Exported exported = exportTo(targetNamed("c"), request);
        box.write("f.h", exported.text);
        box.write("f.py", exportTo(targetNamed("python"), request).text);
        box.write("size.c", "#include <stdio.h>\n#include \"f.h\"\nint main(void) { printf(\"%zu bytes of state\", "
                            "sizeof(leadlag_state)); }");
        box.write("count.py", R"(import f
counts = {"mul": 0, "add": 0}
class Counting(float):
    def __neg__(self): return Counting(-float(self))
def counting(name, kind):
    def operation(self, other):
        counts[kind] += 1
        return Counting(getattr(float, name)(self, other))
    setattr(Counting, name, operation)
for name, kind in ("mul", "mul"), ("add", "add"), ("sub", "add"):
    counting(f"__{name}__", kind), counting(f"__r{name}__", kind)
s = f.State()
for x in range(1, 20):
    if hasattr(s, "side"): s.side = Counting(s.side)
    counts.update(mul=0, add=0)
    f.step(s, Counting(x))
print("{mul} multiplies, {add} adds, ".format(**counts), end="")
)");
        EXPECT_EQ(box.output(LEADLAG_PYTHON " -B count.py && cc size.c -o run && ./run"), exported.cost);
        EXPECT_TRUE(contains(exported.text, exported.cost));
    }
}

} // namespace
} // namespace leadlag::test
