#pragma once

#include "leadlag/system.hpp"

namespace leadlag {

enum class Interpolation {
    parabola, ///< through the last three samples: the two-stage scheme
    chord,    ///< point to point
};

namespace detail {

/// One period of the two-stage scheme. Its second state is u = Δt·(y' − kick·x'), which a corner in x leaves
/// unchanged, so the kick to y' needs no step of its own. With X, V and W the value, slope and second difference of
/// the input at the start of the period, and pull = gain·X − leak·y, each state grows by its row of weights.
struct TwoStageStep {
    struct Row {
        double u = 0;
        double pull = 0;
        double V = 0;
        double W = 0;
    };
    Row y;
    Row u;
    double gain = 0;
    double leak = 0; ///< 1, or 0 when the system integrates
};

} // namespace detail

/// A filter that steps exactly over each interval's own length, and can be retuned while it runs.
/// It starts at rest, allocates nothing, and computes new weights only when the step or the system changes.
class VariableStepFilter {
public:
    /// Where a run begins. The sample before it is needed only by Interpolation::parabola.
    struct Origin {
        double y = 0;
        double dy = 0; ///< y'; unused below second order
        double x = 0;
        double dx = 0;         ///< x'
        double xBefore = 0;    ///< the sample before x
        double stepBefore = 0; ///< how long before; 0 means as long as the first step
    };

    explicit VariableStepFilter(const System& system, Interpolation interpolation = Interpolation::parabola);

    /// The output for input x, dt seconds after the previous sample. A refused dt leaves the state as it was.
    double step(double x, double dt);

    /// Changes the system and keeps y and y'. A first-order system can keep only y, and a pure gain neither.
    /// From one PID to another it keeps y and the derivative term, which then decays as it would have.
    void retune(const System& system);

    /// Settles the filter as if x had always been applied. An integrator has such a state only for x = 0.
    void reset(double x = 0);
    void start(const Origin& origin);

    [[nodiscard]] double y() const { return y_; }
    /// y' at the latest sample, before the kick of any corner there.
    [[nodiscard]] double dy() const;

private:
    [[nodiscard]] double kick() const;

    System system_;
    Interpolation interpolation_;
    detail::TwoStageStep weights_;
    double weightsDt_ = 0;
    double y_ = 0;
    double u_ = 0; // y' − kick·x'
    double yCarry_ = 0;
    double uCarry_ = 0;
    double x_ = 0;
    double dx_ = 0;
    double lastRise_ = 0;
    double lastDt_ = 0;
};

} // namespace leadlag
