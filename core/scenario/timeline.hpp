#pragma once

#include "core/scenario/scenario.hpp"

#include <memory>
#include <optional>

namespace leadlag {

inline constexpr std::size_t maxSamples = 20'000'000;
/// A duration that nobody set stops here, so that a short Δt alone never runs into the limit.
inline constexpr std::size_t maxAutomaticSamples = 1'000'000;

/// What a run has when neither the system nor the input sets a scale.
inline constexpr double samplesWithNoTimeScale = 40;

/// How long the system's response to a jump takes to show all that it does. Zero for a gain or an integrator.
[[nodiscard]] double timeScaleOf(const Model& model);

/// The duration that was set, or else a recording's own.
[[nodiscard]] std::optional<double> givenDuration(const Experiment& experiment);
/// A round number of seconds that shows a response lasting `span`, and two cycles of the input.
[[nodiscard]] double durationShowing(double span, const Experiment& experiment);
/// The given duration, or else one that shows the response of the system alone.
[[nodiscard]] double systemDuration(const Experiment& experiment);
/// One that counts only the poles and two cycles of the input. Scripts rely on it when they give `simulate` none.
[[nodiscard]] double durationOfPoles(const Experiment& experiment);

/// How many rows, `rowPeriod` apart, make one period. Throws Error unless that is a whole number.
[[nodiscard]] std::size_t rowsPerSample(double dt, double rowPeriod);
/// The period nearest to dt that rowsPerSample accepts.
[[nodiscard]] double nearestWholePeriod(double dt, double rowPeriod);
/// Whether dt is a whole number of rows, to the six digits that a person would type.
[[nodiscard]] bool spansWholeRows(double dt, double rowPeriod);
/// The same for a recording, and dt itself for any other input.
[[nodiscard]] double nearestAllowedPeriod(const Input& input, double dt);

/// When the samples fall: 0, Δt, … up to the duration inclusive, or on every n-th row of a recording.
class Timeline {
public:
    /// Throws Error past maxSamples.
    Timeline(const Experiment& experiment, double duration);
    /// For the system alone.
    explicit Timeline(const Experiment& experiment) : Timeline(experiment, systemDuration(experiment)) {}

    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] double dt() const { return dt_; }
    [[nodiscard]] std::size_t stride() const { return stride_; }
    [[nodiscard]] bool even() const { return !recording_ || recording_->even(); }
    [[nodiscard]] Wide time(std::size_t i) const {
        return recording_ ? recording_->time(i * stride_) : static_cast<Wide>(i) * dt_;
    }
    [[nodiscard]] double seconds(std::size_t i) const {
        return recording_ ? narrow(time(i)) : static_cast<double>(i) * dt_;
    }
    /// The interval that ends at sample i. Sample 0 borrows the one after it.
    [[nodiscard]] double stepTo(std::size_t i) const;
    /// The last sample at or before t, or the first of all.
    [[nodiscard]] std::size_t indexAt(double t) const;

private:
    std::shared_ptr<const Recording> recording_;
    double dt_;
    std::size_t stride_ = 1;
    std::size_t count_ = 0;
};

} // namespace leadlag
