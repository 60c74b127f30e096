#pragma once

#include "core/numerics/wide.hpp"
#include "core/system/pid.hpp"

#include <complex>
#include <functional>

namespace leadlag {

// What a user does to an entry. Each keeps what the forms remember, and throws Error for what cannot be used.
// All but withText() keep the discrete filter that the system was found from.

/// Goes to another form. One that only shows systems shows this one, unless that would hide a system typed into it
/// before. A starting point comes back as it was left, with the f₀ and Q of the latest filter; the first time, it
/// turns at `omega`, or else where the present system does.
[[nodiscard]] SystemEntry chooseForm(const SystemEntry& entry, std::string_view form, std::optional<double> omega = {});

/// The form to go to when `listed` is picked from the window's list: the way in which it was last entered, or
/// else its first.
[[nodiscard]] std::string_view wayToEnter(const SystemEntry& entry, std::string_view listed);

/// From any form. Unless `form` is given, a PID stays entered as it is, and anything else becomes Kp, Ti and Td.
[[nodiscard]] SystemEntry withPid(const SystemEntry& entry, const Pid& pid, std::string_view form = {});

[[nodiscard]] SystemEntry withValue(const SystemEntry& entry, std::size_t index, double value);

/// From any form. A new constant starts at 1; one that a slider has set keeps its value unless the text now sets it.
[[nodiscard]] SystemEntry withText(const SystemEntry& entry, std::string_view text);
[[nodiscard]] SystemEntry withSystemOf(const SystemEntry& entry, const SystemEntry& other);
[[nodiscard]] SystemEntry withConstant(const SystemEntry& entry, std::string_view name, double value);

/// The chain after `change` has been applied to its stages.
[[nodiscard]] SystemEntry withStages(const SystemEntry& chain,
                                     const std::function<void(std::vector<SystemEntry>&)>& change);
/// With one more stage at its end, which turns at `omega`, or else where the chain does.
[[nodiscard]] SystemEntry withStageAdded(const SystemEntry& chain, std::string_view form,
                                         std::optional<double> omega = {});

/// Whether two roots differ by no more than rounding the coefficients would split a double one.
[[nodiscard]] inline bool sameRoot(std::complex<double> a, std::complex<double> b) {
    return std::abs(a - b) <= splitOfDoubleRoot * std::abs(a);
}

/// With one pole or zero (an index into the model's) moved by a pointer. In a chain, the stage that owns it changes.
[[nodiscard]] SystemEntry withRootAt(const SystemEntry& entry, bool pole, std::size_t index, std::complex<double> to);

} // namespace leadlag
