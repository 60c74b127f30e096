#pragma once

#include "core/system/forms.hpp"
#include "core/system/notation/read_system.hpp"
#include "core/system/transfer_function.hpp"

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

inline constexpr std::size_t maxStages = 16;

struct InheritedFilter;

/// A system together with the way it was entered, so that what was typed is never rounded by a conversion.
/// A default one is the example. Change it through the functions below, which keep the model in step.
struct SystemEntry {
    Model model = System::fromEquation({.a1 = 50, .b1 = 5, .a2 = 10, .b2 = 8});
    std::string form = "equation";
    Values values{50, 5, 10, 8, 1};    ///< empty when the form cannot express the system
    std::string text{};                ///< for the text form
    std::vector<Constant> constants{}; ///< that the text names
    std::string assumed{};             ///< in reading the text; usually empty
    std::vector<SystemEntry> stages{}; ///< of a chain, from its input on
    bool bypassed = false;             ///< for a stage
    /// What other forms held when they were left, the latest last.
    std::vector<SystemEntry> remembered{};
    Reading reading = Reading::current; ///< of the text; a saved one keeps its meaning until it is edited
    /// The discrete filter that the system was found from, if it was. It stays while the system is tuned.
    std::shared_ptr<const InheritedFilter> inherited{};

    bool operator==(const SystemEntry&) const;
};

// Each of these throws Error for what cannot be used.

/// The same system, to the last bit, seen through `form`.
[[nodiscard]] SystemEntry viewAs(const Model& model, std::string_view form);
[[nodiscard]] SystemEntry entryFromValues(std::string_view form, const Values& values);
/// A constant that neither the text nor `given` sets takes `unsetValue`, or is refused.
[[nodiscard]] SystemEntry entryFromText(std::string_view text, const std::vector<Constant>& given = {},
                                        std::optional<double> unsetValue = {}, Reading reading = Reading::current);
[[nodiscard]] SystemEntry entryFromStages(std::vector<SystemEntry> stages);

/// Throws RemediableError for a typed PID or PD that lacks its derivative filter. As a stage it needs none.
void offerFilterIfIdeal(const SystemEntry& entry);

/// Empty when the form can express the system.
[[nodiscard]] std::string whyNotExpressible(const SystemEntry& entry);

} // namespace leadlag
