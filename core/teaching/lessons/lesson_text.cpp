#include "core/teaching/lessons/lesson_text.hpp"

#include "core/teaching/lessons/live_text.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <algorithm>

namespace leadlag {
namespace {

constexpr std::string_view escapedDollar = "\\$";

/// Only as far as the next space, so that the rest of a text that is being typed still reads as it will.
TextPiece unclosedPiece(std::string_view text, std::size_t at) {
    const std::size_t length = std::min(text.find_first_of(" \n", at), text.size()) - at;
    return {TextPiece::Kind::unclosed, at, length, std::string(text.substr(at, length))};
}

TextPiece valuePiece(std::string_view text, std::size_t at) {
    const std::size_t close = text.find_first_of("{}\n", at + 1);
    if (close == std::string_view::npos || text[close] != '}') {
        return unclosedPiece(text, at);
    }
    const std::size_t length = close + 1 - at;
    return {TextPiece::Kind::value, at, length, std::string(text.substr(at, length))};
}

TextPiece mathsPiece(std::string_view text, std::size_t at) {
    const std::string_view fence = text.substr(at).starts_with("$$") ? "$$" : "$";
    const std::size_t start = at + fence.size();
    for (std::size_t end = start; end < text.size(); ++end) {
        if (text.substr(end).starts_with(fence)) {
            return {TextPiece::Kind::maths, at, end + fence.size() - at, std::string(text.substr(start, end - start))};
        }
        if (text[end] == '\\') {
            ++end;
        }
    }
    return unclosedPiece(text, at);
}

TextPiece wordsPiece(std::string_view text, std::size_t at) {
    std::size_t end = at;
    while (end < text.size() && text[end] != '$' && text[end] != '{' && text[end] != '\n') {
        end += text.substr(end).starts_with(escapedDollar) ? escapedDollar.size() : 1;
    }
    return {TextPiece::Kind::words, at, end - at, replaced(text.substr(at, end - at), escapedDollar, "$")};
}

TextPiece pieceAt(std::string_view text, std::size_t at) {
    switch (text[at]) {
    case '\n':
        return {TextPiece::Kind::lineBreak, at, 1, "\n"};
    case '{':
        return valuePiece(text, at);
    case '$':
        return mathsPiece(text, at);
    default:
        return wordsPiece(text, at);
    }
}

bool namesLiveValue(std::string_view group) {
    try {
        checkLiveText(group);
        return true;
    } catch (const Error&) {
        return false;
    }
}

/// Braces mean grouping there, so it would be set as its own name. One letter, or the argument of a command or a
/// script, is taken to be LaTeX.
void refuseLiveValueIn(std::string_view latex) {
    for (std::size_t at = latex.find('{'); at != std::string_view::npos; at = latex.find('{', at + 1)) {
        const std::string group = valuePiece(latex, at).content;
        const char before = at == 0 ? ' ' : latex[at - 1];
        const bool isArgument = isLetter(before) || std::string_view("^_}]").find(before) != std::string_view::npos;
        const bool mayBeLatex = group.size() <= 3 || (isArgument && group.find(':') == std::string::npos);
        if (!mayBeLatex && namesLiveValue(group)) {
            throw Error("The live value " + group + " cannot stand inside $…$. End the formula before it.");
        }
    }
}

void checkPiece(const TextPiece& piece, const Scenario& scenario,
                const std::function<void(std::string_view)>& checkMaths) {
    if (piece.kind == TextPiece::Kind::unclosed && piece.content.starts_with('{')) {
        throw Error("A { is never closed in " + inQuotes(piece.content) + ".");
    }
    if (piece.kind == TextPiece::Kind::unclosed) {
        throw Error("A $ is never closed in " + inQuotes(piece.content) + ". For a dollar sign, write \\$.");
    }
    if (piece.kind == TextPiece::Kind::value) {
        checkLiveText(piece.content, &scenario);
    }
    if (piece.kind == TextPiece::Kind::maths) {
        refuseLiveValueIn(piece.content);
    }
    if (piece.kind == TextPiece::Kind::maths && checkMaths) {
        checkMaths(piece.content);
    }
}

} // namespace

std::vector<TextPiece> piecesOf(std::string_view text) {
    std::vector<TextPiece> pieces;
    for (std::size_t at = 0; at < text.size(); at += pieces.back().length) {
        pieces.push_back(pieceAt(text, at));
    }
    return pieces;
}

std::vector<TextPiece> piecesOfTitle(std::string_view title) {
    std::vector<TextPiece> pieces;
    std::size_t done = 0;
    const auto addWordsUpTo = [&](std::size_t end) {
        if (end > done) {
            pieces.push_back({TextPiece::Kind::words, done, end - done, std::string(title.substr(done, end - done))});
        }
    };
    for (std::size_t at = title.find('$'); at != std::string_view::npos; at = title.find('$', std::max(at + 1, done))) {
        const TextPiece piece = mathsPiece(title, at);
        const std::size_t end = at + piece.length;
        if (piece.kind == TextPiece::Kind::maths && !piece.content.empty() && trimmed(piece.content) == piece.content &&
            (end == title.size() || !isDigit(title[end]))) {
            addWordsUpTo(at);
            pieces.push_back(piece);
            done = end;
        }
    }
    addWordsUpTo(title.size());
    return pieces;
}

std::vector<TextMistake> mistakesIn(std::string_view text, const Scenario& scenario,
                                    const std::function<void(std::string_view)>& checkMaths) {
    std::vector<TextMistake> mistakes;
    for (const TextPiece& piece : piecesOf(text)) {
        try {
            checkPiece(piece, scenario, checkMaths);
        } catch (const UnknownName& error) {
            mistakes.push_back({piece.at, piece.length, error.what(), error.statement()});
        } catch (const Error& error) {
            mistakes.push_back({piece.at, piece.length, error.what()});
        }
    }
    return mistakes;
}

std::string fromVersion1Text(std::string_view text) {
    return replaced(singleLine(text), "$", escapedDollar);
}

std::string plainLines(std::string_view text) {
    const std::string withoutReturns = replaced(text, "\r\n", "\n");
    std::vector<std::string> lines;
    for (const std::string_view line : split(withoutReturns, '\n')) {
        lines.push_back(singleLine(line));
    }
    return joined(lines, "\n");
}

} // namespace leadlag
