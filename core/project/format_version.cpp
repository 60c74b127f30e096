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

/// Those that version 2 added. It never changes either, so any other key needs version 3.
constexpr std::string_view version2Keys =
    " automatic plant limits tuning loop_plot margin_cost_deg frequency_unit figure"
    " constants delay stages bypassed remembered band order ripple attenuation"
    " k3 k4 k5 k6 k7 k8 k9 k10 k11 k12 k13 k14 k15 k16 date_order skip_missing run percent_encoded"
    " on latency input_is low high anti_windup crossover_hz phase_margin_deg"
    " format size dpi font font_size grey caption notes legend view hidden_panels axis_labels series_names ranges ";

/// Inside these, the keys are the user's own names.
constexpr std::string_view holdersOfNames = " constants axis_labels series_names ranges ";
constexpr std::string_view automaticInVersion2 = " dt frequency start y0 y1 ";
/// Values that older keys have gained.
constexpr std::string_view wordsNewInVersion3 = " form=pid-standard form=pid-parallel input_is=change ";

bool lists(std::string_view words, const std::string& word) {
    return words.find(' ' + word + ' ') != std::string_view::npos;
}

int versionOfKey(const std::string& key, const Json& value) {
    if (key == "automatic" && !std::all_of(value.begin(), value.end(), [](const Json& name) {
            return lists(automaticInVersion2, name.get<std::string>());
        })) {
        return 3;
    }
    if (value.is_string() && lists(wordsNewInVersion3, key + '=' + value.get<std::string>())) {
        return 3;
    }
    if (key == "loop_plot" && value == "plant") {
        return 3;
    }
    if (lists(version1Keys, key)) {
        return 1;
    }
    return lists(version2Keys, key) ? 2 : 3;
}

int versionOfKeysIn(const Json& json) {
    int version = 1;
    if (json.is_structured()) {
        for (const auto& item : json.items()) {
            version = std::max(version, json.is_object() ? versionOfKey(item.key(), item.value()) : 1);
            version = std::max(version, lists(holdersOfNames, item.key()) ? 1 : versionOfKeysIn(item.value()));
        }
    }
    return version;
}

bool hasVersion1System(const Experiment& experiment) {
    return experiment.model().asSection() && formNamed(experiment.entry.form).kind != SystemForm::Kind::anyOrder;
}

} // namespace

int oldestFormatFor(const Scenario& scenario, const Json& json) {
    const bool version1Systems =
        hasVersion1System(scenario) && (!scenario.pinned || hasVersion1System(*scenario.pinned));
    return std::max(versionOfKeysIn(json), version1Systems ? 1 : 2);
}

} // namespace leadlag
