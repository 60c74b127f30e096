#include "core/simulation/propagator.hpp"

#include "core/numerics/number_text.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// A table costs about as much as ten stretches without one, so a chance repeat does not earn it.
constexpr int repeatsForTable = 4;

void addTo(StateEquations::State& state, const StateEquations::State& change, std::size_t order) {
    for (std::size_t i = 0; i < order; ++i) {
        state[i] += change[i];
    }
}

} // namespace

Propagator::Propagator(const Model& model, const LocalInput& form)
    : equations_(model), terms_(form.terms), rate_(form.rate) {
    // A power of two, so that taking its doublings off a time rounds nothing.
    if (const Wide speed = std::max(equations_.speed(), wide::abs(rate_)); speed > 0) {
        shortest_ = wide::exp2(wide::floor(wide::log2(StateEquations::seriesReach / speed)));
    }
}

template <typename Change>
Propagator::SharedPassage Propagator::tabulate(Wide elapsed, Change change) const {
    Passage passage{elapsed, {}};
    const auto addColumn = [&](const StateEquations::State& state, const LocalInput& input) {
        const StateEquations::State column = change(state, input);
        passage.columns.insert(passage.columns.end(), column.data(), column.data() + equations_.order());
    };
    for (std::size_t i = 0; i < equations_.order(); ++i) {
        StateEquations::State unit{};
        unit[i] = 1;
        addColumn(unit, {});
    }
    for (std::size_t k = 0; k < terms_; ++k) {
        LocalInput power{.terms = k + 1};
        power.derivatives[k] = 1;
        addColumn({}, power);
    }
    if (rate_ != Wide{0}) {
        addColumn({}, {.wave = {1, 0}, .rate = rate_});
        addColumn({}, {.wave = {0, 1}, .rate = rate_});
    } else { // the wave is then one more constant
        addColumn({}, {.derivatives = {1}});
        passage.columns.resize(passage.columns.size() + equations_.order());
    }
    return std::make_shared<const Passage>(std::move(passage));
}

StateEquations::State Propagator::changeOver(const Passage& passage, const StateEquations::State& state,
                                             const LocalInput& input) const {
    const std::size_t order = equations_.order();
    assert(input.terms <= terms_ && passage.columns.size() == order * (order + terms_ + 2));
    struct Term {
        const Wide* column;
        Wide weight;
    };
    std::array<Term, maxOrder + maxPieceTerms + 2> terms;
    std::size_t count = 0;
    const auto addColumn = [&](std::size_t column, Wide weight) {
        // Skipping zeros saves time, and keeps a mode that has overflowed in the table out of a state that lacks it.
        if (weight != 0) {
            terms[count++] = {passage.columns.data() + column * order, weight};
        }
    };
    for (std::size_t i = 0; i < order; ++i) {
        addColumn(i, state[i]);
    }
    for (std::size_t k = 0; k < input.terms; ++k) {
        addColumn(order + k, input.derivatives[k]);
    }
    addColumn(order + terms_, input.wave.real());
    addColumn(order + terms_ + 1, input.wave.imag());
    StateEquations::State change{};
    for (std::size_t i = 0; i < order; ++i) { // by rows, since storing a Wide takes longer than multiplying by one
        Wide sum = 0;
        for (std::size_t k = 0; k < count; ++k) {
            sum += terms[k].weight * terms[k].column[i];
        }
        change[i] = sum;
    }
    return change;
}

StateEquations::State Propagator::changeByDoublings(const StateEquations::State& state, const LocalInput& input,
                                                    Wide elapsed, std::size_t doublings) const {
    const Piece piece{.atOrigin = input};
    StateEquations::State change{};
    Wide done = 0;
    const auto pass = [&](auto changeFrom) {
        StateEquations::State now = state;
        addTo(now, change, equations_.order());
        addTo(change, changeFrom(now, done == 0 ? input : piece.about(done)), equations_.order());
    };
    for (std::size_t i = doublings; i-- > 0;) {
        const Passage& passage = *doublings_[i];
        while (passage.elapsed <= elapsed - done) {
            pass([&](const StateEquations::State& now, const LocalInput& x) { return changeOver(passage, now, x); });
            done += passage.elapsed;
        }
    }
    if (done < elapsed) {
        pass([&](const StateEquations::State& now, const LocalInput& x) {
            return equations_.changeBySeries(now, x, elapsed - done);
        });
    }
    return change;
}

std::size_t Propagator::doublingsWithin(Wide elapsed) {
    std::size_t count = 0;
    Wide length = shortest_;
    while (length <= elapsed) {
        if (count == doublings_.size()) {
            doublings_.push_back(tabulate(length, [&](const StateEquations::State& state, const LocalInput& input) {
                return changeByDoublings(state, input, length, count);
            }));
        }
        length *= 2;
        ++count;
    }
    return count;
}

void Propagator::advance(StateEquations::State& state, const LocalInput& input, Wide elapsed, Wide slack) {
    if (!(elapsed >= 0 && wide::isfinite(elapsed))) {
        throw Error("A system cannot be advanced by " + exactText(narrow(elapsed)) + " s.");
    }
    if (input.terms > terms_ || (input.wave != Wide{0} && input.rate != rate_)) {
        throw Error("The input is not of the form that the system was prepared for.");
    }
    if (recurring_ && wide::abs(elapsed - recurring_->elapsed) <= slack) {
        addTo(state, changeOver(*recurring_, state, input), equations_.order());
        return;
    }
    const std::size_t doublings = doublingsWithin(elapsed);
    const auto change = [&](const StateEquations::State& from, const LocalInput& x) {
        return changeByDoublings(from, x, elapsed, doublings);
    };
    repeats_ = wide::abs(elapsed - lastElapsed_) <= slack ? repeats_ + 1 : 0;
    lastElapsed_ = elapsed;
    if (repeats_ == repeatsForTable) {
        recurring_ = tabulate(elapsed, change);
    }
    addTo(state, change(state, input), equations_.order());
}

} // namespace leadlag
