#include "core/views/system/seen_samples.hpp"

#include "core/views/figure/figure.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

std::ptrdiff_t degreeOf(const Experiment& experiment, const Timeline& timeline) {
    constexpr std::ptrdiff_t parabola = 2; // what uneven steps use, and the least that even ones do
    if (!timeline.even()) {
        return parabola;
    }
    return std::max(parabola, std::ssize(discretiseChain(experiment.model(), {experiment.sampling.dt}).b) - 1);
}

} // namespace

SeenSamples::SeenSamples(const Simulation& simulation, const Experiment& experiment)
    : simulation_(simulation), before_(experiment.start.kind == Start::Kind::steady ? simulation.x[0] : 0),
      degree_(degreeOf(experiment, simulation.timeline)), first_(experiment.start.given() ? 0 : -degree_ - 1) {}

double SeenSamples::x(std::ptrdiff_t i) const {
    return i < 0 ? before_ : simulation_.x[static_cast<std::size_t>(i)];
}

double SeenSamples::t(std::ptrdiff_t i) const {
    const Timeline& timeline = simulation_.timeline;
    return i < 0 ? static_cast<double>(i) * timeline.stepTo(0) : timeline.seconds(static_cast<std::size_t>(i));
}

Range SeenSamples::closeUp() const {
    constexpr double clearlySharper = 1.2; // among bends that are much alike, the first is shown
    std::ptrdiff_t sharpest = first_;
    double most = 0;
    for (std::ptrdiff_t i = first_ + 1; i < last(); ++i) {
        const double bend = std::abs(x(i + 1) - 2 * x(i) + x(i - 1));
        if (bend > most * clearlySharper && std::isfinite(bend)) {
            most = bend;
            sharpest = i;
        }
    }
    const std::ptrdiff_t periods = 2 * degree_ + 4;
    const std::ptrdiff_t from = std::max(first_, std::min(sharpest - degree_ - 1, last() - periods));
    return withMargin({t(from), t(std::min(from + periods, last()))}, 0.03);
}

// Lagrange's form.
double SeenSamples::polynomialAt(double time, SampleSpan through) const {
    double sum = 0;
    for (std::ptrdiff_t k = through.from; k <= through.to; ++k) {
        double weight = 1;
        for (std::ptrdiff_t other = through.from; other <= through.to; ++other) {
            weight *= other == k ? 1 : (time - t(other)) / (t(k) - t(other));
        }
        sum += weight * (x(k) - x(through.to));
    }
    return x(through.to) + sum;
}

} // namespace leadlag
