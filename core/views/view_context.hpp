#pragma once

#include "core/loop/loop_simulation.hpp"
#include "core/simulation/simulation.hpp"

#include <memory>
#include <optional>
#include <vector>

namespace leadlag {

class RecordingSpectra;

/// What views compute with. It keeps the latest runs, so that zooming does not simulate again.
class ViewContext {
public:
    Cancellation cancellation;
    std::shared_ptr<RecordingSpectra> spectra{}; ///< missing until a view has shown some

    [[nodiscard]] const Simulation& simulation(const Experiment& experiment, const std::vector<Method>& methods);
    [[nodiscard]] const Simulation& pinnedSimulation(const Experiment& experiment);
    /// The same two for an experiment with a plant.
    [[nodiscard]] const LoopSimulation& loop(const Experiment& experiment, const std::vector<Method>& methods);
    [[nodiscard]] const LoopSimulation& pinnedLoop(const Experiment& experiment);

private:
    template <typename Result>
    struct Entry {
        Experiment experiment;
        std::vector<Method> methods;
        Result result;
    };

    template <typename Result>
    const Result& fetch(std::optional<Entry<Result>>& slot, const Experiment& experiment,
                        const std::vector<Method>& methods,
                        Result (*compute)(const Experiment&, const std::vector<Method>&, Cancellation)) const;

    std::optional<Entry<Simulation>> simulation_;
    std::optional<Entry<Simulation>> pinnedSimulation_;
    std::optional<Entry<LoopSimulation>> loop_;
    std::optional<Entry<LoopSimulation>> pinnedLoop_;
};

} // namespace leadlag
