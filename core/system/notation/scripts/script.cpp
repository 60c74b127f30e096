#include "core/system/notation/calls/julia_pid.hpp"
#include "core/system/notation/equations/equation.hpp"
#include "core/system/notation/expressions/names.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/system/notation/readers.hpp"
#include "core/system/notation/scripts/disagreements.hpp"
#include "core/system/notation/scripts/script_choice.hpp"
#include "core/system/notation/scripts/script_run.hpp"
#include "core/text/quantity.hpp"
#include "core/text/strings.hpp"
#include "core/text/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag::notation {
namespace {

/// A fraction's bar on one line with its numerator is not a run of minus signs.
void refuseBar(const Lexemes& tokens) {
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (tokens[i].is("-") && at(tokens, i + 1).is("-") && at(tokens, i + 2).is("-")) {
            throw Fault(
                tokens[i].offset,
                "These dashes look like the bar of a fraction whose lines are lost. Write (numerator)/(denominator)");
        }
    }
}

/// A book numbers its equations at the margin.
void refuseEquationNumber(const Lexemes& tokens, std::string_view text) {
    const std::size_t opening = tokens.size() - 3;
    const Lexeme& number = at(tokens, opening + 1);
    if (tokens.size() > 3 && tokens[opening - 1].endsValue() && tokens[opening].is("(") && number.isNumber()) {
        const std::string_view before = text.substr(0, tokens[opening].offset);
        if (before.ends_with("  ") || before.ends_with('\t')) {
            throw Fault(number.offset,
                        twoReadings(fmt::format("*{} for a factor", number.text), "nothing for the equation's number"));
        }
    }
}

/// As the lists of --num and --den, those of tf must use the comma in one way.
void refuseMixedLists(const Lexemes& tokens, std::string_view text) {
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const std::size_t comma =
            tokens[i].text == "tf" && at(tokens, i + 2).is("[") ? closingOf(tokens, i + 2) + 1 : 0;
        if (comma > 0 && at(tokens, comma + 1).is("[")) {
            const auto list = [&](std::size_t opening) {
                return text.substr(tokens[opening].offset,
                                   tokens[closingOf(tokens, opening)].offset + 1 - tokens[opening].offset);
            };
            refuseMixedCommas(list(i + 2), list(comma + 1));
        }
    }
}

/// "T = 5 ms" would be 5·m·s.
void refuseUnit(const Statement& statement, const Scope& scope) {
    const Lexemes& body = statement.body;
    if (statement.target.empty() || !statement.argument.empty() || body.size() != 2 || !body[0].isNumber() ||
        !isOneOf(body[1].text, "s ms us µs μs ns sec seconds min Hz kHz k M m u n p") ||
        (scope.isKnown(body[1].text) && body[1].text != "s")) {
        return;
    }
    throw Fault(body[1].offset, twoReadings(fmt::format("a plain number if {} is a unit", body[1].text),
                                            fmt::format("{}*{} for a product", body[0].text, body[1].text)));
}

/// What shows that pid has Julia's meaning, and * on a list Python's, may stand in a line that is left out.
void noteLanguage(Script& script, const std::vector<Lexemes>& lines, const Source& source) {
    script.reading = source.reading;
    script.language = source.language;
    script.isJulia = source.language == Language::julia || source.code.find("julia>") != std::string_view::npos;
    script.isPython = source.language == Language::python;
    for (const Lexemes& line : lines) {
        script.isJulia = script.isJulia || line[0].isName("using");
        script.isPython = script.isPython || line[0].isName("import") || line[0].isName("from") ||
                          std::ranges::any_of(line, [](const Lexeme& token) { return !token.owner.empty(); });
    }
}

Script scriptOf(const Source& source, Scope& scope) {
    const std::string_view text = source.code;
    const bool current = source.reading == Reading::current;
    const Lexemes tokens = withJuliaPidForms(lex(text));
    refuseMixedLists(tokens, text);
    refuseEquationNumber(tokens, text);
    const std::vector<Lexemes> lines = splitLines(tokens);
    Script script = current ? chosenStatements(lines, text, source.language) : release2Statements(lines);
    noteLanguage(script, lines, source);
    std::erase_if(script.statements,
                  [&](const Statement& each) { return each.isSpare && !scope.isGiven(each.body[0].text); });
    const bool several = script.statements.size() > 1;
    for (Statement& statement : script.statements) {
        refuseBar(statement.body);
        for (Lexeme& token : statement.body) { // as symbolic toolboxes write an equation
            token.text = token.is("==") ? "=" : token.text;
        }
        statement.isEquation = current ? statement.isEquation : isDifferentialEquation(statement.body);
        if (!statement.isEquation) {
            takeTarget(statement, script);
        }
        if (!several) { // a name in front says nothing about the system
            statement.target.clear();
        }
        scope.declare(statement);
    }
    for (Statement& statement : script.statements) {
        refuseUnit(statement, scope);
        if (current) {
            refuseDoubtfulSpelling(statement, script, scope, text);
        }
        if (statement.isEquation) {
            transformEquation(statement, script, scope);
        }
    }
    resolveNames(script, scope);
    return script;
}

} // namespace

ReadSystem readScript(const Source& source, const std::vector<Constant>& given, std::optional<double> unsetValue) {
    try {
        Scope scope(given, unsetValue);
        const Script script = scriptOf(source, scope);
        const Model model = modelOf(systemOf(script, scope));
        return {model, scope.constants(), joined(script.notes, " "), script.taken};
    } catch (const Question& question) {
        throw RemediableError(question.what() + std::string("."), "Take " + question.answer(),
                              std::string(source.typed) + "\n" + question.answer());
    } catch (const Fault& fault) {
        throw TextError(source.typed, std::min(fault.offset(), source.typed.size()), fault.what());
    }
}

} // namespace leadlag::notation
