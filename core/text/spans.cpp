#include "core/text/spans.hpp"

#include "core/text/strings.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace leadlag {
namespace {

// Two of Unicode's non-characters, which it keeps for a program's private marks.
constexpr std::string_view verbatimStart = "\uFDD0";
constexpr std::string_view verbatimEnd = "\uFDD1";
constexpr std::string_view mathsStart = "⟨";
constexpr std::string_view mathsEnd = "⟩";

using Characters = std::vector<std::string_view>;

Characters charactersOf(std::string_view text) {
    Characters characters;
    while (!text.empty()) {
        characters.push_back(text.substr(0, std::max<std::size_t>(utf8Length(text), 1)));
        text.remove_prefix(characters.back().size());
    }
    return characters;
}

bool isLatinLetter(std::string_view c) {
    return c.size() == 1 && isLetter(c[0]);
}

bool isDecimalDigit(std::string_view c) {
    return c.size() == 1 && isDigit(c[0]);
}

bool isSmallGreek(std::string_view c) {
    return c >= "α" && c <= "ω";
}

bool isPrime(std::string_view c) {
    return c == "′" || c == "″";
}

/// What a subscript or superscript character stands for.
std::optional<TextSpan> scriptFor(std::string_view c) {
    static const Characters plain = charactersOf("0123456789+−()ni");
    static const std::array scripts{std::pair{charactersOf("₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙᵢ"), TextSpan::Level::below},
                                    std::pair{charactersOf("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱ"), TextSpan::Level::above}};
    if (c.size() == 1) {
        return std::nullopt;
    }
    for (const auto& [characters, level] : scripts) {
        if (const auto found = std::ranges::find(characters, c); found != characters.end()) {
            const std::string_view meant = plain.at(static_cast<std::size_t>(found - characters.begin()));
            return TextSpan{std::string(meant), isLatinLetter(meant), level};
        }
    }
    return std::nullopt;
}

class SpanReader {
public:
    explicit SpanReader(std::string_view text) : characters_(charactersOf(text)) {}

    std::vector<TextSpan> read() && {
        while (!at(0).empty()) {
            if (at(0) == verbatimStart) {
                readVerbatim();
            } else if (at(0) == mathsStart || at(0) == mathsEnd) {
                inMaths_ = at(0) == mathsStart;
                ++next_;
            } else if (startsExponent()) {
                readExponent();
            } else if (isLatinLetter(at(0))) {
                readWord();
            } else {
                add(scriptFor(at(0)).value_or(TextSpan{std::string(at(0)), isSmallGreek(at(0)) && at(0) != "π"}));
                ++next_;
            }
        }
        return std::move(spans_);
    }

private:
    /// Empty beyond either end.
    [[nodiscard]] std::string_view at(std::ptrdiff_t offset) const {
        const std::ptrdiff_t index = next_ + offset;
        return index >= 0 && index < std::ssize(characters_) ? characters_[static_cast<std::size_t>(index)] : "";
    }

    void add(const TextSpan& span) {
        if (!spans_.empty() && spans_.back().italic == span.italic && spans_.back().level == span.level) {
            spans_.back().text += span.text;
        } else {
            spans_.push_back(span);
        }
    }

    void readVerbatim() {
        for (++next_; !at(0).empty() && at(0) != verbatimEnd; ++next_) {
            add({std::string(at(0))});
        }
        ++next_;
    }

    [[nodiscard]] bool startsExponent() const {
        return at(0) == "e" && isDecimalDigit(at(-1)) && isDecimalDigit(at(at(1) == "−" || at(1) == "-" ? 2 : 1));
    }

    void readExponent() {
        const bool onlyOne = at(-1) == "1" && !isDecimalDigit(at(-2)) && at(-2) != ".";
        add({onlyOne ? "0" : "×10"});
        ++next_;
        do {
            add({std::string(at(0) == "-" ? "−" : at(0)), false, TextSpan::Level::above});
            ++next_;
        } while (isDecimalDigit(at(0)));
    }

    [[nodiscard]] bool isSymbolBySpelling() const {
        const std::optional<TextSpan> script = scriptFor(at(1));
        return at(-1) == "Δ" || isPrime(at(1)) || (script && script->level == TextSpan::Level::below);
    }

    void readWord() {
        const bool loneVariable = !isLatinLetter(at(1)) && (inMaths_ || isSymbolBySpelling());
        TextSpan word{"", loneVariable || (inMaths_ && isSmallGreek(at(-1)))}; // the second as in 2πft
        for (; isLatinLetter(at(0)); ++next_) {
            word.text += at(0);
        }
        add(word);
    }

    Characters characters_;
    std::ptrdiff_t next_ = 0;
    bool inMaths_ = false;
    std::vector<TextSpan> spans_;
};

bool isOneSymbol(std::string_view name) {
    Characters rest = charactersOf(name.starts_with("Δ") ? name.substr(std::string_view("Δ").size()) : name);
    if (rest.empty() || !(isLatinLetter(rest.front()) || isSmallGreek(rest.front()))) {
        return false;
    }
    return std::all_of(rest.begin() + 1, rest.end(), [](std::string_view c) { return scriptFor(c) || isPrime(c); });
}

} // namespace

std::vector<TextSpan> spansOf(std::string_view text) {
    return SpanReader(text).read();
}

std::string asMaths(std::string_view formula) {
    return std::string(mathsStart).append(formula).append(mathsEnd);
}

std::string unmarked(std::string_view text) {
    std::string plain;
    bool inVerbatim = false;
    for (const std::string_view c : charactersOf(text)) {
        if (c == verbatimStart || c == verbatimEnd) {
            inVerbatim = c == verbatimStart;
        } else if (inVerbatim || (c != mathsStart && c != mathsEnd)) {
            plain += c;
        }
    }
    return plain;
}

std::string verbatim(std::string_view text) {
    if (text.empty()) {
        return {};
    }
    return std::string(verbatimStart) + replaced(singleLine(text), verbatimEnd, "") + std::string(verbatimEnd);
}

std::string verbatimLines(std::string_view text) {
    std::vector<std::string> lines;
    for (const std::string_view line : split(text, '\n')) {
        if (!line.empty()) {
            lines.push_back(verbatim(line));
        }
    }
    return joined(lines, "\n");
}

std::string ownAxisLabel(std::string_view text) {
    const std::size_t unit = std::min({text.find(" ("), text.find(" ["), text.find(" / "), text.size()});
    const std::string_view name = text.substr(0, unit);
    return isOneSymbol(name) ? asMaths(name) + verbatimLines(text.substr(unit)) : verbatimLines(text);
}

} // namespace leadlag
