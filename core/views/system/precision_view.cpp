#include "core/analysis/precision.hpp"
#include "core/numerics/number_text.hpp"
#include "core/views/figure/axes.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/method_table.hpp"
#include "core/views/time_window.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

struct ComparedArithmetic {
    Arithmetic arithmetic;
    const char* id;
    Ink ink;
};

constexpr std::array comparedArithmetics{
    ComparedArithmetic{Arithmetic::floatDirect, "float-direct", Ink::floatDirect},
    ComparedArithmetic{Arithmetic::floatIncrement, "float-increment", Ink::floatIncrement},
    ComparedArithmetic{Arithmetic::q31, "q31", Ink::q31}, ComparedArithmetic{Arithmetic::q15, "q15", Ink::q15}};

std::vector<std::string> precisionRow(const PrecisionTrial::Result& result, const PrecisionTrial::Result& intended) {
    const bool lost = result.stability > intended.stability;
    const char* stability = std::array{"stable", "marginal", "unstable"}.at(static_cast<std::size_t>(result.stability));
    return {&result == &intended ? "" : (result.error > 0.01 ? "⚠ " : "") + percentText(result.error),
            std::isfinite(result.dcGain) ? shortText(result.dcGain, 7) : "∞",
            (lost ? "⚠ " : "") + std::string(stability)};
}

/// A sum is rounded too. Once a sample's change is less than that rounding, y stays where it is.
std::string stallText(const Scenario& scenario, const std::string& label, const PrecisionTrial::Result& result) {
    constexpr std::ptrdiff_t unchangedSamples = 4;
    constexpr double visibleShare = 0.01;
    const std::optional<double> height = scenario.input.stepHeight();
    if (!height || result.stability != Stability::stable || std::ssize(result.y) < unchangedSamples) {
        return "";
    }
    const double last = result.y.back();
    const double due = result.dcGain * *height;
    const bool stopped = std::count(result.y.end() - unchangedSamples, result.y.end(), last) == unchangedSamples;
    const bool astray = std::abs(last - due) > visibleShare * std::max(std::abs(due), std::abs(*height));
    if (!stopped || !astray || scenario.model().delay() > 0) { // within a dead time y stands still by right
        return "";
    }
    return fmt::format("In {}, y sticks at {} and not at the {} that the DC gain gives, because each further change is "
                       "lost to rounding.",
                       label, shortText(last, 3), shortText(due, 3));
}

void noteOn(Figure& figure, Ink ink, const std::string& text, bool warning) {
    if (text.empty()) {
        return;
    }
    const auto same = std::ranges::find(figure.notes, text, &Note::text);
    Note& note = same != figure.notes.end() ? *same : figure.notes.emplace_back(Note{text, warning});
    note.about.push_back(ink);
}

} // namespace

Figure precisionView(const ViewRequest& request, ViewContext& context) {
    const PrecisionTrial trial(request.scenario, context.cancellation, request.limitsLeftOut);
    const PrecisionTrial::Result& intended = trial.inDouble();
    const Axis time = axes::time.axis(TimeWindow::wholeRun(trial.timeline(), intended.y));
    const TimeWindow window(trial.timeline(), request, request.window.value_or(time.fit), context.cancellation);
    Figure figure{.panels = {{time, axes::output.axis()}, {time, axes::outputRounding.axis(), 1.2}}};
    Panel& outputs = figure.panels[0];
    Panel& errors = figure.panels[1];
    outputs.series.push_back(window.samples({names::inDouble}, [&](std::size_t i) { return intended.y[i]; }));
    outputs.y.fit.include(0);
    includeValues(outputs.y.fit, outputs.series[0].y);
    const double size = outputs.y.fit.size();
    figure.table.headings = {"arithmetic", "peak error", "coefficients' DC gain", "poles"};
    addTableRow(figure, names::inDouble, Ink::reference, precisionRow(intended, intended));

    for (const auto& [arithmetic, id, ink] : comparedArithmetics) {
        const PartName name(id, std::string(labelOf(arithmetic)));
        try {
            const PrecisionTrial::Result result = trial.run(arithmetic);
            Series style{name, ink};
            style.discrete = true;
            outputs.series.push_back(window.samples(style, [&](std::size_t i) { return result.y[i]; }));
            errors.series.push_back(
                window.samples(style, [&](std::size_t i) { return std::abs(result.y[i] - intended.y[i]); }));
            if (result.error < 0.5) {
                includeValues(outputs.y.fit, outputs.series.back().y);
            }
            includeValues(errors.y.fit, errors.series.back().y, true);
            addTableRow(figure, name, ink, precisionRow(result, intended));
            noteOn(figure, ink, stallText(request.scenario, name.label, result), false);
        } catch (const Error& error) {
            addTableRow(figure, name, ink, {"n/a"});
            noteOn(figure, ink, error.what(), true);
        }
    }
    outputs.y.fit = withMargin(outputs.y.fit, 0.1);
    errors.y.fit =
        wholeDecades(errors.y.fit.empty() || size == 0 ? Range{}
                                                       : Range{std::min(size * 1e-9, errors.y.fit.high / 100),
                                                               std::min(errors.y.fit.high, size * 50)},
                     12);
    figure.notes.push_back({.text = fmt::format("Each run starts from rest, as exported code does. Fixed point runs as "
                                                "CMSIS-DSP does, with ±{} as full scale.",
                                                shortText(trial.fullScale())),
                            .about = {Ink::q31, Ink::q15}});
    figure.note(fmt::format("Each peak error is a share of {}, which is the output's peak{}.",
                            shortText(trial.size(), 3),
                            request.limitsLeftOut == Limits{} ? "" : ", or the span of its limits if that is less"));
    if (!trial.timeline().even()) {
        figure.note("These forms need one fixed Δt, so the uneven rows are run as if evenly spaced.", true);
    }
    return figure;
}

} // namespace leadlag
