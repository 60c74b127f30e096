#pragma once

#include "core/scenario/scenario.hpp"

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

namespace leadlag {

/// One number of a Scenario that can be read and set by name. The window makes a field and a slider of each.
struct Control : Parameter {
    enum class Group { system, sampling, input, start, sensor, budget };

    Group group = Group::system;
    /// Missing while nothing has set it, or when the system's form cannot express it.
    std::function<std::optional<double>(const Scenario&)> get{};
    /// Throws Error for a value that is not allowed.
    std::function<void(Scenario&, double)> set{};
    /// For a number that may be left to the program: what is then used (if anything), and how to leave it.
    std::function<std::optional<double>(const Scenario&)> automatic{};
    std::function<void(Scenario&)> clear{};
    /// The allowed value nearest to where a slider points. What is typed is never snapped.
    double (*snap)(const Scenario&, double) = [](const Scenario&, double value) { return value; };
};

/// Gives the input another shape, with values that suit the run. Going back to a recording fits Δt to its rows.
void changeShape(Scenario& scenario, std::string_view shape);

/// The controls that this scenario's form, method, input and start call for.
[[nodiscard]] std::vector<Control> controlsOf(const Scenario& scenario);

} // namespace leadlag
