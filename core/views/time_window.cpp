#include "core/views/time_window.hpp"
#include "core/views/figure/series_names.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

constexpr double mostMoments = 40000;
constexpr int mostBreaks = 4000;

/// In Hz.
double fastestOscillation(const Experiment& experiment) {
    double hertz = experiment.input.parameter("frequency").value_or(0);
    for (const std::complex<double> pole : experiment.model().poles()) {
        hertz = std::max(hertz, std::abs(pole.imag()) / twoPi);
    }
    return hertz;
}

PartName nameOfReference(const Input& input) {
    if (input.isRecording()) {
        return names::splineReference;
    }
    return input.isFormula() ? names::numericalReference : names::exact;
}

} // namespace

TimeWindow::TimeWindow(const Timeline& timeline, const ViewRequest& request, Range shown, Cancellation cancellation)
    : timeline_(timeline), cancellation_(cancellation), shown_(shown),
      columns_(std::max<std::size_t>(request.columns, 16)), first_(timeline.indexAt(shown.low)),
      end_(std::min(timeline.indexAt(shown.high) + 2, timeline.count())),
      keepsAll_(request.everySample || end_ - first_ <= columns_), crowded_(end_ - first_ > columns_ / 4),
      comparesMethods_(request.scenario.shownMethods().size() > 1) {}

Range TimeWindow::wholeRun(const Timeline& timeline, const std::vector<double>& response) {
    const auto tooLarge = std::ranges::find_if(response, [](double y) { return !(std::abs(y) < 1e80); });
    const std::size_t last = std::min(static_cast<std::size_t>(tooLarge - response.begin()), timeline.count() - 1);
    return withMargin({0, std::max(timeline.seconds(last == 0 ? timeline.count() - 1 : last), timeline.dt())}, 0.012);
}

std::vector<Wide> TimeWindow::moments(const Experiment& experiment, const Signal& signal) const {
    const Wide from = std::max(shown_.low, 0.0);
    const Wide to = std::min<Wide>(shown_.high, timeline_.time(timeline_.count() - 1));
    if (to <= from) {
        return {};
    }
    const double cycles = fastestOscillation(experiment) * narrow(to - from);
    const auto count = static_cast<int>(std::max(std::min(24 * cycles, mostMoments), static_cast<double>(columns_)));
    const Wide step = (to - from) / count;
    std::vector<Wide> times;
    for (int i = 0; i <= count; ++i) {
        times.push_back(from + step * i);
    }
    // Both sides of each jump, and the spike that a fast mode makes after it within one pixel.
    Wide fastest = infinity;
    for (const std::complex<double> pole : experiment.model().poles()) {
        fastest = std::min(fastest, 1 / Wide{std::abs(pole)});
    }
    const auto addAround = [&](Wide edge) {
        if (edge < from || edge >= to) {
            return;
        }
        times.insert(times.end(), {std::max(from, edge - step / 1024), edge});
        const Wide spikeLength = std::min(2 * step, 64 * fastest);
        Wide after = fastest / 4;
        while (after < spikeLength && edge + after < to) {
            times.push_back(edge + after);
            after *= 1.4_w;
        }
    };
    // The input has its jumps at once, and the output a dead time later.
    const Wide delay = experiment.model().delay();
    Wide edge = std::max<Wide>(from - delay, 0);
    std::int64_t index = signal.indexAt(edge);
    for (int i = 0; i < (experiment.input.isRecording() ? 1 : mostBreaks) && edge < to; ++i) {
        addAround(edge);
        if (delay > 0) {
            addAround(edge + delay);
        }
        edge = signal.piece(index++).end;
    }
    const auto added = times.begin() + count + 1;
    std::sort(added, times.end());
    std::inplace_merge(times.begin(), added, times.end());
    return times;
}

TimeWindow::Curves TimeWindow::reference(const Experiment& experiment, const Simulation& simulation) const {
    Curves curves{{nameOfReference(experiment.input)}, {}};
    const std::vector<Wide> times = moments(experiment, *simulation.signal);
    const bool samplesSuffice = end_ - first_ >= times.size();
    if (samplesSuffice) {
        curves.y = samples(curves.y, [&](std::size_t i) { return simulation.exact[i]; });
        return curves;
    }
    ExactCurve curve = simulation.curveFrom(first_);
    const std::size_t columns = times.size() > 3 * columns_ ? columns_ : 0;
    Thinner y(curves.y, shown_, columns);
    Thinner slope(curves.slope, shown_, columns);
    for (const Wide t : times) {
        y.add(narrow(t), narrow(curve.at(t, cancellation_)));
        slope.add(narrow(t), narrow(curve.slope()));
    }
    y.finish();
    slope.finish();
    return curves;
}

Series TimeWindow::input(const Experiment& experiment, const Signal& signal) const {
    Series series{names::input, Ink::input, Series::Look::dashed};
    const std::vector<Wide> times = moments(experiment, signal);
    const std::size_t stride = timeline_.stride();
    const Recording* recording = experiment.input.isRecording() ? experiment.input.recording.get() : nullptr;
    const bool fromRows = (end_ - first_) * stride >= times.size();
    Thinner thinner(series, shown_, fromRows || times.size() > 3 * columns_ ? columns_ : 0);
    if (fromRows && recording != nullptr) {
        for (std::size_t row = first_ * stride; row <= (end_ - 1) * stride; ++row) {
            cancellation_.check();
            thinner.add(narrow(recording->time(row)), recording->value(row));
        }
    } else if (fromRows && experiment.input.isFormula()) {
        for (std::size_t i = first_; i < end_; ++i) {
            cancellation_.check();
            thinner.add(timeline_.seconds(i), signal.at(timeline_.time(i)));
        }
    } else {
        for (const Wide t : times) {
            thinner.add(narrow(t), signal.at(t));
        }
    }
    thinner.finish();
    return series;
}

} // namespace leadlag
