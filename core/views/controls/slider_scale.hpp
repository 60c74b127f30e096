#pragma once

#include "core/numerics/range.hpp"
#include "core/system/parameter.hpp"

namespace leadlag {

/// Turns a slider's positions into round values of a parameter, and back.
class SliderScale {
public:
    static constexpr int positions = 600;

    explicit SliderScale(const Parameter& parameter)
        : parameter_(parameter), span_{parameter.sliderLow, parameter.sliderHigh} {}

    /// One that stays within `limits`, as a lesson step asks. It is linear if they reach zero.
    SliderScale(const Parameter& parameter, Range limits);

    /// Unless there are limits, moves the span if the value lies outside it, or leaves no room to go on. A logarithmic
    /// slider keeps the value's sign.
    void follow(double value);

    [[nodiscard]] double valueAt(int position) const;
    [[nodiscard]] int positionOf(double value) const;

    /// The round value that `steps` presses of an arrow key lead to; it may lie outside the span, but does not
    /// pass the limits.
    [[nodiscard]] double nudged(double value, int steps) const;

private:
    [[nodiscard]] bool logarithmic() const { return parameter_.scale == Parameter::Scale::logarithmic; }
    [[nodiscard]] bool reachesZero() const { return !limited_ && parameter_.domain != Parameter::Domain::positive; }
    [[nodiscard]] double linearStep() const;
    [[nodiscard]] double nudgedFreely(double value, int steps) const;
    [[nodiscard]] double onGrid(double value, double step) const;

    Parameter parameter_;
    Range span_;
    double sign_ = 1;
    bool limited_ = false;
};

} // namespace leadlag
