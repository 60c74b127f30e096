#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/system/notation/scripts/script_choice.hpp"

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

} // namespace

Script release2Statements(const std::vector<Lexemes>& lines) {
    Script script;
    std::vector<const Lexemes*> leftOut;
    for (const Lexemes& line : lines) {
        if (!script.statements.empty() && isOneOf(soleCallOf(line), "c2d sample_system cont2discrete to_discrete")) {
            script.note("The line that makes the system discrete is left out.");
            leftOut.push_back(&line);
        } else if (lines.size() > 1 && isCommand(line)) {
            leftOut.push_back(&line);
        } else {
            for (const Lexemes* earlier : leftOut) {
                refuseResultsOf(*earlier, line);
            }
            script.statements.push_back({.body = line, .offset = line[0].offset});
        }
    }
    return script;
}

} // namespace leadlag::notation
