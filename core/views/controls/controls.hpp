#pragma once

#include "core/defaults/entry_place.hpp"

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// One number of a Scenario that can be read and set by name. The window makes a field and a slider of each, or a list
/// if it has choices.
struct Control {
    enum class Group {
        system,
        sampling,
        input,
        start,
        sensor,
        budget,
        frequency,
        poles,
        limits,
        tuning,
        logInput,
        stretch,
        fittedModel
    };

    Control(const Parameter& parameter, Group ofGroup);

    Parameter rule; ///< its domain, unit and span
    Group group;
    std::string name;
    std::string symbol;
    std::string description;
    /// For one of a system's numbers: the prefix of its EntryPlace, which its name begins with too.
    std::string owner{};
    /// Missing while nothing has set it.
    std::function<std::optional<double>(const Scenario&)> get{};
    /// Throws Error for a value that is not allowed.
    std::function<void(Scenario&, double)> set{};
    /// For a number that may be left to the program: what is then used (if anything), and how to leave it.
    std::function<std::optional<double>(const Scenario&)> automatic{};
    std::function<void(Scenario&)> clear{};
    /// The allowed value nearest to where a slider points. What is typed is never snapped.
    double (*snap)(const Scenario&, double) = [](const Scenario&, double value) { return value; };
    /// Whether setting it takes too long to keep up with a drag.
    bool slow = false;
    /// Words for the two ends of its slider, which then keeps to the rule's span. Usually there are none.
    std::array<std::string_view, 2> sliderEnds{};
};

/// For a number that always has a value, which followSystem() supplies until it is set.
[[nodiscard]] Control followingControl(Control control, bool Automatic::*follows);

/// The controls that this scenario's form, method, input and start call for.
[[nodiscard]] std::vector<Control> controlsOf(const Scenario& scenario);

} // namespace leadlag
