#include "core/discretisation/two_stage.hpp"

#include "core/discretisation/period_integrals.hpp"
#include "core/numerics/number_text.hpp"
#include "leadlag/recurrence.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

/// The weights of the parabola's value X, slope V and second difference W.
struct ParabolaWeights {
    Wide X;
    Wide V;
    Wide W;
};

/// `first` is 1 for y and 0 for Δt·y'.
ParabolaWeights forcedBy(const ScaledSystem& s, const PeriodIntegrals& w, std::size_t first) {
    const auto& E = w.E;
    return {s.m0 * E[first], s.m1 * E[first] + s.m0 * E[first + 1],
            s.m2 * E[first] + s.m1 * E[first + 1] + s.m0 * E[first + 2]};
}

std::optional<std::array<double, 5>> sampleRow(Wide ofValue, Wide ofSlope, const ParabolaWeights& x, Wide scale) {
    const std::array row{narrow(ofValue * scale), narrow(ofSlope * scale), narrow((x.W - x.V / 2) * scale),
                         narrow((x.X - 2 * x.W) * scale), narrow((x.W + x.V / 2) * scale)};
    if (std::ranges::all_of(row, [](double weight) { return std::isfinite(weight); })) {
        return row;
    }
    return std::nullopt;
}

} // namespace

TwoStageRows twoStageRows(const System& system, double dt) {
    validate(system);
    validatePeriod(dt);
    if (system.order() < 2) {
        return {};
    }
    const ScaledSystem ahead = scaleToPeriod(system, dt);
    const ScaledSystem behind = scaleToPeriod(system, -dt);
    const PeriodIntegrals w = integratePeriod(ahead);
    const PeriodIntegrals back = integratePeriod(behind);
    ParabolaWeights mirrored = forcedBy(behind, back, 1);
    mirrored.V = -mirrored.V;
    return {.f = sampleRow(w.valueKept, w.E[0] * dt, forcedBy(ahead, w, 1), 1),
            .g = sampleRow(-ahead.q * w.E[0], w.slopeKept * dt, forcedBy(ahead, w, 0), 1 / Wide{dt}),
            .h = sampleRow(back.valueKept, -back.E[0] * dt, mirrored, 1)};
}

TwoStageStep twoStageStep(const System& system, double dt) {
    validatePeriod(dt);
    const ScaledSystem s = scaleToPeriod(system, dt);
    const PeriodIntegrals w = integratePeriod(s);
    const bool integrates = system.den.s0 == 0;
    const Wide pullScale = integrates ? s.m0 : s.q;
    const ParabolaWeights onY = forcedBy(s, w, 1);
    TwoStageStep step{.y = {narrow(w.E[0]), narrow(pullScale * w.E[1]), narrow(onY.V + s.m2 * w.E[0]), narrow(onY.W)},
                      .u = {},
                      .gain = integrates ? 1 : system.num.s0 / system.den.s0,
                      .leak = integrates ? 0.0 : 1.0};
    if (s.order == 2) {
        // u sees only what is left of the numerator once the direct part is taken out.
        const Wide m1 = s.m1 - s.m2 * s.p;
        const Wide m0 = s.m0 - s.m2 * s.q;
        step.u = {narrow(-(s.q * w.E[1] + s.p * w.E[0])), narrow(pullScale * w.E[0]), narrow(m1 * w.E[0] + m0 * w.E[1]),
                  narrow(m1 * w.E[1] + m0 * w.E[2])};
    }
    if (!std::isfinite(step.gain + step.y.u + step.y.pull + step.y.V + step.y.W + step.u.u + step.u.pull + step.u.V +
                       step.u.W)) {
        throw Error("The two-stage weights overflow for a step of " + exactText(dt) +
                    " s. Shorten the step, or lower the gain.");
    }
    return step;
}

} // namespace leadlag
