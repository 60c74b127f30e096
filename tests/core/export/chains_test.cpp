#include "core/export/coefficient_table.hpp"
#include "core/text/strings.hpp"
#include "tests/core/export/systems.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <cmath>

namespace leadlag::test {
namespace {

const Model delayedLag(System{{0, 0, 1}, {0, 1, 1}}, 1.2);

/// Of e^(−1.2s)/(s+1)³, which zoh samples exactly.
double delayedCubeStep(double t) {
    const double since = std::max(t - 1.2, 0.0);
    return 1 - std::exp(-since) * (1 + since + since * since / 2);
}

const ExportRequest delayedCube{Model::fromPolynomials({1}, {1, 3, 3, 1}, 1.2), {0.5, Method::zoh}, "lag"};

void expectDelayedCubeStep(const std::vector<double>& y, double tolerance) {
    ASSERT_EQ(y.size(), 20);
    for (std::size_t i = 0; i < y.size(); ++i) {
        EXPECT_NEAR(y[i], delayedCubeStep(0.5 * static_cast<double>(i)), tolerance) << i;
    }
}

TEST(ExportedChainWitness, ScriptsAndDataHoldTheDeadTimeInEveryForm) {
    const Sandbox box;
    box.write("f.py", exportTo(targetNamed("python"), delayedCube).text);
    box.write("f.json", exportTo(targetNamed("json"), delayedCube).text);
    box.write("main.py", R"(import f, json
from scipy import signal
x = [1.0] * 20
print(*signal.lfilter(f.b, f.a, x))
print(*signal.sosfilt(f.sos, x))
data = json.load(open("f.json"))
assert data["c"] is None and data["delay"] == 1.2 and data["num"] == [0, 0, 1]
late = ([0.0] * data["delay_samples"] + x)[:20]
print(*signal.lfilter(data["b"], data["a"], late))
print(*signal.sosfilt([s["b"] + s["a"] for s in data["sections"]], late))
)");
    box.write("main.m", exportTo(targetNamed("matlab"), delayedCube).text + R"(y = ones(1, 20);
printf('%.17g ', filter(b, a, y)); printf('\n');
for row = sos', y = filter(row(1:3), row(4:6), y); end
printf('%.17g ', y);
)");
    const auto rows = numberRows(box.output(LEADLAG_PYTHON " main.py && octave-cli --norc main.m"));
    ASSERT_EQ(rows.size(), 6);
    for (const std::vector<double>& row : rows) {
        expectDelayedCubeStep(row, 1e-13);
    }
}

TEST(ExportedChain, CmsisRunsItsStagesItsDelayAndItsSelfTest) {
    const Sandbox box;
    ExportRequest request = delayedCube;
    request.selfTest = true;
    for (const auto& [kind, type, scale] : {std::tuple{"f32", "float32_t", 1.0}, std::tuple{"q31", "q31_t", 0x1p30},
                                            std::tuple{"q15", "q15_t", 0x1p14}}) {
        const std::string text = exportTo(targetNamed(std::string("cmsis-") + kind), request).text;
        box.write("main.c", fmt::format(R"(#include <stdio.h>
#include "lag.h"
int main(void) {{
    arm_biquad_casd_df1_inst_{0} filter;
    {1} history[4 * lag_stages], block[20];
    static lag_delay_line line;
    lag_init(&filter, history);
    for (int i = 0; i < 20; ++i) block[i] = ({1}){2};
    arm_biquad_cascade_df1_{0}(&filter, block, block, 20);
    lag_delay(&line, block, 20);
    for (int i = 0; i < 20; ++i) printf("%.17g ", (double)block[i] / {2});
    printf("\n%d\n", lag_self_test());
}})",
                                        kind, type, scale));
        const auto run = [&](const std::string& header) {
            box.write("lag.h", header);
            return numberRows(box.output("cc -std=c99 -Wall -Wextra -Wconversion -pedantic -Werror -I" +
                                         sourcePath("tests/data") + " main.c -o run && ./run"));
        };
        const auto rows = run(text);
        expectDelayedCubeStep(rows.at(0), scale == 0x1p14 ? 2e-3 : 1e-6);
        EXPECT_EQ(rows.at(1).at(0), 1) << kind;
        EXPECT_EQ(run(replaced(text, "] = {\n    ", "] = {\n    1 + ")).at(1).at(0), 0) << kind;
    }
}

TEST(ExportedChain, ASixthOrderButterworthIsThreeSoundStages) {
    for (const char* target : {"cmsis-f32", "cmsis-q31", "cmsis-q15"}) {
        for (const bool highPass : {false, true}) {
            const Exported exported =
                exportTo(targetNamed(target), {evenButterworth(6, twoPi * 200, highPass), {1 / 2000.0}});
            EXPECT_TRUE(contains(exported.text, "leadlag_stages = 3"));
            // At ten samples a cycle no method has a high-pass's phase right, but the arithmetic adds no warning.
            EXPECT_EQ(exported.warning, !highPass
                                            ? ""
                                            : "Δt is too long for this system: no method comes within 10 %. With the "
                                              "quadratic method, at 400 Hz the output lags the true one by 15°.")
                << target;
        }
    }
}

TEST(ExportedChain, TablesShowBAndAAndTheSections) {
    const auto names = [](const Model& model) {
        std::string text;
        for (const CoefficientForm& form : formsFor(model)) {
            text.append(form.name) += ' ';
        }
        return text;
    };
    EXPECT_EQ(names(example), "c L standard increment filter fgh ");
    EXPECT_EQ(names(delayedLag), "filter sections ");
    EXPECT_REFUSED(comparedCoefficients(coefficientForms()[0], delayedLag, {0.5}), "up to second order");

    const CoefficientTable table =
        comparedCoefficients(formsFor(delayedLag)[0], delayedLag, {0.5, Method::zoh}, {Method::tustin});
    const std::vector<double> expected{2, 0, 1 - std::exp(-0.3), std::exp(-0.3) - std::exp(-0.5), -std::exp(-0.5),
                                       0, 1};
    ASSERT_EQ(table.rows.size(), expected.size());
    for (std::size_t i = 0; i < expected.size(); ++i) {
        EXPECT_NEAR(table.rows[i].values.at(2), expected[i], 1e-15) << table.rows[i].key;
    }
    EXPECT_TRUE(contains(table.note, "rounds the dead time"));
    const Model eighth = evenButterworth(8);
    EXPECT_TRUE(contains(comparedCoefficients(formsFor(eighth)[0], eighth, {1e-3}).note, "Run the sections"));
    EXPECT_EQ(comparedCoefficients(formsFor(eighth)[1], eighth, {1e-3}).rows.size(), 20);
}

TEST(ExportedChain, DocumentsStateEverySection) {
    for (const char* target : {"markdown", "csv"}) {
        const std::string text = exportTo(targetNamed(target), delayedCube).text;
        for (const char* part : {"b[4]", "section2.a[2]", "delay_samples", "x[i-3]"}) {
            EXPECT_TRUE(contains(text, part)) << target;
        }
    }
    const std::string latex = exportTo(targetNamed("latex"), delayedCube).text;
    EXPECT_TRUE(contains(latex, "y''' + 3\\,y'' + 3\\,y' + y = x"));
    EXPECT_TRUE(contains(latex, "delayed by $1.2$"));
}

TEST(ExportedChain, TheCommandLineTakesTheFirmwareOptions) {
    const Sandbox box;
    const std::string command = "leadlag export --tf '(s^2+100)/(s^2+2s+100)' --rate 100 --to c --name n ";
    const std::string text =
        box.output(command + "--runtime --tune-as notch --self-test --hold-last-good --limits=-1, --anti-windup off");
    for (const char* part : {"void n_tune(n_state *s, double f0, double q, double gain)", "first_q = 5.0;",
                             "int n_self_test(void)", "from -1, only clamped"}) {
        EXPECT_TRUE(contains(text, part));
    }
    for (const char* bad : {"--limits 1,1", "--limits 5", "--limits a,b", "--anti-windup off", "--tune-as pid",
                            "--runtime --form direct"}) {
        EXPECT_EQ(box.run(command + bad).status, 2) << bad;
    }
}

} // namespace
} // namespace leadlag::test
