#include "core/inverse/solved_numerator.hpp"

#include "core/discretisation/scaled_model.hpp"
#include "core/numerics/scalar_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

using Columns = std::vector<PrecisePolynomial>;

/// Replaces each right side by its solution, by Gauss–Jordan elimination with pivoting. Returns false if there is none.
/// Eigen would need the whole interface of a scalar from DoubleDouble, for these few lines.
bool solveInPlace(Columns matrix, Columns& rightSides) {
    const std::size_t size = matrix.size();
    matrix.insert(matrix.end(), rightSides.begin(), rightSides.end());
    std::ranges::for_each(matrix, [size](PrecisePolynomial& column) { column.resize(size); });
    for (std::size_t k = 0; k < size; ++k) {
        const auto largest = std::max_element(matrix[k].begin() + static_cast<std::ptrdiff_t>(k), matrix[k].end(),
                                              [](auto a, auto b) { return std::abs(a.high) < std::abs(b.high); });
        // At a short period the lowest rows are tiny, and would be lost in the rounding of a higher one.
        constexpr double leastPivot = 1e-6;
        const bool keepsRow = std::abs(matrix[k][k].high) > leastPivot * std::abs(largest->high);
        const std::size_t row = keepsRow ? k : static_cast<std::size_t>(largest - matrix[k].begin());
        if (!std::isnormal(largest->high)) {
            return false;
        }
        std::ranges::for_each(matrix, [=](PrecisePolynomial& column) { std::swap(column[k], column[row]); });
        for (std::size_t j = k + 1; j < matrix.size(); ++j) {
            const DoubleDouble weight = matrix[j][k] / matrix[k][k];
            for (std::size_t i = 0; i < size; ++i) {
                matrix[j][i] = i == k ? weight : matrix[j][i] - weight * matrix[k][i];
            }
        }
    }
    rightSides.assign(matrix.begin() + static_cast<std::ptrdiff_t>(size), matrix.end());
    return std::ranges::all_of(rightSides[0], [](DoubleDouble value) { return std::isfinite(value.high); });
}

PrecisePolynomial timesPowerOfZ(PrecisePolynomial ofW, std::size_t power) {
    for (std::size_t k = 0; k < power; ++k) {
        ofW = productOf(ofW, {1, 1});
    }
    return ofW;
}

/// The filter's numerator in w = z − 1, over a monic denominator. With `changed`, that section's b is `instead`.
PrecisePolynomial numeratorInW(const DiscreteFilter& filter, const DiscreteSection* changed = nullptr,
                               const TapList& instead = {}) {
    PrecisePolynomial product{filter.gain};
    for (const DiscreteSection& section : filter.sections) {
        product = productOf(product, inPowersOfV(&section == changed ? instead : section.b, {}, forwardAlpha).value);
        std::ranges::for_each(product, [&](DoubleDouble& term) { term = term / section.a[0]; });
    }
    return product;
}

/// Adds what double-double may leave in each row, also where a coefficient is exactly zero and so not in doubt.
void addErrorsOfArithmetic(Columns& sides, std::size_t rows) {
    constexpr double roundingOfSolution = 1e-24;
    double size = 0;
    for (std::size_t k = 0; k < rows; ++k) {
        size = std::max(size, k < sides[0].size() ? std::abs(sides[0][k].high) : 0);
        sides.emplace_back(k).emplace_back(roundingOfSolution * size);
    }
}

class NumeratorSolver {
public:
    NumeratorSolver(const DiscreteFilter& filter, const Rounding& rounding, const FactoredSide& poles,
                    const Sampling& sampling)
        : filter_(filter), sampling_(sampling), target_(numeratorInW(filter)) {
        model_.order = poles.degree();
        model_.poles.resize(poles.rootsAtZero);
        for (const ComplexDoubleDouble& pole : poles.roots) {
            model_.poles.push_back({pole.re, pole.im * pole.im});
        }
        std::ranges::stable_sort(model_.poles, {}, &ScaledPole::size);
        unknowns_ = model_.order + (sampling.method == Method::impulse ? 0 : 1);
        listErrors(rounding);
    }

    [[nodiscard]] std::optional<SolvedNumerator> solve() const {
        const std::optional<SolvedNumerator> whole = withWholeDelay();
        if (sampling_.method == Method::zoh && whole && hasDirectPart(*whole) && whole->delay > 0) {
            // Samples cannot tell a jump that comes late from a smooth rise that began within the period before.
            const std::optional<SolvedNumerator> smooth = withFractionAfter(static_cast<std::size_t>(whole->delay) - 1);
            return smooth ? smooth : whole;
        }
        const bool addsTerm = sampling_.method != Method::zoh && sampling_.method != Method::impulse;
        return whole || !addsTerm ? whole : withFractionAfter(filter_.delay);
    }

private:
    /// How the numerator would change if a coefficient were off by all of its doubt. Other poles change the series in
    /// w that the continuous numerator is multiplied by.
    void listErrors(const Rounding& rounding) {
        double doubtOfA = 0;
        for (const DiscreteSection& section : filter_.sections) {
            const TapList doubts = rounding.of(section.b);
            for (std::size_t k = 0; k < doubts.size(); ++k) {
                TapList change(doubts.size());
                change[k] = doubts[k];
                errors_.push_back(numeratorInW(filter_, &section, change));
            }
            doubtOfA += inPowersOfV(section.a, rounding, forwardAlpha).doubt[0] / std::abs(section.a[0]);
        }
        PrecisePolynomial power{doubtOfA};
        for (std::size_t k = 1; k <= model_.order; ++k) {
            power.insert(power.begin(), 0);
            power.back() = power.back() / static_cast<double>(k);
            errors_.push_back(productOf(target_, power, target_.size()));
        }
    }

    [[nodiscard]] Columns basisAt(double fraction, std::size_t& polesAtOrigin) const {
        ScaledModel model = model_;
        model.fraction = fraction;
        Sampling sampling = sampling_;
        if (sampling.method == Method::twoStage && model.order <= 1 && fraction == 0) {
            sampling.method = Method::quadratic; // as discretiseChain() has it
        }
        Columns basis;
        for (model.num = {1}; basis.size() < unknowns_; model.num.insert(model.num.begin(), 0)) {
            Numerator numerator = numeratorByMethod(model, sampling);
            polesAtOrigin = numerator.polesAtOrigin;
            basis.push_back(std::move(numerator.ofW));
        }
        return basis;
    }

    /// The weights of the powers of σ, and after them what is left over in each higher power of w.
    [[nodiscard]] std::optional<DoubtedPolynomial> weightsAt(std::size_t whole, double fraction, bool withDoubt) const {
        std::size_t polesAtOrigin = 0;
        Columns matrix = basisAt(fraction, polesAtOrigin);
        const std::size_t span = model_.order + polesAtOrigin + whole;
        const std::size_t ownSpan = filter_.zeroCount() + filter_.delay;
        if (matrix.empty() || span < ownSpan) {
            return std::nullopt;
        }
        Columns sides{target_};
        sides.insert(sides.end(), errors_.begin(), withDoubt ? errors_.end() : errors_.begin());
        std::ranges::for_each(sides, [&](PrecisePolynomial& side) { side = timesPowerOfZ(side, span - ownSpan); });
        for (const std::size_t rows = std::max(matrix[0].size(), sides[0].size()); matrix.size() < rows;) {
            PrecisePolynomial leftOver(matrix.size());
            leftOver.emplace_back(1);
            matrix.push_back(leftOver);
        }
        if (withDoubt) {
            addErrorsOfArithmetic(sides, matrix.size());
        }
        if (!solveInPlace(matrix, sides)) {
            return std::nullopt;
        }
        DoubtedPolynomial weights{sides[0], std::vector<double>(sides[0].size())};
        for (std::size_t j = 1; j < sides.size(); ++j) {
            for (std::size_t k = 0; k < weights.doubt.size(); ++k) {
                weights.doubt[k] += std::abs(sides[j][k].high);
            }
        }
        return weights;
    }

    [[nodiscard]] std::optional<SolvedNumerator> solutionAt(std::size_t whole, double fraction) const {
        std::optional<DoubtedPolynomial> weights = weightsAt(whole, fraction, true);
        if (!weights) {
            return std::nullopt;
        }
        for (std::size_t k = unknowns_; k < weights->value.size(); ++k) {
            if (!weights->isLost(k)) {
                return std::nullopt;
            }
        }
        weights->value.resize(unknowns_);
        return SolvedNumerator{weights->simplest(), static_cast<double>(whole) + fraction};
    }

    [[nodiscard]] bool hasDirectPart(const SolvedNumerator& solved) const {
        return solved.overMonic.size() > model_.order && solved.overMonic.back().high != 0;
    }

    /// The least dead time that will do. The method itself accounts for at most order + 2 periods of the delay.
    [[nodiscard]] std::optional<SolvedNumerator> withWholeDelay() const {
        for (std::size_t whole = filter_.delay - std::min(filter_.delay, model_.order + 2); whole <= filter_.delay;
             ++whole) {
            if (std::optional<SolvedNumerator> solved = solutionAt(whole, 0)) {
                return solved;
            }
        }
        return std::nullopt;
    }

    // At the right fraction all weights above the numerator's degree vanish together. The higher ones only touch zero,
    // and the lowest crosses it. So each weight's crossings are tried, from the lowest up.
    [[nodiscard]] std::optional<SolvedNumerator> withFractionAfter(std::size_t whole) const {
        constexpr std::size_t intervals = 8;
        constexpr double nearlyWhole = 1e-6;
        std::vector<std::pair<double, PrecisePolynomial>> grid;
        for (std::size_t i = 0; i <= intervals; ++i) {
            const double fraction = std::clamp(static_cast<double>(i) / intervals, nearlyWhole, 1 - nearlyWhole);
            const std::optional<DoubtedPolynomial> weights = weightsAt(whole, fraction, false);
            if (!weights) {
                return std::nullopt;
            }
            grid.emplace_back(fraction, weights->value);
        }
        for (std::size_t k = 1; k < grid[0].second.size(); ++k) {
            const auto weight = [&](double fraction) {
                const std::optional<DoubtedPolynomial> weights = weightsAt(whole, fraction, false);
                return weights ? weights->value[k].high : 0;
            };
            for (std::size_t i = 0; i < intervals; ++i) {
                if ((grid[i].second[k].high < 0) == (grid[i + 1].second[k].high < 0)) {
                    continue;
                }
                std::optional<SolvedNumerator> solved =
                    solutionAt(whole, signChangeBetween(weight, grid[i].first, grid[i + 1].first));
                if (solved && k < unknowns_) {
                    solved->overMonic[k] = 0; // it is only as near as the search came
                }
                if (solved && (sampling_.method != Method::zoh || !hasDirectPart(*solved))) {
                    return solved;
                }
            }
        }
        return std::nullopt;
    }

    const DiscreteFilter& filter_;
    Sampling sampling_;
    PrecisePolynomial target_;
    Columns errors_;
    ScaledModel model_;
    std::size_t unknowns_ = 0;
};

} // namespace

std::optional<SolvedNumerator> solveForNumerator(const DiscreteFilter& filter, const Rounding& rounding,
                                                 const FactoredSide& poles, const Sampling& sampling) {
    return NumeratorSolver(filter, rounding, poles, sampling).solve();
}

} // namespace leadlag
