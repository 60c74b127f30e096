#include "core/loop/tuning/set_point_weight.hpp"

#include "core/loop/tuning/load_response.hpp"
#include "core/numerics/wide.hpp"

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

// The overshoot is the largest of many straight lines in b, so it has one minimum, and the search can stop there.
double setPointWeightFor(const TuningProblem& problem, const Pid& pid) {
    const LoadResponse::Overshoot overshoot = overshootOfLoop(problem, pid);
    int hundredths = 100;
    for (double now = overshoot.at(1); now > mostOvershoot && hundredths > 0; --hundredths) {
        const double next = overshoot.at((hundredths - 1) / 100.0);
        if (next >= now) {
            break;
        }
        now = next;
    }
    return hundredths / 100.0;
}

double setPointOvershoot(const TuningProblem& problem, const Pid& pid) {
    return overshootOfLoop(problem, pid).at(pid.b);
}

} // namespace leadlag
