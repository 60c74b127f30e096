#include "core/loop/margins_text.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <cmath>

namespace leadlag {
namespace {

std::string inTenths(double value) {
    return replaced(fmt::format("{:.1f}", std::round(10 * value) / 10 + 0.0), "-", "−");
}

} // namespace

std::string phaseMarginText(const std::optional<Margin>& margin) {
    return margin ? inTenths(margin->value) + "°" : "none";
}

std::string gainMarginText(const std::optional<Margin>& margin) {
    return margin ? inTenths(margin->value) + " dB" : "none";
}

std::string crossoverText(const std::optional<Margin>& phaseMargin, FrequencyUnit unit) {
    if (!phaseMargin) {
        return "none";
    }
    const double omega = phaseMargin->omega;
    return unit == FrequencyUnit::hertz ? shortText(omega / twoPi, 3) + " Hz" : shortText(omega, 3) + " rad/s";
}

std::string verdictText(const Verdict& verdict) {
    if (verdict.stable()) {
        return "stable";
    }
    return verdict.stability == Stability::marginal ? "⚠ marginal" : "⚠ unstable";
}

std::vector<std::string> marginNames() {
    return {"stability", "phase margin", "crossover", "gain margin", "peak sensitivity"};
}

std::vector<std::string> marginCells(const Margins& margins, FrequencyUnit unit) {
    return {verdictText(margins), phaseMarginText(margins.phaseMargin), crossoverText(margins.phaseMargin, unit),
            margins.stable() && !margins.gainMargin ? "∞" : gainMarginText(margins.gainMargin),
            std::isfinite(margins.peakSensitivity) ? shortText(margins.peakSensitivity, 3) : "∞"};
}

std::string remarkOn(const Verdict& verdict) {
    if (verdict.spoiltByHiddenPole) {
        return "A zero cancels a pole that does not decay. The margins cannot show that pole, and feedback cannot move "
               "it.";
    }
    return verdict.crossovers > 1
               ? fmt::format("The gain crosses 1 at {} frequencies. The phase margin is the one nearest 0°.",
                             verdict.crossovers)
               : "";
}

LoopSummary::LoopSummary(const Scenario& scenario)
    : sampled(marginsOf(LoopGain::sampled(loopOf(scenario), scenario.sampling))),
      continuous(marginsOf(LoopGain::continuous(loopOf(scenario)))), table{{"closed loop", "sampled", "continuous"}} {
    const std::vector<std::string> names = marginNames();
    const std::vector<std::string> ofSampled = marginCells(sampled, scenario.frequencyUnit);
    const std::vector<std::string> ofContinuous = marginCells(continuous, scenario.frequencyUnit);
    for (std::size_t i = 0; i < names.size(); ++i) {
        table.rows.push_back({names[i], ofSampled[i], ofContinuous[i]});
    }
    if (!sampled.stable()) {
        stabilisingGain = gainChangeToStability(LoopGain::sampled(loopOf(scenario), scenario.sampling));
    }
}

std::string LoopSummary::adviceOnGain() const {
    if (sampled.stable()) {
        return {};
    }
    if (!stabilisingGain) {
        return "No change of gain alone makes the sampled loop stable.";
    }
    return fmt::format("For the sampled loop to be stable, the gain must {} by more than {} dB.",
                       *stabilisingGain < 0 ? "fall" : "rise", inTenths(std::abs(*stabilisingGain)));
}

} // namespace leadlag
