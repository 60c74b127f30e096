#include "core/project/project.hpp"
#include "core/scenario/operating_point_text.hpp"
#include "core/system/entry_edits.hpp"
#include "core/system/system_name.hpp"
#include "core/system/system_spec.hpp"
#include "core/views/controls/controls.hpp"
#include "core/views/controls/pid_table.hpp"
#include "tests/support/common.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace leadlag::test {
namespace {

Pid pidOfSpec(std::string_view spec) {
    return pidOf(entryFromPidSpec(spec)).value_or(Pid{.kp = 0});
}

std::optional<Control> controlCalled(const Scenario& scenario, std::string_view name) {
    const std::vector<Control> controls = controlsOf(scenario);
    const auto found = std::ranges::find(controls, name, &Control::name);
    return found == controls.end() ? std::nullopt : std::optional(*found);
}

TEST(PidForms, ReadTimesOrGainsAndLeaveOutTheDerivativeOfTheSetPoint) {
    EXPECT_EQ(pidOfSpec("kp=4,ti=80,td=5"), (Pid{4, 0.05, 20, 0.5, 1, 0}));
    EXPECT_EQ(pidOfSpec("kp=4, ki=0.05, td=5, b=0.5, c=1, filter=2"), (Pid{4, 0.05, 20, 2, 0.5, 1}));
    EXPECT_EQ(pidOfSpec("kp=-4,ti=2min"), (Pid{-4, -4.0 / 120}));
    EXPECT_EQ(pidOfSpec("ki=3"), (Pid{0, 3}));
    EXPECT_REFUSED(entryFromPidSpec("kp=4,ti=80,ki=1"), "same term");
    EXPECT_REFUSED(entryFromPidSpec("ti=80"), "proportional gain");
    EXPECT_REFUSED(entryFromPidSpec("kd=1"), "Give the filter a time");
    EXPECT_REFUSED(entryFromPidSpec("kp=1,td=1,filter=0"), "filter time above 0");
    EXPECT_REFUSED(entryFromPidSpec("kp=1,n=10"), "filter");
}

TEST(PidForms, BringNoPoleForATermThatIsOff) {
    EXPECT_EQ(entryFromPidSpec("kp=2").model.order(), 0);
    EXPECT_EQ(entryFromPidSpec("kp=2,ti=3,filter=1").model.poles(), (std::vector<std::complex<double>>{0}));
    EXPECT_EQ(entryFromPidSpec("kp=2,td=5").model.poles(), (std::vector<std::complex<double>>{-2}));
}

TEST(PidForms, GoToTheOtherWayOfEntryAndBackAsTyped) {
    for (const char* spec : {"kp=4,ti=90,td=7,b=0.3", "kp=0.7,ti=0.03,td=0.011,filter=0.002,c=0.5", "kp=-3,td=1.1"}) {
        const SystemEntry typed = entryFromPidSpec(spec);
        EXPECT_TRUE(chooseForm(chooseForm(typed, parallelPidForm), standardPidForm) == typed) << spec;
    }
    const SystemEntry gains = entryFromPidSpec("kp=3,ki=0.7,kd=0.1");
    EXPECT_TRUE(chooseForm(chooseForm(gains, standardPidForm), parallelPidForm) == gains);
    EXPECT_REFUSED(chooseForm(entryFromPidSpec("ki=3"), standardPidForm), "no Ti or Td");
}

TEST(PidForms, AreOneItemInTheListThatComesBackAsItWasLeft) {
    EXPECT_EQ(std::ranges::count_if(
                  systemForms(), [](const SystemForm& form) { return isPidForm(form.name) && form.listedAs.empty(); }),
              1);
    EXPECT_EQ(wayToEnter({}, "pid"), standardPidForm);
    const SystemEntry typed = entryFromPidSpec("kp=3,ki=0.7,b=0.2");
    const SystemEntry away = chooseForm(typed, "notch");
    EXPECT_EQ(pidOf(chooseForm(away, wayToEnter(away, "pid"))), pidOf(typed));
}

TEST(PidForms, KeepTheReleasedOneOnTheError) {
    const SystemEntry released = entryFromSpecs({"pid:kp=2,ki=3,kd=4,filter=0.5"});
    EXPECT_FALSE(pidOf(released));
    EXPECT_EQ(pidOf(chooseForm(released, parallelPidForm)), (Pid{2, 3, 4, 0.5, 1, 1}));
}

TEST(PidForms, KeepTheirWeightsWhenAZeroIsDragged) {
    const SystemEntry moved = withRootAt(entryFromPidSpec("kp=2,ti=4,b=0.3,c=0.6"), false, 0, -0.5);
    const Pid pid = pidOf(moved).value_or(Pid{});
    EXPECT_DOUBLE_EQ(pid.ti(), 2);
    EXPECT_EQ(pid.b, 0.3);
    EXPECT_EQ(pid.c, 0.6);
}

TEST(PidForms, HaveAFilterThatFollowsTdUntilItIsSet) {
    Scenario scenario;
    scenario.entry = entryFromPidSpec("kp=4,ti=90,td=7");
    const Control filter = controlCalled(scenario, "filter").value();
    controlCalled(scenario, "td").value().set(scenario, 30);
    EXPECT_FALSE(filter.get(scenario));
    EXPECT_EQ(filter.automatic(scenario), 3);
    filter.set(scenario, 2);
    controlCalled(scenario, "td").value().set(scenario, 50);
    EXPECT_EQ(systemName(scenario.entry), "PID, Kp 4, Ti 90 s, Td 50 s, filter 2 s");
    scenario.entry = chooseForm(scenario.entry, chainFormName);
    EXPECT_TRUE(controlCalled(scenario, "1.td") && !controlCalled(scenario, "1.b")) << "a stage has no set point";
}

TEST(PidForms, AreReadInTheMachinesUnits) {
    Scenario scenario;
    scenario.entry = entryFromPidSpec("kp=4,ti=90,td=6");
    EXPECT_EQ(bandAndMinutesText(pidOfSpec("kp=4,ti=90,td=6"), scenario), "Band 25 %, Ti 1.5 min, Td 0.1 min");
    scenario.plant.on = true;
    scenario.limits = {0, 80};
    setOperatingPoint(scenario.plant, "58 °C at 50 %");
    std::string text;
    for (const PidReading& reading : pidReadings(scenario)) {
        text += reading.label + '=' + reading.number + reading.unit + '|' + reading.aside + ';';
    }
    EXPECT_TRUE(text.starts_with("Kp=4%/°C|;Ti=90s|1.5 min;Td=6s|0.1 min;proportional band=20°C|;")) << text;
}

TEST(OperatingPointText, IsReadAsOneSaysItAndWrittenBack) {
    for (const auto& [typed, written] :
         {std::pair{"58°C at 50%", "58 °C at 50 %"}, std::pair{" −4,5 @ 1e3", "-4.5 at 1000"}, std::pair{"", ""},
          std::pair{"zone 2 58 °C on heater 50 %", "zone 2 58 °C at heater 50 %"},
          std::pair{"speed 1500 1/min at 12 V", "speed 1500 1/min at 12 V"},
          std::pair{"level at inlet 2 m at valve 40 %", "level at inlet 2 m at valve 40 %"}}) {
        PlantSetting plant{.output = {"old", "K"}};
        setOperatingPoint(plant, typed);
        EXPECT_EQ(operatingPointText(plant), written);
    }
    PlantSetting plant;
    setOperatingPoint(plant, "oven 58 °C at 50 %");
    EXPECT_EQ(plant.operatingPoint, (OperatingPoint{.drive = 50, .output = 58}));
    EXPECT_EQ(plant.output, (SignalName{"oven", "°C"}));
    const PlantSetting before = plant;
    EXPECT_REFUSED(setOperatingPoint(plant, "58 °C"), "two numbers");
    EXPECT_REFUSED(setOperatingPoint(plant, "58 at half"), "drive has no number");
    EXPECT_REFUSED(setOperatingPoint(plant, "1 500 rpm at 3 V"), "output has two numbers");
    EXPECT_TRUE(plant == before);
}

TEST(PidProject, NeedsVersion3ForEachNewThingAndKeepsIt) {
    using Edit = void (*)(Scenario&);
    for (const Edit edit : std::initializer_list<Edit>{
             [](Scenario& s) { s.entry = entryFromPidSpec("kp=4,ti=90,td=7,b=0.3"); },
             [](Scenario& s) { s.entry = viewAs(entryFromText("(0.3s+0.7)/(3s)").model, standardPidForm); },
             [](Scenario& s) {
                 s.plant.operatingPoint = {50, 58};
             },
             [](Scenario& s) { s.plant.drive.unit = "%"; }, [](Scenario& s) { s.plant.output.name = "oven"; },
             [](Scenario& s) { s.plant.load = -3; }, [](Scenario& s) { s.plant.loadTime = 0; },
             [](Scenario& s) { s.plant.inputIsChange = true; }, [](Scenario& s) { s.automatic.amplitude = true; }}) {
        Scenario scenario;
        scenario.plant.on = true;
        edit(scenario);
        const std::string text = projectText(scenario, "/");
        EXPECT_TRUE(contains(text, "\"version\": 3"));
        EXPECT_TRUE(parseProject(text, "/") == scenario) << text;
    }
}

} // namespace
} // namespace leadlag::test
