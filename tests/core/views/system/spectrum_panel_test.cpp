#include "core/defaults/following.hpp"
#include "core/defaults/notch_edit.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/entry_edits.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/views/system/spectrum_panel.hpp"
#include "tests/support/common.hpp"

#include <algorithm>
#include <cmath>
#include <random>

namespace leadlag::test {
namespace {

struct HummingLog {
    double hertz = 50;
    std::size_t rows = 4000;
    double third = 0;  ///< the amplitude of that harmonic
    double jitter = 0; ///< as a share of a step

    [[nodiscard]] Scenario openedIn(Scenario scenario = openingScenario()) const {
        std::mt19937 random(5);
        std::uniform_real_distribution<double> uniform(-1, 1);
        std::vector<double> values;
        std::vector<double> times;
        for (std::size_t row = 0; row < rows; ++row) {
            const double t = (static_cast<double>(row) + (row > 0 ? jitter * uniform(random) : 0)) / 1000;
            times.push_back(t);
            values.push_back(1500 + std::sin(twoPi * hertz * t) + third * std::sin(3 * twoPi * hertz * t) +
                             0.02 * uniform(random));
        }
        times.resize(jitter > 0 ? rows : 0);
        useRecording(scenario, {}, std::make_shared<Recording>(values, times, 1e-3));
        followSystem(scenario);
        return scenario;
    }
};

Figure spectraOf(const ViewRequest& request) {
    ViewContext context;
    return frequencyView(request, context);
}

const Series& curveNamed(const Figure& figure, const std::string& id) {
    const std::vector<Series>& all = figure.panels.at(0).series;
    return all.at(static_cast<std::size_t>(std::ranges::find(all, id, &Series::id) - all.begin()));
}

/// In dB: the highest that is drawn within 2 %.
double levelNear(const Series& curve, double hertz) {
    Range levels;
    for (std::size_t i = 0; i < curve.x.size(); ++i) {
        levels.include(std::abs(curve.x[i] / hertz - 1) < 0.02 ? curve.y[i] : notANumber);
    }
    return levels.empty() ? notANumber : levels.high;
}

double dropAt(const Figure& figure, double hertz) {
    return levelNear(curveNamed(figure, "input-spectrum"), hertz) -
           levelNear(curveNamed(figure, "output-spectrum"), hertz);
}

std::string allNotesOf(const Figure& figure) {
    std::string text;
    for (const Note& note : figure.notes) {
        text += note.text + '\n';
    }
    return text;
}

Scenario afterEdit(Scenario scenario, const Remedy& edit) {
    edit.apply(scenario);
    followSystem(scenario);
    return scenario;
}

TEST(SpectrumPanel, OnlyTheUntouchedExampleGivesWayToARecording) {
    EXPECT_TRUE(passesUnchanged(HummingLog().openedIn().model()));
    Scenario dragged = openingScenario();
    dragged.entry = withValue(dragged.entry, 0, 49);
    Scenario chosen = openingScenario();
    chosen.entry = chooseForm(chosen.entry, "low-pass");
    Scenario inLoop = openingScenario();
    inLoop.plant.on = true;
    for (const Scenario& own : {dragged, chosen, inLoop, Scenario()}) {
        EXPECT_EQ(HummingLog().openedIn(own).entry, own.entry);
    }
}

TEST(SpectrumPanel, TheSuggestedNotchRemovesHumAnywhereInTheBand) {
    for (const double hertz : {16.7, 50.0, 59.94, 120.0, 203.0, 300.0, 400.0, 470.0}) {
        const Scenario opened = HummingLog{hertz}.openedIn();
        const Figure before = spectraOf({opened});
        ASSERT_EQ(before.panels.size(), 1U);
        ASSERT_EQ(before.suggestions.size(), 1U) << hertz;
        const Scenario notched = afterEdit(opened, before.suggestions[0]);
        EXPECT_EQ(notched.entry.form, "notch");
        const Figure after = spectraOf({notched});
        EXPECT_GT(dropAt(after, hertz), 30) << hertz << '\n' << allNotesOf(after);
        EXPECT_NEAR(dropAt(after, std::round(hertz / 2)), 0, 1.5) << hertz;
        EXPECT_TRUE(after.suggestions.empty() && after.panels[0].offers.empty()) << hertz;
    }
}

TEST(SpectrumPanel, ANotchWorksOnUnevenRows) {
    const Scenario opened = HummingLog{.jitter = 0.3}.openedIn();
    const Figure after = spectraOf({afterEdit(opened, spectraOf({opened}).suggestions.at(0))});
    EXPECT_GT(dropAt(after, 50), 30);
    EXPECT_TRUE(contains(allNotesOf(after), "uneven samples are interpolated"));
    EXPECT_FALSE(contains(allNotesOf(after), "matched")) << "it cannot run on uneven steps, so it must not be advised";
}

TEST(SpectrumPanel, NotchesComeAfterWhatWasBuilt) {
    Scenario scenario = HummingLog{.third = 0.3}.openedIn();
    scenario.entry = withText(scenario.entry, "K/(0.001s+1)");
    const SystemEntry built = scenario.entry;
    const std::vector<Remedy> edits = spectraOf({scenario}).panels[0].offers.at(0).edits;
    ASSERT_EQ(edits.size(), 2U);
    EXPECT_EQ(edits[0].label, "Notch 50 Hz");
    EXPECT_EQ(edits[1].label, "Notch 50 Hz and 1 harmonic");

    scenario = afterEdit(scenario, edits[0]);
    const Figure halfWay = spectraOf({scenario});
    EXPECT_EQ(halfWay.suggestions.at(0).label, "Notch 150 Hz");
    scenario = afterEdit(scenario, halfWay.suggestions[0]);
    ASSERT_EQ(scenario.entry.stages.size(), 3U);
    EXPECT_EQ(scenario.entry.stages[0].text, built.text);
    EXPECT_EQ(scenario.entry.stages[0].constants, built.constants);
    EXPECT_GT(std::min(dropAt(spectraOf({scenario}), 50), dropAt(spectraOf({scenario}), 150)), 30);

    scenario.entry = entryFromValues("butterworth", {0, 15, 200, 1, 1});
    EXPECT_REFUSED(edits[0].apply(scenario), "order of 15, and the limit is 16");
}

TEST(SpectrumPanel, ALongerPeriodShowsTheAliasBesideItsSource) {
    Scenario scenario = HummingLog{.hertz = 60, .rows = 8000}.openedIn();
    scenario.sampling.dt = 0.01;
    const Figure figure = spectraOf({scenario});
    EXPECT_EQ(figure.panels[0].labels.at(0).text, "40 Hz");
    EXPECT_TRUE(contains(allNotesOf(figure), "40 Hz is an alias: the rows have it at 60 Hz"));
    EXPECT_NEAR(levelNear(curveNamed(figure, "all-rows-spectrum"), 60),
                levelNear(curveNamed(figure, "input-spectrum"), 40), 1);
}

TEST(SpectrumPanel, ADragEstimatesALongOutputAndThenRunsIt) {
    Scenario scenario = HummingLog{.rows = 60'000}.openedIn();
    scenario.entry = entryFromValues("low-pass", {5, std::sqrt(0.5), 1});
    ViewContext context;
    const Figure during = frequencyView({.scenario = scenario, .hurried = true}, context);
    const Figure after = frequencyView({scenario}, context);
    EXPECT_TRUE(contains(allNotesOf(during), "estimated"));
    EXPECT_FALSE(contains(allNotesOf(after), "estimated"));
    EXPECT_NEAR(dropAt(during, 50), 40, 0.2); // a decade above a second-order corner
    EXPECT_NEAR(dropAt(after, 50), 40, 0.2);
    EXPECT_LE(curveNamed(after, "input-spectrum").x.size(), 3 * ViewRequest().columns);
    EXPECT_EQ(levelNear(curveNamed(after, "input-spectrum"), 50), after.panels[0].labels.at(0).y);
}

TEST(SpectrumPanel, WhatIsKeptNeverOutlivesAChange) {
    Scenario scenario = HummingLog().openedIn();
    ViewContext context;
    const std::vector<std::function<void()>> changes{
        [&] { scenario.entry = entryFromText("1/(0.01s+1)"); },    [&] { scenario.sampling.dt = 0.002; },
        [&] { scenario.sampling.method = Method::tustin; },        [&] { scenario.duration = 2; },
        [&] { scenario.input.degradation.noise = 0.1; },           [&] { scenario.sampling.dt = 0.004; },
        [&] { scenario.input = HummingLog{70}.openedIn().input; }, [&] { scenario.sampling.dt = 0.001; }};
    for (const auto& change : changes) {
        change();
        EXPECT_TRUE(frequencyView({scenario}, context).panels[0].series == spectraOf({scenario}).panels[0].series);
    }
}

TEST(SpectrumPanel, SaysWhyThereIsNoSpectrum) {
    EXPECT_TRUE(contains(spectraOf({HummingLog{.rows = 15}.openedIn()}).panels[0].caption, "at least 16 samples"));
    Scenario scenario = HummingLog().openedIn();
    scenario.entry = entryFromText("1/(s-500)");
    EXPECT_TRUE(contains(allNotesOf(spectraOf({scenario})), "The output overflows"));
    scenario.sampling.dt = 0.0015;
    EXPECT_TRUE(contains(allNotesOf(spectraOf({scenario})), "not a whole number of rows"));
    scenario.sampling.dt = 0.001;
    scenario.input.recording = std::make_shared<Recording>(std::vector(100, 0.1), std::vector<double>{}, 1e-3);
    EXPECT_TRUE(contains(spectraOf({scenario}).panels[0].caption, "straight line"));
}

TEST(SpectrumPanel, ADataFileHasEveryBinAfterTheColumnsItAlwaysHad) {
    Scenario scenario = HummingLog().openedIn();
    scenario.entry = entryFromText("1/(0.01s+1)");
    const Figure with = spectraOf({.scenario = scenario, .everySample = true});
    scenario.input = {};
    const Figure without = spectraOf({.scenario = scenario, .everySample = true});
    ASSERT_EQ(with.panels.size(), 4U);
    for (std::size_t i = 0; i < without.panels.size(); ++i) {
        EXPECT_EQ(with.panels[i].series.back().x, without.panels[i].series.back().x);
    }
    EXPECT_EQ(with.panels[3].series.at(1).x.size(), 500U);
}

} // namespace
} // namespace leadlag::test
