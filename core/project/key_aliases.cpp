#include "core/project/key_aliases.hpp"

#include <array>
#include <optional>

namespace leadlag {
namespace {

struct KeyAlias {
    KeyOf kind;
    std::string_view id;
    std::string_view words;
};

/// It never changes, whatever becomes of the labels. A # stands for a number and a * for another series. What release
/// 2.0 already called by its identifier, such as "exact", needs no row.
constexpr auto keyAliases = std::to_array<KeyAlias>({
    {KeyOf::axis, "time", "t (s)"},
    {KeyOf::axis, "signals", "x, y"},
    {KeyOf::axis, "input", "x"},
    {KeyOf::axis, "output", "y"},
    {KeyOf::axis, "slope", "y′ (1/s)"},
    {KeyOf::axis, "blend", "blend λ"},
    {KeyOf::axis, "output-error", "error of y"},
    {KeyOf::axis, "output-rounding", "|y − double|"},
    {KeyOf::axis, "frequency", "f (Hz)"},
    {KeyOf::axis, "angular-frequency", "ω (rad/s)"},
    {KeyOf::axis, "gain", "gain (dB)"},
    {KeyOf::axis, "phase", "phase (°)"},
    {KeyOf::axis, "relative-error", "relative error"},
    {KeyOf::axis, "period", "Δt (s)"},
    {KeyOf::axis, "worst-error", "worst relative error"},
    {KeyOf::axis, "s-real", "Re s (1/s)"},
    {KeyOf::axis, "s-imaginary", "Im s (rad/s)"},
    {KeyOf::axis, "z-real", "Re z"},
    {KeyOf::axis, "z-imaginary", "Im z"},
    {KeyOf::axis, "drive", "drive u"},
    {KeyOf::axis, "loop-error", "error e"},
    {KeyOf::axis, "drive-error", "error of u"},
    {KeyOf::axis, "drive-rounding", "|u − double|"},
    {KeyOf::axis, "open-loop-gain", "open-loop gain (dB)"},
    {KeyOf::axis, "closed-loop-gain", "closed loop (dB)"},
    {KeyOf::axis, "sensitivity", "sensitivity (dB)"},
    {KeyOf::axis, "loop-real", "Re L"},
    {KeyOf::axis, "loop-imaginary", "Im L"},
    {KeyOf::axis, "phase-margin", "phase margin (°)"},
    {KeyOf::series, "input", "input x"},
    {KeyOf::series, "input-samples", "samples of x"},
    {KeyOf::series, "numerical-reference", "reference (numerical)"},
    {KeyOf::series, "spline-reference", "reference (spline through all rows)"},
    {KeyOf::series, "pinned-samples", "pinned samples"},
    {KeyOf::series, "old-parabola", "old parabola"},
    {KeyOf::series, "new-parabola", "new parabola"},
    {KeyOf::series, "summed-values", "values in the sum"},
    {KeyOf::series, "table-marks", "in the table"},
    {KeyOf::series, "present-period", "present Δt"},
    {KeyOf::series, "unit-circle", "unit circle"},
    {KeyOf::series, "peak-error", "peak error"},
    {KeyOf::series, "rms-error", "RMS error"},
    {KeyOf::series, "best-blend", "best λ"},
    {KeyOf::series, "chosen-blend", "chosen λ"},
    {KeyOf::series, "set-point", "set point"},
    {KeyOf::series, "output-samples", "samples"},
    {KeyOf::series, "error-spline", "spline through the samples"},
    {KeyOf::series, "error-samples", "samples of e"},
    {KeyOf::series, "numerical-input-loop", "continuous (numerical)"},
    {KeyOf::series, "numerical-loop", "continuous (numerical, to 1e-6)"},
    {KeyOf::series, "phase-margin", "phase margin"},
    {KeyOf::series, "gain-margin", "gain margin"},
    {KeyOf::series, "critical-point", "−1"},
    {KeyOf::series, "sensitivity-circle", "1 / peak sensitivity"},
    {KeyOf::series, "period-limits", "longest Δt; unstable from"},
    {KeyOf::series, "continuous-loop", "continuous loop"},
    {KeyOf::series, "quadratic", "polynomial"},
    {KeyOf::series, "linear", "point to point"},
    {KeyOf::series, "zoh", "zero-order hold"},
    {KeyOf::series, "tustin", "Tustin"},
    {KeyOf::series, "impulse", "impulse invariant"},
    {KeyOf::series, "forward", "forward Euler"},
    {KeyOf::series, "backward", "backward Euler"},
    {KeyOf::series, "central", "central difference"},
    {KeyOf::series, "float-direct", "float32 direct form"},
    {KeyOf::series, "float-increment", "float32 increment form"},
    {KeyOf::series, "blend:#", "blend λ = #"},
    {KeyOf::series, "tustin:#", "Tustin at # Hz"},
    {KeyOf::series, "nyquist-hz:#", "Nyquist, # Hz"},
    {KeyOf::series, "nyquist-rad:#", "Nyquist, # rad/s"},
    {KeyOf::series, "allowed-margin:#", "#° less"},
    {KeyOf::series, "peak-sensitivity:#", "peak sensitivity #"},
    {KeyOf::series, "*/unstable", "*, unstable"},
    {KeyOf::series, "*/zeros", "*, zero"},
    {KeyOf::series, "*/next", "next *"},
});

using AliasColumn = std::string_view KeyAlias::*;

/// What stands in `name` where the pattern has its # or *, if the rest is the same.
std::optional<std::string_view> wildcardIn(std::string_view name, std::string_view pattern) {
    const std::size_t at = pattern.find_first_of("#*");
    if (at == std::string_view::npos || name.size() < pattern.size() || !name.starts_with(pattern.substr(0, at)) ||
        !name.ends_with(pattern.substr(at + 1))) {
        return std::nullopt;
    }
    const std::string_view part = name.substr(at, name.size() + 1 - pattern.size());
    const bool isNumber = part.find_first_not_of("0123456789.e+-−") == std::string_view::npos;
    return pattern[at] == '*' || isNumber ? std::optional(part) : std::nullopt;
}

std::string translatedKey(KeyOf kind, std::string_view name, AliasColumn from, AliasColumn to, bool nested = false) {
    for (const KeyAlias& alias : keyAliases) {
        const bool holdsSeries = alias.id.starts_with('*');
        if (alias.kind != kind || (nested && holdsSeries)) {
            continue;
        }
        std::string result(alias.*to);
        if (alias.*from == name) {
            return result;
        }
        if (const std::optional<std::string_view> part = wildcardIn(name, alias.*from)) {
            return result.replace(result.find_first_of("#*"), 1,
                                  holdsSeries ? translatedKey(kind, *part, from, to, true) : std::string(*part));
        }
    }
    return std::string(name);
}

} // namespace

std::string identifierOf(KeyOf kind, std::string_view name) {
    return translatedKey(kind, name, &KeyAlias::words, &KeyAlias::id);
}

std::string aliasOf(KeyOf kind, std::string_view id) {
    return translatedKey(kind, id, &KeyAlias::id, &KeyAlias::words);
}

std::vector<std::string> identifiersOf(KeyOf kind, std::vector<std::string> names) {
    for (std::string& name : names) {
        name = identifierOf(kind, name);
    }
    return names;
}

std::vector<std::string> aliasesOf(KeyOf kind, std::vector<std::string> ids) {
    for (std::string& id : ids) {
        id = aliasOf(kind, id);
    }
    return ids;
}

} // namespace leadlag
