#pragma once

#include "core/loop/margins.hpp"
#include "core/scenario/scenario.hpp"
#include "core/text/text_table.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// "48.1°" and "19.1 dB", or "none".
[[nodiscard]] std::string phaseMarginText(const std::optional<Margin>& margin);
[[nodiscard]] std::string gainMarginText(const std::optional<Margin>& margin);
/// Where the phase margin is taken.
[[nodiscard]] std::string crossoverText(const std::optional<Margin>& phaseMargin, FrequencyUnit unit);
/// "stable", or a warning.
[[nodiscard]] std::string verdictText(const Verdict& verdict);

/// Stability, phase margin, crossover, gain margin and peak sensitivity: the names, and one loop's values.
[[nodiscard]] std::vector<std::string> marginNames();
[[nodiscard]] std::vector<std::string> marginCells(const Margins& margins, FrequencyUnit unit);

/// What those would not say for themselves: a cancelled pole, or several crossovers. Otherwise empty.
[[nodiscard]] std::string remarkOn(const Verdict& verdict);

/// A scenario's two loops side by side.
struct LoopSummary {
    /// Throws Error for a loop that cannot run.
    explicit LoopSummary(const Scenario& scenario);

    /// What a sampled loop that is not stable needs of its gain, as a sentence. Otherwise empty.
    [[nodiscard]] std::string adviceOnGain() const;

    Margins sampled;
    Margins continuous;
    TextTable table;
    std::optional<double> stabilisingGain; ///< as gainChangeToStability() gives it, for the sampled loop
};

} // namespace leadlag
