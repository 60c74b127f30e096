#pragma once

#include "core/scenario/scenario.hpp"

#include <functional>
#include <string>

namespace leadlag {

/// Where in a Scenario a system is entered, so that one editor serves the system and each stage of its chain.
struct EntryPlace {
    std::string prefix; ///< of the names of its controls
    std::function<const SystemEntry&(const Scenario&)> get;
    std::function<void(Scenario&, const SystemEntry&)> set;
    bool isStage = false;

    [[nodiscard]] static EntryPlace system();
    /// Its controls are named "plant.gain" and so on.
    [[nodiscard]] static EntryPlace plant();
    /// Its controls are named "1.f0", "2.f0" and so on. A stage that has gone reads as the example.
    [[nodiscard]] EntryPlace stage(std::size_t index) const;

    // Edits that may bring in another system, and so start it afresh. Both throw Error.
    void chooseForm(Scenario& scenario, std::string_view form) const;
    void enterText(Scenario& scenario, std::string_view text) const;
};

} // namespace leadlag
