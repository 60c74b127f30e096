#include "leadlag/chain.hpp"

#include "core/discretisation/chain_sections.hpp"
#include "core/discretisation/dead_time.hpp"
#include "core/numerics/number_text.hpp"

#include <algorithm>

namespace leadlag {
namespace {

Numerator blendedNumerator(const ScaledModel& model, double share) {
    const Numerator polynomial = polynomialNumerator(model);
    Numerator linear = linearNumerator(model);
    for (; linear.polesAtOrigin < polynomial.polesAtOrigin; ++linear.polesAtOrigin) {
        linear.ofW = productOf(linear.ofW, {1, 1});
    }
    Numerator blend{.polesAtOrigin = polynomial.polesAtOrigin};
    addMultiple(blend.ofW, share, polynomial.ofW);
    addMultiple(blend.ofW, DoubleDouble(1) - share, linear.ofW);
    return blend;
}

/// Of the methods that treat the system as a whole, dead time included.
bool takesWholeSystem(Method method) {
    return interpolates(method) || method == Method::zoh || method == Method::impulse;
}

/// Each matched section keeps one zero at infinity, and the whole keeps only one. The others go to −1.
void moveSpareZerosToNyquist(const Model& model, std::vector<Design>& sections) {
    bool oneKept = false;
    for (std::size_t k = 0; k < sections.size(); ++k) {
        const System& section = model.sections()[k];
        if (section.num.degree() < section.order() && std::exchange(oneKept, true)) {
            DifferenceWeights& x = sections[k].input;
            x = {(x.first + x.level) / 2, x.first + x.level / 2, x.level};
        }
    }
}

std::vector<Design> rootByRoot(const Model& model, const Sampling& sampling) {
    if (sampling.method == Method::central) {
        throw Error("The central method does not apply above second order: three samples have no centred difference "
                    "beyond the second. Choose another method.");
    }
    std::vector<Design> sections;
    for (const System& section : model.sections()) {
        sections.push_back(infoOf(sampling.method).design(section, sampling));
    }
    if (sampling.method == Method::matched) {
        moveSpareZerosToNyquist(model, sections);
    }
    return sections;
}

/// b or a, for a filter of that order.
std::vector<double> multiplyOut(const std::vector<Recurrence>& sections,
                                std::array<double, 3> (Recurrence::*side)() const, std::size_t order, double dt) {
    PrecisePolynomial product{1};
    for (const Recurrence& section : sections) {
        const std::array<double, 3> terms = (section.*side)();
        product = productOf(product, {terms[0], terms[1], terms[2]}, std::max<std::size_t>(order, 2) + 1);
    }
    std::vector<double> terms(product.size());
    std::ranges::transform(product, terms.begin(), toDouble);
    if (!std::ranges::all_of(terms, [](double term) { return std::isfinite(term); })) {
        refuseOverflow(dt);
    }
    return terms;
}

Chain chainOfOne(const Recurrence& section) {
    const std::array<double, 3> b = section.b();
    const std::array<double, 3> a = section.a();
    return {.sections = {section}, .b = {b.begin(), b.end()}, .a = {a.begin(), a.end()}};
}

Chain chainWithoutWholePeriods(const Model& model, const Sampling& sampling, double fraction) {
    // Below second order the two-stage scheme has no second stage, and is the polynomial method.
    const int sectionOrder = sampling.method == Method::twoStage ? 1 : 2;
    if (model.order() <= sectionOrder && fraction == 0) {
        return chainOfOne(discretise(model.sections()[0], sampling));
    }
    auto order = static_cast<std::size_t>(model.order());
    std::vector<Design> sections;
    if (takesWholeSystem(sampling.method)) {
        refuseDirectPart(sampling.method == Method::impulse && model.num().size() == model.den().size() &&
                         model.num()[0] != 0);
        Numerator numerator = numeratorByMethod(scaleToPeriod(model, sampling.dt, fraction), sampling);
        order += numerator.polesAtOrigin;
        sections = pairedSections(model, sampling.dt, std::move(numerator));
    } else {
        sections = rootByRoot(model, sampling);
    }
    Chain chain;
    const double steadyGain = model.num().back() / model.den().back();
    for (const Design& section : orderedAndScaled(sections, steadyGain)) {
        chain.sections.push_back(roundedRecurrence(section, sampling.dt));
    }
    chain.b = multiplyOut(chain.sections, &Recurrence::b, order, sampling.dt);
    if (sampling.method == Method::impulse && fraction == 0) {
        chain.b.back() = 0; // its zero at z = 0 is known, where the root finder only comes near
    }
    chain.a = multiplyOut(chain.sections, &Recurrence::a, order, sampling.dt);
    return chain;
}

std::string roundingNote(const Model& model, const Sampling& sampling, std::size_t periods) {
    return "The " + std::string(infoOf(sampling.method).name) + " method rounds the dead time from " +
           secondsText(model.delay()) + " to " + std::to_string(periods) + (periods == 1 ? " period, " : " periods, ") +
           secondsText(static_cast<double>(periods) * sampling.dt) + ".";
}

} // namespace

Numerator numeratorByMethod(const ScaledModel& model, const Sampling& sampling) {
    switch (sampling.method) {
    case Method::quadratic:
        return polynomialNumerator(model);
    case Method::linear:
        return linearNumerator(model);
    case Method::blend:
        return blendedNumerator(model, parabolaShare(sampling));
    case Method::twoStage:
        return twoStageNumerator(model);
    case Method::impulse:
        return impulseNumerator(model);
    default:
        return holdNumerator(model);
    }
}

Chain discretiseChain(const Model& model, const Sampling& sampling) {
    validate(model);
    const DeadTime dead = splitDeadTime(model.delay(), sampling.dt);
    const bool rounds = dead.fraction > 0 && !takesWholeSystem(sampling.method);
    Chain chain = chainWithoutWholePeriods(model, sampling, rounds ? 0 : dead.fraction);
    chain.delay = dead.whole;
    if (rounds) {
        chain.delay += dead.fraction >= 0.5 ? 1 : 0;
        chain.note = roundingNote(model, sampling, chain.delay);
    }
    return chain;
}

} // namespace leadlag
