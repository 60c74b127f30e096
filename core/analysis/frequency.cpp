#include "core/analysis/frequency.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {

std::complex<double> continuousResponse(const System& system, double omega) {
    const Wide w = omega;
    const auto side = [w](const Quadratic& p) { return WideComplex{p.s0 - p.s2 * w * w, p.s1 * w}; };
    const WideComplex den = side(system.den);
    return narrow(side(system.num) * std::conj(den) / std::norm(den));
}

DiscreteResponse::DiscreteResponse(const System& system, const Sampling& sampling)
    : recurrence_(discretise(system, sampling)), dt_(sampling.dt) {
    if (sampling.method == Method::twoStage) {
        twoStage_ = twoStageStep(system, dt_);
    }
}

std::complex<double> DiscreteResponse::at(double omega) const {
    const double halfAngle = omega * dt_ / 2;
    const Wide halfSine = std::sin(halfAngle);
    const Wide second = -4 * halfSine * halfSine;                     // z − 2 + 1/z
    const WideComplex centred{0, 2 * halfSine * std::cos(halfAngle)}; // (z − 1/z)/2
    WideComplex num;
    WideComplex den;
    if (twoStage_) {
        const TwoStageStep& k = *twoStage_;
        const WideComplex ahead = centred + second / 2; // z − 1
        const auto forced = [&](const TwoStageStep::Row& row) {
            return Wide{row.pull} * k.gain + Wide{row.V} * centred + row.W * second;
        };
        const WideComplex uLoop = ahead - Wide{k.u.u};
        num = forced(k.y) * uLoop + Wide{k.y.u} * forced(k.u);
        den = (ahead + Wide{k.y.pull} * k.leak) * uLoop + Wide{k.y.u} * k.u.pull * k.leak;
    } else {
        const Recurrence& r = recurrence_;
        const WideComplex behind = centred - second / 2; // 1 − 1/z
        num = r.D() * second + Wide{r.M} * behind + Wide{r.L3};
        den = second + Wide{r.G} * behind + Wide{r.A};
    }
    return narrow(num * std::conj(den) / std::norm(den));
}

std::vector<double> logSpaced(Range range, std::size_t count) {
    std::vector<double> values(count, range.high);
    const double start = std::log(range.low);
    const double step = (std::log(range.high) - start) / static_cast<double>(count - 1);
    for (std::size_t i = 0; i + 1 < count; ++i) {
        values[i] = i == 0 ? range.low : std::exp(start + step * static_cast<double>(i));
    }
    return values;
}

void refineAround(std::vector<double>& grid, const std::vector<std::complex<double>>& roots, double ratio) {
    const Range span{grid.front(), grid.back()};
    const auto add = [&](double omega) {
        if (span.contains(omega)) {
            grid.push_back(omega);
        }
    };
    for (const std::complex<double> root : roots) {
        const double centre = root.imag();
        if (centre <= 0 || !std::isfinite(centre)) {
            continue;
        }
        add(centre);
        double offset = std::max(std::abs(root.real()) / centre / 8, 1e-9);
        while (offset < 0.2) {
            add(centre * (1 - offset));
            add(centre * (1 + offset));
            offset *= ratio;
        }
    }
    std::ranges::sort(grid);
    grid.erase(std::unique(grid.begin(), grid.end()), grid.end());
}

} // namespace leadlag
