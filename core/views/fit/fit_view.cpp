#include "core/views/fit/fit_view.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/setting_marks.hpp"
#include "core/text/spans.hpp"
#include "core/text/strings.hpp"
#include "core/views/figure/axes.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/figure/thinner.hpp"
#include "core/views/fit/fit_run.hpp"
#include "core/views/fit/fit_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

namespace leadlag {
namespace {

constexpr Ink modelInk = inkOf(Method::quadratic);
constexpr Ink predictionInk = inkOf(Method::linear);

/// From `first` up to, but not including, `end`.
struct LogRows {
    std::size_t first;
    std::size_t end;

    [[nodiscard]] bool empty() const { return first >= end; }
    [[nodiscard]] LogRows within(LogRows other) const {
        return {std::max(first, other.first), std::min(end, other.end)};
    }
};

struct FittedRows : LogRows {
    bool predictsEarlier; ///< a starting state that was fitted says nothing of the rows before it
};

LogRows rowsAt(const std::vector<double>& times, Range span) {
    return {static_cast<std::size_t>(std::ranges::lower_bound(times, span.low) - times.begin()),
            static_cast<std::size_t>(std::ranges::upper_bound(times, span.high) - times.begin())};
}

/// Draws the columns of a log as far as they are in view.
class LogPlotter {
public:
    LogPlotter(const StepLog& log, const ViewRequest& request)
        : times_(log.times), window_(request.window.value_or(Range{0, times_.back()})),
          columns_(request.everySample ? 0 : request.columns), seen_(rowsAt(times_, window_)) {
        seen_ = {seen_.first - std::min<std::size_t>(seen_.first, 1), std::min(seen_.end + 1, times_.size())};
    }

    /// Whether there is room for a dot on each row.
    [[nodiscard]] bool isSparse() const { return columns_ == 0 || seen_.end - seen_.first <= 2 * columns_; }

    void addRows(Series& series, const std::vector<double>& values, LogRows rows) const {
        rows = rows.within(seen_);
        if (!rows.empty() && !series.x.empty()) {
            series.add(series.x.back(), std::numeric_limits<double>::quiet_NaN());
        }
        Thinner thinner(series, window_, isSparse() ? 0 : columns_);
        for (std::size_t row = rows.first; row < rows.end; ++row) {
            thinner.add(times_[row], values[row]);
        }
        thinner.finish();
    }

    [[nodiscard]] Series curve(const PartName& name, Ink ink, Series::Look look,
                               const std::vector<double>& values) const {
        Series series{name, ink, look};
        addRows(series, values, seen_);
        return series;
    }

    /// As the model takes it: each value lasts until the next row, and `before` until the first.
    [[nodiscard]] Series heldInput(const std::vector<double>& values, std::optional<double> before) const {
        Series series{names::loggedInput, Ink::reference};
        Thinner thinner(series, window_, isSparse() ? 0 : columns_);
        double held = seen_.first == 0 ? before.value_or(values.front()) : values[seen_.first];
        for (std::size_t row = seen_.first; row < seen_.end; ++row) {
            if (held != values[row]) {
                thinner.add(times_[row], std::exchange(held, values[row]));
            }
            thinner.add(times_[row], held);
        }
        thinner.finish();
        return series;
    }

private:
    const std::vector<double>& times_;
    Range window_;
    std::size_t columns_;
    LogRows seen_;
};

Panel logPanel(const AxisKind& kind, const LogLabel& label, const StepLog& log, double weight) {
    Panel panel{.x = axes::time.axis(withMargin({0, log.times.back()}, 0.01)), .y = kind.axis(), .weight = weight};
    panel.y.label = verbatim(label.unit.empty() ? label.name : label.name + " (" + label.unit + ")");
    return panel;
}

Panel loggedOutputPanel(const StepLog& log, const LogPlotter& plotter) {
    Panel panel = logPanel(axes::loggedOutput, log.outputLabel, log, 3);
    panel.series.push_back(plotter.curve(names::loggedOutput, Ink::input,
                                         plotter.isSparse() ? Series::Look::dots : Series::Look::line, log.output));
    return panel;
}

Panel loggedInputPanel(const StepLog& log, const std::vector<double>& input, const FitOptions& options,
                       const LogPlotter& plotter) {
    Panel panel = logPanel(axes::loggedInput, log.inputLabel, log, 1);
    const std::optional<double> before = log.input.empty() ? options.inputBefore.value_or(0) : options.inputBefore;
    Series series = options.smoothInput ? plotter.curve(names::loggedInput, Ink::reference, Series::Look::line, input)
                                        : plotter.heldInput(input, before);
    series.named = Series::Named::nowhere;
    panel.series.push_back(std::move(series));
    return panel;
}

/// In one ink where the model was fitted, and in another where it only predicts.
void addFittedAndPredicted(Panel& panel, Series fitted, Series predicted, const std::vector<double>& values,
                           FittedRows stretch, const LogPlotter& plotter) {
    plotter.addRows(fitted, values, stretch);
    if (stretch.first > 0 && stretch.predictsEarlier) {
        plotter.addRows(predicted, values, {0, stretch.first + 1});
    }
    if (stretch.end < values.size()) {
        plotter.addRows(predicted, values, {stretch.end - 1, values.size()});
    }
    for (Series* series : {&fitted, &predicted}) {
        if (!series->x.empty()) {
            panel.series.push_back(std::move(*series));
        }
    }
}

Panel residualPanel(const StepLog& log, ModelRun run, FittedRows stretch, const LogPlotter& plotter) {
    Panel panel = logPanel(axes::residual, {"residual", log.outputLabel.unit}, log, 1.2);
    const double band = 2 * run.quality.noise;
    const double end = log.times.back();
    panel.series.push_back({names::noiseBand,
                            Ink::boundary,
                            Series::Look::dashed,
                            {0, end, end, 0, end},
                            {band, band, std::numeric_limits<double>::quiet_NaN(), -band, -band}});
    for (const std::size_t row : run.rowsLeftOut) { // one spike would flatten all the rest
        run.residual[row] = row == 0 ? 0 : run.residual[row - 1];
    }
    addFittedAndPredicted(panel, {names::residual, modelInk, Series::Look::line, {}, {}, Series::Named::nowhere},
                          {names::predictionError, predictionInk, Series::Look::line, {}, {}, Series::Named::nowhere},
                          run.residual, stretch, plotter);
    return panel;
}

void markRowsLeftOut(Panel& panel, const StepLog& log, const ModelRun& run, const ViewRequest& request) {
    Series marks{names::rowsLeftOut, Ink::accent, Series::Look::rings};
    for (const std::size_t row : run.rowsLeftOut) {
        if (!request.window || request.window->contains(log.times[row])) {
            marks.add(log.times[row], log.output[row]);
        }
    }
    if (!marks.x.empty()) {
        panel.series.push_back(std::move(marks));
    }
}

void finishLogPanels(Figure& figure, const StepLog& log, const FitOptions& options) {
    for (Panel& panel : figure.panels) {
        Range values;
        for (const Series& series : panel.series) {
            includeValues(values, series.y);
        }
        panel.y.fit = withMargin(values, panel.weight > 2 ? 0.06 : 0.12);
        if (options.stretch) {
            for (const double end : {options.stretch->low, options.stretch->high}) {
                if (end > 0 && end < log.times.back()) {
                    panel.series.push_back(verticalGuide(end, false));
                }
            }
        }
    }
}

void tabulateQuality(Figure& figure, const LogFit& fit, const Fit& best, const FitQuality& quality) {
    const StepLog& log = *fit.table->log;
    figure.table.headings = {"model", "residual (RMS)", "noise"};
    std::vector<std::string> row{std::string(infoOf(best.model.kind).title) + (fit.byHand.empty() ? "" : ", by hand"),
                                 outputText(quality.rms, log), outputText(quality.noise, log)};
    if (quality.predictionRms) {
        figure.table.headings.emplace_back("error of the prediction");
        row.push_back(outputText(*quality.predictionRms, log));
    }
    figure.table.rows.push_back(std::move(row));
    figure.rowInks.push_back(modelInk);
    figure.rowIds.emplace_back(names::fittedModel.id);
}

std::string forPeople(const std::string& message) {
    return withSettingsAsFlags(withFitSettingsWorded(message));
}

void noteAdjustment(Figure& figure, const StepLog& log, const Fit& best, const FitQuality& quality) {
    constexpr double clearlyWorse = 1.2;
    const bool worse = quality.rms > clearlyWorse * best.quality.rms;
    figure.note(fmt::format("Moved by hand, the model leaves {}, where the best fit leaves {}.",
                            outputText(quality.rms, log), outputText(best.quality.rms, log)),
                worse);
}

/// For a fit that has no warning. Its residual may still be more than noise, which the picture shows.
std::string verdictOnSoundFit(const FitQuality& quality, const std::vector<double>& modelOutput) {
    constexpr double clearlyAboveNoise = 1.3;
    Range moved;
    includeValues(moved, modelOutput);
    const std::string share = percentText(roundToDigits(quality.rms / moved.size(), 2));
    if (quality.rms <= clearlyAboveNoise * quality.noise) {
        return "The model explains the log: what it leaves is about as small as the noise.";
    }
    return fmt::format("The residual is more than noise, but only {} of the output’s range.", share);
}

void noteFindings(Figure& figure, const Fit& best) {
    for (const Finding& finding : best.findings) {
        figure.note(forPeople(finding.nextTest.empty() ? finding.text : finding.text + ' ' + finding.nextTest),
                    finding.isWarning());
    }
}

void noteIntervals(Figure& figure, const StepLog& log, const Fit& best) {
    std::vector<std::string> parts;
    const auto parameters = infoOf(best.model.kind).parameters;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        parts.push_back(fmt::format("{} {}", parameters[i].symbol,
                                    intervalText(best.intervals[i], unitOf(parameters[i], best.model.kind, log))));
    }
    figure.note("95 % intervals: " + joined(parts, "; ") + ".");
}

Figure logAlone(const LogFit& fit, const ViewRequest& request) {
    const StepLog& log = *fit.table->log;
    const LogPlotter plotter(log, request);
    Figure figure;
    figure.panels.push_back(loggedOutputPanel(log, plotter));
    if (!log.input.empty()) {
        figure.panels.push_back(loggedInputPanel(log, log.input, fit.options, plotter));
    }
    finishLogPanels(figure, log, fit.options);
    if (isUpToDate(fit)) {
        figure.note(forPeople(fit.outcome->failure), true);
    }
    return figure;
}

Figure logWithModel(const LogFit& fit, const Fit& best, const ViewRequest& request, Cancellation cancellation) {
    const StepLog& log = *fit.table->log;
    const FitOptions& options = fit.outcome->options;
    ModelRun run = runModel(log, options, shownModel(fit).value_or(best.model), cancellation);
    const LogPlotter plotter(log, request);
    const FittedRows stretch{rowsAt(log.times, options.stretch.value_or(Range{0, log.times.back()})),
                             best.model.startsAtRest};

    Figure figure{.foremost = modelInk};
    tabulateQuality(figure, fit, best, run.quality);
    if (!fit.byHand.empty()) {
        noteAdjustment(figure, log, best, run.quality);
    } else if (!best.hasWarning()) {
        figure.note(verdictOnSoundFit(best.quality, run.output));
    }
    noteFindings(figure, best);
    if (!request.inWindow) {
        noteIntervals(figure, log, best);
    }
    Panel& output = figure.panels.emplace_back(loggedOutputPanel(log, plotter));
    addFittedAndPredicted(output, {names::fittedModel, modelInk}, {names::prediction, predictionInk}, run.output,
                          stretch, plotter);
    markRowsLeftOut(output, log, run, request);
    figure.panels.push_back(loggedInputPanel(log, run.input, options, plotter));
    figure.panels.push_back(residualPanel(log, std::move(run), stretch, plotter));
    finishLogPanels(figure, log, options);
    return figure;
}

} // namespace

Figure fitView(const ViewRequest& request, ViewContext& context) {
    if (!request.scenario.fit) {
        throw Error("There is no log to fit a model to. Open a step test first.");
    }
    const LogFit fit =
        request.inWindow ? *request.scenario.fit : withLogFitted(*request.scenario.fit, context.cancellation);
    if (!fit.table) {
        if (isUpToDate(fit)) {
            throw Error(request.inWindow ? withFitSettingsWorded(fit.outcome->failure) : fit.outcome->failure);
        }
        return {};
    }
    const Fit* best = shownFit(fit);
    Figure figure = best == nullptr ? logAlone(fit, request) : logWithModel(fit, *best, request, context.cancellation);
    figure.zoomsAcrossOnly = true;
    if (!fit.table->warning.empty()) {
        const std::string& warning = fit.table->warning;
        const auto button = [](const SettingMark&) { return std::string("“Table…”"); };
        figure.note(request.inWindow ? withSettingsWorded(warning, button) : forPeople(warning), true);
    }
    return figure;
}

std::string fitCaption(const Scenario& scenario) {
    if (!scenario.fit) {
        return {};
    }
    const LogFit& fit = *scenario.fit;
    std::string text = fit.source->table.path.empty() ? "" : logName(*fit.source) + ";   ";
    if (const std::optional<FitModel> model = shownModel(fit); model && fit.table) {
        return verbatim(text) + asMaths(formulaText(model->kind)) +
               verbatim(";   " + parameterValuesText(*model, *fit.table->log));
    }
    return verbatim(logName(*fit.source));
}

} // namespace leadlag
