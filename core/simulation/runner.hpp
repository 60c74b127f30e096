#pragma once

#include "core/scenario/scenario.hpp"
#include "leadlag/filter.hpp"
#include "leadlag/variable_step_filter.hpp"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace leadlag {

/// What a run from given start values takes from the continuous solution. Other starts need only `firstStep`.
struct InitialConditions {
    double firstStep = 1;
    double y0 = 0;
    double y1 = 0;
    double xBefore = 0; ///< x(−firstStep)
    double dx0 = 0;
    double dy0 = 0;
    Wide riseBefore = 0; ///< y(0) − y(−firstStep)
    Wide riseAfter = 0;  ///< y(firstStep) − y(0)
    double growthBackwards = 0;
};

/// The signal must be valid from −firstStep on.
[[nodiscard]] InitialConditions initialConditionsOf(const System& system, const Start& start,
                                                    const std::shared_ptr<const Signal>& signal, double firstStep);

/// The same for a run on rows, from the parabola through the first three (or as many as there are).
[[nodiscard]] InitialConditions initialConditionsOfRows(const System& system, const Start& start,
                                                        const std::vector<double>& values,
                                                        const std::vector<double>& times, double firstStep);

[[nodiscard]] constexpr bool takesUnevenSteps(Method method) {
    return method == Method::quadratic || method == Method::linear || method == Method::twoStage;
}

/// Runs any method from any start, one sample at a time.
class Runner {
public:
    /// Throws Error if the method does not apply to the system, or to uneven steps.
    Runner(const System& system, const Sampling& sampling, const Start& start, const InitialConditions& initial,
           bool evenSteps);

    /// `step` is the time since the sample before.
    double next(double x, double step) {
        if (taken_ < 2) {
            return taken_++ == 0 ? first(x) : second(x);
        }
        return twoStage_ ? twoStage_->step(x, step) : leadlag::step(coefficients_, state_, x);
    }

    /// y' at the latest sample, if the method carries it.
    [[nodiscard]] std::optional<double> slope() const {
        if (!twoStage_ || system_.order() < 2) {
            return std::nullopt;
        }
        return taken_ < 2 && start_.given() ? initial_.dy0 : twoStage_->dy();
    }

    /// Anything done other than as asked; otherwise empty.
    [[nodiscard]] const std::string& note() const { return note_; }

private:
    double first(double x);
    double second(double x);
    double secondOfTwoStage(VariableStepFilter& filter, double x) const;

    System system_;
    Start start_;
    InitialConditions initial_;
    Recurrence recurrence_;
    FilterCoefficients<double> coefficients_;
    FilterState<double> state_;
    std::optional<VariableStepFilter> twoStage_;
    VariableStepFilter::Origin origin_;
    bool usesRiseBefore_ = false;
    int taken_ = 0;
    std::string note_;
};

} // namespace leadlag
