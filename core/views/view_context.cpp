#include "core/views/view_context.hpp"

#include "core/simulation/sample_stream.hpp"
#include "core/views/advice.hpp"

#include <utility>

namespace leadlag {
namespace {

/// If only the user's start stands in the way, the error offers to hand it back.
Simulation simulateOrAdvise(const Experiment& experiment, const std::vector<Method>& methods,
                            Cancellation cancellation) {
    try {
        return simulate(experiment, methods, cancellation);
    } catch (const Error& error) {
        if (experiment.start.followsResponseFromRest()) {
            throw;
        }
        Scenario mended{experiment};
        startRemedy().apply(mended);
        (void)SampleStream(mended, cancellation).runner(methods.front());
        throw ErrorWithRemedy(error.what(), startRemedy());
    }
}

LoopSimulation simulateLoop(const Experiment& experiment, const std::vector<Method>& methods,
                            Cancellation cancellation) {
    return {experiment, methods, cancellation};
}

} // namespace

template <typename Result>
const Result& ViewContext::fetch(std::optional<Entry<Result>>& slot, const Experiment& experiment,
                                 const std::vector<Method>& methods,
                                 Result (*compute)(const Experiment&, const std::vector<Method>&, Cancellation)) const {
    if (!slot || slot->experiment != experiment || slot->methods != methods) {
        slot.reset(); // first, so that two long runs are never in memory together
        Result result = compute(experiment, methods, cancellation);
        slot = Entry<Result>{experiment, methods, std::move(result)};
    }
    return slot->result;
}

const Simulation& ViewContext::simulation(const Experiment& experiment, const std::vector<Method>& methods) {
    return fetch(simulation_, experiment, methods, simulateOrAdvise);
}

const Simulation& ViewContext::pinnedSimulation(const Experiment& experiment) {
    return fetch(pinnedSimulation_, experiment, {experiment.sampling.method}, simulateOrAdvise);
}

const LoopSimulation& ViewContext::loop(const Experiment& experiment, const std::vector<Method>& methods) {
    return fetch(loop_, experiment, methods, simulateLoop);
}

const LoopSimulation& ViewContext::pinnedLoop(const Experiment& experiment) {
    return fetch(pinnedLoop_, experiment, {experiment.sampling.method}, simulateLoop);
}

} // namespace leadlag
