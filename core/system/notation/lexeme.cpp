#include "core/system/notation/lexeme.hpp"

#include "core/text/strings.hpp"

#include <algorithm>

namespace leadlag::notation {

const Lexeme& at(std::span<const Lexeme> tokens, std::size_t index) {
    static const Lexeme outside;
    return index < tokens.size() ? tokens[index] : outside;
}

std::size_t closingOf(std::span<const Lexeme> tokens, std::size_t opening) {
    std::size_t index = opening;
    for (int depth = 1; depth > 0 && ++index < tokens.size();) {
        depth += tokens[index].opens() ? 1 : 0;
        depth -= tokens[index].closes() ? 1 : 0;
    }
    return index;
}

std::string textOf(std::span<const Lexeme> tokens) {
    std::string text;
    for (const Lexeme& token : tokens) {
        text += (token.spaced && !text.empty() ? " " : "") + token.text;
    }
    return singleLine(text);
}

std::size_t promptLength(std::string_view line) {
    for (const std::string_view prompt : {">>>", ">>", "K>>", "julia>", "octave>"}) {
        if (line.starts_with(prompt)) {
            return prompt.size();
        }
    }
    for (const std::string_view start : {"octave:", "In [", "Out["}) {
        if (!line.starts_with(start)) {
            continue;
        }
        const std::size_t end = std::min(line.find_first_not_of("0123456789", start.size()), line.size());
        const std::string_view closing = start.ends_with('[') ? "]:" : ">";
        return line.substr(end).starts_with(closing) ? end + closing.size() : 0;
    }
    return 0;
}

} // namespace leadlag::notation
