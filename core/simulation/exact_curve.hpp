#pragma once

#include "core/jobs/cancellation.hpp"
#include "core/scenario/start.hpp"
#include "core/simulation/closed_form.hpp"
#include "core/simulation/propagator.hpp"

#include <memory>
#include <optional>

namespace leadlag {

/// Throws Error if the start has values typed by hand, and the model is not one section with no dead time.
void validate(const Start& start, const Model& model);

/// The continuous response, read at times that never decrease. A copy carries on from where the original stood.
class ExactCurve {
public:
    /// `firstStep` is when y1 applies. A first-order system uses y0 alone, and a pure gain no start value.
    /// Throws Error for a start that fixes no curve.
    ExactCurve(const Model& model, std::shared_ptr<const Signal> signal, const Start& start, double firstStep);

    [[nodiscard]] Wide at(Wide t, Cancellation cancellation = {});

    /// y' at the time last read; zero below second order.
    [[nodiscard]] Wide slope() const;

    /// y and y' just after the dead time.
    [[nodiscard]] const Motion& initial() const { return initial_; }

    /// y(0) − y(−span), had the input applied for all time. Only for a start with typed values.
    [[nodiscard]] Wide riseBefore(Wide span) const;

private:
    /// The route above second order, and for long polynomials. Otherwise a section's modes are quicker.
    struct CascadeRoute {
        Propagator propagator;
        StateEquations::State atEntry;
        StateEquations::State state;
    };

    void restart(Wide t, const Motion& motion);
    void startSettled(const Model& model, Wide before);
    void startFromTwoValues(double y0, double y1, double firstStep);
    void stepSection(Wide t, bool fromEntry);
    void stepCascade(CascadeRoute& route, Wide t, bool fromEntry);
    void stepTo(Wide t);
    void enterNextPiece();
    [[nodiscard]] Wide value() const;

    int order_;
    System section_;
    ClosedForm form_;
    std::optional<CascadeRoute> cascade_;
    Wide direct_;
    Wide delay_;
    std::shared_ptr<const Signal> signal_;
    Wide yBefore_ = 0;
    Motion initial_;
    bool waiting_ = false; // whether the time last read was within the dead time

    // From here on, times are those of the input: the dead time has been taken off.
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
