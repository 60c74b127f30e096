#pragma once

#include "core/system/entry.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace leadlag {

/// u = kp·(b·r − y) + ki·∫(r − y)dt + kd·s/(filter·s + 1)·(c·r − y), for a set point r and a measurement y.
struct Pid {
    double kp = 1;
    double ki = 0;
    double kd = 0;
    double filter = 0; ///< seconds
    double b = 1;
    double c = 0;

    /// Zero stands for no integral action, as it does on a PLC.
    [[nodiscard]] double ti() const { return ki == 0 ? 0 : kp / ki; }
    [[nodiscard]] double td() const { return kd == 0 ? 0 : kd / kp; }

    bool operator==(const Pid&) const = default;
};

// The two ways to enter one. In both, a filter of zero stands for a tenth of Td.
inline constexpr std::string_view standardPidForm = "pid-standard";
inline constexpr std::string_view parallelPidForm = "pid-parallel";
/// The PID of releases 1 and 2. It has no weights, and runs as any other system does, on the error.
inline constexpr std::string_view errorPidForm = "pid";

[[nodiscard]] constexpr bool hasSetPointWeights(std::string_view form) {
    return form == standardPidForm || form == parallelPidForm;
}

[[nodiscard]] constexpr bool isPidForm(std::string_view form) {
    return hasSetPointWeights(form) || form == errorPidForm;
}

[[nodiscard]] std::vector<SystemForm> pidForms();

/// The PID of an entry whose form has set-point weights. A chain has none: its stages all act on the error.
[[nodiscard]] std::optional<Pid> pidOf(const SystemEntry& entry);
/// The PID on the error (b = c = 1) that this system is, if it has one pole at 0 and at most one other.
[[nodiscard]] std::optional<Pid> pidIn(const Model& model);

/// Throws Error if the form cannot hold it.
[[nodiscard]] SystemEntry entryFromPid(const Pid& pid, std::string_view form = standardPidForm);

/// C(s), from the error to the drive. The weights do not enter it.
[[nodiscard]] System sectionOf(const Pid& pid);
[[nodiscard]] inline Model modelOf(const Pid& pid) {
    return sectionOf(pid);
}
/// Over the denominator of C(s), the response of the drive to the set point alone.
[[nodiscard]] Quadratic setPointNumeratorOf(const Pid& pid);
/// What the weights add: u = C(s)·e + this·r. Missing if they add nothing.
[[nodiscard]] std::optional<Model> feedforwardOf(const Pid& pid);

} // namespace leadlag
