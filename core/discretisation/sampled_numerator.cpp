#include "core/discretisation/cascade.hpp"

// An input that is a polynomial on each period is a sum of delayed steps, ramps and parabolas. So each method here
// differences the samples of the impulse response of H(σ)/σ^k, and the differences cancel the k poles at z = 1.

namespace leadlag {
namespace {

/// p ← p·monic, in place.
void multiplyByMonic(PrecisePolynomial& p, const PrecisePolynomial& monic) {
    const std::size_t degree = monic.size() - 1;
    p.insert(p.begin(), degree, 0);
    for (std::size_t k = degree; k < p.size(); ++k) {
        for (std::size_t j = 0; j < degree; ++j) {
            p[k - degree + j] += p[k] * monic[j];
        }
    }
}

/// Solves (w − change)·x = start pole by pole, with each state multiplied by the determinants so far.
/// Returns the last state, which is then the numerator of its samples' z-transform, divided by z.
PrecisePolynomial lastStateInW(const Cascade& cascade, const Cascade::Matrix& change, const Cascade::Vector& start) {
    std::vector<PrecisePolynomial> states(cascade.size());
    std::vector<PrecisePolynomial> determinants(cascade.size());
    const auto driveOf = [&](std::size_t state) {
        PrecisePolynomial drive;
        drive.reserve(cascade.size() + 1);
        drive.push_back(start[state]);
        for (std::size_t j = 0; j < cascade.startOf(state); ++j) {
            if (j == cascade.startOf(j)) {
                multiplyByMonic(drive, determinants[j]);
            }
            addMultiple(drive, change[j][state], states[j]);
        }
        return drive;
    };
    for (std::size_t i = 0; i < cascade.size(); i = cascade.endOf(i)) {
        states[i] = driveOf(i);
        determinants[i] = {-change[i][i], 1};
        if (cascade.endOf(i) == i + 2) {
            // A pair's block has equal entries on its diagonal.
            const PrecisePolynomial diagonal = determinants[i];
            const PrecisePolynomial first = states[i];
            const PrecisePolynomial second = driveOf(i + 1);
            states[i + 1] = second;
            multiplyByMonic(states[i], diagonal);
            multiplyByMonic(states[i + 1], diagonal);
            addMultiple(states[i], change[i + 1][i], second);
            addMultiple(states[i + 1], change[i][i + 1], first);
            multiplyByMonic(determinants[i], diagonal);
            determinants[i][0] -= change[i + 1][i] * change[i][i + 1];
        }
    }
    return states.back();
}

/// With a fractional dead time the samples begin one period later, and 1 − θ into the response.
Numerator sampledResponse(const ScaledModel& model, const PrecisePolynomial& num, std::size_t integrations) {
    std::vector<ScaledPole> poles(integrations);
    poles.insert(poles.end(), model.poles.begin(), model.poles.end());
    const Cascade cascade(poles);
    Cascade::Vector start = cascade.firstColumnOf(num);
    if (model.fraction > 0) {
        const Cascade::Vector atImpulse = start;
        cascade.addProduct(start, cascade.changeOver(DoubleDouble(1) - model.fraction), atImpulse);
    }
    return {lastStateInW(cascade, cascade.changeOver(1), start), model.fraction > 0 ? 1U : 0U};
}

} // namespace

Numerator impulseNumerator(const ScaledModel& model) {
    if (model.order == 0) {
        return {{0}};
    }
    // No difference is taken, so a factor z is left over.
    const PrecisePolynomial ofW = sampledResponse(model, model.num, 0).ofW;
    return {model.fraction > 0 ? ofW : productOf(ofW, {1, 1})};
}

Numerator holdNumerator(const ScaledModel& model) {
    return sampledResponse(model, model.num, 1);
}

Numerator linearNumerator(const ScaledModel& model) {
    return sampledResponse(model, model.num, 2);
}

// At each sample the next parabola takes over, and differs from the last by the third difference times (t² + t)/2.
Numerator twoStageNumerator(const ScaledModel& model) {
    Numerator numerator = sampledResponse(model, productOf(model.num, {1, 0.5}), 3);
    ++numerator.polesAtOrigin;
    return numerator;
}

} // namespace leadlag
