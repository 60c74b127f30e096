#pragma once

#include "core/scenario/timeline.hpp"
#include "core/simulation/exact_curve.hpp"
#include "core/simulation/runner.hpp"

#include <memory>
#include <string>

namespace leadlag {

/// An experiment's input samples and reference values, one at a time and in constant memory.
class SampleStream {
public:
    struct Sample {
        double x;
        double exact;
    };

    /// Throws Error for any experiment that cannot run.
    explicit SampleStream(const Experiment& experiment, Cancellation cancellation = {});

    [[nodiscard]] const Timeline& timeline() const { return timeline_; }
    [[nodiscard]] const std::shared_ptr<const Signal>& signal() const { return signal_; }
    [[nodiscard]] const ExactCurve& curve() const { return curve_; }
    [[nodiscard]] Runner runner(Method method) const;

    /// Sample i as the filter sees it.
    [[nodiscard]] double input(std::size_t i) const;
    /// Call with rising i.
    [[nodiscard]] Sample sample(std::size_t i);

private:
    [[nodiscard]] Runner runnerWithoutLimits(Method method) const;
    [[nodiscard]] double cleanInput(std::size_t i) const;

    Experiment experiment_;
    Cancellation cancellation_;
    Timeline timeline_;
    std::shared_ptr<const Signal> signal_;
    ExactCurve curve_;
};

/// What the start leaves unused below second order, or empty.
[[nodiscard]] std::string unusedStartNote(const Model& model, const Start& start);

} // namespace leadlag
