#include "core/views/controls/inherited_controls.hpp"

#include "core/defaults/inherited_edit.hpp"
#include "core/numerics/number_text.hpp"
#include "core/scenario/settings.hpp"

namespace leadlag {
namespace {

constexpr Parameter ranAtParameter = setting("from-rate", "ran at", "sample rate that your filter ran at",
                                             Parameter::Domain::positive, 1, 1e5, Unit::hertz);
constexpr Parameter ranEveryParameter = setting("from-dt", "its Δt", "sample period that your filter ran at",
                                                Parameter::Domain::positive, 1e-5, 1, Unit::seconds);

Control inheritedPeriodControl(const EntryPlace& place, const Parameter& parameter) {
    const bool isRate = parameter.unit == Unit::hertz;
    const auto shown = [isRate](std::optional<double> dt) {
        return dt && isRate ? std::optional(roundToDigits(1 / *dt, 15)) : dt;
    };
    Control control(parameter, Control::Group::system);
    control.owner = ownerOfInherited(place);
    control.name.insert(0, place.prefix);
    control.get = [=](const Scenario& s) {
        const InheritedFilter* inherited = place.get(s).inherited.get();
        return shown(inherited != nullptr ? inherited->source.dt : std::nullopt);
    };
    control.automatic = [=](const Scenario& s) {
        const InheritedFilter* inherited = place.get(s).inherited.get();
        return shown(inherited != nullptr && inherited->periodIsKnown ? std::optional(inherited->madeBy.dt)
                                                                      : std::nullopt);
    };
    control.set = [=](Scenario& s, double value) {
        parameter.check(value);
        changeInherited(place, s, [&](InheritedSource& source) { source.dt = isRate ? 1 / value : value; });
    };
    control.clear = [=](Scenario& s) { changeInherited(place, s, [](InheritedSource& source) { source.dt.reset(); }); };
    return control;
}

} // namespace

std::string ownerOfInherited(const EntryPlace& place) {
    return place.prefix + "inherited";
}

void addInheritedControls(std::vector<Control>& controls, const Scenario& scenario, const EntryPlace& place) {
    if (place.get(scenario).inherited) {
        controls.push_back(inheritedPeriodControl(place, ranAtParameter));
        controls.push_back(inheritedPeriodControl(place, ranEveryParameter));
    }
}

} // namespace leadlag
