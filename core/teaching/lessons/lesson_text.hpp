#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

// A step's words may hold line breaks, {live values} and $LaTeX$. Between dollar signs, braces belong to the LaTeX.
// \$ is a dollar sign, and any other backslash is itself.

namespace leadlag {

struct Scenario;

struct TextPiece {
    enum class Kind { words, value, maths, lineBreak, unclosed };

    Kind kind;
    std::size_t at;      ///< in bytes
    std::size_t length;  ///< likewise, with its braces or dollar signs
    std::string content; ///< words as they read, a value with its braces, or LaTeX without its dollar signs
};

/// They cover the whole text, in order.
[[nodiscard]] std::vector<TextPiece> piecesOf(std::string_view text);

/// A title has no live values, and needs no backslash before a dollar sign: "$1 or $2" is words. As in Pandoc, a
/// formula has no space inside its two dollar signs, and no digit after them.
[[nodiscard]] std::vector<TextPiece> piecesOfTitle(std::string_view title);

struct TextMistake {
    std::size_t at;
    std::size_t length;
    std::string reason;
    std::string unknownName{}; ///< for a name that is in no list, the reason without the names that are
};

/// `scenario` is the step's. `checkMaths`, if given, throws Error for LaTeX that cannot be set.
[[nodiscard]] std::vector<TextMistake> mistakesIn(std::string_view text, const Scenario& scenario,
                                                  const std::function<void(std::string_view)>& checkMaths = {});

/// Text from format version 1, which had neither LaTeX nor line breaks, written so that it reads as it did there.
[[nodiscard]] std::string fromVersion1Text(std::string_view text);

/// As singleLine, but the line breaks stay.
[[nodiscard]] std::string plainLines(std::string_view text);

} // namespace leadlag
