#include "app/scenario_flags.hpp"

#include "app/loop_flags.hpp"
#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/scenario/following.hpp"
#include "core/scenario/settings.hpp"
#include "core/scenario/timeline.hpp"
#include "core/system/entry_edits.hpp"
#include "core/system/transfer_function.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

namespace leadlag {
namespace {

/// Runs `read` on the flag's text, and names the flag in any error.
template <typename Reader>
auto readFlag(const Arguments& arguments, const std::string& flag, Reader read) {
    const std::string text = arguments.text(flag);
    try {
        return read(text);
    } catch (const Error& error) {
        throw Error(fmt::format("--{} {}: {}", flag, inQuotes(text), error.what()));
    }
}

std::uint32_t countOf(const Arguments& arguments, const std::string& flag, std::size_t otherwise) {
    const Parameter rule{.description = "value", .domain = Parameter::Domain::count};
    return static_cast<std::uint32_t>(numberOf(arguments, flag, rule).value_or(static_cast<double>(otherwise)));
}

void refuseBoth(const Arguments& arguments, const char* one, const char* other) {
    if (arguments.has(one) && arguments.has(other)) {
        throw Error(fmt::format("--{} and --{} say the same thing in two ways. Give one of them.", one, other));
    }
}

std::vector<Constant> constantsOf(const Arguments& arguments) {
    std::vector<Constant> constants;
    const std::string lines = arguments.text("set");
    for (const std::string_view line : arguments.has("set") ? split(lines, '\n') : std::vector<std::string_view>()) {
        const std::vector<std::string_view> sides = split(line, '=');
        if (sides.size() != 2) {
            throw Error(fmt::format("--set {} is not NAME=VALUE. Give one --set for each constant.", inQuotes(line)));
        }
        const std::string name(trimmed(sides[0]));
        if (std::ranges::count(constants, name, &Constant::name) > 0) {
            throw Error(fmt::format("--set gives {} twice. Give it once.", inQuotes(name)));
        }
        const double value = readFlag({.flags = {{"set", std::string(line)}}}, "set",
                                      [&](const std::string&) { return parseQuantity(sides[1]); });
        constants.push_back({name, value});
    }
    return constants;
}

/// Wherever the entry or a stage of it names the constant. Returns whether any does.
bool setConstant(SystemEntry& entry, const Constant& constant) {
    const auto found = std::ranges::find_if(
        entry.constants, [&](const Constant& own) { return isSameConstant(own.name, constant.name); });
    bool named = found != entry.constants.end();
    if (named) {
        entry = withConstant(entry, found->name, constant.value);
    } else if (!entry.stages.empty()) {
        entry = withStages(entry, [&](std::vector<SystemEntry>& stages) {
            for (SystemEntry& stage : stages) {
                named = setConstant(stage, constant) || named;
            }
        });
    }
    return named;
}

void applyConstants(Scenario& scenario, const Arguments& arguments) {
    for (const Constant& constant : constantsOf(arguments)) {
        const bool inPlant = scenario.plant.on && setConstant(scenario.plant.entry, constant);
        if (!setConstant(scenario.entry, constant) && !inPlant) {
            throw Error(fmt::format("--set gives {}, but the {} names no such constant.", inQuotes(constant.name),
                                    scenario.plant.on ? "loop" : "system"));
        }
    }
}

void applySystem(Scenario& scenario, const Arguments& arguments) {
    refuseBoth(arguments, "ode", "tf");
    for (const char* side : {"num", "den"}) {
        refuseBoth(arguments, "ode", side);
        refuseBoth(arguments, "tf", side);
    }
    const bool equationAsText = arguments.text("ode").find('=') != std::string::npos;
    if (arguments.has("ode") && !equationAsText) {
        Values values = numbersOf(arguments, "ode", 4, 4, "a1,b1,a2,b2, or an equation such as 5 dy/dt + y = 2u");
        values.push_back(1);
        scenario.entry = entryFromValues("equation", values);
    } else if (arguments.has("tf") || equationAsText) {
        scenario.entry = entryFromText(arguments.text(equationAsText ? "ode" : "tf"), constantsOf(arguments));
        offerFilterIfIdeal(scenario.entry);
    } else if (arguments.has("num") || arguments.has("den")) {
        if (arguments.has("num") != arguments.has("den") && !arguments.has("project")) {
            throw Error("--num and --den go together. Give both.");
        }
        refuseMixedCommas(arguments.text("num"), arguments.text("den"));
        const Model& before = scenario.model();
        const std::vector<double> num =
            arguments.has("num") ? readFlag(arguments, "num", parseNumberList) : before.num();
        const std::vector<double> den =
            arguments.has("den") ? readFlag(arguments, "den", parseNumberList) : before.den();
        const bool bothSides = arguments.has("num") && arguments.has("den");
        scenario.entry = viewAs(Model::fromPolynomials(num, den, bothSides ? 0 : before.delay()), textFormName);
    }
    if (arguments.has("plant")) {
        const std::vector<Constant> constants = constantsOf(arguments);
        scenario.plant.entry =
            readFlag(arguments, "plant", [&](const std::string& text) { return entryFromText(text, constants); });
        scenario.plant.on = true;
    }
    applyConstants(scenario, arguments);
    if (const double delay = numberOf(arguments, "delay", delayParameter).value_or(0); delay > 0) {
        scenario.entry = viewAs(scenario.model().withDelay(scenario.model().delay() + delay), textFormName);
    }
    if (givesSystem(arguments)) {
        validate(scenario.model());
    }
}

void applySampling(Scenario& scenario, const Arguments& arguments) {
    Sampling& sampling = scenario.sampling;
    refuseBoth(arguments, "dt", "rate");
    scenario.automatic.period = scenario.automatic.period && !givesPeriod(arguments);
    sampling.dt = numberOf(arguments, "dt", periodParameter).value_or(sampling.dt);
    if (const std::optional<double> rate = numberOf(arguments, "rate", rateParameter)) {
        sampling.dt = 1 / *rate;
    }
    if (arguments.has("method")) {
        sampling.method = methodNamed(arguments.text("method"));
    }
    if (arguments.has("compare")) {
        scenario.compare.clear();
        const std::string list = arguments.text("compare");
        for (const std::string_view name : split(list, ',')) {
            std::erase(scenario.compare, methodNamed(trimmed(name)));
            scenario.compare.push_back(methodNamed(trimmed(name)));
        }
    }
    const auto shows = [&](Method method) { return std::ranges::count(scenario.shownMethods(), method) > 0; };
    if (const std::optional<double> blend = numberOf(arguments, "blend", blendParameter)) {
        if (arguments.has("method") && !shows(Method::blend) && sampling.method != Method::quadratic &&
            sampling.method != Method::linear) {
            throw Error("--blend mixes quadratic and linear, so it does not go with --method " +
                        arguments.text("method") + ".");
        }
        sampling.blend = *blend;
        sampling.method = shows(Method::blend) ? sampling.method : Method::blend;
    }
    if (const std::optional<double> prewarp = numberOf(arguments, "prewarp-hz", prewarpParameter)) {
        if (!shows(Method::tustin) && (arguments.command != "period" || arguments.has("method"))) {
            throw Error("--prewarp-hz belongs to Tustin's method. Add --method tustin.");
        }
        sampling.prewarpHz = prewarp;
    }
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
        throw Error("The start values fix no curve. Give --y0 together with --y1 or --dy0.");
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
    } else if (arguments.has("recording")) {
        if (arguments.text("recording").empty() || arguments.text("recording") == "-") {
            throw Error("--recording takes the name of a file. To read a pipe, use leadlag filter.");
        }
        input = withShape(input, recordingShape, 1);
        input.source = std::make_shared<RecordingSource>(
            RecordingSource{.path = std::filesystem::absolute(arguments.text("recording")),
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

std::optional<double> numberOf(const Arguments& arguments, const std::string& flag, const Parameter& rule) {
    if (!arguments.has(flag)) {
        return std::nullopt;
    }
    return readFlag(arguments, flag, [&](const std::string& text) {
        const double value = parseQuantity(text, rule.unit);
        rule.check(value);
        return value;
    });
}

bool givesSystem(const Arguments& arguments) {
    return arguments.has("ode") || arguments.has("tf") || arguments.has("num") || arguments.has("den");
}

bool givesPeriod(const Arguments& arguments) {
    return arguments.has("dt") || arguments.has("rate");
}

Scenario withFlags(Scenario base, const Arguments& arguments) {
    applySystem(base, arguments);
    applySampling(base, arguments);
    applyLoopFlags(base, arguments);
    applyStart(base, arguments);
    applyInput(base, arguments);
    applyBudget(base.budget, arguments);
    if (arguments.has("frequency-unit")) {
        const bool hertz = choiceOf(arguments, "frequency-unit", {"Hz", "rad/s"}) == "Hz";
        base.frequencyUnit = hertz ? FrequencyUnit::hertz : FrequencyUnit::radiansPerSecond;
    }
    const auto given = [&](const char* flag) { return arguments.has(flag); };
    if (givesSystem(arguments) || std::ranges::any_of(std::array{"set", "delay", "input", "plant"}, given)) {
        followSystem(base);
    }
    base.title = arguments.has("title") ? singleLine(arguments.text("title")) : base.title;
    return base;
}

TableChoices tableChoicesFrom(const Arguments& arguments, const TableChoices& base) {
    TableChoices choices = base;
    choices.column = arguments.text("column", base.column);
    choices.timeColumn = arguments.text("time-column", base.timeColumn);
    choices.timeUnit = arguments.text("time-unit", base.timeUnit);
    choices.separator = arguments.text("separator", base.separator);
    choices.decimalMark = arguments.text("decimal", base.decimalMark);
    choices.dateOrder = arguments.text("date-order", base.dateOrder);
    choices.firstLine = countOf(arguments, "first-line", base.firstLine);
    choices.run = countOf(arguments, "run", base.run);
    choices.skipMissing = base.skipMissing || arguments.has("skip-missing");
    return choices;
}

std::vector<std::string> readRecording(Scenario& scenario, const Arguments& arguments) {
    if (!scenario.input.isRecording() || !scenario.input.source) {
        return {};
    }
    const LoadedRecording loaded = loadRecording(*scenario.input.source);
    attachRecording(scenario, *scenario.input.source, loaded.recording);
    if (scenario.automatic.period ||
        (!givesPeriod(arguments) && !arguments.has("project") && !arguments.has("lesson"))) {
        scenario.sampling.dt = loaded.recording->period();
    } else if (!loaded.recording->even()) {
        scenario.sampling.dt = nearestWholePeriod(scenario.sampling.dt, loaded.recording->period());
    }
    return loaded.notes;
}

std::string choiceOf(const Arguments& arguments, const std::string& flag, const std::vector<std::string>& choices) {
    std::string choice = arguments.text(flag, choices.front());
    if (std::ranges::count(choices, choice) == 0) {
        throw Error(
            fmt::format("--{} cannot be {}. Choose one of: {}.", flag, inQuotes(choice), joined(choices, ", ")));
    }
    return choice;
}

std::vector<double> numbersOf(const Arguments& arguments, const std::string& flag, std::size_t fewest, std::size_t most,
                              std::string_view shape) {
    std::vector<double> values = readFlag(arguments, flag, parseNumberList);
    if (values.size() < fewest || values.size() > most) {
        throw Error(
            fmt::format("--{} has {} number{}. Write {}.", flag, values.size(), values.size() == 1 ? "" : "s", shape));
    }
    return values;
}

} // namespace leadlag
