#include "core/defaults/entry_place.hpp"

#include "core/defaults/following.hpp"
#include "core/defaults/inherited_edit.hpp"
#include "core/scenario/remedy.hpp"
#include "core/system/entry_edits.hpp"

namespace leadlag {

EntryPlace EntryPlace::system() {
    return {"", [](const Scenario& s) -> const SystemEntry& { return s.entry; },
            [](Scenario& s, const SystemEntry& entry) { s.entry = entry; }};
}

EntryPlace EntryPlace::plant() {
    return {"plant.", [](const Scenario& s) -> const SystemEntry& { return s.plant.entry; },
            [](Scenario& s, const SystemEntry& entry) { s.plant.entry = entry; }};
}

EntryPlace EntryPlace::stage(std::size_t index) const {
    const auto getStage = [getChain = get, index](const Scenario& s) -> const SystemEntry& {
        static const SystemEntry gone;
        return index < getChain(s).stages.size() ? getChain(s).stages[index] : gone;
    };
    const auto setStage = [chain = *this, index](Scenario& s, const SystemEntry& entry) {
        chain.set(s, withStages(chain.get(s), [&](std::vector<SystemEntry>& stages) { stages.at(index) = entry; }));
    };
    return {prefix + std::to_string(index + 1) + '.', getStage, setStage, true};
}

void EntryPlace::chooseForm(Scenario& scenario, std::string_view form) const {
    const Model before = scenario.model();
    set(scenario, leadlag::chooseForm(get(scenario), form, frequencyToStartAt(scenario.input)));
    const SystemForm& chosen = formNamed(scenario.entry.form);
    if (!chosen.startingPoint() && chosen.build != nullptr && !scenario.input.isRecording()) {
        startOnTheCurve(scenario);
    } else if (chosen.startingPoint() || scenario.model() != before) {
        startNewSystem(scenario);
    }
}

void EntryPlace::enterText(Scenario& scenario, std::string_view text) const {
    try {
        if (enterDiscrete(*this, scenario, text)) {
            return;
        }
        const SystemEntry entry = withText(get(scenario), text);
        if (!isStage) {
            offerFilterIfIdeal(entry);
        }
        forgetInherited(*this, scenario);
        set(scenario, entry);
    } catch (const RemediableError& error) {
        const auto enterInstead = [place = *this, instead = error.replacement()](Scenario& s) {
            place.enterText(s, instead);
        };
        throw ErrorWithRemedy(error.what(), {error.label(), enterInstead});
    }
    startNewSystem(scenario);
}

} // namespace leadlag
