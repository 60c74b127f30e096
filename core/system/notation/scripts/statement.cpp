#include "core/system/notation/scripts/statement.hpp"

#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"

#include <algorithm>

namespace leadlag::notation {
namespace {

/// Whether the line that starts at `index` goes on with `current`.
bool continues(const Lexemes& current, const Lexeme& next) {
    if (!current.back().endsValue() || (next.kind == Lexeme::Kind::symbol && isOneOf(next.text, "+ * / ^ ="))) {
        return true;
    }
    const bool assigns = at(current, 1).is("=");
    const bool inS = std::ranges::any_of(current, [](const Lexeme& token) { return token.isName("s"); });
    return next.is("-") && (inS || !assigns);
}

/// Whether a comma stands in a list of targets, as in "t, y = …".
bool joinsTargets(const Lexemes& current, const Lexemes& tokens, std::size_t comma) {
    const auto isTarget = [](const Lexeme& token) { return token.isName() || token.is(",") || token.text == "_"; };
    if (current.empty() || !std::ranges::all_of(current, isTarget)) {
        return false;
    }
    const auto after = std::find_if_not(tokens.begin() + static_cast<std::ptrdiff_t>(comma), tokens.end(), isTarget);
    return after != tokens.end() && after->is("=");
}

/// Whether its commas go on past the equals sign, as in "K, T = 2, 5".
bool assignsSeveral(const Lexemes& current) {
    const std::vector<std::size_t> signs = at(current, 1).is(",") ? equalsSigns(current) : std::vector<std::size_t>();
    return !signs.empty() && splitAtCommas(std::span(current).subspan(signs[0])).size() <
                                 splitAtCommas(std::span(current).first(signs[0])).size();
}

/// Appends the token at `first`, or the whole bracket that it opens. Returns the index of the last one.
std::size_t appendWhole(Lexemes& line, const Lexemes& tokens, std::size_t first) {
    const std::size_t last = tokens[first].opens() ? closingOf(tokens, first) : first;
    const auto part = std::span(tokens).subspan(first, last + 1 - first);
    line.insert(line.end(), part.begin(), part.end());
    return last;
}

/// Whether the statement is Python's "for a, b in pairs:", in which nothing but the colon ends it.
bool startsPythonHead(const Lexemes& tokens, std::size_t first) {
    if (!tokens[first].isName() || at(tokens, first + 1).is("=") ||
        !isOneOf(tokens[first].text, "if elif else for while def class with try except finally")) {
        return false;
    }
    std::size_t last = first;
    std::size_t colons = 0;
    bool assigns = false; // MATLAB's "for k = 1:3" and "if x, t = 0:9; end"
    for (std::size_t i = first + 1; i < tokens.size() && !tokens[i].startsLine; i = last + 1) {
        last = tokens[i].opens() ? closingOf(tokens, i) : i;
        assigns = assigns || (colons == 0 && (tokens[i].is("=") || tokens[i].is(";")));
        colons += tokens[i].is(":") ? 1 : 0;
        if (tokens[i].is(":") && colons == 1 && !assigns && at(tokens, i + 1).spaced) {
            return true;
        }
    }
    return false;
}

/// Takes "Y" or "Y(s)" from the front, in any brackets, and gives its name.
std::string takeSignal(std::span<const Lexeme>& tokens, Statement& statement) {
    while (at(tokens, 0).is("(")) {
        tokens = tokens.subspan(1);
    }
    if (!at(tokens, 0).isName()) {
        return {};
    }
    std::string name = tokens[0].text;
    tokens = tokens.subspan(1);
    if (at(tokens, 0).is("(") && isOneOf(at(tokens, 1).text, "s S p z") && at(tokens, 2).is(")")) {
        statement.argument = tokens[1].text;
        tokens = tokens.subspan(3);
    }
    while (at(tokens, 0).is(")")) {
        tokens = tokens.subspan(1);
    }
    return name;
}

/// The name that a side such as "G", "G(s)", "G(s)H(s)" or "Y(s)/X(s)" gives the system. Empty if the side is more than
/// a name.
std::string labelOf(std::span<const Lexeme> side, Statement& statement, Reading reading) {
    if (side.size() == 2 && side[0].isNumber() && side[1].isName() && !side[1].spaced) {
        return textOf(side); // 2nd
    }
    std::string label = takeSignal(side, statement);
    while (reading == Reading::current && !label.empty() && !statement.argument.empty()) {
        const std::span<const Lexeme> factor = side.subspan(at(side, 0).is("*") ? 1 : 0);
        if (!at(factor, 0).isName() || !at(factor, 2).isName(statement.argument)) {
            break;
        }
        side = factor;
        label += takeSignal(side, statement);
    }
    if (!label.empty() && at(side, 0).is("/")) {
        side = side.subspan(1);
        const std::string input = takeSignal(side, statement);
        label = input.empty() ? "" : label + "/" + input;
    }
    const bool ofVariable = side.size() == 3 && side[0].is("(") && side[1].isName("s"); // (Y/X)(s)
    return side.empty() || ofVariable ? label : "";
}

/// Of "Y(s) = 1/(s+1) U(s)". In a sum the factor would belong to the last term alone.
void dropInputFactor(Lexemes& body, const Script& script) {
    const std::size_t input = body.size() - 4;
    const auto defines = [&](const Statement& each) { return each.target == at(body, input).text; };
    if (std::ranges::any_of(script.statements, defines) || body.size() <= 4 || !isOneOf(body[input].text, "U X") ||
        !body[input + 1].is("(") || !body[input + 2].isName("s") || !body.back().is(")")) {
        return;
    }
    for (std::size_t i = 0; i < input; i = (body[i].opens() ? closingOf(body, i) : i) + 1) {
        if (body[i].isSign() && at(body, i - 1).endsValue()) {
            return;
        }
    }
    body.resize(body[input - 1].is("*") && input > 1 ? input - 1 : input);
}

} // namespace

bool Statement::setsConstant() const {
    const std::size_t sign = at(body, 0).isSign() ? 1 : 0;
    const bool plainName = !target.empty() && argument.empty() && target.find_first_of("./") == std::string::npos;
    return plainName && !isFixed && body.size() == sign + 1 && body[sign].isNumber();
}

std::vector<Lexemes> splitLines(const Lexemes& tokens) {
    std::vector<Lexemes> pieces(1);
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const Lexeme& token = tokens[i];
        if ((pieces.back().empty() || token.startsLine) && startsPythonHead(tokens, i)) {
            pieces.emplace_back();
            while (!tokens[i].is(":")) {
                i = appendWhole(pieces.back(), tokens, i) + 1;
            }
            pieces.back().push_back(tokens[i]);
            pieces.emplace_back();
            continue;
        }
        const Lexemes& current = pieces.back();
        const bool importing = at(current, 0).isName() && isOneOf(current[0].text, "import from using");
        const bool separator =
            token.is(";") || (token.isName() && isOneOf(token.text, "with where and")) ||
            (token.is(",") && !importing && !joinsTargets(current, tokens, i) && !assignsSeveral(current));
        const bool newLine = token.startsLine && !current.empty() && (importing || !continues(current, token));
        const bool nextSetting = token.isName() && token.text != "s" && token.spaced && at(tokens, i + 1).is("=") &&
                                 at(current, 1).is("=") && current.back().isNumber(); // K=2 T=3
        if (separator || newLine || nextSetting) {
            pieces.emplace_back();
        }
        if (!separator) {
            i = appendWhole(pieces.back(), tokens, i);
        }
    }
    std::erase_if(pieces, [](const Lexemes& piece) { return piece.empty(); });
    return pieces;
}

std::optional<Label> labelIn(std::span<const Lexeme> side) {
    Statement statement;
    const std::string name = labelOf(side, statement, Reading::current);
    return name.empty() ? std::nullopt : std::optional(Label{name, statement.argument});
}

void takeTarget(Statement& statement, Script& script) {
    const Lexemes& body = statement.body;
    std::size_t from = 0;
    for (const std::size_t sign : equalsSigns(body)) {
        const auto side = std::span(body).subspan(from, sign - from);
        const std::string label = labelOf(side, statement, script.reading);
        if (side.size() >= 4 && side[side.size() - 2].text == "0" && side[side.size() - 3].is("(")) {
            throw Fault(side[0].offset,
                        "Start values are not part of the system: leave them out here, and give them as the start");
        }
        if (from == 0 && label.empty() && !side.empty()) {
            throw Fault(body[sign].offset, "Before \"=\" belongs a name such as H(s), or the left side of a "
                                           "differential equation such as 2y' + y");
        }
        if (from == 0) {
            statement.target = label;
        } else if (label.empty()) {
            script.note("Of the sides that are set equal, the last is read.");
        }
        from = sign + 1;
    }
    if (from == body.size()) {
        throw Fault(body.back().offset, "A value is missing after \"=\"");
    }
    statement.body.erase(body.begin(), body.begin() + static_cast<std::ptrdiff_t>(from));
    if (statement.argument == "s" && statement.target.find('/') == std::string::npos) {
        dropInputFactor(statement.body, script);
    }
}

} // namespace leadlag::notation
