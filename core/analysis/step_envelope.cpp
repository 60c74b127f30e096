#include "core/analysis/step_envelope.hpp"

#include "core/numerics/scalar_search.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace leadlag {
namespace {

/// A mode smaller than this cannot move a metric.
constexpr Wide deadMode = 1e-13;
/// After this many time constants, a mode that began as large as a double can be is gone.
constexpr Wide timeConstantsToVanish = 800;

} // namespace

StepEnvelope::StepEnvelope(const Model& model) {
    const std::vector<std::complex<double>> poles = model.poles();
    const Wide highFrequencyGain = Wide{model.num().front()} / model.den().front();
    const Wide steadyGain = Wide{model.num().back()} / model.den().back();
    for (const std::complex<double>& pole : poles) {
        const WideComplex p(pole);
        Mode mode{-p.real(), wide::abs(p), wide::abs(highFrequencyGain / steadyGain) / wide::abs(p), {}, {}};
        for (const std::complex<double>& other : poles) {
            if (&other != &pole) {
                mode.gapsToPoles.push_back(wide::abs(p - WideComplex(other)));
            }
        }
        for (const std::complex<double> zero : model.zeros()) {
            mode.gapsToZeros.push_back(wide::abs(p - WideComplex(zero)));
        }
        modes_.push_back(mode);
    }
    std::ranges::stable_sort(modes_, std::greater{}, &Mode::speed);
}

Wide StepEnvelope::Mode::sizeAt(Wide t) const {
    const Wide resolved = 1 / (t + 1 / decay);
    Wide size = scale * wide::exp(-decay * t);
    bool crowded = false;
    for (const Wide gap : gapsToPoles) {
        crowded = crowded || gap < resolved;
        size /= std::max(gap, resolved);
    }
    for (const Wide gap : gapsToZeros) {
        size *= crowded ? gap + resolved : gap;
    }
    return size;
}

Wide StepEnvelope::at(Wide t) const {
    Wide sum = 0;
    for (const Mode& mode : modes_) {
        sum += mode.sizeAt(t);
    }
    return sum;
}

// A repeated pole's mode rises before it falls, so this comes down from above in modest strides before it bisects.
Wide StepEnvelope::lastOutside(Wide band) const {
    constexpr Wide stride = 0.75;
    Wide inside = timeConstantsToVanish / std::ranges::min(modes_, {}, &Mode::decay).decay;
    const Wide radian = 1 / modes_.front().speed;
    while (inside > radian && at(inside * stride) <= band) {
        inside *= stride;
    }
    const Wide outside = inside * stride;
    const Wide closeEnough = std::max(radian, 4 * epsilon * outside);
    if (!(inside - outside > closeEnough)) {
        return inside;
    }
    const int halvings = wide::ilogb((inside - outside) / closeEnough) + 1;
    return narrowedEdge([&](Wide t) { return at(t) <= band; }, {inside, outside}, halvings).inside;
}

Wide StepEnvelope::speedAt(Wide t) const {
    const auto alive = std::ranges::find_if(modes_, [t](const Mode& mode) { return mode.sizeAt(t) > deadMode; });
    return alive == modes_.end() ? modes_.back().speed : alive->speed;
}

} // namespace leadlag
