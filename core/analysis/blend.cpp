#include "core/analysis/blend.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {

BlendError::BlendError(const Simulation& simulation, Cancellation cancellation) {
    constexpr double largestWithFiniteSquare = 1e150;
    const Wide share = 1 / static_cast<Wide>(simulation.exact.size());
    for (std::size_t i = 0; i < simulation.exact.size(); ++i) {
        cancellation.check();
        const double linear = simulation.runs.at(0).y.at(i) - simulation.exact[i];
        const double quadratic = simulation.runs.at(1).y.at(i) - simulation.exact[i];
        const double change = quadratic - linear;
        if (!(std::abs(linear) + std::abs(quadratic) <
              largestWithFiniteSquare)) { // an unstable run is judged up to here
            break;
        }
        ee_ += share * linear * linear;
        ed_ += share * linear * change;
        dd_ += share * change * change;
        atOne_ += share * quadratic * quadratic;
        for (std::size_t step = 0; step <= steps; ++step) {
            peaks_[step] = std::max(peaks_[step], std::abs(linear + change * static_cast<double>(step) / steps));
        }
    }
}

double BlendError::rms(double blend) const {
    // Written from both ends, so that an end with no error shows none.
    return narrow(wide::sqrt(std::max<Wide>(0, (1 - blend) * ee_ + blend * atOne_ - blend * (1 - blend) * dd_)));
}

double BlendError::best() const {
    return dd_ == 0 ? 1 : std::clamp(narrow(-ed_ / dd_), 0.0, 1.0);
}

} // namespace leadlag
