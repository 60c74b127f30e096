#include "core/analysis/fixed_point.hpp"
#include "core/export/target.hpp"
#include "core/numerics/number_text.hpp"
#include "core/simulation/simulation.hpp"
#include "leadlag/variable_step_filter.hpp"
#include "tests/support/common.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag::test {
namespace {

const std::string strictFlags =
    " -O2 -ffp-contract=off -Wall -Wextra -Wconversion -Wdouble-promotion -Wshadow -pedantic -Werror ";
const std::string hostileTitle = "*/ #error x /* ?\?/\n#error y\r\"\"\" coding: rot13 \\";

double stimulus(int i) {
    return (i * 7 % 11) - 4;
}

/// Every kind of system in each form and precision, under the names f0, f1 and so on.
std::vector<ExportRequest> assortment() {
    std::vector<ExportRequest> requests;
    for (const char* text : everyKind) {
        for (int variant = 0; variant < 8; ++variant) {
            const Method method = std::array{Method::quadratic, Method::linear, Method::twoStage, Method::zoh}.at(
                static_cast<std::size_t>(variant / 2));
            requests.push_back({parseTransferFunction(text),
                                {0.25, method},
                                fmt::format("f{}", requests.size()),
                                hostileTitle,
                                variant % 2 == 1,
                                method == Method::linear ? CodeForm::direct : CodeForm::increment});
        }
    }
    return requests;
}

std::vector<double> coreOutput(const ExportRequest& request) {
    Scenario scenario = scenarioOf(request.model, request.sampling, "step", fromRest, 19 * request.sampling.dt);
    std::vector<double> x(20);
    std::ranges::generate(x, [i = 0]() mutable { return stimulus(i++); });
    scenario.input = {.shape = "recording",
                      .values = {},
                      .recording = std::make_shared<Recording>(x, std::vector<double>{}, request.sampling.dt)};
    return simulate(scenario, {request.sampling.method}).runs[0].y;
}

void expectCoreOutput(const std::vector<double>& row, const ExportRequest& request, double tolerance) {
    const std::vector<double> expected = coreOutput(request);
    ASSERT_GE(row.size(), expected.size());
    for (std::size_t i = 0; i < expected.size(); ++i) {
        ASSERT_NEAR(row[i], expected[i], tolerance)
            << request.name << ", " << transferFunctionText(request.model) << ", sample " << i;
    }
}

/// Each row is 20 outputs from rest, then one more after a reset at 1500.
void expectStepFunctions(const std::string& printed, const std::vector<ExportRequest>& requests, bool compiled) {
    const auto rows = numberRows(printed);
    ASSERT_EQ(rows.size(), requests.size());
    for (std::size_t k = 0; k < rows.size(); ++k) {
        const ExportRequest& request = requests[k];
        const bool single = request.single && compiled;
        expectCoreOutput(rows[k], request, single ? 2e-4 : 1e-12);
        if (const System& h = request.model.sections()[0]; h.den.s0 != 0) {
            EXPECT_NEAR(rows[k].at(20), 1500 * h.num.s0 / h.den.s0, request.runsRecurrence() ? 1e-3 : 0)
                << request.name;
        }
        if (single) { // the precision view must show what this very code does
            const TargetModel model =
                modelTarget(request.model, request.sampling,
                            request.runsRecurrence() ? Arithmetic::floatDirect : Arithmetic::floatIncrement, 1);
            for (int i = 0; i < 20; ++i) {
                ASSERT_EQ(rows[k][static_cast<std::size_t>(i)], model.step(stimulus(i))) << request.name;
            }
        }
    }
}

TEST(ExportedCode, CCompilesCleanAndGivesTheCoresOutput) {
    const Sandbox box;
    std::string includes = "#include <stdio.h>\n";
    std::string body;
    for (const ExportRequest& request : assortment()) {
        box.write(request.name + ".h", exportTo(targetNamed("c"), request).text);
        includes += fmt::format("#include \"{0}.h\"\n#include \"{0}.h\"\n", request.name);
        body +=
            fmt::format(
                R"({{ static {0}_state s; for (int i = 0; i < 20; ++i) printf("%.17g ", (double){0}_step(&s, ({1})(i * 7 % 11 - 4)));
            {0}_reset(&s, 1500); printf("%.17g\n", (double){0}_step(&s, 1500)); }})",
                request.name, request.single ? "float" : "double") +
            '\n';
    }
    box.write("main.c", includes + "int main(void) {\n" + body + "return 0; }\n");
    expectStepFunctions(box.output("cc -std=c99" + strictFlags + "main.c -o run && ./run"), assortment(), true);
}

TEST(ExportedCode, CppCompilesCleanAndGivesTheCoresOutput) {
    const Sandbox box;
    std::string source = R"(#include <cstdio>
template <typename Filter> void run() {
    Filter f;
    for (int i = 0; i < 20; ++i) std::printf("%.17g ", double(f.step(decltype(f.step(0))(i * 7 % 11 - 4))));
    f.reset(1500);
    std::printf("%.17g\n", double(f.step(1500)));
}
)";
    std::string body;
    for (const ExportRequest& request : assortment()) {
        source += exportTo(targetNamed("cpp"), request).text;
        body += "run<" + request.name + "_filter>();\n";
    }
    box.write("main.cpp", source + "int main() {\n" + body + "}\n");
    expectStepFunctions(box.output("c++ -std=c++11" + strictFlags + "main.cpp -o run && ./run"), assortment(), true);
}

TEST(ExportedCode, TwoStageGivesTheSlopeToo) {
    const Sandbox box;
    box.write("f.h", exportTo(targetNamed("c"), {example, {2, Method::twoStage}, "f"}).text);
    box.write("main.c", "#include <stdio.h>\n#include \"f.h\"\nint main(void) { static f_state s; f_step(&s, 1); "
                        "f_step(&s, 5); printf(\"%.17g\", s.y_rate); }");
    VariableStepFilter filter(example);
    filter.step(1, 2);
    filter.step(5, 2);
    EXPECT_NEAR(numberRows(box.output("cc main.c -o run && ./run")).at(0).at(0), filter.dy(), 1e-15);
}

TEST(ExportedCode, FloatHoldsAtFastRates) {
    const Sandbox box;
    std::string source = "#include <math.h>\n#include <stdio.h>\n";
    std::string body;
    std::vector<ExportRequest> requests;
    for (const char* text :
         {"1/(s^2+1.4s+1)", "(0.2s^2+1.13s+1)/(s^2+0.7s+1)", "(3s^2+4s+1)/(s^2+1.4s+1)", "(2s+1)/(s+1)"}) {
        for (const double dt : {1e-2, 1e-3, 1e-4}) {
            for (const bool single : {true, false}) {
                const ExportRequest& request = requests.emplace_back(ExportRequest{parseTransferFunction(text),
                                                                                   {dt, Method::linear},
                                                                                   fmt::format("f{}", requests.size()),
                                                                                   "",
                                                                                   single});
                source += exportTo(targetNamed("c"), request).text;
                body += fmt::format("{{ static {0}_state s; for (long i = 1; i <= {1} * 40; ++i) {{ double y = "
                                    "{0}_step(&s, 1); if (i % {1} == 0) printf(\"%.17g \", y); }} puts(\"\"); }}\n",
                                    request.name, std::lround(0.5 / dt));
            }
        }
    }
    box.write("main.c", source + "int main(void) {\n" + body + "}\n");
    const auto rows = numberRows(box.output("cc -O2 main.c -o run && ./run"));
    ASSERT_EQ(rows.size(), requests.size());
    for (std::size_t k = 0; k < rows.size(); ++k) {
        // Point to point sees the step as a ramp over one period. The response to that is the step response's mean over
        // a period, which two Gauss points give to rounding for the fastest rates, and three for all.
        const double dt = requests[k].sampling.dt;
        for (std::size_t i = 0; i < 40; i += 3) {
            const double middle = 0.5 * static_cast<double>(i + 1) - dt / 2;
            const auto at = [&](double offset) {
                return oracleResponse(requests[k].model.sections()[0], InputGenerator::parabola(1, 0, 0),
                                      middle + offset * std::sqrt(0.15) * dt);
            };
            ASSERT_NEAR(rows[k].at(i), (5 * at(-1) + 8 * at(0) + 5 * at(1)) / 18, requests[k].single ? 5e-6 : 1e-12)
                << transferFunctionText(requests[k].model) << " at " << dt;
        }
    }
}

TEST(ExportedCodeWitness, PythonGivesTheCoresOutputThreeWays) {
    const Sandbox box;
    const std::vector<ExportRequest> requests = assortment();
    for (const ExportRequest& request : requests) {
        box.write(request.name + ".py", exportTo(targetNamed("python"), request).text);
    }
    box.write("main.py", fmt::format(R"(from scipy import signal
x = [i * 7 % 11 - 4.0 for i in range(20)]
filters = [__import__(f"f{{k}}") for k in range({})]
for f in filters:
    s = f.State()
    y = [f.step(s, v) for v in x]
    f.reset(s, 1500)
    print(*y, f.step(s, 1500))
    assert len(f.b) == len(f.a) and f.dt == 0.25
    assert abs(signal.lfilter(f.b, f.a, x) - y).max() < 1e-11, f
    assert abs(signal.sosfilt(f.sos, x) - y).max() < 1e-11, f
)",
                                     requests.size()));
    expectStepFunctions(box.output(LEADLAG_PYTHON " main.py"), requests, false);
}

TEST(ExportedCodeWitness, OctaveGivesTheCoresOutput) {
    const Sandbox box;
    const std::vector<ExportRequest> requests = assortment();
    std::string script = "x = mod((0:19) * 7, 11) - 4;\n";
    for (const ExportRequest& request : requests) {
        script += exportTo(targetNamed("matlab"), request).text +
                  "assert(columns(sos), 6); printf('%.17g ', filter(b, a, x)); printf('\\n');\n";
    }
    box.write("main.m", script);
    const auto rows = numberRows(box.output("octave-cli --norc main.m"));
    ASSERT_EQ(rows.size(), requests.size());
    for (std::size_t k = 0; k < rows.size(); ++k) {
        expectCoreOutput(rows[k], requests[k], 1e-11);
    }
}

// tests/data/arm_math.h stands in for the library, from its documented behaviour.
TEST(ExportedCode, CmsisHeadersRunAsThePrecisionViewSays) {
    const Sandbox box;
    for (const auto& [kind, type, arithmetic, scale] :
         {std::tuple{"f32", "float32_t", Arithmetic::floatDirect, 16.0},
          std::tuple{"q31", "q31_t", Arithmetic::q31, 0x1p31}, std::tuple{"q15", "q15_t", Arithmetic::q15, 0x1p15}}) {
        const ExportRequest request{example, {1}, "lag", hostileTitle};
        box.write("lag.h", exportTo(targetNamed(std::string("cmsis-") + kind), request).text);
        box.write("main.c", fmt::format(R"(#include <stdio.h>
#include "lag.h"

int main(void) {{
    arm_biquad_casd_df1_inst_{0} filter;
    {1} history[4];
    lag_init(&filter, history);
    for (int i = 0; i < 20; ++i) {{
        {1} x = ({1})((i * 7 % 11 - 4) * {2}), y;
        arm_biquad_cascade_df1_{0}(&filter, &x, &y, 1);
        printf("%.17g ", (double)y / {2});
    }}
}}
)",
                                        kind, type, exactText(scale / 16)));
        const std::vector<double> row = numberRows(box.output("cc -std=c99" + strictFlags + "-I" +
                                                              sourcePath("tests/data") + " main.c -o run && ./run"))
                                            .at(0);
        expectCoreOutput(row, request, arithmetic == Arithmetic::q15 ? 0.05 : 1e-5);
        const TargetModel model = modelTarget(example, {1}, arithmetic, 16);
        for (int i = 0; i < 20; ++i) {
            EXPECT_EQ(row.at(static_cast<std::size_t>(i)), model.step(stimulus(i))) << kind;
        }
    }
}

} // namespace
} // namespace leadlag::test
