#pragma once

#include "core/scenario/start.hpp"
#include "core/signals/signal.hpp"
#include "leadlag/filter.hpp"
#include "leadlag/variable_step_filter.hpp"

#include <memory>

namespace leadlag {

/// Whether the start needs the input, and the exact curve, one step before t = 0.
[[nodiscard]] bool looksBack(const Start& start, int order);

/// Puts one section of first or second order on its first values, typed or automatic.
class SectionStart {
public:
    /// Throws Error for a start that fixes no curve.
    SectionStart(const System& system, const Start& start, const std::shared_ptr<const Signal>& signal,
                 double firstStep);

    [[nodiscard]] double y0() const { return y0_; }
    [[nodiscard]] double dy0() const { return dy0_; }

    /// Whether y[1] has to come from the exact curve, though the start would have it come from y[−1].
    [[nodiscard]] bool tooStiffFor(const Recurrence& recurrence) const;

    /// The recurrence's state after the first two samples.
    [[nodiscard]] FilterState<double> stateAfter(const Recurrence& recurrence, double x0, double x1) const;
    /// Takes the filter through the first two samples, and returns y[1].
    double lead(VariableStepFilter& filter, double x0, double x1) const;

private:
    System system_;
    double firstStep_;
    bool looksBack_;
    bool aimsAtY1_;
    double y0_ = 0;
    double y1_ = 0;
    double dy0_ = 0;
    double dx0_ = 0;
    double xBefore_ = 0;  // x(−firstStep)
    Wide riseBefore_ = 0; // y(0) − y(−firstStep)
    Wide riseAfter_ = 0;  // y(firstStep) − y(0)
};

} // namespace leadlag
