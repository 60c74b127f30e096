#pragma once

#include "core/simulation/chain_start.hpp"
#include "core/simulation/section_start.hpp"
#include "core/simulation/uneven_filter.hpp"
#include "leadlag/limits.hpp"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace leadlag {

[[nodiscard]] constexpr bool takesUnevenSteps(Method method) {
    return method == Method::quadratic || method == Method::linear || method == Method::twoStage;
}

/// Runs any method from any start, one sample at a time.
class Runner {
public:
    /// First values are taken from the response to `signal`. It must be valid from −firstStep on if the start
    /// looksBack(). Throws Error if the method or the start does not apply to the model, or to uneven steps.
    Runner(const Model& model, const Sampling& sampling, const Start& start,
           const std::shared_ptr<const Signal>& signal, double firstStep, bool evenSteps);

    /// Keeps the output within the limits, as exported code does. Call it before the first sample.
    /// Throws Error for uneven steps, and for two-stage from first values.
    void limitTo(const Limits& limits);

    /// `step` is the time since the sample before.
    double next(double x, double step) {
        if (limited_) {
            return nextWithinLimits(*limited_, x);
        }
        return taken_ < startingSamples_ ? nextOfStart(x) : filter(x, step);
    }

    /// y' at the latest sample, if the method carries it.
    [[nodiscard]] std::optional<double> slope() const {
        if (!twoStage_ || !carriesSlope_) {
            return std::nullopt;
        }
        return taken_ < 2 && sectionStart_ ? sectionStart_->dy0() : twoStage_->dy();
    }

    /// Anything done other than as asked; otherwise empty.
    [[nodiscard]] const std::string& note() const { return note_; }

private:
    double filter(double x, double step) {
        if (twoStage_) {
            return twoStage_->step(x, step);
        }
        return uneven_ ? uneven_->step(x, step) : recurrence_.step(x);
    }

    double nextWithinLimits(LimitedFilter<double>& limited, double x);
    double nextOfStart(double x);
    double nextOfSectionStart(const SectionStart& start, std::size_t index, double x);
    double nextOfChainStart(std::size_t index, double x);
    double settle(double x);

    Chain chain_;
    ChainFilter<double> recurrence_;
    // Where the steps are uneven, or y' is carried, one of these runs in its place.
    std::optional<VariableStepFilter> twoStage_;
    std::optional<UnevenFilter> uneven_;
    std::optional<LimitedFilter<double>> limited_;
    Limits limits_;

    Model model_;
    Sampling sampling_;
    bool evenSteps_;
    Start::Kind kind_;
    double firstStep_;
    bool integrates_;
    bool carriesSlope_;
    std::optional<SectionStart> sectionStart_;
    ChainStart chainStart_;
    double xBefore_ = 0;
    double x0_ = 0;
    std::size_t startingSamples_ = 1;
    std::size_t taken_ = 0;
    std::string note_;
};

/// How many of a table's first rows runnerOnRows() wants.
[[nodiscard]] std::size_t rowsForStart(const Model& model);

/// A runner whose first values come from the spline through those rows, or as many as there are (at least one).
/// `times` start at 0.
[[nodiscard]] Runner runnerOnRows(const Model& model, const Sampling& sampling, const Start& start,
                                  const std::vector<double>& values, const std::vector<double>& times, bool evenSteps);

} // namespace leadlag
