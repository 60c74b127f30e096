#include "core/project/format_version.hpp"

#include <algorithm>

namespace leadlag {
namespace {

/// Every key that version 1 has, at any depth. It never changes.
constexpr std::string_view version1Keys =
    " title system dt method blend prewarp_hz input start duration compare budget pinned"
    " form parameters text num den a1 b1 a2 b2 gain omega zeta lag1 lag2 lead1 lead2 f0 q lead lag kp ki kd filter"
    " shape formula recording quantum noise seed amplitude k0 k1 k2 frequency phase rate"
    " path relative_path table column time_column time_unit separator decimal first_line row_period"
    " kind y0 y1 dy0 tolerance low_hz high_hz ";

bool hasOnlyVersion1Keys(const Json& json) {
    if (!json.is_object()) {
        return true;
    }
    const auto items = json.items();
    return std::all_of(items.begin(), items.end(), [](const auto& item) {
        return version1Keys.find(' ' + item.key() + ' ') != std::string_view::npos && hasOnlyVersion1Keys(item.value());
    });
}

bool hasVersion1System(const Experiment& experiment) {
    return experiment.model().asSection() && formNamed(experiment.entry.form).kind != SystemForm::Kind::anyOrder;
}

} // namespace

bool fitsVersion1(const Scenario& scenario, const Json& json) {
    return hasOnlyVersion1Keys(json) && hasVersion1System(scenario) &&
           (!scenario.pinned || hasVersion1System(*scenario.pinned));
}

} // namespace leadlag
