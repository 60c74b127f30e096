#pragma once

#include "core/analysis/fidelity.hpp"

#include <optional>

namespace leadlag {

struct Experiment;

/// A filter that is further than this from the continuous system is not the filter that was asked for.
inline constexpr double mostFaithfulError = 0.1;
/// Below this, no method is preferred for being closer.
inline constexpr double negligibleError = 1e-4;

/// How the filter will be run, which rules some methods out.
struct FilterUse {
    bool evenSteps = true;
    bool takesAnyPeriod = false; ///< the steps are even so far, but need not stay so
    bool allowsTwoStage = true;
    bool inLoop = false;
};

[[nodiscard]] FilterUse useOf(const Experiment& experiment);

struct MethodChoice {
    Method method = Method::quadratic;
    double error = 0; ///< as FidelityGauge measures it
    double leastError = 0;
    bool keepsNull = false;
    double top = 0; ///< of the band that the errors are taken in, in rad/s
    double gainErrorAboveBand = 0;
};

/// A method within 3 times the least error, or whose error is negligible. Of those it prefers one that keeps a notch's
/// null, then the one with the fewest terms, then polynomial or point to point. Throws Error if none applies.
[[nodiscard]] MethodChoice chooseMethod(const Model& model, const Sampling& sampling, FilterUse use = {});

struct MethodFault {
    enum class Kind {
        unstable,      ///< though the system is not
        wrong,         ///< unfaithful, and by 3 times the least error
        periodTooLong, ///< unfaithful, like every other method
    };

    Kind kind;
    Method method;
    Departure departure; ///< at a notch if it is unfaithful there, or else the worst
    MethodChoice best;

    [[nodiscard]] bool anotherMethodMendsIt() const { return best.leastError <= mostFaithfulError; }
};

/// Missing if the sampling's method gives the filter that was asked for, or gives none at all.
[[nodiscard]] std::optional<MethodFault> faultOfMethod(const Model& model, const Sampling& sampling,
                                                       FilterUse use = {});

/// Gives the sampling the automatic method if its own is wrong, and then returns what was wrong.
[[nodiscard]] std::optional<MethodFault> replaceIfWrong(const Model& model, Sampling& sampling, FilterUse use = {});

} // namespace leadlag
