#pragma once

#include "core/loop/tuning/problem.hpp"
#include "core/numerics/range.hpp"
#include "core/system/pid.hpp"

#include <vector>

namespace leadlag {

/// What a unit load step at the plant's input does to y, quickly enough to search with. It serves controllers that
/// integrate, and that are about as fast as the one it was made for.
///
/// A loop that is sampled far faster than it moves is run at a longer period, with the added lag of the hold taken off
/// its dead time. So the cost does not grow as Δt shrinks.
class LoadResponse {
public:
    /// The loop with this controller must be stable. Its `crossovers` are in radians a sample.
    LoadResponse(const TuningProblem& problem, const Model& controller, Range crossovers);

    struct Figures {
        double integratedError = 0; ///< ∫|y|dt
        /// How far the running ∫y·dt passes its final value, as a share of that. A set-point step overshoots by as
        /// much with b = c = 0, and no other b gives less.
        double leastOvershoot = 0;
        /// A little more than that, and without its corners where two samples are equally high, for a search to follow.
        double smoothOvershoot = 0;
    };
    [[nodiscard]] Figures figuresWith(const Model& controller) const;

    /// For a PID that is the whole controller, with c = 0: by what share a set-point step overshoots, for each b.
    class Overshoot {
    public:
        [[nodiscard]] double at(double b) const;

    private:
        friend LoadResponse;
        std::vector<double> fromIntegral_;
        std::vector<double> fromProportional_;
    };
    [[nodiscard]] Overshoot overshootWith(const Pid& pid) const;

private:
    TuningProblem run_;
    Chain plant_;
    std::size_t steps_ = 0;
    bool stillRings_ = false; // after that many steps
};

} // namespace leadlag
