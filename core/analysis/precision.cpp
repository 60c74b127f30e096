#include "core/analysis/precision.hpp"

#include "core/numerics/range.hpp"
#include "core/simulation/sample_stream.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {

PrecisionTrial::PrecisionTrial(Experiment experiment, Cancellation cancellation, const Limits& limits)
    : experiment_(std::move(experiment)), cancellation_(cancellation), timeline_(experiment_) {
    experiment_.start = {.kind = Start::Kind::rest};
    const SampleStream stream(experiment_, cancellation);
    Range sizes{0, 0};
    x_.reserve(timeline_.count());
    for (std::size_t i = 0; i < timeline_.count(); ++i) {
        cancellation.check();
        x_.push_back(stream.input(i));
        sizes.include(std::abs(x_.back()));
    }
    double_ = run(Arithmetic::doubleIncrement);
    for (const double y : double_.y) {
        peak_ = std::isfinite(y) ? std::max(peak_, std::abs(y)) : peak_;
    }
    sizes.include(peak_);
    const double widestLimit = std::max(std::abs(limits.low), std::abs(limits.high));
    peak_ = std::min(peak_, std::isfinite(widestLimit) ? std::min(widestLimit, limits.high - limits.low) : infinity);
    fullScale_ = std::exp2(std::ceil(std::log2(std::clamp(1.1 * sizes.high, 1e-300, 1e300))));
}

PrecisionTrial::Result PrecisionTrial::run(Arithmetic arithmetic) const {
    const TargetModel model = modelTarget(experiment_.model(), experiment_.sampling, arithmetic, fullScale_);
    Result result{{}, model.dcGain, model.stability, 0};
    result.y.reserve(x_.size());
    for (std::size_t i = 0; i < x_.size(); ++i) {
        cancellation_.check();
        result.y.push_back(model.step(x_[i]));
        if (i < double_.y.size() && std::isfinite(double_.y[i]) && result.y[i] != double_.y[i]) {
            result.error = std::isnan(result.y[i])
                               ? infinity
                               : std::max(result.error, std::abs(result.y[i] - double_.y[i]) / peak_);
        }
    }
    return result;
}

} // namespace leadlag
