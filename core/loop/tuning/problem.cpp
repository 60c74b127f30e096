#include "core/loop/tuning/problem.hpp"

#include <algorithm>

namespace leadlag {
namespace {

/// A stable loop's characteristic polynomial has one sign throughout, so its first and last terms decide.
double signOfFeedback(const Model& model, const char* ifZero) {
    const auto lowest = std::find_if(model.num().rbegin(), model.num().rend(), [](double c) { return c != 0; });
    if (lowest == model.num().rend()) {
        throw Error(ifZero);
    }
    return (*lowest > 0) == (model.den().front() > 0) ? 1 : -1;
}

} // namespace

Chain TuningProblem::otherStagesTimes(double gain) const {
    const System constant{{0, 0, gain}, {0, 0, 1}};
    return otherStages ? discretised(constant) : discretiseChain(constant, {});
}

double TuningProblem::stabilisingSign() const {
    const double ofPlant = signOfFeedback(plant, "The plant's gain is zero, so no controller can act on it.");
    return otherStages ? ofPlant * signOfFeedback(*otherStages, "Another stage of the chain has a gain of zero.")
                       : ofPlant;
}

} // namespace leadlag
