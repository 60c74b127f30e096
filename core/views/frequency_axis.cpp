#include "core/views/frequency_axis.hpp"

#include "core/discretisation/period_integrals.hpp"
#include "core/numerics/number_text.hpp"

#include <algorithm>

namespace leadlag {

FrequencyAxis::FrequencyAxis(const Scenario& scenario)
    : unit_(scenario.frequencyUnit), nyquist_(std::clamp(pi / scenario.sampling.dt, 1e-80, 1e80)) {
    validatePeriod(scenario.sampling.dt);
}

Range FrequencyAxis::spanFor(const Model& model) const {
    constexpr double belowSlowest = 20;
    constexpr double mostDecadesBelow = 1e-12;
    constexpr double mostAbove = 1e4;
    Range span{nyquist_ / 100, nyquist_ * 1.5};
    for (const auto& roots : {model.poles(), model.zeros()}) {
        for (const std::complex<double> root : roots) {
            span.include(root == 0.0 ? nyquist_ : std::abs(root) / belowSlowest);
        }
    }
    for (const std::complex<double> pole : model.poles()) {
        span.include(pole == 0.0 ? nyquist_ : 2 * std::abs(pole));
    }
    span.include(model.delay() > 0 ? 1 / (model.delay() * belowSlowest) : nyquist_);
    return {std::max(span.low, nyquist_ * mostDecadesBelow), std::min(span.high, nyquist_ * mostAbove)};
}

Axis FrequencyAxis::over(Range span) const {
    return frequencyAxisKind(unit_).axis({fromRadians(span.low), fromRadians(span.high)});
}

double FrequencyAxis::fromRadians(double omega) const {
    return unit_ != FrequencyUnit::hertz ? omega : omega / twoPi;
}

Range FrequencyAxis::toRadians(Range onAxis) const {
    return unit_ != FrequencyUnit::hertz ? onAxis : Range{twoPi * onAxis.low, twoPi * onAxis.high};
}

std::string FrequencyAxis::text(double omega) const {
    return shortText(fromRadians(omega)) + (unit_ != FrequencyUnit::hertz ? " rad/s" : " Hz");
}

void FrequencyAxis::markNyquist(Figure& figure) const {
    for (Panel& panel : figure.panels) {
        markNyquist(panel, &panel == &figure.panels.front());
    }
}

void FrequencyAxis::markNyquist(Panel& panel, bool named) const {
    const double at = fromRadians(nyquist_);
    Series& line = *panel.series.insert(panel.series.begin(), verticalGuide(at, panel.y.logarithmic));
    line.look = Series::Look::dashed;
    line.ink = Ink::boundary;
    if (named) {
        const char* id = unit_ == FrequencyUnit::hertz ? "nyquist-hz:" : "nyquist-rad:";
        line.rename({id + shortText(at), "Nyquist, " + text(nyquist_)});
    }
}

} // namespace leadlag
