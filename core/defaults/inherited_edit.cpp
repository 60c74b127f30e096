#include "core/defaults/inherited_edit.hpp"

#include "core/defaults/following.hpp"
#include "core/inverse/inherit.hpp"
#include "core/system/entry_edits.hpp"
#include "core/system/notation/discrete/read_discrete.hpp"

namespace leadlag {
namespace {

void putInherited(const EntryPlace& place, Scenario& scenario, const InheritedSource& source) {
    const std::optional<SystemEntry> found = entryFromDiscrete(source);
    if (!found) {
        throw Error("This text is not that of a discrete filter.");
    }
    place.set(scenario, withSystemOf(place.get(scenario), *found));
    startNewSystem(scenario);
}

} // namespace

bool enterDiscrete(const EntryPlace& place, Scenario& scenario, std::string_view text,
                   const std::vector<Constant>& constants) {
    const std::optional<ReadDiscrete> read = readDiscrete(text, constants);
    if (!read) {
        return false;
    }
    const bool isPlant = place.prefix.starts_with(EntryPlace::plant().prefix);
    const InheritedFilter* before = place.get(scenario).inherited.get();
    putInherited(place, scenario,
                 {.text = std::string(text),
                  .constants = constants,
                  .dt = before != nullptr && !read->dt ? before->source.dt : std::nullopt,
                  .dtUntilKnown = scenario.automatic.period ? 1 : scenario.sampling.dt,
                  .isPlant = isPlant});
    return true;
}

void changeInherited(const EntryPlace& place, Scenario& scenario, const std::function<void(InheritedSource&)>& change) {
    if (const std::shared_ptr<const InheritedFilter> inherited = place.get(scenario).inherited) {
        InheritedSource source = inherited->source;
        change(source);
        putInherited(place, scenario, source);
    }
}

void forgetInherited(const EntryPlace& place, Scenario& scenario) {
    if (SystemEntry entry = place.get(scenario); entry.inherited) {
        if (place.prefix.empty()) {
            dropAutomaticPrewarp(scenario);
        }
        entry.inherited.reset();
        place.set(scenario, entry);
    }
}

std::optional<double> inheritedPeriod(const Experiment& experiment) {
    const InheritedFilter* ofPlant = experiment.plant.on ? experiment.plant.entry.inherited.get() : nullptr;
    const InheritedFilter* inherited = experiment.entry.inherited ? experiment.entry.inherited.get() : ofPlant;
    return inherited != nullptr ? std::optional(inherited->madeBy.dt) : std::nullopt;
}

} // namespace leadlag
