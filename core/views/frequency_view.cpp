#include "core/analysis/frequency.hpp"
#include "core/discretisation/z_plane.hpp"
#include "core/numerics/number_text.hpp"
#include "core/views/view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

using Complex = std::complex<double>;

/// In Hz: from well below the system's slowest corner up to Nyquist.
Range frequencySpan(const Scenario& scenario) {
    const double nyquist = std::clamp(0.5 / scenario.sampling.dt, 1e-80, 1e80);
    double low = nyquist / 100;
    for (const Quadratic& side : {scenario.system().den, scenario.system().num}) {
        for (const Complex root : side.roots()) {
            low = root == 0.0 ? low : std::min(low, std::abs(root) / twoPi / 30);
        }
    }
    return {std::max(low, nyquist * 1e-12), nyquist};
}

/// Where the discrete poles and zeros would lie in the s-plane. A method moves a notch, and the grid must follow.
std::vector<Complex> equivalentRoots(const System& system, const Sampling& sampling) {
    PolesAndZeros found = zPlaneOf(system, sampling);
    found.poles.insert(found.poles.end(), found.zeros.begin(), found.zeros.end());
    std::erase(found.poles, 0.0);
    for (Complex& root : found.poles) {
        root = std::log(root) / sampling.dt;
    }
    return found.poles;
}

/// The sum of the angles from each root, which has no jumps of 360°.
double continuousPhase(const System& system, double omega) {
    double phase = (system.num.leading() < 0) != (system.den.leading() < 0) ? -pi : 0;
    for (const auto& [side, sign] : {std::pair{system.num, 1.0}, std::pair{system.den, -1.0}}) {
        for (const Complex root : side.roots()) {
            const double angle = std::atan2(omega - root.imag(), std::abs(root.real()));
            phase += sign * (root.real() > 0 ? pi - angle : angle);
        }
    }
    return phase;
}

/// Adds gain and phase. The phase starts on the turn nearest to `startPhase`, and follows on from there.
template <typename ResponseAt>
void addBode(Figure& figure, const Series& style, const std::vector<double>& grid, double startPhase,
             ResponseAt responseAt) {
    Series gain = style;
    Series phase = style;
    double angle = startPhase;
    for (const double omega : grid) {
        const Complex h = responseAt(omega);
        const double size = std::abs(h);
        const bool hasPhase = size > 0 && std::isfinite(size);
        const double turn = hasPhase ? std::remainder(std::arg(h) - angle, twoPi) : 0;
        // Through a root on the axis either way round is right: go the way that a little damping would.
        const bool atNull = std::abs(turn) > 0.97 * pi && !gain.y.empty() && gain.y.back() < gain.y.front();
        angle += std::abs(turn) > 0.97 * pi && (turn > 0) != atNull ? turn - std::copysign(twoPi, turn) : turn;
        gain.add(omega / twoPi, 20 * std::log10(size));
        if (hasPhase) {
            phase.add(omega / twoPi, angle * 180 / pi);
        }
    }
    figure.panels[0].series.push_back(std::move(gain));
    figure.panels[1].series.push_back(std::move(phase));
}

} // namespace

Figure frequencyView(const ViewRequest& request, ViewContext& /*context*/) {
    const Scenario& scenario = request.scenario;
    const System& system = scenario.system();
    (void)discretise(system, scenario.sampling);
    const Range span = frequencySpan(scenario);
    const Axis frequency{"f (Hz)", true, span};
    Figure figure{
        .panels = {{frequency, {"gain (dB)"}, 1.3}, {frequency, {"phase (°)"}}, {frequency, {"relative error", true}}}};
    const Range shown = request.window.value_or(span);
    const auto gridFor = [&](const System& of, double top) {
        std::vector<double> grid =
            logSpaced({twoPi * std::min(shown.low, top), twoPi * top}, std::max<std::size_t>(request.columns / 3, 32));
        refineAround(grid, of.den.roots());
        refineAround(grid, of.num.roots());
        return grid;
    };
    const double firstOmega = twoPi * shown.low;
    const auto phaseOf = [firstOmega](const System& of) {
        return continuousPhase(of, firstOmega) - twoPi * std::round(continuousPhase(of, 1e-300) / twoPi + 0.01);
    };

    if (scenario.pinned) {
        const System& ghost = scenario.pinned->system();
        addBode(figure, {"pinned", Ink::ghost}, gridFor(ghost, shown.high), phaseOf(ghost),
                [&](double omega) { return continuousResponse(ghost, omega); });
    }
    addBode(figure, {"continuous"}, gridFor(system, shown.high), phaseOf(system),
            [&](double omega) { return continuousResponse(system, omega); });
    Range gains;
    includeValues(gains, figure.panels[0].series.back().y);

    forShownMethods(scenario, figure, [&](const Sampling& sampling) {
        const DiscreteResponse discrete(system, sampling);
        std::vector<double> grid = gridFor(system, std::min(shown.high, span.high));
        refineAround(grid, equivalentRoots(system, sampling));
        Series error{methodLabel(sampling, sampling.method), inkOf(sampling.method), Series::Look::markedLine};
        addBode(figure, Series(error), grid, phaseOf(system), [&](double omega) {
            const Complex h = discrete.at(omega);
            const Complex exact = continuousResponse(system, omega);
            error.add(omega / twoPi, h == exact ? 0 : std::abs(h - exact) / std::abs(exact));
            return h;
        });
        figure.panels[2].series.push_back(std::move(error));
        if (madeUnstable(system, sampling)) {
            figure.note("At this Δt " + methodLabel(sampling, sampling.method) +
                            " is unstable: it never settles to this response.",
                        true);
        }
    });

    for (Panel& panel : figure.panels) {
        for (const Series& series : panel.series) {
            includeValues(panel.y.fit, series.y, panel.y.logarithmic);
        }
    }
    // A null or an undamped pole has no end, so the axis stops and the curve runs off it.
    const double level = figure.panels[0].series.back().y.front();
    const double top =
        std::min(figure.panels[0].y.fit.high, std::isfinite(level) && system.den.s1 == 0 ? level + 80 : infinity);
    const double bottom = std::max(
        {figure.panels[0].y.fit.low, gains.low - 20, top - (system.num.s1 == 0 && system.num.s2 != 0 ? 100 : 300)});
    figure.panels[0].y.fit = withMargin({std::min(bottom, top - 1), top});
    figure.panels[1].y.fit = withMargin({figure.panels[1].y.fit.low - 1, figure.panels[1].y.fit.high + 1});
    Range& errors = figure.panels[2].y.fit;
    errors = wholeDecades(
        errors.empty() ? errors : Range{std::clamp(errors.low, 1e-16, 1.0), std::clamp(errors.high, 1e-15, 5.0)}, 17);
    if (stabilityOf(system) == Stability::unstable) {
        figure.note("The system is unstable: these curves are H on the imaginary axis, which no output settles to.",
                    true);
    }
    figure.note(fmt::format("Nyquist is {} Hz = {} rad/s. The relative error counts gain and phase together.",
                            shortText(span.high), shortText(twoPi * span.high)));
    return figure;
}

} // namespace leadlag
