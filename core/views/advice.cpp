#include "core/views/advice.hpp"

#include "core/analysis/landmarks.hpp"
#include "core/analysis/method_text.hpp"
#include "core/defaults/following.hpp"
#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/simulation/sample_stream.hpp"
#include "core/system/entry_edits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// With fewer than three samples to a cycle, the dots no longer suggest the curve.
constexpr double nearNyquist = 2.0 / 3;
/// How many times larger or smaller than the response from rest a curve must be before its start gets the blame.
constexpr double absurdRatio = 20;

double fastestMotion(const Model& model) {
    Range sizes{0, 0};
    for (const std::complex<double> pole : model.poles()) {
        sizes.include(std::abs(pole));
    }
    sizes.include(notchFrequency(model).value_or(0));
    return sizes.high;
}

std::optional<Remedy> remedyForSlowSamples(const Scenario& scenario) {
    if (const double period = suitablePeriod(scenario); period < scenario.sampling.dt) {
        return Remedy{"Use Δt = " + secondsText(period), [](Scenario& s) { s.automatic.period = true; }};
    }
    // A recording cannot be sampled faster than its rows, so the system has to move.
    const SystemForm& form = formNamed(scenario.entry.form);
    const std::optional<double> omega = frequencyToStartAt(scenario.input);
    const auto corner = std::ranges::find(form.parameters, "f0", &Parameter::name);
    if (!omega || corner == form.parameters.end() || scenario.entry.values.empty()) {
        return std::nullopt;
    }
    const double hertz = roundToDigits(*omega / twoPi, 2);
    const auto index = static_cast<std::size_t>(corner - form.parameters.begin());
    return Remedy{fmt::format("Use f₀ = {} Hz", shortText(hertz)),
                  [=](Scenario& s) { s.entry = withValue(s.entry, index, hertz); }};
}

double peakFromRest(Experiment experiment, double end, Cancellation cancellation) {
    constexpr int readings = 64;
    experiment.start = {.kind = Start::Kind::rest};
    ExactCurve curve = SampleStream(experiment, cancellation).curve();
    Range sizes{0, 0};
    for (int i = 0; i <= readings; ++i) {
        const double share = static_cast<double>(i) / readings;
        sizes.include(std::abs(narrow(curve.at(end * share * share, cancellation)))); // closer near the start
    }
    return sizes.high;
}

} // namespace

std::optional<Note> warningOfMethod(const ViewRequest& request) {
    const Scenario& scenario = request.scenario;
    if (request.inLesson || (request.hurried && methodWillFollow(scenario))) {
        return std::nullopt;
    }
    const std::optional<MethodFault> fault = faultOfMethod(scenario.model(), scenario.sampling, useOf(scenario));
    if (!fault) {
        return std::nullopt;
    }
    Note note{faultText(*fault, MethodNaming::label), true,
              fault->anotherMethodMendsIt() ? std::nullopt : remedyForSlowSamples(scenario)};
    if (const Method best = fault->best.method; !note.remedy && fault->kind != MethodFault::Kind::periodTooLong) {
        note.remedy = {"Use " + methodLabel(scenario.sampling, best), [best](Scenario& s) { pickMethod(s, best); }};
    }
    return note;
}

void adviseOnNyquist(Figure& figure, const ViewRequest& request) {
    const Scenario& scenario = request.scenario;
    const double nyquist = 0.5 / scenario.sampling.dt;
    const double ofSystem = fastestMotion(scenario.model()) / twoPi;
    const double ofInput = scenario.input.parameter("frequency").value_or(0);
    const double hertz = std::max(ofSystem, ofInput);
    const bool mendsItself = request.hurried && scenario.automatic.period; // at the end of the drag
    if (hertz < nearNyquist * nyquist || mendsItself) {
        return;
    }
    const char* consequence = hertz < nyquist ? "the samples barely follow it" : "the samples cannot follow it";
    figure.notes.push_back(
        {fmt::format("The {} {} Hz, {} the Nyquist frequency of {} Hz: {}.",
                     ofSystem >= ofInput ? "system has dynamics at" : "input is at", shortText(hertz, 3),
                     hertz < nyquist ? "near" : "at or above", shortText(nyquist, 3), consequence),
         true, remedyForSlowSamples(scenario)});
}

Remedy startRemedy() {
    return {"Let the start follow the system", [](Scenario& s) {
                s.start.kind = s.start.kind == Start::Kind::twoValues ? s.start.kind : Start::Kind::rest;
                s.start.y0.reset();
                s.start.y1.reset();
                s.automatic.start = true;
            }};
}

void adviseOnStart(Figure& figure, const Scenario& scenario, const Series& curve, Cancellation cancellation) {
    const Start& start = scenario.start;
    if (start.kind != Start::Kind::twoValues || !start.typed() || curve.x.empty()) {
        return;
    }
    // The curve from rest has to pass through every row again, so a long recording is judged by its beginning.
    constexpr std::size_t mostRowsCompared = 100'000;
    const Recording* recording = scenario.input.isRecording() ? scenario.input.recording.get() : nullptr;
    const bool cut = recording != nullptr && recording->rows() > mostRowsCompared &&
                     recording->time(mostRowsCompared) < curve.x.back();
    const double end = cut ? narrow(recording->time(mostRowsCompared)) : curve.x.back();
    if (curve.x.front() > end) {
        return;
    }
    Range drawn{0, 0};
    const auto compared = std::ranges::upper_bound(curve.x, end) - curve.x.begin();
    includeValues(drawn, std::vector(curve.y.begin(), curve.y.begin() + compared));
    const double peak = std::max(-drawn.low, drawn.high);
    const double natural = peakFromRest(scenario, end, cancellation);
    const std::string naturalText = shortText(natural, 3) + (cut ? " in the first " + secondsText(end, 3) : "");
    const double typed = std::max(std::abs(start.y0.value_or(0)), std::abs(start.y1.value_or(0)));
    const bool wholeCurve = curve.x.front() == 0;
    if (peak > absurdRatio * std::max(natural, typed)) {
        figure.notes.push_back({fmt::format("To pass through y₀ and y₁ the curve must swing to {}. From rest the "
                                            "system reaches only {}.",
                                            shortText(peak, 2), naturalText),
                                true, startRemedy()});
    } else if (wholeCurve && peak < natural / absurdRatio) {
        figure.notes.push_back({fmt::format("These first values cancel the system's response. From rest it would "
                                            "reach {}.",
                                            naturalText),
                                true, startRemedy()});
    }
}

std::string gainText(double gain) {
    return gain < nullGain ? "−∞ dB" : shortText(std::round(decibels(gain) * 100) / 100 + 0.0, 3) + " dB";
}

void adviseOnNotch(Figure& figure, const Scenario& scenario) {
    const Model& model = scenario.model();
    const std::optional<double> omega = notchFrequency(model);
    if (!omega || *omega * scenario.sampling.dt >= pi) {
        return;
    }
    const double intended = std::abs(continuousResponse(model, *omega));
    const double reached = std::abs(DiscreteResponse(model, scenario.sampling).at(*omega));
    const std::string method = methodLabel(scenario.sampling, scenario.sampling.method);
    const std::string place = fmt::format("At {} Hz the notch", shortText(*omega / twoPi));
    if (keepsDepth(reached, intended)) {
        figure.note(fmt::format("{} keeps its whole depth with the {} method: {}.", place, method, gainText(reached)));
        return;
    }
    if (reached >= passbandGain(model).value_or(infinity)) {
        figure.note(
            fmt::format("{} is lost with the {} method: the gain there is {}.", place, method, gainText(reached)));
        return;
    }
    Note note{fmt::format("{} reaches only {} with the {} method, where the continuous one {}.", place,
                          gainText(reached), method,
                          intended < nullGain ? "removes it completely" : "reaches " + gainText(intended))};
    if (const std::optional<Sampling> better = samplingThatKeepsNotch(model, *omega, scenario.sampling);
        better && (useOf(scenario).evenSteps || takesUnevenSteps(better->method))) {
        const std::string name = methodLabel(*better, better->method);
        note.text += fmt::format(" The method “{}” would {}.", name,
                                 intended < nullGain ? "remove it completely" : "keep that depth");
        note.remedy = {"Use " + name, [better = *better](Scenario& s) {
                           pickMethod(s, better.method);
                           s.sampling.prewarpHz = better.prewarpHz;
                       }};
    }
    figure.notes.push_back(std::move(note));
}

} // namespace leadlag
