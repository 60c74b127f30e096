// The defaults are held to the filter that was asked for, by routes that share nothing with the code that chooses.
#include "core/defaults/entry_place.hpp"
#include "core/defaults/following.hpp"
#include "core/discretisation/methods.hpp"
#include "core/export/coefficient_table.hpp"
#include "core/export/target.hpp"
#include "core/numerics/number_text.hpp"
#include "core/project/project.hpp"
#include "core/system/pid.hpp"
#include "core/system/system_spec.hpp"
#include "core/views/view.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace leadlag::test {
namespace {

constexpr auto mainsStop = "butterworth:band=band-stop,order=4,f0=50,q=5";

/// As the window has it once the system has been chosen, and the period typed if there is one.
Scenario chosenInWindow(const SystemEntry& entry, std::optional<double> dt = std::nullopt) {
    Scenario scenario = openingScenario();
    scenario.entry = entry;
    startNewSystem(scenario);
    scenario.automatic.period = !dt;
    scenario.sampling.dt = dt.value_or(1);
    followSystem(scenario);
    return scenario;
}

std::complex<double> factorsAt(const Model& model, std::complex<double> s) {
    std::complex<double> value = std::exp(-s * model.delay());
    for (const Quadratic& factor : model.numFactors()) {
        value *= (factor.s2 * s + factor.s1) * s + factor.s0;
    }
    for (const Quadratic& factor : model.denFactors()) {
        value /= (factor.s2 * s + factor.s1) * s + factor.s0;
    }
    return value;
}

std::complex<double> tapsAt(const Chain& chain, std::complex<double> sTimesDt) {
    const std::complex<double> back = std::exp(-sTimesDt);
    std::complex<double> value = std::exp(-sTimesDt * static_cast<double>(chain.delay));
    for (const Recurrence& r : chain.sections) {
        value *= (r.b()[0] + back * (r.b()[1] + back * r.b()[2])) / (1.0 + back * (r.a()[1] + back * r.a()[2]));
    }
    return value;
}

class AnyFilter {
public:
    SystemEntry startingPoint(const SystemForm& form, int highestOrder) {
        Values values = initialValues(form, twoPi * between(15, 150));
        for (std::size_t i = 0; i < values.size(); ++i) {
            const std::string_view name = form.parameters[i].name;
            if (name == "band" || name == "order") {
                values[i] = name == "band" ? below(4) : 1 + below(highestOrder);
            } else {
                values[i] = name == "q" ? between(0.7, 12) : values[i] * between(0.7, 1.4);
            }
        }
        return entryFromValues(form.name, values);
    }

    std::vector<SystemEntry> everyKindAndChains() {
        std::vector<SystemForm> forms(systemForms().begin(), systemForms().end());
        std::erase_if(forms, [](const SystemForm& form) {
            return !form.startingPoint() || form.build == nullptr || !form.listedAs.empty();
        });
        std::vector<SystemEntry> entries;
        for (const SystemForm& form : forms) {
            for (int i = 0; i < (form.read == nullptr ? 24 : 4); ++i) {
                entries.push_back(startingPoint(form, 8));
            }
        }
        std::erase_if(forms, [](const SystemForm& form) { return isPidForm(form.name); });
        for (int i = 0; i < 24; ++i) {
            std::vector<SystemEntry> stages(2 + static_cast<std::size_t>(below(2)));
            for (SystemEntry& stage : stages) {
                stage = startingPoint(forms[static_cast<std::size_t>(below(static_cast<int>(forms.size())))], 2);
            }
            entries.push_back(entryFromStages(stages));
        }
        return entries;
    }

private:
    int below(int count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }
    double between(double low, double high) { return low * std::pow(high / low, below(1000) / 1000.0); }

    std::mt19937 random_{21};
};

/// Prints the transform of a filter's impulse response, a little to the right of the frequency axis, where an
/// integrator's has one too.
constexpr auto transformInC = R"(#include <complex.h>
#include <stdio.h>
enum { samples = 30000, points = 60 };
static double impulse[samples];
static void transform(double shift, double top) {
    for (int k = 1; k <= points; ++k) {
        const double complex back = cexp(-(shift + I * top * k / points));
        double complex sum = 0;
        for (int n = samples; n-- > 0;) sum = sum * back + impulse[n];
        printf("%.17g %.17g ", creal(sum), cimag(sum));
    }
    puts("");
}
#define RUN(name, shift, top) { static name##_state s; \
    for (int n = 0; n < samples; ++n) impulse[n] = name##_step(&s, n == 0); \
    transform(shift, top); }
)";
constexpr double transformShift = 8e-4;
constexpr std::size_t transformPoints = 60;

double bandTopOf(const Scenario& scenario) {
    double highest = 0;
    for (const std::complex<double> pole : scenario.model().poles()) {
        highest = std::max(highest, std::abs(pole));
    }
    return std::min(2 * highest * scenario.sampling.dt, 0.8 * pi);
}

double errorAgainstSystem(const Scenario& scenario,
                          const std::function<std::complex<double>(std::size_t, std::complex<double>)>& discreteAt) {
    double worst = 0;
    double peak = 0;
    for (std::size_t k = 0; k < transformPoints; ++k) {
        const std::complex<double> at{transformShift,
                                      bandTopOf(scenario) * static_cast<double>(k + 1) / transformPoints};
        const std::complex<double> wanted = factorsAt(scenario.model(), at / scenario.sampling.dt);
        worst = std::max(worst, std::abs(discreteAt(k, at) - wanted));
        peak = std::max(peak, std::abs(wanted));
    }
    return worst / peak;
}

TEST(AutomaticMethod, EveryStartingPointAndChainLeavesAsTheFilterThatWasAskedFor) {
    const Sandbox box;
    std::vector<Scenario> scenarios;
    std::vector<std::string> warnings;
    std::string includes;
    std::string runs;
    for (const SystemEntry& entry : AnyFilter().everyKindAndChains()) {
        const Scenario& scenario = scenarios.emplace_back(
            chosenInWindow(entry, scenarios.size() % 2 == 0 ? std::optional(1e-3) : std::nullopt));
        ExportRequest request = exportRequestFor(scenario);
        request.name = fmt::format("f{}", scenarios.size());
        const Exported exported = exportTo(targetNamed("c"), request);
        warnings.push_back(exported.warning);
        includes += exported.text;
        runs += fmt::format("RUN({}, {}, {})\n", request.name, transformShift, bandTopOf(scenario));
    }
    box.write("main.c", includes + transformInC + "int main(void) {\n" + runs + "}\n");
    const auto rows = numberRows(box.output("cc -O1 -ffast-math main.c -o main -lm && ./main"));
    ASSERT_EQ(rows.size(), scenarios.size());
    int wrongByPolynomial = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const Scenario& scenario = scenarios[i];
        SCOPED_TRACE(projectText(scenario, "/"));
        const double error = errorAgainstSystem(scenario, [&](std::size_t k, std::complex<double>) {
            return std::complex{rows[i].at(2 * k), rows[i].at(2 * k + 1)};
        });
        const Chain polynomial = discretiseChain(scenario.model(), withMethod(scenario.sampling, Method::quadratic));
        const double ofPolynomial =
            errorAgainstSystem(scenario, [&](std::size_t, std::complex<double> at) { return tapsAt(polynomial, at); });
        if (warnings[i].empty()) {
            // Those two are kept unless another method is three times as close.
            const bool keepsNotch = contains(whyThisMethod(scenario), "keeps the notch");
            EXPECT_LT(error, isPidForm(scenario.entry.form) || keepsNotch ? 0.3 : 0.1);
            wrongByPolynomial += ofPolynomial > 0.1 ? 1 : 0;
        } else {
            EXPECT_TRUE(contains(warnings[i], "Δt is too long"));
            EXPECT_FALSE(scenario.automatic.period) << "the window's own Δt is too long";
            EXPECT_GT(ofPolynomial, 0.05);
        }
    }
    EXPECT_GT(wrongByPolynomial, 5) << "the sweep does not reach the filters that need another method";
}

TEST(AutomaticMethod, TheEquationKeepsPolynomialAndAPickedMethodStays) {
    Scenario scenario = chosenInWindow(entryFromSpecs({"notch:f0=50,q=5"}), 1e-3);
    EXPECT_NE(scenario.sampling.method, Method::quadratic);
    EXPECT_TRUE(contains(whyThisMethod(scenario), "within"));
    for (const char* form : {"equation", "natural"}) {
        Scenario shown = scenario;
        EntryPlace::system().chooseForm(shown, form);
        followSystem(shown);
        EXPECT_EQ(shown.sampling.method, Method::quadratic) << form;
        EXPECT_EQ(whyThisMethod(shown), "");
    }
    pickMethod(scenario, Method::zoh);
    scenario.entry = entryFromSpecs({mainsStop});
    followSystem(scenario);
    EXPECT_EQ(scenario.sampling.method, Method::zoh);
}

TEST(AutomaticMethod, AWideBandStopKeepsItsNullAndItsPassbandFlat) {
    const Scenario scenario =
        chosenInWindow(entryFromSpecs({"butterworth:band=band-stop,order=4,f0=50,q=0.707"}), 1e-3);
    const Chain chain = discretiseChain(scenario.model(), scenario.sampling);
    EXPECT_LT(std::abs(tapsAt(chain, {0, twoPi * 0.05})), 1e-9);
    for (const double hertz : {200, 300, 490}) {
        EXPECT_NEAR(std::abs(tapsAt(chain, {0, twoPi * hertz / 1000})), 1, 0.01);
    }
}

TEST(AutomaticMethod, AHighPassOwnsUpToItsGainNearNyquistAndIsCopiedAsItself) {
    const Scenario scenario = chosenInWindow(entryFromSpecs({"high-pass:f0=50,q=0.707"}), 1e-3);
    const Chain chain = discretiseChain(scenario.model(), scenario.sampling);
    const double excess = std::abs(tapsAt(chain, {0, pi})) - 1;
    EXPECT_TRUE(
        contains(whyThisMethod(scenario), "its gain is up to " + percentText(roundToDigits(excess, 2)) + " off"));
    const CoefficientForm first = formsFor(scenario.model(), scenario.sampling, true).at(0);
    const std::string copied = clipboardText(comparedCoefficients(first, scenario.model(), scenario.sampling));
    for (const std::string& part :
         {'\t' + exactText(chain.b.at(3)) + "\na[0]\t1\t1\t1\n", std::string("The chosen method is two-stage.")}) {
        EXPECT_TRUE(contains(copied, part));
    }
}

TEST(AutomaticMethod, AControllerKeepsPolynomialUnlessItIsWrong) {
    Scenario scenario = chosenInWindow(entryFromSpecs({"lead-lag:lead=0.25,lag=0.05"}), 0.02);
    EXPECT_NE(scenario.sampling.method, Method::quadratic);
    scenario.plant = {.on = true, .entry = entryFromText("4/(s^2+2s)")};
    followSystem(scenario);
    EXPECT_EQ(scenario.sampling.method, Method::quadratic);

    scenario.sampling.dt = 1e-3;
    scenario.entry = entryFromSpecs({"pid:kp=2,ki=1,kd=0,filter=0", "notch:f0=10,q=1"});
    followSystem(scenario);
    EXPECT_EQ(scenario.sampling.method, Method::quadratic) << "a null beside an integrator is no infinite error";
    scenario.entry = entryFromSpecs({"pid:kp=2,ki=1,kd=0,filter=0", mainsStop});
    followSystem(scenario);
    EXPECT_NE(scenario.sampling.method, Method::quadratic);
}

TEST(AutomaticMethod, ItIsOneThatCanRunTheExperiment) {
    Scenario limited = chosenInWindow(entryFromSpecs({"high-pass:f0=30,q=0.7"}), 1e-3);
    ASSERT_EQ(limited.sampling.method, Method::twoStage);
    Scenario uneven = chosenInWindow(entryFromSpecs({mainsStop}), 1e-3);
    limited.limits = {-1, 1};
    limited.start = automaticStart;
    uneven.input = withShape({}, recordingShape, 1);
    uneven.input.recording = std::make_shared<Recording>(std::vector{0.0, 1.0, 3.0, 2.0, 1.0},
                                                         std::vector{0.0, 0.0007, 0.002, 0.0033, 0.004}, 1e-3);
    for (Scenario* scenario : {&limited, &uneven}) {
        followSystem(*scenario);
        EXPECT_FALSE(simulate(*scenario, {scenario->sampling.method}).runs.at(0).y.empty());
    }
}

TEST(WrongFilter, EveryViewSaysWhereAndOffersTheBetterMethod) {
    Scenario scenario = chosenInWindow(entryFromSpecs({mainsStop}), 1e-3);
    const Method automatic = scenario.sampling.method;
    const auto warnings = [](const View& view, const ViewRequest& request) {
        ViewContext context;
        std::vector<Note> notes = view.draw(request, context).notes;
        std::erase_if(notes, [](const Note& note) { return !contains(note.text, "wrong filter"); });
        return notes;
    };
    for (const View& view : views()) {
        EXPECT_TRUE(warnings(view, {scenario}).empty()) << view.name;
    }
    pickMethod(scenario, Method::quadratic);
    for (const View& view : views()) {
        EXPECT_TRUE(warnings(view, {.scenario = scenario, .inLesson = true}).empty()) << view.name;
        const Note note = warnings(view, {scenario}).at(0);
        EXPECT_TRUE(note.warning);
        EXPECT_TRUE(contains(note.text, "at 50 Hz the gain is 2.6, and should be 0."));
        Scenario mended = scenario;
        note.remedy.value_or(Remedy{"", [](Scenario&) {}}).apply(mended);
        EXPECT_EQ(mended.sampling.method, automatic);
    }
    ViewContext context;
    for (const Note& note : viewNamed("frequency").draw({scenario}, context).notes) {
        EXPECT_FALSE(contains(note.text, "reaches only")) << "a gain of 2.6 is no notch";
    }
}

TEST(WrongFilter, TheWarningGoesWithEveryExportAndCopy) {
    Scenario scenario = chosenInWindow(entryFromSpecs({mainsStop}), 1e-3);
    for (const CoefficientForm& form : formsFor(scenario.model())) {
        CoefficientTable table = comparedCoefficients(form, scenario.model(), scenario.sampling);
        judgeColumns(table, scenario.model(), scenario.sampling, {});
        EXPECT_TRUE(contains(clipboardText(table), "Warning: The polynomial method gives a wrong filter"));
        EXPECT_EQ(std::ranges::find(table.columns, true, &CoefficientTable::Column::chosen)->warning, "");
    }
    pickMethod(scenario, Method::quadratic);
    for (const Target& target : targets()) {
        const Exported exported = exportTo(target, exportRequestFor(scenario));
        EXPECT_TRUE(contains(exported.warning, "at 50 Hz the gain is 2.6, and should be 0")) << target.name;
        EXPECT_TRUE(contains(exported.text, "gives a wrong filter")) << target.name;
    }
}

TEST(WrongFilter, WhenNoMethodIsGoodThePeriodIsBlamed) {
    const Scenario scenario = chosenInWindow(entryFromSpecs({"high-pass:f0=450,q=3"}), 1e-3);
    ViewContext context;
    const Note note = viewNamed("poles").draw({scenario}, context).notes.at(0);
    EXPECT_TRUE(contains(note.text, "Δt is too long"));
    Scenario mended = scenario;
    note.remedy.value_or(Remedy{"", [](Scenario&) {}}).apply(mended);
    followSystem(mended);
    EXPECT_EQ(exportTo(targetNamed("c"), exportRequestFor(mended)).warning, "");
}

TEST(FairStep, HalfwayBetweenSamplesTheDotsLieOnTheCurve) {
    // Butterworth's step response at second order, by hand.
    const auto exact = [](double t) {
        const double turned = twoPi * 20 * t / std::sqrt(2.0);
        return t < 0 ? 0 : 100 * (1 - std::exp(-turned) * (std::cos(turned) + std::sin(turned)));
    };
    Scenario scenario = chosenInWindow(entryFromSpecs({"butterworth:band=low-pass,order=2,f0=20"}), 1e-3);
    const Simulation halfway = simulate(scenario, {Method::quadratic, Method::tustin});
    EXPECT_EQ(halfway.x.at(0), 0);
    EXPECT_EQ(halfway.x.at(1), 100);
    for (std::size_t i = 0; i < halfway.x.size(); ++i) {
        EXPECT_NEAR(halfway.exact[i], exact((static_cast<double>(i) - 0.5) * 1e-3), 1e-10);
    }
    EXPECT_LT(halfway.runs[0].peakError, halfway.runs[1].peakError / 2);

    scenario.automatic.stepTime = false;
    scenario.input.stepTime = 0;
    followSystem(scenario);
    const Simulation onSample = simulate(scenario, {Method::quadratic});
    EXPECT_GT(onSample.runs[0].peakError, 40 * halfway.runs[0].peakError);
    EXPECT_EQ(onSample.runs[0].y.at(7), halfway.runs[0].y.at(8)) << "the same code sees the same samples";
}

TEST(FairStep, LoopsTheOpeningExampleAndOlderFilesKeepTheirStepAtZero) {
    EXPECT_EQ(openingScenario().input.stepTime, 0);
    Scenario scenario = chosenInWindow(entryFromText("1/(s+1)"), 0.1);
    EXPECT_EQ(scenario.input.stepTime, 0.05);
    const std::string saved = projectText(scenario, "/");
    EXPECT_TRUE(contains(saved, "\"version\": 3"));
    EXPECT_TRUE(parseProject(saved, "/") == scenario);
    scenario.plant.on = true;
    followSystem(scenario);
    EXPECT_EQ(scenario.input.stepTime, 0);

    Scenario older = parseProject(R"json({"format": "leadlag-project", "version": 2, "dt": 0.001, "method": "quadratic",
        "system": {"form": "notch", "parameters": {"f0": 50, "q": 5, "gain": 1}}, "start": {"kind": "rest"},
        "automatic": ["dt", "frequency", "start"]})json",
                                  "/");
    followSystem(older);
    EXPECT_EQ(older.input.stepTime, 0);
    EXPECT_EQ(older.sampling.method, Method::quadratic);
    EXPECT_TRUE(contains(projectText(older, "/"), "\"version\": 2"));
}

TEST(FairStep, FiguresCountFromTheStep) {
    for (const bool inLoop : {false, true}) {
        const auto figureFor = [&](const char* input, double duration) {
            Scenario scenario = scenarioOf(entryFromText("2/(s+1)").model, {0.25}, input, fromRest, duration);
            scenario.plant = {.on = inLoop, .entry = entryFromText("1/(2s+1)")};
            ViewContext context;
            return viewNamed("response").draw({scenario}, context);
        };
        const Figure early = figureFor("step:3", 20);
        const Figure late = figureFor("step:3,5", 25);
        if (inLoop) {
            EXPECT_EQ(early.table.rows, late.table.rows);
        } else {
            EXPECT_TRUE(contains(late.notes.at(0).text, "settling time (±2 %) 3.91 s after the step")); // ln 50
        }
    }
    EXPECT_REFUSED(parseInput("step:1,-2"), "zero or more");
    EXPECT_REFUSED(parseInput("step:1,2,3"), "Too many");
}

} // namespace
} // namespace leadlag::test
