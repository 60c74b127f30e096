#include "core/project/inherited_json.hpp"

#include "core/inverse/inherit.hpp"
#include "core/project/system_json.hpp"

namespace leadlag {

Json inheritedToJson(const InheritedFilter& inherited) {
    const InheritedSource& source = inherited.source;
    Json json{{"text", source.text}};
    for (const Constant& constant : source.constants) {
        json["constants"][constant.name] = constant.value;
    }
    if (source.dt) {
        json["dt"] = *source.dt;
    }
    if (source.dtUntilKnown != InheritedSource().dtUntilKnown) {
        json["dt_until_known"] = source.dtUntilKnown;
    }
    if (!source.method.empty()) {
        json["method"] = source.method;
    }
    if (source.prewarpHz) {
        json["prewarp_hz"] = *source.prewarpHz;
    }
    if (source.isPlant) {
        json["is_plant"] = true;
    }
    return json;
}

std::shared_ptr<const InheritedFilter> inheritedFromJson(const Fields& system) {
    const Fields fields =
        system.object("inherited", {"text", "constants", "dt", "dt_until_known", "method", "prewarp_hz", "is_plant"});
    InheritedSource source;
    source.text = fields.text("text");
    source.dt = fields.positive("dt");
    source.dtUntilKnown = fields.positive("dt_until_known").value_or(source.dtUntilKnown);
    source.method = originMethodNamed(fields.text("method", ""));
    source.prewarpHz = fields.positive("prewarp_hz");
    source.isPlant = fields.flag("is_plant");
    source.constants = constantsFromJson(fields);
    const std::optional<SystemEntry> found = entryFromDiscrete(source);
    fields.require(found.has_value(), "text", "must be that of a discrete filter");
    return found ? found->inherited : nullptr;
}

} // namespace leadlag
