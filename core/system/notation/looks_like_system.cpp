#include "core/system/notation/discrete/read_discrete.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/printouts/printed_lines.hpp"
#include "core/system/notation/read_system.hpp"
#include "core/text/strings.hpp"

#include <algorithm>

namespace leadlag {
namespace {

bool holdsAny(std::string_view line, std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(parts, [&](std::string_view part) { return line.find(part) != std::string_view::npos; });
}

/// A tool's banner, LaTeX, a script, or the start of a matrix: rows of numbers may follow, and still it is no table.
bool isSurelyOfSystem(std::string_view line) {
    const std::string tight = replaced(line, " ", "");
    return notation::isOneOf(tight, "A= a= num= den=") || holdsAny(tight, {"Continuous-time",
                                                                           "Discrete-time",
                                                                           "Staticgain.",
                                                                           "tooutput...",
                                                                           "TransferFunction",
                                                                           "StateSpace",
                                                                           "ZerosPolesGain",
                                                                           "\\frac",
                                                                           "\\dfrac",
                                                                           "\\over",
                                                                           "\\dot",
                                                                           "\\ddot",
                                                                           "A=[",
                                                                           "A=np.",
                                                                           "ss([",
                                                                           "=tf(",
                                                                           "=zpk(",
                                                                           ".tf(",
                                                                           "importcontrol",
                                                                           "fromscipy",
                                                                           "usingControl"});
}

/// A column may be called "feedback(V)" too, so this counts only where there are no rows.
bool holdsCall(std::string_view line) {
    const std::string tight = replaced(line, " ", "");
    return tight.starts_with("ss(") || holdsAny(tight, {"tf(", "zpk(", "=ss(", ".ss(", "pid(", "pidstd(", "lti(",
                                                        "feedback(", "series(", "parallel(", "num=", "den=", "(s)="});
}

/// Whether s, p or z stands beside an operator. A unit, as in "t (s)" or "m/s", does so only after a letter and a
/// slash.
bool holdsVariable(std::string_view line, bool alone) {
    const std::string tight = " " + replaced(line, " ", "") + " ";
    for (std::size_t i = tight.find_first_of("spzS"); i != std::string::npos; i = tight.find_first_of("spzS", i + 1)) {
        const char before = tight[i - 1];
        const char after = tight[i + 1];
        const bool unit = before == '/' && isLetter(tight[i - 2]) && !alone;
        const bool operatorBeside = holdsAny("+-*/", {{&before, 1}}) || holdsAny("+-*^/", {{&after, 1}}) ||
                                    (isDigit(before) && after == ')') || tight.substr(i + 1, 2) == "²";
        const bool inWord = isLetter(after) || (isLetter(before) && isLetter(tight[i - 2]));
        if (operatorBeside && !unit && !inWord) {
            return true;
        }
    }
    return false;
}

bool isEquationLine(std::string_view line) {
    return holdsAny(line, {"="}) && holdsAny(line, {"'", "′", "″", "/dt", "ẏ", "ÿ", "ẋ", "ẍ", "y^(", "⁽"});
}

/// Numbers, dates and separators, with at most a few letters among them.
bool isDataRow(std::string_view line) {
    const auto digits = std::ranges::count_if(line, isDigit);
    return digits > 0 && digits >= std::ranges::count_if(line, isLetter) && !holdsVariable(line, true) &&
           !holdsAny(line, {"=", "--", "([", "],", "])"});
}

bool readsAsDiscrete(std::string_view text) {
    try {
        return readDiscrete(text).has_value();
    } catch (const RemediableError&) {
        return true;
    } catch (const Error&) { // a log with a column called z is no faulty filter
        return holdsAny(replaced(text, " ", ""),
                        {"b=[", "b=np.", "sos=", "]=", "(k)=", "(n)=", "+=", "\"b\":", "b[0]"});
    }
}

} // namespace

bool looksLikeSystem(std::string_view text) {
    if (text.size() > maxSystemTextLength) {
        return false;
    }
    notation::Lines lines = notation::printedLines(notation::withPlainLetters(text));
    std::erase_if(lines, [](const std::string& line) { return trimmed(line).empty(); });
    if (std::ranges::any_of(lines, isSurelyOfSystem) || readsAsDiscrete(text)) {
        return true;
    }
    if (lines.size() == 3 && notation::holdsBar(lines, 1) && notation::isOneOf(trimmed(lines[2]), "s p z")) {
        return true;
    }
    // A fraction has one such line at most: its numerator. A logger's labelled rows, such as "v=3 m/s", start alike.
    const auto startsAlike = [&](const std::string& line) {
        return trimmed(line).substr(0, 2) == trimmed(lines[0]).substr(0, 2);
    };
    if (lines.size() > 3 && std::ranges::all_of(lines, startsAlike) && std::ranges::none_of(lines, holdsCall)) {
        return false;
    }
    if (std::ranges::count_if(lines, isDataRow) > 1) {
        return false;
    }
    if (lines.size() == 1 && std::ranges::any_of(lines[0], isLetter) &&
        holdsAny(lines[0], {"/(", "+", "^", "=", "\\"})) {
        return true; // one line is no table
    }
    return std::ranges::any_of(lines, [&](const std::string& line) {
        return holdsCall(line) || holdsVariable(line, lines.size() == 1) || isEquationLine(line);
    });
}

} // namespace leadlag
