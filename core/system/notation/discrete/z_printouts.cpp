#include "core/system/notation/discrete/discrete_readers.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/printouts/printed_lines.hpp"
#include "core/system/notation/readers.hpp"
#include "core/text/quantity.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace leadlag::notation::discrete {
namespace {

bool holds(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/// y_{n-1} and yᵢ₋₁ as y[n-1] and y[i-1]; and then y_n and yᵢ too, which alone could be the names of constants.
std::string withIndicesInBrackets(std::string text) {
    constexpr std::array digits{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    for (const auto& [small, counter] : {std::pair{"ᵢ", "i"}, std::pair{"ₙ", "n"}, std::pair{"ₖ", "k"}}) {
        for (const auto& [smallSign, sign] : {std::pair{"₋", "-"}, std::pair{"₊", "+"}}) {
            const std::string start = std::string(small) + smallSign;
            for (std::size_t place = text.find(start); place != std::string::npos; place = text.find(start, place)) {
                std::string index = std::string("_{") + counter + sign;
                std::size_t end = place + start.size();
                for (std::size_t digit = 0; digit < digits.size();) {
                    const std::string_view spelling = digits.at(digit);
                    const bool found = std::string_view(text).substr(end).starts_with(spelling);
                    index += found ? std::to_string(digit) : "";
                    end += found ? spelling.size() : 0;
                    digit = found ? 0 : digit + 1;
                }
                text.replace(place, end - place, index + "}");
            }
        }
        const std::string opening = std::string("_{") + counter;
        if (!holds(text, opening + "-") && !holds(text, opening + "+") && !holds(text, opening + " ")) {
            continue;
        }
        for (const char signal : std::string_view("xyue")) {
            const std::string braced = signal + opening + "}";
            text = replaced(replaced(text, signal + std::string(small), braced), fmt::format("{}_{}", signal, counter),
                            braced);
        }
        for (std::size_t place = text.find(opening); place != std::string::npos;
             place = text.find(opening, place + 1)) {
            if (const std::size_t end = text.find('}', place); end != std::string::npos) {
                text[end] = ']';
                text.replace(place, 2, "[");
            }
        }
    }
    return text;
}

/// In "22e[k-1]" the e is the error, and starts no exponent.
std::string withErrorSignalApart(std::string text) {
    for (std::size_t i = 1; i + 2 < text.size(); ++i) {
        if (text[i] == 'e' && isDigit(text[i - 1]) && (text[i + 1] == '[' || text[i + 1] == '(') &&
            isLetter(text[i + 2])) {
            text.insert(i, " ");
        }
    }
    return text;
}

bool isRowOfNumbers(std::string_view line) {
    return line.find_first_not_of("0123456789.e+- ") == std::string_view::npos && std::ranges::any_of(line, isDigit);
}

/// MATLAB prints a common factor, such as "1.0e-03 *", above a list, and breaks a long one under "Columns 1 through 7".
/// Returns whether it found either.
bool restoreMatlabLists(Lines& lines) {
    bool found = false;
    std::string exponent;
    std::string* firstRow = nullptr;
    bool continues = false;
    for (std::string& line : lines) {
        const std::string content(trimmed(line));
        if (content.starts_with("1.0e") && content.ends_with('*')) {
            exponent = trimmed(content.substr(3, content.size() - 4));
        } else if (content.starts_with("Column")) {
            continues = firstRow != nullptr;
        } else if (isRowOfNumbers(content)) {
            line.clear();
            std::string& row = continues ? *firstRow : line;
            for (const std::string_view number : split(content, ' ')) {
                row += number.empty() ? "" : fmt::format(" {}{}", number, exponent);
            }
            firstRow = firstRow == nullptr ? &line : firstRow;
            continue;
        } else {
            if (!content.empty()) {
                exponent.clear();
                firstRow = nullptr;
                continues = false;
            }
            continue;
        }
        found = true;
        line.clear();
    }
    return found;
}

/// From "Sample time: 0.1 seconds", and the like of Octave, Julia and python-control.
std::optional<double> printedPeriod(std::string_view line) {
    const std::string value = replaced(replaced(line.substr(line.find_first_of(":=") + 1), "(", ""), ")", "");
    if (isOneOf(lowered(trimmed(value)), "unspecified true -1")) {
        return std::nullopt;
    }
    const double dt = parseQuantity(value, Unit::seconds);
    if (!(dt > 0)) {
        throw Error("The sample period must be above zero.");
    }
    return dt;
}

/// Takes out the lines that say that a printout is discrete, which the reader of printouts would refuse.
void takeDiscreteBanners(Lines& lines, PlainScript& script) {
    bool printed = std::ranges::any_of(lines, isBanner);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        printed = printed || holdsBar(lines, i);
    }
    for (std::string& line : lines) {
        const std::string lower = lowered(trimmed(line));
        const bool period = lower.starts_with("sample time") || lower.starts_with("sampling time") ||
                            (printed && lower.starts_with("dt = ") && !isOneOf(lower.substr(5), "0 0.0 none"));
        if (period || lower.starts_with("discrete-time") || holds(lower, "{discrete")) {
            script.dt = period ? printedPeriod(line) : script.dt;
            script.saysDiscrete = true;
            line.clear();
        }
    }
}

} // namespace

std::optional<PlainScript> plainScriptOf(std::string_view text) {
    if (holds(lowered(text), "continuous-time") || holds(text, "{Continuous")) {
        return std::nullopt;
    }
    PlainScript script{withErrorSignalApart(withIndicesInBrackets(std::string(text)))};
    Lines lines = printedLines(script.code);
    takeDiscreteBanners(lines, script);
    if (Lines restored = lines; restoreMatlabLists(restored)) {
        script.code = joined(restored, "\n");
    } else if (script.saysDiscrete) {
        script.code = joined(lines, "\n");
    }
    try {
        std::optional<std::string> rewritten = scriptFromPrintout(script.code);
        rewritten = rewritten ? rewritten : scriptFromLatex(script.code);
        script.code = replaced(replaced(rewritten.value_or(script.code), "{", "["), "}", "]");
    } catch (const Error&) {
        if (script.saysDiscrete) {
            throw;
        }
        return std::nullopt; // the reader of continuous systems has the same complaint
    }
    return script;
}

} // namespace leadlag::notation::discrete
