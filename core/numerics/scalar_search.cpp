#include "core/numerics/scalar_search.hpp"

#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/roots.hpp>
#include <boost/math/tools/toms748_solve.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>

namespace leadlag {

#ifdef LEADLAG_SOFTWARE_WIDE
/// Boost's bisection finds this by its argument. Its own sign() would read the bits of a built-in type.
static int sign(Wide value) {
    return (value > 0 ? 1 : 0) - (value < 0 ? 1 : 0);
}
#endif

namespace {

namespace policies = boost::math::policies;
namespace tools = boost::math::tools;

/// An extreme system can make a function NaN. Callers check the point that they get, and expect no exception.
using NoExceptions = policies::policy<policies::domain_error<policies::ignore_error>,
                                      policies::evaluation_error<policies::ignore_error>>;

constexpr std::uintmax_t mostEvaluations = 200;

/// Returns the inside and the outside.
template <typename Real>
std::pair<Real, Real> bisected(const std::function<bool(Real)>& holds, Real inside, Real outside, int halvings) {
    const bool rising = inside < outside;
    if (!rising && !(outside < inside)) {
        return {inside, outside};
    }
    // Boost asks at both ends too. Their answers are known, and to ask `holds` may cost a whole design.
    const auto side = [&](Real x) { return Real(x == inside || (x != outside && holds(x)) ? 1 : -1); };
    const auto neverCloseEnough = [](Real /*low*/, Real /*high*/) { return false; };
    constexpr int countedBeforeFirstHalving = 3;
    auto evaluations = static_cast<std::uintmax_t>(std::max(halvings, 0)) + countedBeforeFirstHalving;
    const auto [low, high] = tools::bisect(side, rising ? inside : outside, rising ? outside : inside, neverCloseEnough,
                                           evaluations, NoExceptions());
    return rising ? std::pair(low, high) : std::pair(high, low);
}

} // namespace

double lastWhere(const std::function<bool(double)>& holds, double inside, double outside, int halvings) {
    return bisected(holds, inside, outside, halvings).first;
}

WideEdge narrowedEdge(const std::function<bool(Wide)>& holds, WideEdge edge, int halvings) {
    const auto [inside, outside] = bisected(holds, edge.inside, edge.outside, halvings);
    return {inside, outside};
}

double signChangeBetween(const std::function<double(double)>& f, double a, double b) {
    const auto closeEnough = [](double low, double high) { return high - low <= 1e-14 * std::abs(high); };
    std::uintmax_t evaluations = mostEvaluations;
    const auto [low, high] =
        tools::toms748_solve(std::cref(f), std::min(a, b), std::max(a, b), closeEnough, evaluations, NoExceptions());
    return std::midpoint(low, high);
}

double minimumBetween(const std::function<double(double)>& f, double a, double b, int bits) {
    // Boost's tolerance is partly absolute, so it searches the share of the interval, whatever the scale.
    const auto atShare = [&](double share) { return f(std::lerp(a, b, share)); };
    constexpr int bitsLostToItsTolerance = 3; // it stops within 2.5 · 2^(1 − bits) of the minimum
    std::uintmax_t evaluations = mostEvaluations;
    return std::lerp(a, b,
                     tools::brent_find_minima(atShare, 0.0, 1.0, bits + bitsLostToItsTolerance, evaluations).first);
}

} // namespace leadlag
