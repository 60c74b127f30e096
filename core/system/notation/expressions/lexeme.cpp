#include "core/system/notation/expressions/lexeme.hpp"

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

std::span<const Lexeme> withinBracket(std::span<const Lexeme> tokens, std::size_t opening) {
    return tokens.subspan(opening + 1, closingOf(tokens, opening) - opening - 1);
}

std::vector<std::size_t> equalsSigns(std::span<const Lexeme> tokens) {
    std::vector<std::size_t> signs;
    for (std::size_t i = 0; i < tokens.size(); i = tokens[i].opens() ? closingOf(tokens, i) + 1 : i + 1) {
        if (tokens[i].is("=")) {
            signs.push_back(i);
        }
    }
    return signs;
}

std::vector<std::span<const Lexeme>> splitAtCommas(std::span<const Lexeme> tokens) {
    std::vector<std::span<const Lexeme>> parts;
    std::size_t start = 0;
    for (std::size_t i = 0; i < tokens.size(); i = tokens[i].opens() ? closingOf(tokens, i) + 1 : i + 1) {
        if (tokens[i].is(",") || tokens[i].is(";")) {
            parts.push_back(tokens.subspan(start, i - start));
            start = i + 1;
        }
    }
    parts.push_back(tokens.subspan(start));
    return parts;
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
