#pragma once

// The five ways in which a Runner computes its samples. Each has the same three steps:
//
//     step(x, dt)           the output for the next input, dt seconds after the one before
//     settle(x)             in place of the first step: settles as if x had always been applied
//     firstValue(index, x)  in place of the first steps, as many as prepare() has returned

#include "core/discretisation/pid_controller.hpp"
#include "core/simulation/chain_start.hpp"
#include "core/simulation/section_start.hpp"
#include "core/simulation/uneven_filter.hpp"
#include "leadlag/limits.hpp"

#include <cstddef>
#include <memory>
#include <optional>

namespace leadlag {

/// What a start from first values is worked out from.
struct FirstValuesRequest {
    const Model& model;
    const Sampling& sampling;
    const Start& start;
    const std::shared_ptr<const Signal>& signal;
    double firstStep;
};

/// Even steps, by the chain's recurrences.
class ChainEngine {
public:
    explicit ChainEngine(Chain chain);

    std::size_t prepare(const FirstValuesRequest& request);
    double step(double x, double /*dt*/) { return filter_.step(x); }
    double settle(double x);
    double firstValue(std::size_t index, double x);

    [[nodiscard]] std::size_t firstValueCount() const;
    [[nodiscard]] bool tooStiffToRunBack() const;
    [[nodiscard]] const Chain& chain() const { return chain_; }
    [[nodiscard]] const ChainFilter<double>& filter() const { return filter_; }

private:
    double firstValueOfSection(const SectionStart& start, std::size_t index, double x);
    double firstValueOfChain(std::size_t index, double x);

    Chain chain_;
    ChainFilter<double> filter_;
    std::optional<SectionStart> sectionStart_; // for one section; any other model has the next
    ChainStart chainStart_;
    double x0_ = 0;
};

/// One section, by y and y', at any steps.
class TwoStageEngine {
public:
    TwoStageEngine(const System& section, Interpolation interpolation);

    std::size_t prepare(const FirstValuesRequest& request);
    double step(double x, double dt) { return filter_.step(x, dt); }
    double settle(double x);
    double firstValue(std::size_t index, double x);

    [[nodiscard]] bool hasFirstValues() const { return start_.has_value(); }
    /// y' at the latest sample. Only a second-order section has it.
    [[nodiscard]] std::optional<double> slope() const {
        if (!carriesSlope_) {
            return std::nullopt;
        }
        return start_ && !started_ ? start_->dy0() : filter_.dy();
    }

private:
    VariableStepFilter filter_;
    bool carriesSlope_;
    std::optional<SectionStart> start_;
    bool started_ = false; // whether the filter has been put on the first values
    double x0_ = 0;
};

/// Uneven steps, above second order or with dead time.
class UnevenEngine {
public:
    UnevenEngine(const Model& model, Interpolation interpolation) : filter_(model, interpolation) {}

    std::size_t prepare(const FirstValuesRequest& request);
    double step(double x, double dt) { return filter_.step(x, dt); }
    double settle(double x) { return filter_.settle(x); }
    double firstValue(std::size_t /*index*/, double x) { return filter_.switchOn(x, xBefore_, stepBefore_); }

private:
    UnevenFilter filter_;
    double xBefore_ = 0;
    double stepBefore_ = 0;
};

/// Even steps, within output limits. An engine without limits, already prepared, makes the start and then hands over.
class LimitedEngine {
public:
    LimitedEngine(ChainEngine starter, const Chain& chain, const Limits& limits);

    double step(double x, double dt); // inlined beside the other engines' steps, it is 40 % slower
    double settle(double x);
    double firstValue(std::size_t index, double x);

private:
    ChainEngine starter_;
    LimitedFilter<double> filter_;
    Limits limits_;
};

/// Even steps, within output limits, for a PID as its exported code runs. With no loop there is no set point, so x is
/// the measurement with its sign turned.
class PidEngine {
public:
    PidEngine(const Pid& pid, const Sampling& sampling, const Limits& limits)
        : controller_({pid.kp, pid.ki, pid.kd, pid.filter}, sampling, limits) {}

    double step(double x, double /*dt*/) { return controller_.control(0, -x); }
    double settle(double x);
    /// Never called: it does not start from first values.
    double firstValue(std::size_t /*index*/, double x) { return step(x, 0); }

private:
    PidController controller_;
};

} // namespace leadlag
