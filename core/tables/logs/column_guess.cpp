#include "core/tables/logs/column_guess.hpp"

#include "core/fitting/model_search.hpp"
#include "core/fitting/noise.hpp"
#include "core/tables/cells/units.hpp"
#include "core/tables/cells/word_list.hpp"
#include "core/tables/layout/headings.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

namespace leadlag {
namespace {

bool hasWordAmong(const LogLabel& label, std::string_view list) {
    return std::ranges::any_of(wordsOf(label.name), [&](std::string_view word) {
        return amongWords(word.substr(0, word.find_last_not_of("0123456789") + 1), list);
    });
}

/// 1 for the heading of an input, −1 for that of an output, and otherwise 0. "Output" alone is the plant's, but a
/// controller's output is the plant's input.
int drivingByName(const LogLabel& label) {
    if (hasWordAmong(label,
                     "pv measured measurement response t temp temperature speed rpm velocity position angle level")) {
        return -1;
    }
    if (hasWordAmong(label, "u x q in vin input drive pwm duty heater power valve throttle cmd command op co mv cv "
                            "control controller pump")) {
        return 1;
    }
    return hasWordAmong(label, "y out vout output sensor") ? -1 : 0;
}

/// The largest jump as a share of the range: 1 for a step, near 0 for a response, and nothing for a constant. Medians
/// of three keep a spike from counting. An input's first row counts, since it may be all there is from before the step.
std::optional<double> abruptnessOf(const std::vector<double>& values, bool isInput) {
    Range range;
    double largest = 0;
    double previous = values[0];
    if (isInput) {
        range.include(previous);
    }
    for (std::size_t i = 2; i < values.size(); ++i) {
        const double median =
            std::clamp(values[i], std::min(values[i - 1], values[i - 2]), std::max(values[i - 1], values[i - 2]));
        largest = isInput || i > 2 ? std::max(largest, std::abs(median - previous)) : 0;
        range.include(previous = median);
    }
    return range.size() > 0 ? std::optional(largest / range.size()) : std::nullopt;
}

/// A count of the rows, or a second clock. An integrator would explain it perfectly.
bool onlyCounts(const LoggedSignal& signal) {
    const std::vector<double> steps = differencesOf(signal.values);
    return std::ranges::min(steps) == std::ranges::max(steps) || correlationOf(signal.values, signal.times) > 0.99999;
}

struct PairEvidence {
    double explained = 0;  ///< the share of the output that a model of this input explains
    double abruptness = 0; ///< by how much the input is the more abrupt
    int naming = 0;
    bool holdsStill = false;
    double weight = 0;
};

PairEvidence weighPair(const LoggedSignal* input, const LoggedSignal& output, Cancellation cancellation) {
    PairEvidence evidence;
    const std::optional<double> ofOutput = abruptnessOf(output.values, false);
    const std::optional<double> ofInput = input != nullptr ? abruptnessOf(input->values, true) : std::nullopt;
    evidence.holdsStill = input != nullptr && std::ranges::min(input->values) == std::ranges::max(input->values);
    // An input that holds still may have stepped before the first row, as one that was not logged is taken to.
    evidence.explained = shareExplained(joinSignals(evidence.holdsStill ? nullptr : input, output), cancellation);
    evidence.abruptness = ofInput.value_or(0) - ofOutput.value_or(1);
    evidence.naming = (input != nullptr ? drivingByName(input->label) : 0) - drivingByName(output.label);
    // With no input at all, a model can still follow any single rise. So that is worth less than a column that moves.
    evidence.weight = evidence.explained + 0.3 * evidence.abruptness + 0.2 * evidence.naming -
                      (input == nullptr ? 0.3 : 0) - (evidence.holdsStill ? 0.25 : 0) -
                      (namedAsSetPoint(output.label) || !ofOutput || onlyCounts(output) ? 2 : 0) -
                      (input != nullptr && !evidence.holdsStill && onlyCounts(*input) ? 0.5 : 0) -
                      (input != nullptr && namedAsSetPoint(input->label) ? 0.25 : 0);
    // Tables tend to run from cause to effect, which settles a tie.
    evidence.weight += input != nullptr && input->column < output.column ? 0.02 : 0;
    return evidence;
}

std::string reasonFrom(const PairEvidence& evidence, bool hasInput) {
    if (!hasInput) {
        return "no other column explains it";
    }
    std::vector<std::string> reasons;
    if (evidence.naming > 0) {
        reasons.emplace_back("the headings suggest it");
    }
    if (evidence.holdsStill) {
        reasons.emplace_back("the input holds still while the output moves");
    } else if (evidence.abruptness > 0.2) {
        reasons.emplace_back("the input moves in steps");
    }
    if (evidence.explained > 0.5 && !evidence.holdsStill) {
        reasons.emplace_back("the output follows the input");
    }
    return reasons.empty() ? "no other choice fits better" : joined(reasons, ", and ");
}

} // namespace

LogLabel labelOfHeading(std::string_view written) {
    const std::string withPlainBrackets = replaced(replaced(written, "（", "("), "）", ")");
    const std::string_view heading = trimmed(withPlainBrackets);
    const auto label = [&](std::size_t at, std::string_view unit) {
        return LogLabel{singleLine(trimmed(heading.substr(0, at))), singleLine(trimmed(unit))};
    };
    const std::size_t open = heading.find_last_of(heading.ends_with(']') ? '[' : '(');
    if ((heading.ends_with(')') || heading.ends_with(']')) && open != std::string_view::npos && open > 0) {
        const std::string_view unit = heading.substr(open + 1, heading.size() - open - 2);
        return label(open, unit == "t" || unit == "k" || unit == "-" ? "" : unit); // y(t) and y[k] have none
    }
    const std::size_t gap = heading.find_last_of("_ /");
    if (gap != std::string_view::npos && gap > 0 && isUnitOfSignal(heading.substr(gap + 1))) {
        return label(gap, heading.substr(gap + 1));
    }
    return label(heading.size(), "");
}

bool namedAsSetPoint(const LogLabel& label) {
    return hasWordAmong(label, "sp setpoint set ref reference target desired sollwert");
}

StepLog joinSignals(const LoggedSignal* input, const LoggedSignal& output) {
    StepLog log{.times = output.times, .output = output.values};
    log.outputLabel = {output.label.name.empty() ? log.outputLabel.name : output.label.name, output.label.unit};
    if (input == nullptr) {
        return log;
    }
    log.inputLabel = {input->label.name.empty() ? log.inputLabel.name : input->label.name, input->label.unit};
    const bool byLine =
        !input->lines.empty() && !output.lines.empty() && input->used.timeColumn == output.used.timeColumn;
    const double later = input->origin - output.origin;
    const double rounding = 1e-12 * (std::abs(output.origin) + output.times.back());
    std::size_t next = 1;
    for (std::size_t row = 0; row < output.values.size(); ++row) {
        while (next < input->values.size() && (byLine ? input->lines[next] <= output.lines[row]
                                                      : input->times[next] + later <= output.times[row] + rounding)) {
            ++next;
        }
        log.input.push_back(input->values[next - 1]);
    }
    return log;
}

ColumnGuess guessColumns(const std::vector<const LoggedSignal*>& inputs,
                         const std::vector<const LoggedSignal*>& outputs, Cancellation cancellation) {
    ColumnGuess best{nullptr, outputs.front(), ""};
    double most = -std::numeric_limits<double>::infinity();
    for (const LoggedSignal* output : outputs) {
        for (const LoggedSignal* input : inputs) {
            if (input == output) {
                continue;
            }
            if (const PairEvidence evidence = weighPair(input, *output, cancellation); evidence.weight > most) {
                most = evidence.weight;
                best = {input, output, reasonFrom(evidence, input != nullptr)};
            }
        }
    }
    return best;
}

} // namespace leadlag
