#include "core/loop/tuning/set_point_weight.hpp"

#include "core/loop/tuning/load_response.hpp"
#include "core/numerics/scalar_search.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

LoadResponse::Overshoot overshootOfLoop(const TuningProblem& problem, const Pid& pid) {
    const Model controller = modelOf(pid);
    Range crossovers;
    for (const double nu :
         LoopGain(problem.discretised(controller), problem.heldPlant(), problem.sampling.dt).crossovers()) {
        crossovers.include(2 * std::atan(nu));
    }
    return LoadResponse(problem, controller, crossovers.empty() ? Range{pi, pi} : crossovers).overshootWith(pid);
}

} // namespace

// The overshoot is the largest of many straight lines in b, so the weights that keep any bound form one range.
double setPointWeightFor(const TuningProblem& problem, const Pid& pid) {
    const LoadResponse::Overshoot overshoot = overshootOfLoop(problem, pid);
    const double bound = std::max(mostOvershoot, overshoot.at(0));
    const auto keeps = [&](double b) { return overshoot.at(b) <= bound; };
    return keeps(1) ? 1 : std::floor(100 * lastWhere(keeps, 0, 1, 10)) / 100;
}

double setPointOvershoot(const TuningProblem& problem, const Pid& pid) {
    return overshootOfLoop(problem, pid).at(pid.b);
}

} // namespace leadlag
