#pragma once

#include "core/discretisation/dead_time.hpp"
#include "core/loop/loop_gain.hpp"
#include "core/simulation/propagator.hpp"

#include <cstdint>
#include <memory>

namespace leadlag {

/// The plant under a drive that is held for a period at a time, solved exactly at any moment.
///
/// The latency and the dead time only postpone the drive. So, as y sees it, hold number k begins at (k + θ)·Δt and
/// carries u[k − d], where d + θ periods are those two together. Hold −1 is under way at t = 0.
class HeldPlant {
public:
    /// A `load`, if there is one, is added to the drive from t = 0 on, and passes through the dead time alone.
    HeldPlant(const Loop& loop, double dt, std::shared_ptr<const Signal> load);

    struct Position {
        std::int64_t hold = -1;
        StateEquations::State state{}; ///< at its beginning
    };

    [[nodiscard]] const Position& position() const { return position_; }
    void moveTo(const Position& position) { position_ = position; }

    [[nodiscard]] const DeadTime& lag() const { return lag_; }
    [[nodiscard]] Wide startOf(std::int64_t hold) const { return (static_cast<Wide>(hold) + lag_.fraction) * dt_; }
    [[nodiscard]] std::int64_t holdAt(Wide t) const;

    /// Goes through the present hold to the beginning of the next.
    void pass(double u);
    /// y at that long into the present hold.
    [[nodiscard]] double peek(double u, Wide offset);

    /// Calls visit(t, y) at both ends of a stretch of the present hold, and at equal steps between.
    template <typename Visit>
    void sweep(double u, Wide offset, Wide length, std::size_t steps, Visit visit) {
        StateEquations::State state = position_.state;
        const Wide from = startOf(position_.hold) + offset;
        const Wide step = length / static_cast<Wide>(steps);
        carry(withinHolds_, state, u, from - offset, offset);
        visit(narrow(from), outputOf(state, u, from));
        for (std::size_t i = 1; i <= steps; ++i) {
            const Wide t = from + step * static_cast<Wide>(i);
            carry(withinHolds_, state, u, t - step, step);
            visit(narrow(t), outputOf(state, u, t));
        }
    }

private:
    void carry(Propagator& propagator, StateEquations::State& state, double u, Wide from, Wide length) const;
    [[nodiscard]] double outputOf(const StateEquations::State& state, double u, Wide t) const;

    double dt_;
    double deadTime_;
    DeadTime lag_;
    std::shared_ptr<const Signal> load_;
    // Each is quick for one length of time that it keeps being asked for.
    Propagator acrossHolds_;
    Propagator withinHolds_;
    Position position_;
};

} // namespace leadlag
