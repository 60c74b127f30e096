#pragma once

#include <cmath>
#include <numbers>

namespace leadlag {

/// Closes in on the place where `holds` stops being true, and returns the last point at which it still was.
/// It must be true at `inside` and false at `outside`, which may lie either way round.
template <typename Holds>
[[nodiscard]] double lastWhere(Holds holds, double inside, double outside, int halvings) {
    for (int i = 0; i < halvings; ++i) {
        const double middle = inside + (outside - inside) / 2;
        (holds(middle) ? inside : outside) = middle;
    }
    return inside;
}

/// Where f, which has opposite signs at a and b, changes sign. This is false position with the Illinois rule: far
/// quicker than halving where f is smooth, and still sure where it jumps.
template <typename Function>
[[nodiscard]] double signChangeBetween(Function f, double a, double b) {
    constexpr int mostSteps = 200;
    constexpr double closeEnough = 1e-14;
    double atA = f(a);
    double atB = f(b);
    for (int i = 0; i < mostSteps && atA != 0 && atB != 0 && std::abs(b - a) > closeEnough * std::abs(b); ++i) {
        const double next = b - atB * (b - a) / (atB - atA);
        const double there = f(next);
        if ((there > 0) == (atB > 0)) {
            atA /= 2;
        } else {
            a = b;
            atA = atB;
        }
        b = next;
        atB = there;
    }
    return atA == 0 ? a : b;
}

/// Where f is least between a and b, by golden sections. Each step leaves 62 % of the interval.
template <typename Function>
[[nodiscard]] double minimumBetween(Function f, double a, double b, int steps) {
    constexpr double share = std::numbers::phi - 1;
    double best = a + share * (b - a);
    double least = f(best);
    for (int i = 0; i < steps; ++i) { // the best point is always the one nearer b
        const double trial = a + share * (best - a);
        const double there = f(trial);
        if (there < least) {
            b = best;
            best = trial;
            least = there;
        } else {
            a = b;
            b = trial;
        }
    }
    return best;
}

} // namespace leadlag
