#include "app/scenario_flags.hpp"

#include "app/flag_values.hpp"
#include "app/loop_flags.hpp"
#include "app/method_flags.hpp"
#include "app/system_flags.hpp"
#include "core/defaults/following.hpp"
#include "core/defaults/loop_input_sizes.hpp"
#include "core/io/file_io.hpp"
#include "core/scenario/settings.hpp"
#include "core/scenario/timeline.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace leadlag {
namespace {

void applySampling(Scenario& scenario, const Arguments& arguments) {
    Sampling& sampling = scenario.sampling;
    refuseBoth(arguments, "dt", "rate");
    scenario.automatic.period = scenario.automatic.period && !givesPeriod(arguments);
    sampling.dt = numberOf(arguments, "dt", periodParameter).value_or(sampling.dt);
    if (const std::optional<double> rate = numberOf(arguments, "rate", rateParameter)) {
        sampling.dt = 1 / *rate;
    }
    applyMethodFlags(scenario, arguments);
}

void applyStart(Scenario& scenario, const Arguments& arguments) {
    for (const char* value : {"y0", "y1", "dy0"}) {
        refuseBoth(arguments, "start", value);
    }
    refuseBoth(arguments, "y1", "dy0");
    Start& start = scenario.start;
    for (const char* flag : {"start", "y0", "y1", "dy0"}) {
        scenario.automatic.start = scenario.automatic.start && !arguments.has(flag);
    }
    if (arguments.has("start")) {
        start.kind =
            choiceOf(arguments, "start", {"rest", "steady"}) == "rest" ? Start::Kind::rest : Start::Kind::steady;
        return;
    }
    const bool second = arguments.has("y1") || arguments.has("dy0");
    const bool completed = start.given() && arguments.has("project");
    if (second != arguments.has("y0") && !completed &&
        (second || (scenario.model().asSection() && scenario.model().order() == 2))) {
        throw Error("The start values do not determine a curve. Give --y0 together with --y1 or --dy0.");
    }
    if (second || (arguments.has("y0") && !completed)) {
        start.kind = arguments.has("dy0") ? Start::Kind::valueAndSlope : Start::Kind::twoValues;
    }
    start.y0 = arguments.has("y0") ? numberOf(arguments, "y0") : start.y0;
    start.y1 = arguments.has("y1") ? numberOf(arguments, "y1") : start.y1;
    start.dy0 = numberOf(arguments, "dy0").value_or(start.dy0);
}

void applyInput(Scenario& scenario, const Arguments& arguments) {
    Input& input = scenario.input;
    refuseBoth(arguments, "input", "recording");
    const Degradation before = input.degradation;
    if (arguments.has("input")) {
        input = parseInput(arguments.text("input"));
        scenario.automatic.frequency = false;
        scenario.automatic.stepTime = false;
        scenario.automatic.amplitude = false;
        scenario.automatic.inputPlace = false;
    } else if (arguments.has("recording")) {
        if (arguments.text("recording").empty() || arguments.text("recording") == "-") {
            throw Error("--recording takes the name of a file. To read a pipe, use leadlag filter.");
        }
        input = withShape(input, recordingShape, 1);
        input.source = std::make_shared<RecordingSource>(
            RecordingSource{.path = absolutePath(arguments.text("recording")),
                            .choices = {.rowPeriod = givesPeriod(arguments) ? scenario.sampling.dt : 0}});
    }
    if (input.isRecording() && input.source) {
        RecordingSource source = *input.source;
        source.choices = tableChoicesFrom(arguments, source.choices);
        input.source = std::make_shared<RecordingSource>(std::move(source));
    }
    input.degradation = {numberOf(arguments, "quantum", quantumParameter).value_or(before.quantum),
                         numberOf(arguments, "noise", noiseParameter).value_or(before.noise),
                         countOf(arguments, "seed", before.seed)};
    if (arguments.has("duration")) {
        scenario.duration = numberOf(arguments, "duration", durationParameter);
    }
}

void applyBudget(Budget& budget, const Arguments& arguments) {
    budget.tolerance = numberOf(arguments, "tolerance", toleranceParameter).value_or(budget.tolerance);
    if (arguments.has("band")) {
        const std::vector<double> band = numbersOf(arguments, "band", 1, 2, "HIGH or LOW,HIGH in Hz");
        budget.highHz = band.back();
        budget.lowHz = band.size() == 2 && band[0] != 0 ? std::optional(band[0]) : std::nullopt;
    }
}

} // namespace

bool givesPeriod(const Arguments& arguments) {
    return arguments.has("dt") || arguments.has("rate");
}

Scenario withFlags(Scenario base, const Arguments& arguments) {
    applySystemFlags(base, arguments);
    applySampling(base, arguments);
    applyLoopFlags(base, arguments);
    applyStart(base, arguments);
    applyInput(base, arguments);
    applyBudget(base.budget, arguments);
    if (arguments.has("z-grid")) {
        base.zGrid = choiceOf(arguments, "z-grid", {"none", "damping"}) == "damping";
    }
    if (arguments.has("frequency-unit")) {
        const bool hertz = choiceOf(arguments, "frequency-unit", {"Hz", "rad/s"}) == "Hz";
        base.frequencyUnit = hertz ? FrequencyUnit::hertz : FrequencyUnit::radiansPerSecond;
    }
    const auto given = [&](const char* flag) { return arguments.has(flag); };
    const bool methodIsAutomatic = std::exchange(base.automatic.method, false); // its rule is the caller's to apply
    if (givesSystem(arguments) || std::ranges::any_of(std::array{"set", "delay", "input", "plant"}, given)) {
        followSystem(base);
    }
    if (std::ranges::any_of(std::array{"limits", "operating-point", "input-is", "latency", "recording"}, given)) {
        followLoopInput(base);
    }
    base.automatic.method = methodIsAutomatic;
    followPeriod(base);
    base.title = arguments.has("title") ? singleLine(arguments.text("title")) : base.title;
    return base;
}

TableChoices tableChoicesFrom(const Arguments& arguments, const TableChoices& base) {
    TableChoices choices = base;
    choices.sheet = arguments.text("sheet", base.sheet);
    choices.variable = arguments.text("variable", base.variable);
    // A project's columns are those of its own variable.
    const bool sameTable = choices.variable == base.variable;
    choices.column = arguments.text("column", sameTable ? base.column : "");
    choices.timeColumn = arguments.text("time-column", sameTable ? base.timeColumn : "");
    choices.timeUnit = arguments.text("time-unit", base.timeUnit);
    choices.separator = arguments.text("separator", base.separator);
    choices.decimalMark = arguments.text("decimal", base.decimalMark);
    choices.dateOrder = arguments.text("date-order", base.dateOrder);
    choices.firstLine = countOf(arguments, "first-line", base.firstLine);
    choices.run = countOf(arguments, "run", base.run);
    choices.skipMissing = base.skipMissing || arguments.has("skip-missing");
    return choices;
}

std::vector<std::string> readRecording(Scenario& scenario, const Arguments& arguments, const NoteSink& warn) {
    if (!scenario.input.isRecording() || !scenario.input.source) {
        if (tableChoicesFrom(arguments, {}) == TableChoices{}) {
            return {};
        }
        return {"Flags such as --column say how to read a table, and there is none. Give it with --recording."};
    }
    const LoadedRecording loaded = loadRecording(*scenario.input.source);
    if (!loaded.warning.empty()) {
        warn(loaded.warning);
    }
    attachRecording(scenario, *scenario.input.source, loaded.recording);
    if (scenario.automatic.period ||
        (!givesPeriod(arguments) && !arguments.has("project") && !arguments.has("lesson"))) {
        scenario.sampling.dt = loaded.recording->period();
    } else if (!loaded.recording->even()) {
        scenario.sampling.dt = nearestWholePeriod(scenario.sampling.dt, loaded.recording->period());
    }
    return loaded.notes;
}

} // namespace leadlag
