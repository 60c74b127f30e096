#include "core/system/notation/statement.hpp"

#include "core/system/notation/fault.hpp"
#include "core/system/notation/spelling.hpp"

#include <algorithm>

namespace leadlag::notation {
namespace {

constexpr std::string_view commandWords =
    "import from using pkg clc clear clearvars close syms format hold grid figure warning";
/// Functions that look at a system, or make what it is looked at with.
constexpr std::string_view observers =
    "step stepplot stepinfo step_response step_info impulse impulse_response lsim forced_response bode bodeplot "
    "bode_plot bodemag freqresp frequency_response nyquist nyquist_plot nichols rlocus root_locus pzmap margin damp "
    "pole poles zero zeros dcgain isstable print println disp display fprintf plot semilogx loglog figure subplot "
    "subplots title xlabel ylabel xlim ylim axis legend grid show linspace logspace arange";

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

std::vector<Lexemes> cut(const Lexemes& tokens) {
    std::vector<Lexemes> pieces(1);
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const Lexeme& token = tokens[i];
        const Lexemes& current = pieces.back();
        const bool importing = at(current, 0).isName() && isOneOf(current[0].text, "import from using");
        const bool separator = token.is(";") || (token.isName() && isOneOf(token.text, "with where and")) ||
                               (token.is(",") && !importing && !joinsTargets(current, tokens, i));
        const bool newLine = token.startsLine && !current.empty() && (importing || !continues(current, token));
        const bool nextSetting = token.isName() && token.text != "s" && token.spaced && at(tokens, i + 1).is("=") &&
                                 at(current, 1).is("=") && current.back().isNumber(); // K=2 T=3
        if (separator || newLine || nextSetting) {
            pieces.emplace_back();
        }
        if (!separator) {
            const std::size_t last = token.opens() ? closingOf(tokens, i) : i;
            const auto part = std::span(tokens).subspan(i, last + 1 - i);
            pieces.back().insert(pieces.back().end(), part.begin(), part.end());
            i = last;
        }
    }
    std::erase_if(pieces, [](const Lexemes& piece) { return piece.empty(); });
    return pieces;
}

/// The indices of the equals signs that are not inside brackets.
std::vector<std::size_t> equalsSigns(const Lexemes& tokens) {
    std::vector<std::size_t> signs;
    for (std::size_t i = 0; i < tokens.size(); i = tokens[i].opens() ? closingOf(tokens, i) + 1 : i + 1) {
        if (tokens[i].is("=")) {
            signs.push_back(i);
        }
    }
    return signs;
}

/// The function, if all that the statement does is to call one.
std::string_view soleCallOf(const Lexemes& tokens) {
    const std::vector<std::size_t> signs = equalsSigns(tokens);
    const std::size_t first = signs.empty() ? 0 : signs.back() + 1;
    const bool sole = at(tokens, first + 1).is("(") && closingOf(tokens, first + 1) + 1 == tokens.size();
    return sole ? std::string_view(tokens[first].text) : "";
}

bool isCommand(const Lexemes& tokens) {
    const bool word = tokens[0].isName() && isOneOf(tokens[0].text, commandWords) && !at(tokens, 1).is("=");
    const bool range = at(tokens, 1).is("=") && at(tokens, 2).isNumber() && at(tokens, 3).is(":"); // t = 0:0.1:5
    return word || range || tokens[0].owner == "plt" || isOneOf(soleCallOf(tokens), observers);
}

/// A name that a line left out assigns, as in "K = dcgain(G)", must not pass for a free constant.
void refuseResultsOf(const Lexemes& leftOut, const Lexemes& reader) {
    const std::vector<std::size_t> signs = equalsSigns(leftOut);
    for (const Lexeme& target : std::span(leftOut).first(signs.empty() ? 0 : signs[0])) {
        const auto use = std::find_if(reader.begin() + (at(reader, 1).is("=") ? 1 : 0), reader.end(),
                                      [&](const Lexeme& token) { return token.isName(target.text); });
        if (use != reader.end() && target.text != "t") {
            throw Fault(use->offset,
                        "The line that assigns \"" + use->text + "\" is not read here. Give its value as a number");
        }
    }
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

/// The name that a side such as "G", "G(s)" or "Y(s)/X(s)" gives the system. Empty if the side is more than a name.
std::string labelOf(std::span<const Lexeme> side, Statement& statement) {
    if (side.size() == 2 && side[0].isNumber() && side[1].isName() && !side[1].spaced) {
        return textOf(side); // 2nd
    }
    std::string label = takeSignal(side, statement);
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
    return plainName && body.size() == sign + 1 && body[sign].isNumber();
}

Script splitStatements(const Lexemes& tokens) {
    Script script;
    std::vector<Lexemes> pieces = cut(tokens);
    std::vector<const Lexemes*> leftOut;
    for (Lexemes& piece : pieces) {
        const std::size_t offset = piece[0].offset;
        script.isJulia = script.isJulia || piece[0].isName("using");
        script.isPython = script.isPython || piece[0].isName("import") || piece[0].isName("from") ||
                          std::ranges::any_of(piece, [](const Lexeme& token) { return !token.owner.empty(); });
        if (!script.statements.empty() && isOneOf(soleCallOf(piece), "c2d sample_system cont2discrete to_discrete")) {
            script.note("The line that makes the system discrete is left out.");
            leftOut.push_back(&piece);
        } else if (pieces.size() > 1 && isCommand(piece)) {
            leftOut.push_back(&piece);
        } else {
            for (const Lexemes* earlier : leftOut) {
                refuseResultsOf(*earlier, piece);
            }
            script.statements.push_back({.body = std::move(piece), .offset = offset});
        }
    }
    return script;
}

void takeTarget(Statement& statement, Script& script) {
    const Lexemes& body = statement.body;
    std::size_t from = 0;
    for (const std::size_t sign : equalsSigns(body)) {
        const auto side = std::span(body).subspan(from, sign - from);
        const std::string label = labelOf(side, statement);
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
