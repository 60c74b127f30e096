#include "core/views/figure/axes.hpp"

#include <array>
#include <string>
#include <utility>

namespace leadlag {

Axis AxisKind::axis(Range fit) const {
    constexpr std::array symbols{"", "s", "1/s", "Hz", "rad/s", "dB", "°"};
    std::string label(quantity);
    if (unit != AxisUnit::none) {
        label += std::string(" (") + symbols.at(static_cast<std::size_t>(unit)) + ')';
    }
    return {{std::string(id), std::move(label)}, logarithmic, fit, unit};
}

} // namespace leadlag
