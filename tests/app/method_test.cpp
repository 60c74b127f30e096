#include "core/export/target.hpp"
#include "core/project/json_fields.hpp"
#include "core/text/strings.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <cmath>
#include <complex>
#include <numbers>

namespace leadlag::test {
namespace {

const std::string bandStop = " --system butterworth:band=band-stop,order=4,f0=50,q=5";

/// Of the JSON's sections, at a rate of 1 kHz.
double gainOfSections(const Json& json, double hertz) {
    const std::complex<double> back = std::polar(1.0, -2 * std::numbers::pi * hertz / 1000);
    const auto side = [&](const std::vector<double>& k) { return k[0] + back * (k[1] + back * k[2]); };
    std::complex<double> gain = 1;
    for (const Json& section : json["sections"]) {
        gain *= side(section["b"]) / side(section["a"]);
    }
    return std::abs(gain);
}

TEST(MethodFlag, TheDefaultGivesWayOnlyWhereItIsWrong) {
    const Sandbox box;
    const Finished kept = box.run("leadlag coeffs --format json --rate 1k --system high-pass:f0=30,q=0.7");
    EXPECT_EQ(Json::parse(kept.out)["method"], "quadratic");
    EXPECT_EQ(kept.err, "");

    const Finished replaced = box.run("leadlag coeffs --format json --rate 1k" + bandStop);
    const Json json = Json::parse(replaced.out);
    EXPECT_LT(gainOfSections(json, 50), 1e-3);
    EXPECT_TRUE(json["warning"].is_null());
    EXPECT_TRUE(contains(replaced.err, "The method is " + json["method"].get<std::string>() + ", because quadratic"));
    EXPECT_EQ(Json::parse(box.output("leadlag coeffs --format json --rate 1k --method AUTO" + bandStop)), json);

    const Json chebyshev = Json::parse(box.output("leadlag coeffs --format json --rate 1k --system "
                                                  "chebyshev-2:band=band-pass,order=5,f0=200,q=5,attenuation=40"));
    double peak = 0;
    for (int tenths = 0; tenths <= 5000; ++tenths) {
        peak = std::max(peak, gainOfSections(chebyshev, tenths / 10.0));
    }
    EXPECT_NEAR(peak, 1, 0.1);
}

TEST(MethodFlag, AMethodThatWasNamedOrSavedStaysAndIsWarnedOf) {
    const Sandbox box;
    box.write("a.leadlag", R"({"format": "leadlag-project", "version": 2, "dt": 0.001, "method": "quadratic", "system":
        {"form": "butterworth", "parameters": {"band": "band-stop", "order": 4, "f0": 50, "q": 5, "gain": 1}}})");
    box.write("x.csv", "t,x\n0,0\n0.001,3\n0.002,1\n0.003,2\n");
    for (const std::string& model :
         {" --project a.leadlag" + std::string(), " --rate 1k --method polynomial" + bandStop}) {
        const Json json = Json::parse(box.run("leadlag coeffs --format json" + model).out);
        EXPECT_EQ(json["method"], "quadratic");
        EXPECT_NEAR(gainOfSections(json, 50), 2.6, 0.05);
        EXPECT_TRUE(contains(json["warning"].get<std::string>(), "at 50 Hz the gain is 2.6, and should be 0"));
        for (const char* command :
             {"coeffs", "export --to c", "simulate --input step:1 --start rest", "filter --start rest x.csv",
              "filter --start rest --live x.csv", "margins --plant '1/(s+1)'"}) {
            const Finished finished = box.run("leadlag " + (command + model));
            EXPECT_EQ(finished.status, 0) << command;
            EXPECT_TRUE(contains(finished.err, "at 50 Hz the gain is 2.6, and should be 0")) << command;
        }
    }
}

TEST(MethodFlag, FilterChoosesAtTheTablesOwnPeriod) {
    const Sandbox box;
    std::string table = "t,x\n";
    for (int i = 0; i < 3000; ++i) {
        table += fmt::format("{},{}\n", i / 1000.0, std::sin(2 * std::numbers::pi * 50 * i / 1000));
    }
    box.write("hum.csv", table);
    for (const char* flags : {"", " --method auto", " --live"}) {
        const Finished finished = box.run("leadlag filter hum.csv" + bandStop + flags);
        EXPECT_TRUE(contains(finished.err, "The method")) << flags;
        const auto rows = numberRows(finished.out);
        for (std::size_t i = 2900; i < 3000; ++i) {
            // Live rows may yet turn uneven, which rules out the one method that keeps the null.
            ASSERT_NEAR(rows.at(i).at(2), 0, contains(flags, "live") ? 3e-3 : 1e-6) << flags;
        }
    }
}

TEST(MethodFlag, TwoStageThatWasChosenForASectionIsListedAsItself) {
    const Sandbox box;
    const std::string command = "leadlag coeffs --rate 1k --system high-pass:f0=30,q=0.7 --format ";
    const Json chosen = Json::parse(box.output(command + "json --method auto"));
    const Json named = Json::parse(box.output(command + "json --method two-stage"));
    ASSERT_EQ(chosen["method"], "two-stage");
    EXPECT_EQ(chosen["b"], named["two_stage"]["b"]);
    EXPECT_TRUE(chosen["c"].is_null());
    EXPECT_EQ(named["b"], Json::parse(box.output(command + "json"))["b"]);
    EXPECT_TRUE(contains(box.output(command + "csv --method auto"), "\nb[3],"));
}

TEST(SystemFlag, WhatIsMissingOrUnknownIsNamed) {
    const Sandbox box;
    for (const auto& [spec, complaint] : {std::pair{"notch:f0=50", "also needs q"},
                                          {"notch:f0=50,q=2,q=3", "twice"},
                                          {"notch:f=50", "f0, q, gain"},
                                          {"noch:f0=1", "notch"},
                                          {"bessel:band=low,order=2,f0=1", "low-pass"},
                                          {"notch:50,2", "NAME=VALUE"},
                                          {"notch:f0=-5,q=2", "frequency"},
                                          {"chain", "each stage"},
                                          {"notch:f0=5,q=2 --tf 1", "--tf"}}) {
        const Finished finished = box.run(std::string("leadlag coeffs --dt 1 --system ") + spec);
        EXPECT_EQ(finished.status, 2) << spec;
        EXPECT_TRUE(contains(finished.err, complaint));
    }
}

std::string commandInHeading(const std::string& text) {
    const std::size_t start = text.find("leadlag export");
    return text.substr(start, text.find('\n', start) - start);
}

TEST(ExportHeading, NamesTheFilterAndItsCommandMakesItAgain) {
    const Sandbox box;
    EXPECT_TRUE(contains(box.output("leadlag export --to c --rate 1k --system butterworth:band=low-pass,order=6,f0=50"),
                         "made with LeadLag " LEADLAG_VERSION ". It is yours to use under any terms.\n *\n"
                         " * Filter:            Butterworth low-pass, order 6, 50 Hz\n"));
    const std::vector<std::string> models{
        "--rate 1k" + bandStop, "--dt 0.01 --tf '2exp(-0.123s)/((s+1)^3(s^2+0.1s+7))' --method blend --blend 0.3",
        "--rate 3k --system lead-lag:lead=0.1,lag=0.01 --system 'text:1/(0.002s+1)' --system notch:f0=40,q=2,gain=-3 "
        "--method tustin --prewarp-hz 40 --name a_b --title 'It'\"'\"'s $5 */ \"so\"'"};
    std::vector<std::string> commands{
        "--to c --ode 50,5,10,8 --dt 1 --limits=-1, --anti-windup off --form direct --precision float",
        "--to cpp --system notch:f0=50,q=5 --rate 1k --method auto --runtime --self-test --hold-last-good",
        "--to rust --tf '(2s+1)/(s+1)' --dt 0.1 --tune-as lead-lag"};
    for (const Target& target : targets()) {
        for (const std::string& model : models) {
            if (target.name != "json" && target.name != "csv") {
                commands.push_back(fmt::format("--to {} {}", target.name, model));
            }
        }
    }
    for (const std::string& flags : commands) {
        const std::string first = box.output("leadlag export " + flags);
        EXPECT_EQ(box.output(commandInHeading(first)), first) << flags;
    }
    const std::string json =
        box.output("leadlag export --to json --rate 1k --system high-pass:f0=30,q=0.7 --method auto");
    EXPECT_EQ(box.output(Json::parse(json)["command"]), json);
}

TEST(ExportHeading, TwoStagePythonKeepsThePeriodOfReleaseOne) {
    EXPECT_TRUE(contains(Sandbox().output("leadlag export --to python --ode 50,5,10,8 --dt 0.1 --method two-stage"),
                         "\nperiod = dt\n"));
}

TEST(Overflow, AnExactCurveThatIsNotFiniteIsWarnedOf) {
    const Finished finished =
        Sandbox().run("leadlag simulate --ode 5e-324,1,1,1 --dt 0.1 --duration 0.1 --input step:1");
    EXPECT_TRUE(contains(finished.out, "inf"));
    EXPECT_TRUE(contains(finished.err, "warning: The exact response overflows at t = 0 s"));
}

} // namespace
} // namespace leadlag::test
