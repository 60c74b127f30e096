#include "core/discretisation/pid_controller.hpp"
#include "core/text/strings.hpp"
#include "tests/core/export/systems.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <ostream>
#include <tuple>

namespace leadlag::test {
namespace {

struct Chip {
    std::string name;
    std::string compiler;
    std::string board;
    std::string simulator;

    friend std::ostream& operator<<(std::ostream& out, const Chip& chip) { return out << chip.name; }
};

Chip avr(const std::string& optimisation) {
    return {"Avr" + optimisation, "avr-gcc -mmcu=atmega328p -" + optimisation, "avr.c",
            "simavr -m atmega328p -f 16000000"};
}

Chip cortexM4(const std::string& optimisation) {
    return {"CortexM4" + optimisation,
            "arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -mfpu=fpv4-sp-d16 -mfloat-abi=hard -ffreestanding -nostdlib "
            "-Wl,--section-start=.vectors=0,-e,start -" +
                optimisation,
            "cortex_m4.c", "qemu-system-arm -M mps2-an386 -nodefaults -nic none -display none -semihosting -kernel"};
}

std::string header(ExportRequest request, const std::string& name) {
    request.name = name;
    return exportTo(targetNamed("c"), request).text;
}

/// Runs `statements`, and gives the floats that they pass to report().
std::vector<double> runOn(const Chip& chip, const std::string& headers, const std::string& statements) {
    const Sandbox box;
    box.write("main.c", fmt::format(R"(#include "board.h"
{}
static void report(float value)
{{
    const union {{ float value; uint32_t bits; }} pun = {{value}};
    char line[] = "=00000000\n";
    for (int i = 0; i < 8; ++i) line[8 - i] = "0123456789abcdef"[pun.bits >> 4 * i & 15];
    board_print(line);
}}

void run(void)
{{
{}
}}
)",
                                    headers, statements));
    const std::string folder = sourcePath("tests/firmware");
    const std::string printed = box.output(fmt::format(
        "{0} -std=gnu99 -Wall -Wextra -Werror -I{1} {1}/{2} main.c -o run.elf && timeout 300 {3} run.elf 2>&1",
        chip.compiler, folder, chip.board, chip.simulator));
    std::vector<double> values;
    for (const std::string_view line : split(printed, '\n')) {
        if (const std::size_t at = line.find('='); at != std::string_view::npos) {
            values.push_back(std::bit_cast<float>(
                static_cast<std::uint32_t>(std::stoul(std::string(line.substr(at + 1, 8)), nullptr, 16))));
        }
    }
    return values;
}

ExportRequest withSelfTest(ExportRequest request) {
    request.selfTest = true;
    return request;
}

ExportRequest limitedPid() {
    ExportRequest request = inFloat(systemOfForm("pid", {2, 5, 0.1, 0.01}), {1e-3});
    request.limits = Limits{-50, 50};
    return request;
}

/// A heater's, at 58 °C on 50 %. Its period is not 1, which a compiler would multiply away.
ExportRequest heaterPid(const Pid& pid) {
    return {.model = modelOf(pid),
            .sampling = {0.3, Method::linear},
            .single = true,
            .form = CodeForm::pid,
            .limits = Limits{0, 100},
            .pid = pid,
            .operatingPoint = {50, 58}};
}

class OnAChip : public testing::TestWithParam<Chip> {};

TEST_P(OnAChip, AnIntegratorKeepsItsCarry) {
    // By then each period adds 4.1 of the output's last place, so a plain sum would be 2 % slow.
    const std::vector<double> y =
        runOn(GetParam(), header(inFloat(parseTransferFunction("1/s"), {1 / 8000.0}), "f"), R"(
        static f_state s;
        float y = 0;
        s.x = 1, s.y = 300, s.v = 1 / 8000.0f;
        for (int i = 0; i < 8000; ++i) y = f_step(&s, 1);
        report(y);)");
    ASSERT_EQ(y.size(), 1);
    EXPECT_NEAR(y[0], 301, 1e-4);
}

TEST_P(OnAChip, AChainGivesTheLibrarysStep) {
    const ExportRequest request = inFloat(evenButterworth(8).withDelay(0.01), {1e-3});
    const std::vector<double> y = runOn(GetParam(), header(request, "f"), R"(
        static f_state s;
        for (int i = 1; i <= 8000; ++i) {
            const float y = f_step(&s, 1);
            if (i % 1000 == 0) report(y);
        })");
    ASSERT_EQ(y.size(), 8);
    ChainFilter<double> filter(discretiseChain(request.model, request.sampling));
    for (const double actual : y) {
        for (int i = 1; i < 1000; ++i) {
            filter.step(1);
        }
        EXPECT_NEAR(actual, filter.step(1), 1e-6);
    }
}

TEST_P(OnAChip, RuntimeCodeFollowsAParabolaAndRefusesANaN) {
    const std::vector<double> y = runOn(GetParam(), header(retunable("lead-lag", {1, 1, 1}, {0.01}, true), "f"), R"(
        static f_state s;
        static volatile union { uint32_t bits; float value; } nan = {0x7fc00000};
        float t = 0, y = 0;
        f_init(&s);
        f_tune(&s, 0.5f, 0.25f, 2);
        for (int i = 0; i < 700; ++i) {
            const float dt = (float)(7 + i * 5 % 7) / 1024;
            t += dt;
            y = f_step_dt(&s, t * t, dt);
        }
        report(t), report(y), report((float)s.refused);
        report(f_step_dt(&s, 1, nan.value)), report((float)s.refused);)");
    ASSERT_EQ(y.size(), 5);
    const double t = y[0];
    const double settled = 2 * (t * t + 0.25 * 2 * t - 0.0625 * 2); // H(s) = 2(1 + s/4 − s²/16 + …)
    EXPECT_NEAR(y[1] / settled, 1, 1e-6);
    EXPECT_EQ(y, (std::vector{t, y[1], 0.0, y[1], 1.0}));
}

TEST_P(OnAChip, SelfTestsPassUnlessACoefficientIsDamaged) {
    const ExportRequest lag = withSelfTest(inFloat(example, {0.01}));
    const std::string headers = header(lag, "lag") + header(withSelfTest(limitedPid()), "pid") +
                                header(withSelfTest(retunable("notch", {50, 5, 1}, {1e-3}, true)), "notch") +
                                replaced(header(lag, "damaged"), "float damping = ", "float damping = 1.01f * ");
    EXPECT_EQ(runOn(GetParam(), headers,
                    "report(lag_self_test()), report(pid_self_test()), report(notch_self_test()), "
                    "report(damaged_self_test());"),
              (std::vector<double>{1, 1, 1, 0}));
}

TEST_P(OnAChip, ThePidFormGivesTheLoopsDriveAndHoldsItForANaN) {
    const Pid pid{4, 0.05, 8, 0.7, 0.6, 0};
    const std::vector<double> drives = runOn(GetParam(), header(heaterPid(pid), "f"), R"(
        static f_state s;
        static volatile union { uint32_t bits; float value; } nan = {0x7fc00000};
        f_init(&s);
        for (int i = 0; i < 60; ++i) report(f_control(&s, i < 30 ? 90.0f : 60.0f, i % 9 == 8 ? nan.value : (float)(58 + i % 3)));)");
    ASSERT_EQ(drives.size(), 60);
    PidController controller(pid, {0.3, Method::linear}, {0, 100});
    controller.settle(50, 58);
    for (std::size_t i = 0; i < drives.size(); ++i) {
        EXPECT_NEAR(drives[i],
                    controller.control(i < 30 ? 90 : 60, i % 9 == 8 ? notANumber : static_cast<double>(58 + i % 3)),
                    1e-3)
            << i;
    }
}

INSTANTIATE_TEST_SUITE_P(FirmwareWitness, OnAChip,
                         testing::Values(avr("Os"), avr("Ofast"), cortexM4("O2"), cortexM4("Ofast")),
                         testing::PrintToStringParamName());

TEST(FirmwareWitness, AvrSaysThatItsDoubleIsNarrow) {
    const Sandbox box;
    ExportRequest request{example, {1e-3}};
    for (const char* target : {"c", "cpp"}) {
        for (const bool direct : {false, true}) {
            request.form = direct ? CodeForm::direct : CodeForm::increment;
            box.write("main.cpp", exportTo(targetNamed(target), request).text);
            const Finished compiled = box.run("avr-g++ -std=c++11 -mmcu=atmega328p -fsyntax-only main.cpp");
            EXPECT_EQ(compiled.status != 0, direct);
            EXPECT_TRUE(contains(compiled.err, direct ? "needs_a_64_bit_double" : "double has only 32 bits here"));
        }
    }
}

/// The mean over inputs that keep the filter moving.
double avrCyclesOf(const ExportRequest& request, const std::string& call) {
    return runOn(avr("Os"),
                 header(request, "f") + fmt::format(R"(
static f_state s;
__attribute__((noinline)) static float once(float x, float dt) {{ (void)dt; return {}; }})",
                                                    call),
                 (request.form == CodeForm::pid ? "f_init(&s);" : "") + std::string(R"(
        static volatile float x, dt, y;
        uint32_t total = 0;
        for (int i = -1; i < 200; ++i) {
            x = (float)(i * 7 % 11 - 5) * 0.37f;
            dt = (float)(8 + (i + 1) % 5) * 1e-4f;
            const uint16_t before = board_cycles();
            y = once(x, dt);
            total += i < 0 ? 0 : (uint16_t)(board_cycles() - before);
        }
        (void)y;
        report((float)total / 200);)"))
        .at(0);
}

/// Resting where the inputs of avrCyclesOf() lie.
ExportRequest aboutZero(const Pid& pid) {
    ExportRequest request = heaterPid(pid);
    request.operatingPoint.output = 0;
    return request;
}

ExportRequest plainLag(Method method) {
    ExportRequest request = inFloat(parseTransferFunction("1/(0.1s+1)"), {1e-3, method});
    request.form = CodeForm::plain;
    return request;
}

// The simulator counts them exactly, so these are no timed tests.
TEST(FirmwareWitness, TheShortFormsTakeAtMostTwiceTheCyclesOfCodeByHand) {
    constexpr double lagByHand = 440;
    constexpr double piByHand = 720;
    EXPECT_LE(avrCyclesOf(plainLag(Method::linear), "f_step(&s, x)"), 2 * lagByHand);
    for (const double weight : {1.0, 0.6}) {
        for (const char* call : {"f_control(&s, 58, x)", "f_control(&s, 1, x)"}) { // at a limit, and between them
            EXPECT_LE(avrCyclesOf(aboutZero({4, 0.05, 0, 0, weight}), call), 2 * piByHand) << weight << ' ' << call;
        }
    }
}

TEST(FirmwareWitness, TheManualStatesTheCyclesOnAvr) {
    const System notch = systemOfForm("notch", {50, 5, 1});
    ExportRequest direct = inFloat(notch, {1e-3});
    direct.form = CodeForm::direct;
    const ExportRequest runtime = retunable("notch", {50, 5, 1}, {1e-3}, true);
    const std::vector<std::tuple<std::string, ExportRequest, std::string>> rows{
        {"a lag, `--form plain`", plainLag(Method::linear), "f_step(&s, x)"},
        {"the same, by `quadratic`", plainLag(Method::quadratic), "f_step(&s, x)"},
        {"a PI, `--form pid`", aboutZero({4, 0.05}), "f_control(&s, 1, x)"},
        {"a PID, `--form pid`", aboutZero({4, 0.05, 2, 0.7, 0.6}), "f_control(&s, 1, x)"},
        {"a notch", inFloat(notch, {1e-3}), "f_step(&s, x)"},
        {"a notch, `--form direct`", direct, "f_step(&s, x)"},
        {"a PID with limits, in the increment form", limitedPid(), "f_step(&s, x)"},
        {"an eighth-order Butterworth", inFloat(evenButterworth(8, 300), {1e-3}), "f_step(&s, x)"},
        {"a notch, `--runtime`", runtime, "f_step(&s, x)"},
        {"the same, with a new Δt each step", runtime, "f_step_dt(&s, x, dt)"},
        {"the same, retuned each step", runtime, "f_tune(&s, 50 + x, 5, 1), f_step(&s, x)"}};
    const std::string manual = readFile(sourcePath("docs/export.md"));
    for (const auto& [label, request, call] : rows) {
        const std::string start = "| " + label + " | ";
        const std::size_t at = manual.find(start);
        const double stated =
            at == std::string::npos ? 0 : std::stod(replaced(manual.substr(at + start.size(), 8), ",", ""));
        EXPECT_NEAR(avrCyclesOf(request, call), stated, 0.05 * stated) << label;
    }
}

} // namespace
} // namespace leadlag::test
