#pragma once

#include "core/simulation/propagator.hpp"
#include "leadlag/variable_step_filter.hpp"

#include <deque>

namespace leadlag {

/// VariableStepFilter's scheme at any order and with dead time: the exact response to the interpolated input.
/// It keeps the intervals that are still within the dead time. It starts at rest.
class UnevenFilter {
public:
    UnevenFilter(const Model& model, Interpolation interpolation);

    /// The output for input x, dt seconds after the previous sample. Throws Error for a bad dt.
    double step(double x, double dt);

    /// In place of the first step: settles as if x had always been applied, and returns the output.
    double settle(double x);
    /// In place of the first step: switches x on with no ramp before it, and returns the output.
    /// The first parabola passes through `xBefore`, `stepBefore` seconds earlier.
    double switchOn(double x, double xBefore, double stepBefore);

private:
    /// Passes that much of the waiting input through the system, and returns the output.
    double consume(Wide elapsed);

    Propagator propagator_;
    Interpolation interpolation_;
    StateEquations::State state_{};

    /// A parabola that has not yet wholly reached the system, from the point that has.
    struct Interval {
        Wide length, value, slope, curvature;
    };
    std::deque<Interval> waiting_;
    double x_ = 0;
    Wide lastSlope_ = 0;
    double lastDt_ = 0;
};

} // namespace leadlag
