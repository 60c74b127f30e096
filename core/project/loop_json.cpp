#include "core/project/loop_json.hpp"

#include "core/numerics/wide.hpp"
#include "core/project/system_json.hpp"
#include "core/scenario/loop_settings.hpp"
#include "core/text/catalogue.hpp"

#include <array>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

bool switchOf(const Fields& fields, std::string_view key) {
    fields.require(!fields.has(key) || fields.raw(key).is_boolean(), key, "must be true or false");
    return !fields.has(key) || fields.raw(key).get<bool>();
}

Json numberOrNull(double value) {
    return std::isfinite(value) ? Json(value) : Json();
}

constexpr std::array signalKeys{std::pair{"output", &PlantSetting::output}, std::pair{"drive", &PlantSetting::drive}};

/// What release 2.0 did not have is written only if it is used.
Json plantToJson(const PlantSetting& plant) {
    Json json{{"on", plant.on},
              {"system", systemToJson(plant.entry)},
              {"latency", plant.latency},
              {"input_is", inputPlaces.at(plant.inputPlace()).name}};
    if (plant.operatingPoint != OperatingPoint{}) {
        json["operating_point"] = {{"drive", plant.operatingPoint.drive}, {"output", plant.operatingPoint.output}};
    }
    for (const auto& [key, signal] : signalKeys) {
        if (plant.*signal != SignalName{}) {
            json[key] = {{"name", (plant.*signal).name}, {"unit", (plant.*signal).unit}};
        }
    }
    if (plant.load != 0) {
        json["load"] = plant.load;
    }
    if (plant.loadTime) {
        json["load_time"] = *plant.loadTime;
    }
    if (plant.heldDuration) {
        json["held_duration"] = *plant.heldDuration;
    }
    return json;
}

PlantSetting plantFromJson(const Fields& parent) {
    const Fields from = parent.object("plant", {"on", "system", "latency", "input_is", "operating_point", "output",
                                                "drive", "load", "load_time", "held_duration"});
    PlantSetting plant;
    plant.on = switchOf(from, "on");
    plant.entry = systemFromJson(from, "system");
    plant.latency = from.nonNegative("latency", 0);
    const Parameter::Choice& place = findNamed(inputPlaces, from.text("input_is", "set-point"), "place for the input");
    plant.setInputPlace(static_cast<std::size_t>(&place - inputPlaces.data()));
    if (from.has("operating_point")) {
        const Fields point = from.object("operating_point", {"drive", "output"});
        plant.operatingPoint = {point.number("drive", 0), point.number("output", 0)};
    }
    for (const auto& [key, signal] : signalKeys) {
        if (from.has(key)) {
            const Fields words = from.object(key, {"name", "unit"});
            (plant.*signal).name = checkedSignalText(words.text("name", ""));
            (plant.*signal).unit = checkedSignalText(words.text("unit", ""));
        }
    }
    plant.load = from.number("load", 0);
    if (from.has("load_time")) {
        plant.loadTime = from.nonNegative("load_time", 0);
    }
    plant.heldDuration = from.positive("held_duration");
    return plant;
}

} // namespace

void addPlantAndLimits(Json& json, const Experiment& experiment) {
    if (experiment.plant != PlantSetting{}) {
        json["plant"] = plantToJson(experiment.plant);
    }
    if (const Limits& limits = experiment.limits; limits != Limits{}) {
        json["limits"] = {
            {"low", numberOrNull(limits.low)}, {"high", numberOrNull(limits.high)}, {"anti_windup", limits.antiWindup}};
    }
}

void readPlantAndLimits(const Fields& fields, Experiment& experiment) {
    if (fields.has("plant")) {
        experiment.plant = plantFromJson(fields);
    }
    if (fields.has("limits")) {
        const Fields from = fields.object("limits", {"low", "high", "anti_windup"});
        experiment.limits = {from.number("low", -infinity), from.number("high", infinity),
                             switchOf(from, "anti_windup")};
        validate(experiment.limits);
    }
}

void addLoopOptions(Json& json, const LoopOptions& options) {
    if (options.tuning) {
        json["tuning"] = {{"kind", infoOf(options.tuning->kind).name},
                          {"crossover_hz", numberOrNull(options.tuning->crossoverHz.value_or(notANumber))},
                          {"phase_margin_deg", numberOrNull(options.tuning->phaseMargin.value_or(notANumber))}};
        if (options.tuning->peakSensitivity) {
            json["tuning"]["peak_sensitivity"] = *options.tuning->peakSensitivity;
        }
    }
    if (options.plot != LoopOptions{}.plot) {
        json["loop_plot"] = loopPlots.at(static_cast<std::size_t>(options.plot)).name;
    }
    if (options.marginCost != LoopOptions{}.marginCost) {
        json["margin_cost_deg"] = options.marginCost;
    }
}

LoopOptions loopOptionsFrom(const Fields& fields) {
    LoopOptions options;
    if (fields.has("tuning")) {
        const Fields from = fields.object("tuning", {"kind", "crossover_hz", "phase_margin_deg", "peak_sensitivity"});
        const ControllerKind kind = findNamed(controllerKinds, from.text("kind"), "kind of controller").kind;
        options.tuning = {kind, from.positive("crossover_hz"), from.positive("phase_margin_deg"),
                          from.positive("peak_sensitivity")};
        const TuningGoals& goals = *options.tuning;
        from.require(!goals.peakSensitivity || (*goals.peakSensitivity > 1 && !goals.crossoverHz && !goals.phaseMargin),
                     "peak_sensitivity", "must be above 1, and cannot go with a crossover or a phase margin");
    }
    const Parameter::Choice& plot = findNamed(loopPlots, fields.text("loop_plot", "open"), "plot of the loop");
    options.plot = static_cast<LoopPlot>(&plot - loopPlots.data());
    options.marginCost = fields.positive("margin_cost_deg").value_or(options.marginCost);
    return options;
}

} // namespace leadlag
