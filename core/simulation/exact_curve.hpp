#pragma once

#include "core/scenario/scenario.hpp"
#include "core/simulation/closed_form.hpp"

#include <memory>

namespace leadlag {

/// The continuous response, read at times that never decrease. A copy carries on from where the original stood.
class ExactCurve {
public:
    /// `firstStep` is when y1 applies. A first-order system uses y0 alone, and a pure gain no start value.
    /// Throws Error for a start that fixes no curve.
    ExactCurve(const System& system, std::shared_ptr<const Signal> signal, const Start& start, double firstStep);

    [[nodiscard]] Wide at(Wide t, Cancellation cancellation = {});

    /// y' at the time last read; zero below second order.
    [[nodiscard]] Wide slope() const { return motion_.dy; }

    /// y and y' just after t = 0.
    [[nodiscard]] const Motion& initial() const { return initial_; }

    /// y(0) − y(−span), had the input applied for all time.
    [[nodiscard]] Wide riseBefore(Wide span) const;

private:
    void restart(Wide t, const Motion& motion);
    void stepTo(Wide t);
    void enterNextPiece();
    void startSettled(Wide before);
    void startFromTwoValues(double y0, double y1, double firstStep);

    System system_;
    ClosedForm form_;
    Wide direct_;
    std::shared_ptr<const Signal> signal_;
    Motion initial_;

    std::int64_t index_ = 0;
    Piece piece_;
    Wide entryTime_ = 0;
    Motion entryMotion_;

    Wide time_ = 0;
    Motion motion_;
    LocalInput input_;
    ClosedForm::Passage passage_; // of the last step, which the next is likely to repeat
    int stepsSinceEntry_ = 0;
};

} // namespace leadlag
