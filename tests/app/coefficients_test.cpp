// Starting from coefficients, on the command line.
#include "core/numerics/wide.hpp"
#include "core/text/strings.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <complex>
#include <set>

namespace leadlag::test {
namespace {

using Complex = std::complex<double>;

class FromCoefficients : public testing::Test {
protected:
    [[nodiscard]] nlohmann::json coeffs(const std::string& flags) const {
        return nlohmann::json::parse(box.output("leadlag coeffs --format json " + flags));
    }

    static Complex fallingAt(const nlohmann::json& coefficients, Complex x) {
        Complex sum;
        for (const double coefficient : coefficients) {
            sum = sum * x + coefficient;
        }
        return sum;
    }

    static Complex continuousAt(const nlohmann::json& result, double omega) {
        return fallingAt(result["num"], {0, omega}) / fallingAt(result["den"], {0, omega}) *
               std::polar(1.0, -omega * result["delay"].get<double>());
    }

    static double gainAt(const nlohmann::json& result, double hertz) {
        const Complex z = std::polar(1.0, twoPi * hertz * result["dt"].get<double>());
        double gain = 1;
        for (const nlohmann::json& section :
             result["two_stage"].is_null() ? result["sections"] : result["two_stage"]["sections"]) {
            gain *= std::abs(fallingAt(section["b"], z) / fallingAt(section["a"], z));
        }
        return gain;
    }

    Sandbox box;
};

using FromCoefficientsWitness = FromCoefficients;

TEST_F(FromCoefficients, TheReadingTheNameAndTheGuessAreSaid) {
    const Finished done = box.run("leadlag coeffs --tf 'y += a*(x - y)' --set a=0.02 --from-rate 1k --format json");
    EXPECT_TRUE(contains(done.err, "Understood as y[n] = 0.02\u00a0x[n] + 0.98\u00a0y[n−1]."));
    EXPECT_TRUE(contains(done.err, "It is a lag of 49.5 ms. It was probably made by the matched method"));
    EXPECT_TRUE(contains(done.err, "times lower"));
    EXPECT_EQ(nlohmann::json::parse(done.out)["dt"], 0.001);
    EXPECT_TRUE(contains(box.run("leadlag coeffs --b 1,2,1 --a 1,1.5,-0.6 --from-dt 1").err,
                         "gain 40. Try: b = [1, 2, 1]; a = [1, -1.5, 0.6]"));
}

TEST_F(FromCoefficients, TheFlagsThatGiveADesignToolsCoefficientsAreNamed) {
    EXPECT_TRUE(contains(
        box.run("leadlag coeffs --b 0.0201,0.0402,0.0201 --a 1,-1.561,0.6414 --from-rate 1k --rate 4k").err,
        "butter gives. Those are by Tustin's, prewarped at 50 Hz. For them, add --method tustin --prewarp-hz 50."));
}

TEST_F(FromCoefficients, WhatIsMissingOrOutOfPlaceIsRefused) {
    for (const auto& [flags, reason] : std::initializer_list<std::pair<const char*, const char*>>{
             {"--b 0.1 --a 1,-0.9 --dt 1", "--from-dt SECONDS"},
             {"--tf '0.1/(z-0.9)'", "--from-dt SECONDS"},
             {"--b 0.1 --from-dt 1", "go together"},
             {"--b 0.1 --a 1,-0.9 --tf 1/s --from-dt 1", "--tf"},
             {"--tf 1/s --dt 1 --from-dt 1", "there is none"},
             {"--tf 1/s", "No period is given"},
             {"--b 0.1 --a 1,-0.9 --from-dt 1 --from-rate 1", "--from-rate"},
             {"--b 0.1 --a 1,-0.9 --from-dt 1 --from-prewarp-hz 2", "Nyquist"},
             {"--b 0.1 --a 1,-0.9 --from-dt 1 --from-method zoh --from-prewarp-hz 0.1", "belongs to Tustin"},
             {"--b 0.1 --a 1,-0.9 --from-dt 1 --set k=1", "no such constant"},
         }) {
        const Finished done = box.run(std::string("leadlag coeffs ") + flags);
        EXPECT_EQ(done.status, 2) << flags;
        EXPECT_EQ(done.out, "");
        EXPECT_TRUE(contains(done.err, reason)) << flags;
    }
}

TEST_F(FromCoefficients, OurOwnOutputReadsBackWithItsPeriodAndMethod) {
    for (const char* system : {"(s+3)/(s^2+s+2)", "exp(-0.25s)*2/((s^2+s+2)(s+1))"}) {
        for (const char* method : {"quadratic", "zoh", "two-stage", "blend --blend 0.3", "tustin --prewarp-hz 0.4"}) {
            const std::string flags =
                fmt::format("--tf '{}' --dt {} --method {}", system, method[0] == 't' ? 0.125 : 0.1, method);
            const nlohmann::json wanted = coeffs(flags);
            for (const char* command :
                 {"coeffs --format json", "coeffs --format csv", "coeffs", "export --to markdown"}) {
                box.output(fmt::format("leadlag {} {} > own", command, flags));
                const nlohmann::json found = coeffs("--tf \"$(cat own)\"");
                EXPECT_EQ(found["dt"], wanted["dt"]);
                for (const double omega : {0.1, 1.4, 5.0}) {
                    EXPECT_LT(std::abs(continuousAt(found, omega) / continuousAt(wanted, omega) - 1.0), 1e-9)
                        << command << ' ' << flags;
                }
            }
        }
    }
}

TEST_F(FromCoefficients, APlantInZGivesTheMarginsOfItsOwnSamples) {
    // With a gain of K, the pole 0.9 − 0.1·K reaches −1 at K = 19.
    const auto margins =
        nlohmann::json::parse(box.output("leadlag margins --tf 1 --plant 'tf(0.1, [1 -0.9], 0.5)' --format json"));
    EXPECT_NEAR(margins["sampled"]["gain_margin_db"].get<double>(), 20 * std::log10(19.0), 1e-6);
}

TEST_F(FromCoefficientsWitness, ScipysDesignsAreNamedAndKeepTheirCornerOrNullAtANewRate) {
    const std::string designs = box.output(LEADLAG_PYTHON " " + sourcePath("tests/witnesses/designs.py"));
    const std::vector<std::string_view> lines = split(trimmed(designs), '\n');
    ASSERT_EQ(lines.size(), 58U);
    for (const std::string_view line : lines) {
        const std::vector<std::string_view> parts = split(line, '|');
        const std::string name(parts.at(0));
        const double hertz = numberRows(std::string(parts.at(1))).at(0).at(0);
        for (const int rate : {700, 4000, 48000}) {
            const nlohmann::json result =
                coeffs(fmt::format("--tf '{}' --from-rate 1000 --rate {}", parts.at(2), rate));
            EXPECT_TRUE(contains(result["filter"].dump(), name));
            if (name.starts_with("Notch")) {
                EXPECT_LT(gainAt(result, hertz), 1e-7) << name << " at " << rate;
            } else if (name.starts_with("Butterworth band-pass")) { // no prewarping holds two edges exactly
                const auto surplus = [&](double share) { return gainAt(result, share * hertz) - std::sqrt(0.5); };
                EXPECT_LT(surplus(0.999) * surplus(1.001), 0) << hertz << " Hz at " << rate;
            } else if (name.starts_with("Butterworth") && hertz > 0) {
                EXPECT_NEAR(gainAt(result, hertz), std::sqrt(0.5), 1e-3) << name << " at " << rate;
            }
        }
    }
}

TEST_F(FromCoefficientsWitness, OctavesD2cFindsTheSameSystems) {
    const std::string testimony = box.output("octave-cli --norc " + sourcePath("tests/witnesses/d2c.m"));
    std::set<std::string> seen;
    for (const std::string_view line : split(trimmed(testimony), '\n')) {
        const std::string flags(line.substr(0, line.find('|')));
        const std::vector<double> parts = numberRows(std::string(line.substr(flags.size() + 1))).at(0);
        const nlohmann::json found = coeffs(flags);
        std::size_t i = 0;
        for (const double omega : {0.1, 1.0, 5.0, 20.0}) {
            const Complex wanted{parts.at(i), parts.at(i + 1)};
            EXPECT_LT(std::abs(continuousAt(found, omega) / wanted - 1.0), 1e-9) << flags;
            i += 2;
        }
        seen.insert(flags.substr(flags.rfind(' ') + 1));
    }
    EXPECT_EQ(seen, (std::set<std::string>{"1.5", "matched", "tustin", "zoh"}));
}

} // namespace
} // namespace leadlag::test
