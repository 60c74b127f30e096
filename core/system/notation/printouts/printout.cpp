#include "core/system/notation/expressions/lexeme.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/system/notation/printouts/printed_lines.hpp"
#include "core/system/notation/readers.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace leadlag::notation {
namespace {

bool mentions(std::string_view line, std::string_view part) {
    return line.find(part) != std::string_view::npos;
}

bool isNumeral(std::string_view word) {
    return word.find_first_not_of("0123456789.e+-") == std::string_view::npos && std::ranges::any_of(word, isDigit);
}

std::vector<std::string_view> wordsOf(std::string_view line) {
    std::vector<std::string_view> words = split(line, ' ');
    std::erase(words, "");
    return words;
}

void refuseOtherKinds(const Lines& lines) {
    int inputs = 0;
    int outputs = 0;
    for (const std::string& line : lines) {
        const std::string lower = lowered(trimmed(line));
        const bool period = lower.starts_with("dt = ") && !isOneOf(lower.substr(5), "0 0.0 none");
        if (period || lower.starts_with("discrete-time") || lower.starts_with("sample time") ||
            lower.starts_with("sampling time") || mentions(lower, "{discrete")) {
            throw Error(std::string(alreadyDiscrete) + ".");
        }
        inputs += mentions(lower, "from input") || mentions(lower, " to output ") ? 1 : 0;
        outputs += lower.starts_with("y2:") || lower.starts_with("2:") ? 1 : 0;
    }
    if (inputs > 1 || outputs > 0) {
        throw Error(std::string(severalChannels) + ".");
    }
}

/// A factor for a line such as "Input delay: 2". Throws Error for any other line that speaks of a delay.
std::string deadTimeOf(std::string_view line) {
    const std::string lower = lowered(trimmed(line));
    if (!mentions(lower, "delay") || lower.starts_with("name:") || mentions(lower, "from input")) {
        return {};
    }
    const std::size_t colon = lower.find(':');
    const std::string heading = replaced(replaced(lower.substr(0, colon), " (seconds)", ""), "delays", "delay");
    const std::string_view value = colon == std::string::npos ? "" : trimmed(std::string_view(lower).substr(colon + 1));
    if ((heading != "input delay" && heading != "output delay" && heading != "i/o delay") || !isNumeral(value)) {
        throw Error(fmt::format(
            "The dead time in {} is not read. Leave that line out, and multiply by exp(-L*s) with L in seconds.",
            inQuotes(trimmed(line))));
    }
    return fmt::format(" * exp(-{}*s)", value);
}

/// Whether a line after a printout computes anything, as ">> margin(40*G)" does and ">> step(G)" does not.
bool computes(std::string_view line) {
    line = trimmed(line.substr(promptLength(line)));
    const std::size_t equals = line.find('=');
    const bool result = equals != std::string_view::npos && !mentions(line.substr(0, equals), ".") &&
                        (isNumeral(trimmed(line.substr(equals + 1))) || line.ends_with('='));
    if (result || isBanner(line) || mentions(lowered(line.substr(0, line.find('('))), "delay ") ||
        line.find_first_of("=(") == std::string_view::npos) {
        return false;
    }
    const std::string_view code = line.substr(0, line.find_first_of("'\""));
    const bool setsPart =
        equals != std::string_view::npos && line.substr(0, equals).find_first_of(".(") != std::string_view::npos;
    return setsPart || code.find_first_of("+-*/^") != std::string_view::npos || code.starts_with("set(") ||
           std::ranges::any_of(std::array{"feedback(", "series(", "parallel(", "inv(", "tf(", "zpk("},
                               [&](const char* call) { return mentions(code, call); });
}

void refuseLaterChange(std::string_view line, Reading reading) {
    const bool combines =
        mentions(line, "*") || mentions(line, "feedback(") || mentions(line, "series(") || mentions(line, "parallel(");
    if ((combines && mentions(line, "=")) || mentions(line, "exp(") || mentions(line, "e^") ||
        (reading == Reading::current && computes(line))) {
        throw Error(
            fmt::format("The line {} may change the printed system. Paste the printout alone, or the commands alone.",
                        inQuotes(line)));
    }
}

/// Whether a line gives constants their values, as "with Kp = 2, Ki = 3" under a PID does.
bool setsConstantsOf(std::string_view line, std::string_view script) {
    const std::string_view name = trimmed(line.substr(0, line.find('=')));
    const std::string_view value = trimmed(line.substr(line.find('=') + 1));
    const bool setting = mentions(line, "=") && !name.empty() && isNumeral(value.substr(0, value.find_first_of(",; ")));
    return setting && (name.starts_with("with ") || name.starts_with("where ") || mentions(script, name));
}

std::string aroundFraction(const Lines& lines, std::size_t bar, Reading reading) {
    const PrintedFraction fraction = fractionAround(lines, bar);
    std::string system(trimmed(fraction.script));
    system.erase(0, system.rfind('=') + 1);
    std::string settings;
    std::string deadTime;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const std::string_view line = trimmed(lines[i]);
        if (i >= fraction.first && i <= fraction.last) {
            continue;
        }
        if (setsConstantsOf(line, system)) {
            settings.append("; ").append(line);
        } else if (i > fraction.last) { // a command before the fraction has had its effect on it
            refuseLaterChange(line, reading);
            deadTime += deadTimeOf(line);
        }
    }
    return (deadTime.empty() ? system : "(" + system + ")" + deadTime) + settings;
}

/// The numbers of a printed row, without its label. Empty if the line is no such row.
std::string numbersOfRow(std::string_view line) {
    std::vector<std::string_view> words = wordsOf(line);
    if (words.size() > 1 && isLetter(words[0][0]) && words[0].size() > 1 && !mentions(words[0], "(")) {
        words.erase(words.begin());
    }
    return std::ranges::all_of(words, isNumeral) ? joined({words.begin(), words.end()}, " ") : "";
}

/// Turns each "A =" with rows of numbers under it into "A = [ … ]". Returns whether any had several numbers.
bool gatherMatrices(Lines& lines) {
    bool found = false;
    for (std::size_t heading = 0; heading < lines.size(); ++heading) {
        if (!trimmed(lines[heading]).ends_with('=')) {
            continue;
        }
        std::vector<std::string> rows;
        std::size_t end = heading + 1;
        for (; end < lines.size(); ++end) {
            const std::vector<std::string_view> words = wordsOf(lines[end]);
            const bool labels = std::ranges::all_of(words, [](std::string_view word) {
                return word.size() > 1 && isOneOf(word.substr(0, 1), "x u") && isNumeral(word.substr(1));
            });
            if (const std::string row = numbersOfRow(lines[end]); !row.empty()) {
                rows.push_back(row);
            } else if (!labels || (!rows.empty() && !words.empty())) {
                break;
            }
        }
        if (!rows.empty()) {
            const bool several = rows.size() > 1 || mentions(rows[0], " ");
            lines[heading] += several ? " [" + joined(rows, "; ") + "]" : " " + rows[0];
            std::fill(lines.begin() + static_cast<std::ptrdiff_t>(heading) + 1,
                      lines.begin() + static_cast<std::ptrdiff_t>(end), "");
            found = found || several;
        }
    }
    return found;
}

/// A gain, a polynomial or a state space: what is left without the banners is a script.
std::string withoutBanners(const Lines& lines, Reading reading) {
    const bool printed = std::ranges::any_of(lines, isBanner);
    std::string script;
    for (const std::string& each : lines) {
        std::string_view line = trimmed(each);
        if (printed && promptLength(line) > 0 && !line.starts_with("Out[")) {
            if (!script.empty() && reading == Reading::current) {
                refuseLaterChange(line, reading);
            }
            continue;
        }
        if (lowered(line).starts_with("transfer function:") || lowered(line).starts_with("zero/pole/gain:")) {
            line.remove_prefix(line.find(':') + 1);
        } else if (isBanner(line) || line.starts_with("dt = ")) {
            continue;
        }
        if (!trimmed(line).empty()) {
            script += withoutOutputLabel(std::string(line)) + "\n";
        }
    }
    return script;
}

/// A field of one line, or a web page, runs a fraction's lines together. One bar with spaces around it is still clear.
Lines withLinesRestored(const std::string& line) {
    const std::size_t first = line.find(" ---");
    const std::size_t end = line.find(' ', first + 1);
    if (first == std::string::npos || end == std::string::npos || line.find_first_not_of('-', first + 1) != end) {
        return {line};
    }
    const std::string_view above = trimmed(std::string_view(line).substr(0, first));
    const std::size_t footer = std::min({line.find("Continuous-", end), line.find("Sampl", end), line.size()});
    const std::string below = line.substr(end, footer - end);
    if (above.empty() || std::string_view("*+=:").find(above.back()) != std::string_view::npos ||
        mentions(below, "--") || mentions(below, "exp")) {
        return {line};
    }
    return {std::string(above), "---", below, line.substr(footer)};
}

} // namespace

std::optional<std::string> scriptFromPrintout(std::string_view text, Reading reading) {
    Lines lines = printedLines(trimmed(text).find_first_of("\r\n") == std::string_view::npos ? trimmed(text) : text);
    if (lines.size() == 1) {
        lines = withLinesRestored(lines[0]);
    }
    std::vector<std::size_t> bars;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (holdsBar(lines, i)) {
            bars.push_back(i);
        }
    }
    if (bars.empty() && !gatherMatrices(lines) && std::ranges::none_of(lines, isBanner)) {
        return std::nullopt;
    }
    refuseOtherKinds(lines);
    if (bars.size() > 1) {
        throw Error("There are several printed fractions here. Paste one at a time.");
    }
    return bars.empty() ? withoutBanners(lines, reading) : aroundFraction(lines, bars[0], reading);
}

} // namespace leadlag::notation
