#include "core/defaults/following.hpp"
#include "core/defaults/inherited_edit.hpp"
#include "core/inverse/inherit.hpp"
#include "core/numerics/number_text.hpp"
#include "core/project/project.hpp"
#include "core/system/entry_edits.hpp"
#include "core/text/strings.hpp"
#include "core/views/view.hpp"
#include "tests/support/common.hpp"

namespace leadlag::test {
namespace {

// scipy's butter(2, 50, fs=1000).
constexpr const char* butterworth50 = "b = [0.020083365564211232, 0.040166731128422464, 0.020083365564211232]; "
                                      "a = [1, -1.5610180758007182, 0.6413515380575631]";

InheritedFilter inherited(const std::string& text, double dt = 1e-3, const std::string& method = "") {
    const std::optional<SystemEntry> entry = entryFromDiscrete({.text = text, .dt = dt, .method = method});
    return entry ? *entry->inherited : throw std::runtime_error("not discrete: " + text);
}

Scenario scenarioWithPasted(const std::string& text) {
    Scenario scenario = openingScenario();
    EntryPlace::system().enterText(scenario, text);
    followSystem(scenario);
    return scenario;
}

Figure figureOfView(const Scenario& scenario, const char* view) {
    ViewContext context;
    return viewNamed(view).draw({scenario}, context);
}

Series yoursIn(const Panel& panel) {
    const auto found = std::ranges::find(panel.series, "yours", &Series::id);
    return found == panel.series.end() ? Series{} : *found;
}

TEST(Inherit, AFilterIsNamedWhereItHasAName) {
    for (const auto& [text, name] : std::initializer_list<std::pair<const char*, const char*>>{
             {butterworth50, "a Butterworth low-pass, order 2, 50 Hz."},
             {"b = [0.0201 0.0402 0.0201]; a = [1.0000 -1.5610 0.6414]", "a Butterworth low-pass, order 2, 50 Hz"},
             {"b = [0.0004 0.0017 0.0025 0.0017 0.0004]; a = [1 -3.1806 3.8612 -2.1122 0.4383]",
              "a Butterworth low-pass, order 4, 50 Hz"},
             {"b = [0.9937 -1.8478 0.9937]; a = [1 -1.8478 0.9875]", "a notch, 60.008 Hz"},
             {"b = [1 -1]; a = [1 -0.995]", "gain 1.00251."},
             {"b = [0.25 0.25 0.25 0.25]; a = 1", "whose null is at 250 Hz."},
             {"y += 0.02*(x - y)", "a lag of 49.5 ms."},
             {"0.04/(z - 0.98)", "a lag of 49.5 ms, gain 2."},
             {"u[k] = u[k-1] + 2.0002*e[k] - 1.9998*e[k-1]", "a PI with Kp = 2, Ti = 5 s."},
             {"u[k] = u[k-1] + 12.002e[k] - 22e[k-1] + 10e[k-2]", "a PID with Kp = 2"},
             {"0.0005*(z+1)/(z-1)", "an integrator of gain 1 per second."},
             {"3*z^-4", "a gain of 3 with a dead time of 4 ms."},
             {"(21z - 19)/(3z - 1)", "a lead of 10 ms with a lag of 1 ms."},
         }) {
        EXPECT_TRUE(contains(inherited(text).identity, name)) << text;
    }
    EXPECT_EQ(entryFromDiscrete({.text = butterworth50, .dt = 1e-3}).value_or(SystemEntry()).values,
              (Values{0, 2, 50, 1, 1}));
    EXPECT_NEAR(inherited("y += 0.02*(x - y)").model.poles().at(0).real(), 1000 * std::log(0.98), 1e-11);
}

TEST(Inherit, TheMethodIsStatedAndCanBeChanged) {
    EXPECT_TRUE(contains(inherited(butterworth50).origin, "probably made by Tustin's method, prewarped at the corner"));
    const InheritedFilter plain = inherited(butterworth50, 1e-3, "tustin");
    EXPECT_TRUE(contains(plain.origin, "as you say"));
    EXPECT_NEAR(std::abs(plain.model.poles()[0]), 2000 * std::tan(pi * 0.05), 1e-9);
    EXPECT_TRUE(contains(inherited("y += 0.02*(x - y)", 1e-3, "backward").identity, "a lag of 49 ms."));
    EXPECT_REFUSED(originMethodNamed("trapezium"), "prewarp");
}

TEST(Inherit, TheNoiseThatScipyLeavesInBDoesNotHideTheMethod) {
    // cont2discrete of 1/(s³ + 2s² + 2s + 1) at 0.01 s.
    const std::string a = "; a = [1.0, -2.9800001666650067, 2.9601998300215984, -0.9801986733067579]";
    for (const auto& [b, method] : std::initializer_list<std::pair<const char*, Method>>{
             {"b = [4.1500277547790176e-08, 4.546797001125924e-07, 4.5286460181870325e-07, 4.100525385908327e-08]",
              Method::linear},
             {"b = [0.0, 4.966749931334391e-07, 4.933748392055293e-07, 1.5543122344752192e-15]", Method::impulse}}) {
        const InheritedFilter found = inherited(b + a, 0.01);
        EXPECT_EQ(found.madeBy.method, method);
        EXPECT_TRUE(contains(found.identity, "Butterworth low-pass, order 3"));
    }
}

TEST(Inherit, APlantIsTakenToBeHeldAndKeepsItsDeadTime) {
    // exp(-1.2s)/(s+1) at 0.5 s.
    const std::string b = exactText(1 - std::exp(-0.3)) + " " + exactText(std::exp(-0.3) - std::exp(-0.5));
    Scenario scenario = openingScenario();
    scenario.plant.on = true;
    EntryPlace::plant().enterText(scenario, "tf([" + b + "], [1 -exp(-0.5) 0 0 0], 0.5)");
    followSystem(scenario);
    EXPECT_TRUE(contains(scenario.plant.entry.inherited->identity, "a lag of 1 s with a dead time of 1.2 s."));
    EXPECT_NEAR(scenario.plant.entry.model.delay(), 1.2, 1e-12);
    EXPECT_EQ(scenario.sampling.dt, 0.5);
}

TEST(Inherit, TheOtherSignIsOfferedOnlyWhereItIsTheLikelierOne) {
    const InheritedFilter cmsis = inherited("b = [0.0201 0.0402 0.0201]; a = [1 1.561 -0.6414]");
    EXPECT_TRUE(contains(cmsis.warnings.at(0), "CMSIS-DSP"));
    EXPECT_TRUE(contains(inherited(cmsis.likelierText).identity, "Butterworth"));
    EXPECT_TRUE(contains(inherited(inherited("b = 0.02; a = [1 0.98]").likelierText).identity, "49.5 ms"));
    EXPECT_REFUSED(inherited("b = [2.1 -1.9]; a = [1 1]"), "Try: b = [2.1, -1.9]; a = [1, -1]");
    for (const char* text :
         {butterworth50, "b = [1 1]; a = [1 0.3]", "b = 1; a = [1 -3]", "b = [1 0 -1]; a = [1 0.1 0.5]"}) {
        EXPECT_EQ(inherited(text).likelierText, "") << text;
    }
}

TEST(Inherit, OtherConventionsAreNoticedEvenWhereTheFilterIsStable) {
    // scipy's butter(2, 200, fs=1000), with CMSIS-DSP's signs and with its lists exchanged.
    for (const char* text : {"b = [0.20657208, 0.41314417, 0.20657208], a = [1, 0.36952738, -0.19581571]",
                             "a = [0.20657208, 0.41314417, 0.20657208], b = [1, -0.36952738, 0.19581571]"}) {
        const InheritedFilter found = inherited(text);
        EXPECT_TRUE(contains(found.warnings.at(0), "It would then be a Butterworth low-pass, order 2, 200 Hz."));
        EXPECT_EQ(found.likelierText, "b = [0.20657208, 0.41314417, 0.20657208]; a = [1, -0.36952738, 0.19581571]");
        EXPECT_EQ(inherited(found.likelierText).warnings, std::vector<std::string>());
    }
    EXPECT_REFUSED(inherited("a = [0.25 0.5 0.25]; b = [1 -0.2 0.2]"), "wrong way round");
    EXPECT_TRUE(contains(inherited("b = [0.1], a = [0.9]").warnings.at(0), "leading 1"));
    const InheritedFilter average = inherited("b = [0.25 0.25 0.25 0.25]; a = 1");
    EXPECT_TRUE(contains(average.warnings.at(0), "FIR"));
    EXPECT_FALSE(contains(average.origin, "made by"));
}

TEST(Inherit, AtAnotherRateYoursStaysOnTheCurveAndItsOwnMethodIsOffered) {
    Scenario scenario = scenarioWithPasted(butterworth50 + std::string("; fs = 1000"));
    scenario.automatic.period = false;
    scenario.sampling.dt = 1.0 / 4000;
    followSystem(scenario);
    const Figure figure = figureOfView(scenario, "response");
    const Series samples = yoursIn(figure.panels[0]);
    ASSERT_GT(samples.x.size(), 15U);
    for (std::size_t i = 0; i < samples.x.size(); ++i) {
        const double angle = twoPi * 50 / std::sqrt(2.0) * (samples.x[i] - scenario.input.stepTime);
        EXPECT_NEAR(samples.y[i], 100 * (1 - std::exp(-angle) * (std::cos(angle) + std::sin(angle))), 1);
    }
    const auto offer = std::ranges::find_if(
        figure.notes, [](const Note& note) { return note.text.find("butter gives") != std::string::npos; });
    ASSERT_NE(offer, figure.notes.end());
    offer->remedy.value_or(Remedy{}).apply(scenario);
    const double k = std::tan(pi * 50 / 4000);
    EXPECT_NEAR(discretiseChain(scenario.model(), scenario.sampling).b[0], k * k / (1 + std::sqrt(2.0) * k + k * k),
                1e-16);
}

TEST(Inherit, WhatHasNoContinuousEquivalentIsToldWhy) {
    EXPECT_REFUSED(inherited("(z - 1)/(z + 1)"), "z = −1");
    EXPECT_REFUSED(inherited("1/(z + 0.5)", 1, "zoh"), "z = −0.5, which has no real logarithm");
    EXPECT_REFUSED(inherited("b = [1 2 3]; a = [1 -0.5]", 1, "zoh"), "pole at z = 0");
    EXPECT_REFUSED(inherited("b = [1 2 3]; a = [1 -0.5]", 1, "backward"), "unfiltered derivative");
    EXPECT_REFUSED(inherited("(z + 0.3)/(z - 0.5)", 1, "matched"), "zero at z = −0.3");
    EXPECT_REFUSED(inherited("(1 + z^-30)/2"), "order is 30, and the highest possible is 16");
    EXPECT_REFUSED(inherited("1/(z - 0.5)^17"), "order is 17");
    EXPECT_TRUE(contains(inherited("1/(z + 0.5)").origin, "Tustin"));
    EXPECT_TRUE(contains(inherited("(1 + z^-1 + z^-2 + z^-3)/4").origin, "all at z = 0"));
}

TEST(Inherit, TooFewDigitsGetAWarning) {
    const auto warnings = [](const char* text) { return joined(inherited(text, 0.01).warnings, " "); };
    // 1/(s² + 0.2s + 1) by zoh, to 4, 6 and 15 digits.
    EXPECT_TRUE(contains(warnings("b = [0 4.997e-5 4.993e-5]; a = [1 -1.998 0.998]"), "4 digits are too few"));
    EXPECT_TRUE(contains(warnings("b = [0 4.99663e-5 4.9933e-5]; a = [1 -1.9979 0.998002]"), "6 digits are too few"));
    for (const char* text :
         {"b = [0 4.99662669945566e-5 4.99329671410653e-5]; a = [1 -1.9979020994332 0.998001998667333]",
          "y += 0.001*(x - y)", "0.01/(z - 0.9)^2", "b = [0.0201 0.0402 0.0201]; a = [1 -1.5610 0.6414]",
          "(0.3679z + 0.2642)/(z^2 - 1.368z + 0.3679)"}) {
        EXPECT_EQ(warnings(text), "") << text;
    }
    const InheritedFilter servo = inherited("(0.3679z + 0.2642)/(z^2 - 1.368z + 0.3679)", 1);
    EXPECT_EQ(servo.model.den().back(), 0);
    EXPECT_TRUE(contains(servo.notes.at(0), "integrate"));
}

TEST(Inherit, YoursIsPlottedExactlyAsGivenAtItsOwnRate) {
    Scenario scenario = scenarioWithPasted("y += 0.02*(x - y) at 1 kHz");
    scenario.automatic.period = false;
    scenario.sampling.dt = 4e-3;
    scenario.duration = 0.1;
    followSystem(scenario);
    const Series samples = yoursIn(figureOfView(scenario, "response").panels[0]);
    ASSERT_EQ(samples.x.size(), 100U);
    double y = 0;
    for (std::size_t i = 0; i < samples.x.size(); ++i) {
        y += 0.02 * ((samples.x[i] >= scenario.input.stepTime ? 100 : 0) - y);
        EXPECT_NEAR(samples.y[i], y, 1e-12);
    }
    const Series gain = yoursIn(figureOfView(scenario, "frequency").panels[0]);
    ASSERT_GT(gain.x.size(), 30U);
    for (std::size_t i = 0; i < gain.x.size(); ++i) {
        EXPECT_NEAR(gain.y[i], 20 * std::log10(0.02 / std::abs(1.0 - std::polar(0.98, twoPi * gain.x[i] / 1000))),
                    1e-9);
    }
    EXPECT_EQ(yoursIn(figureOfView(scenario, "poles").panels[1]).x, std::vector{0.98});
    EXPECT_EQ(yoursIn(figureOfView(scenario, "period").panels[0]).x, std::vector{1e-3});
}

TEST(Inherit, YourControllerClosesItsOwnLoopAtItsOwnRate) {
    Scenario scenario = scenarioWithPasted("(3z^3 - 4z^2 + 1.5z - 0.1)/((z - 1)(z^2 - 0.6z + 0.25)z); dt = 0.5");
    scenario.plant.on = true;
    EntryPlace::plant().enterText(scenario, "0.1/(z - 0.9); dt = 0.5");
    scenario.sampling.dt = 0.1;
    const Series gain = yoursIn(figureOfView(scenario, "frequency").panels[0]);
    ASSERT_GT(gain.x.size(), 30U);
    for (std::size_t i = 0; i < gain.x.size(); ++i) {
        const std::complex<double> z = std::polar(1.0, twoPi * gain.x[i] * 0.5);
        const std::complex<double> controller =
            (((3.0 * z - 4.0) * z + 1.5) * z - 0.1) / ((z - 1.0) * (z * z - 0.6 * z + 0.25));
        EXPECT_NEAR(gain.y[i], 20 * std::log10(std::abs(controller * 0.1 / (z - 0.9))), 1e-8);
    }
}

TEST(Inherit, ItStaysWhileTheSystemIsTunedAndIsSavedWithIt) {
    Scenario scenario = scenarioWithPasted(butterworth50);
    EXPECT_FALSE(scenario.entry.inherited->periodIsKnown);
    changeInherited(EntryPlace::system(), scenario, [](InheritedSource& source) { source.dt = 1e-3; });
    scenario.entry = withValue(scenario.entry, 2, 80);
    EntryPlace::system().chooseForm(scenario, "chain");
    followSystem(scenario);
    const std::string file = projectText(scenario, "");
    EXPECT_TRUE(contains(file, "\"version\": 3"));
    const Scenario opened = parseProject(file, "");
    EXPECT_EQ(opened, scenario);
    EXPECT_TRUE(contains(opened.entry.inherited->identity, "50 Hz"));
    EXPECT_REFUSED(parseProject(replaced(file, "b = [", "tf(1, [1 1]); b = ["), ""), "discrete filter");
    EntryPlace::system().enterText(scenario, "1/(s+1)");
    EXPECT_EQ(scenario.entry.inherited, nullptr);
}

} // namespace
} // namespace leadlag::test
