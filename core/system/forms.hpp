#pragma once

#include "core/system/parameter.hpp"
#include "leadlag/chain.hpp"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

using Values = std::vector<double>;

/// One way of writing a system with named parameters.
struct SystemForm {
    std::string_view name;
    std::string_view label;
    std::string_view formula;
    /// A starting point replaces a system that it cannot express; any other form says why it cannot.
    bool startingPoint;
    std::vector<Parameter> parameters;
    System (*build)(const Values&);
    /// Throws Error, with the reason, when the form cannot express the system.
    Values (*read)(const System&);
};

[[nodiscard]] std::span<const SystemForm> systemForms();
[[nodiscard]] const SystemForm& formNamed(std::string_view name);

/// The form that is typed as text. It expresses every system, and has no parameters.
inline constexpr std::string_view textFormName = "text";

/// A system together with the way it was entered, so that what was typed is never rounded by a conversion.
struct SystemEntry {
    Model model = System::fromEquation({.a1 = 50, .b1 = 5, .a2 = 10, .b2 = 8});
    std::string form = "equation";
    Values values{50, 5, 10, 8, 1}; ///< empty when the form cannot express the system
    std::string text{};             ///< for the text form

    bool operator==(const SystemEntry&) const = default;
};

/// The one section, for what has room for no more. Throws Error for any other model.
[[nodiscard]] const System& onlySection(const Model& model);

/// The same system, to the last bit, seen through `form`.
[[nodiscard]] SystemEntry viewAs(const Model& model, std::string_view form);
/// As viewAs, but a starting point that cannot express the system replaces it, at a similar frequency.
[[nodiscard]] SystemEntry chooseForm(const System& system, std::string_view form);
[[nodiscard]] SystemEntry entryFromValues(std::string_view form, const Values& values);
[[nodiscard]] SystemEntry entryFromText(std::string_view text);
/// Empty when the form can express the system.
[[nodiscard]] std::string whyNotExpressible(const SystemEntry& entry);

} // namespace leadlag
