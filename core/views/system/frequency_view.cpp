#include "core/analysis/landmarks.hpp"
#include "core/defaults/notch_edit.hpp"
#include "core/discretisation/z_plane.hpp"
#include "core/inverse/given_roots.hpp"
#include "core/numerics/number_text.hpp"
#include "core/views/advice.hpp"
#include "core/views/figure/axes.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/frequency_axis.hpp"
#include "core/views/system/landmark_table.hpp"
#include "core/views/system/spectrum_panel.hpp"
#include "core/views/system/yours.hpp"
#include "core/views/view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

using Roots = std::vector<std::complex<double>>;

/// Where the discrete poles and zeros would lie in the s-plane. A method moves a notch, and the grid must follow.
Roots equivalentRoots(PolesAndZeros found, double dt) {
    found.poles.insert(found.poles.end(), found.zeros.begin(), found.zeros.end());
    std::erase(found.poles, 0.0);
    for (std::complex<double>& root : found.poles) {
        root = std::log(root) / dt;
    }
    return found.poles;
}

/// Builds the three panels and the table, one response at a time.
class BodeFigure {
public:
    /// `span` is in rad/s.
    BodeFigure(const ViewRequest& request, Range span)
        : model_(request.scenario.model()), axis_(request.scenario), span_(span),
          shown_(request.window ? axis_.toRadians(*request.window) : span_),
          points_(std::max<std::size_t>(request.columns / 3, 32)), table_(model_, axis_) {
        const Axis frequency = axis_.over(span_);
        figure_.panels = {{frequency, axes::gain.axis(), 1.5},
                          {frequency, axes::phase.axis()},
                          {frequency, axes::relativeError.axis()}};
    }

    [[nodiscard]] Figure& figure() { return figure_; }

    void addPinned(const Model& pinned) {
        const ResponseAt responseAt = [&](double omega) { return continuousResponse(pinned, omega); };
        plot({names::pinned, Ink::ghost}, traceBode(responseAt, pinned, gridFor(pinned, shown_)));
    }

    void addContinuous() {
        const ResponseAt responseAt = [this](double omega) { return continuousResponse(model_, omega); };
        const Bode bode = traceBode(responseAt, model_, gridFor(model_, shown_));
        plot({names::continuous}, bode);
        includeValues(continuousGains_, figure_.panels[0].series.back().y);
        table_.add(names::continuous, Ink::reference,
                   shown_ == span_ ? bode : traceBode(responseAt, model_, gridFor(model_, span_)), responseAt);
    }

    void addDiscrete(const Sampling& sampling) {
        const DiscreteResponse discrete(model_, sampling);
        const Series style{methodSeriesName(sampling, sampling.method), inkOf(sampling.method), Series::Look::line};
        addSampled(
            style, [&](double omega) { return discrete.at(omega); },
            equivalentRoots(zPlaneOf(model_, sampling), sampling.dt), axis_.nyquist());
        if (madeUnstable(model_, sampling)) {
            figure_.note("At this Δt " + style.label + " is unstable: it never settles to this response.", true);
        }
        figure_.noteOnce(discrete.chain().note);
    }

    void addYours(const InheritedFilter& yours, const PartName& name) {
        const double dt = yours.madeBy.dt;
        addSampled(
            {name, Ink::yours, Series::Look::line}, [&](double omega) { return yours.filter.responseAt(omega * dt); },
            equivalentRoots({rootsOfFilter(yours.filter, true), rootsOfFilter(yours.filter, false)}, dt), pi / dt);
    }

    void finish() {
        fitAxes();
        table_.putInto(figure_);
        axis_.markNyquist(figure_);
    }

private:
    void addSampled(Series error, const ResponseAt& responseAt, const Roots& moved, double nyquist) {
        const auto trace = [&](Range range) {
            const double top = std::min(range.high, nyquist);
            std::vector<double> grid = gridFor(model_, {std::min(range.low, top), top});
            refineAround(grid, moved);
            return traceBode(responseAt, model_, std::move(grid));
        };
        const Bode bode = trace(shown_);
        plot(error, bode);
        table_.add(error.name(), error.ink, shown_ == span_ ? bode : trace(span_), responseAt);
        for (std::size_t i = 0; i < bode.omega.size(); ++i) {
            const std::complex<double> exact = continuousResponse(model_, bode.omega[i]);
            const double relative = bode.value[i] == exact ? 0 : std::abs(bode.value[i] - exact) / std::abs(exact);
            error.add(axis_.fromRadians(bode.omega[i]), relative);
        }
        figure_.panels[2].series.push_back(std::move(error));
    }

    [[nodiscard]] std::vector<double> gridFor(const Model& model, Range range) const {
        std::vector<double> grid = logSpaced(range, points_);
        refineAround(grid, model.poles());
        refineAround(grid, model.zeros());
        return grid;
    }

    void plot(const Series& style, const Bode& bode) {
        Series& gain = figure_.panels[0].series.emplace_back(style);
        Series& phase = figure_.panels[1].series.emplace_back(style);
        for (std::size_t i = 0; i < bode.omega.size(); ++i) {
            gain.add(axis_.fromRadians(bode.omega[i]), decibels(std::abs(bode.value[i])));
            if (!std::isnan(bode.phase[i])) {
                phase.add(gain.x.back(), bode.phase[i] * 180 / pi);
            }
        }
    }

    // A null, an undamped pole and the lag of a dead time have no end, so an axis stops and the curve runs off it.
    void fitAxes() {
        constexpr double aboveUndampedPole = 80; // dB
        constexpr double belowNull = 100;
        constexpr double widestGains = 200;
        constexpr double belowContinuous = 20;
        for (Panel& panel : figure_.panels) {
            for (const Series& series : panel.series) {
                includeValues(panel.y.fit, series.y, panel.y.logarithmic);
            }
        }
        Range& gains = figure_.panels[0].y.fit;
        const double level = figure_.panels[0].series.back().y.front();
        if (std::isfinite(level) && hasRootOnAxis(model_.poles())) {
            gains.high = std::min(gains.high, level + aboveUndampedPole);
        }
        const double deepest = gains.high - (hasRootOnAxis(model_.zeros()) ? belowNull : widestGains);
        gains.low = std::max({gains.low, continuousGains_.low - belowContinuous, deepest});
        gains = withMargin({std::min(gains.low, gains.high - 1), gains.high}, 0.1);

        Range& phases = figure_.panels[1].y.fit;
        const double mostLag = 360 + 90 * (model_.order() + static_cast<double>(model_.zeros().size()));
        phases = withMargin({std::max(phases.low, phases.high - mostLag) - 1, phases.high + 1});

        Range& errors = figure_.panels[2].y.fit;
        if (!errors.empty()) {
            errors = {std::clamp(errors.low, 1e-16, 1.0), std::clamp(errors.high, 1e-15, 5.0)};
        }
        errors = wholeDecades(errors, 17);
    }

    const Model& model_;
    FrequencyAxis axis_;
    Range span_;
    Range shown_;
    std::size_t points_;
    LandmarkTable table_;
    Range continuousGains_;
    Figure figure_;
};

Figure bodeFigure(const ViewRequest& request, Range span) {
    const Scenario& scenario = request.scenario;
    BodeFigure bode(request, span);
    if (scenario.pinned) {
        bode.addPinned(scenario.pinned->model());
    }
    bode.addContinuous();
    forShownMethods(scenario, bode.figure(), [&](const Sampling& sampling) { bode.addDiscrete(sampling); });
    if (const InheritedFilter* yours = scenario.entry.inherited.get()) {
        bode.addYours(*yours, nameOfYours(*yours, scenario.sampling.dt));
    }
    bode.finish();

    Figure figure = std::move(bode.figure());
    if (stabilityOf(scenario.model()) == Stability::unstable) {
        figure.note("The system is unstable: these curves are H on the imaginary axis, which no output settles to.",
                    true);
    }
    noteOnYours(figure, scenario);
    adviseOnNotch(figure, scenario);
    adviseOnNyquist(figure, request);
    return figure;
}

Figure figureWithSpectra(const ViewRequest& request, const RecordingSpectra& spectra) {
    const Scenario& scenario = request.scenario;
    const FrequencyAxis axis(scenario);
    Range span = axis.spanFor(scenario.model());
    const Range band = bandOf(spectra);
    if (request.everySample) { // the columns of a data file keep their places, and their frequencies
        Figure figure = bodeFigure(request, span);
        figure.panels.push_back(spectrumPanel(request, spectra, axis.over(span), figure));
        return figure;
    }
    span.include(band.low);
    span.include(band.high);
    // With no filter, gain, phase and error would be three level lines.
    const bool unfiltered = passesUnchanged(scenario.model()) && !scenario.pinned && !request.hurried;
    Figure figure = unfiltered ? Figure{} : bodeFigure(request, span);
    figure.panels.insert(figure.panels.begin(), spectrumPanel(request, spectra, axis.over(span), figure));
    axis.markNyquist(figure.panels.front(), unfiltered);
    figure.zoomsAcrossOnly = true;
    return figure;
}

} // namespace

Figure frequencyView(const ViewRequest& request, ViewContext& context) {
    const Model& model = request.scenario.model();
    validate(model);
    const RecordingSpectra* spectra = nullptr;
    std::string refusal;
    try {
        spectra = spectraFor(request, context);
    } catch (const Error& error) { // the gain and the phase do not need the recording
        refusal = std::string("The spectrum cannot be shown. ") + error.what();
    }
    Figure figure = spectra != nullptr ? figureWithSpectra(request, *spectra)
                                       : bodeFigure(request, FrequencyAxis(request.scenario).spanFor(model));
    figure.note(refusal, true);
    return figure;
}

} // namespace leadlag
