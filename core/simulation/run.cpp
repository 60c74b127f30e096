#include "core/simulation/run.hpp"

#include "core/numerics/wide.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {

std::size_t measureError(Run& run, const std::vector<double>& exact) {
    constexpr double nearOverflow = 1e300;
    Wide squares = 0;
    std::size_t counted = 0;
    for (; counted < run.y.size() && std::abs(exact[counted]) < nearOverflow; ++counted) {
        const double error = std::abs(run.y[counted] - exact[counted]);
        if (!std::isfinite(error)) {
            run.peakError = run.rmsError = infinity;
            return counted;
        }
        run.peakError = std::max(run.peakError, error);
        squares += Wide{error} * error;
    }
    run.rmsError = counted == 0 ? 0 : narrow(wide::sqrt(squares / static_cast<Wide>(counted)));
    return counted;
}

} // namespace leadlag
