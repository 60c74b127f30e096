#pragma once

#include "core/loop/continuous_loop.hpp"
#include "core/loop/loop_runner.hpp"
#include "core/numerics/range.hpp"
#include "core/scenario/timeline.hpp"
#include "core/simulation/run.hpp"

#include <functional>
#include <string>
#include <vector>

namespace leadlag {

/// An experiment with a plant, made ready to run.
struct LoopSetup {
    /// Throws Error for one that cannot run.
    explicit LoopSetup(const Experiment& experiment, Cancellation cancellation = {});

    [[nodiscard]] double end() const { return timeline.seconds(timeline.count() - 1); }
    /// The set point at sample i in the machine's numbers, or else the load.
    [[nodiscard]] double x(std::size_t i) const { return entered->at(timeline.time(i)) + inputOffset; }

    Loop loop;
    Limits limits;
    Timeline timeline;
    std::shared_ptr<const Signal> entered; ///< the input, as the user gave it
    double inputOffset;                    ///< what that is added to
    std::optional<double> loadTime;        ///< if a load step comes within the run
    LoopInput input;
    ContinuousLoop reference;
    bool closedFormInput;
    double beginning; ///< when the input is switched on
};

/// The sampled loop by one method, with its drive. Its errors are from the continuous loop, and whether it is stable
/// is for a Verdict to say.
struct LoopRun : Run {
    std::vector<double> u{};
    std::shared_ptr<const Signal> load{};
    std::vector<HeldPlant::Position> checkpoints{};
};

/// The run that `sampling` would give if no load step came. Its errors are not measured.
[[nodiscard]] LoopRun runWithoutLoadStep(const LoopSetup& setup, const Sampling& sampling,
                                         Cancellation cancellation = {});

[[nodiscard]] double secondsAtLimit(const LoopRun& run, const Experiment& experiment);

struct LoopSimulation : LoopSetup {
    /// Throws Error if the experiment or the first method cannot run. A later method that cannot gives its refusal.
    LoopSimulation(const Experiment& experiment, const std::vector<Method>& methods, Cancellation cancellation = {});

    std::vector<double> exact; ///< the continuous loop at the samples
    std::vector<LoopRun> runs;
};

/// A run's true y(t), between the samples as well as at them. The simulation must outlive it.
class TrueOutput {
public:
    TrueOutput(const LoopSimulation& simulation, const LoopRun& run, Cancellation cancellation = {});

    [[nodiscard]] double at(double t);
    /// Calls visit(t, y) at rising times: on both sides of each change of the drive, and often enough between to show
    /// every ripple, which takes at least `points`. Past some ten thousand samples it visits only those.
    void trace(Range times, std::size_t points, const std::function<void(double, double)>& visit);

private:
    /// Returns that hold's drive.
    double goTo(std::int64_t hold);

    const LoopSimulation& simulation_;
    const LoopRun& run_;
    Cancellation cancellation_;
    HeldPlant plant_;
};

} // namespace leadlag
