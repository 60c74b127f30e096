#include "core/system/notation/scripts/disagreements.hpp"

#include "core/system/notation/equations/derivatives.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/text/functions.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag::notation {
namespace {

class SpellingCheck {
public:
    SpellingCheck(const Lexemes& tokens, const Script& script, const Scope& scope, std::string_view text)
        : tokens_(tokens), script_(script), scope_(scope), text_(text) {}

    void run() {
        for (index_ = 0; index_ < tokens_.size(); ++index_) {
            const Lexeme& token = tokens_[index_];
            if (token.is("^")) {
                checkPower();
            } else if (token.isNumber()) {
                checkSuffix();
                checkDecimalComma();
            } else if (token.opens()) {
                checkBracket();
                open_.push_back(index_);
            } else if (token.closes() && !open_.empty()) {
                checkSemicolonAtEnd();
                open_.pop_back();
            } else if (token.isSign()) {
                checkSign();
            }
            checkSpaceInList();
        }
    }

private:
    [[nodiscard]] const Lexeme& ahead(std::ptrdiff_t count) const {
        return at(tokens_, index_ + static_cast<std::size_t>(count));
    }
    [[nodiscard]] std::string_view typedFrom(const Lexeme& token) const {
        return text_.substr(std::min(token.offset, text_.size()));
    }
    [[nodiscard]] bool inList() const { return !open_.empty() && tokens_[open_.back()].is("[") && ahead(0).inData; }
    [[noreturn]] void refuse(std::string_view one, std::string_view other) const {
        throw Fault(ahead(0).offset, twoReadings(one, other));
    }
    [[nodiscard]] static bool holdsS(std::span<const Lexeme> tokens) {
        return std::ranges::any_of(tokens, [](const Lexeme& token) { return token.isName("s"); });
    }

    void checkPower() const {
        std::size_t end = index_ + 1;
        while (at(tokens_, end).isSign()) {
            ++end;
        }
        const Lexeme& exponent = at(tokens_, end);
        const bool function = exponent.kind == Lexeme::Kind::call || findFunction(exponent.text) != nullptr;
        end += function && at(tokens_, end + 1).is("(") ? 1 : 0;
        end = (at(tokens_, end).opens() ? closingOf(tokens_, end) : end) + 1;
        const Lexeme& next = at(tokens_, end);
        if (next.is("^")) {
            refuse("(a^b)^c, as MATLAB reads a^b^c,", "a^(b^c), as Python and Julia do");
        }
        const bool glued = exponent.isNumber() && !next.spaced && (next.isName() || next.is("("));
        if (glued && (script_.isJulia || (script_.isProgram && isOneOf(next.text, "i j im")))) {
            refuse("brackets around the whole exponent", "* after it");
        }
        if (script_.language == Language::python && typedFrom(ahead(0)).starts_with('^') && !ahead(-1).isName("s")) {
            throw Fault(ahead(0).offset, "In Python ^ is not a power. Write **");
        }
    }

    /// Letters after a number may belong to it, as in 2i, C's 0.02f, Julia's 1f-3, Octave's 1d3, and 0x10.
    void checkSuffix() const {
        const std::string& number = ahead(0).text;
        const Lexeme& suffix = ahead(1);
        const char before = suffix.offset - 1 < text_.size() ? text_[suffix.offset - 1] : ' ';
        if (!suffix.isName() || (!isDigit(before) && before != '.')) {
            return;
        }
        const std::string& name = suffix.text;
        const bool imaginary = isOneOf(name, "i j") || (name == "J" && script_.language == Language::python);
        if (imaginary && (scope_.isAssigned(name) || ahead(2).is("^")) && script_.isProgram) {
            refuse(fmt::format("{}*{} for a product", number, name),
                   fmt::format("complex(0, {}) for an imaginary number", number));
        }
        const bool digitsFollow = std::ranges::all_of(name.substr(1), isDigit);
        const bool exponent = digitsFollow && (name.size() > 1 || (ahead(2).isSign() && !ahead(2).spaced));
        const bool single =
            lowered(name) == "f" && (number.find_first_of(".e") != std::string::npos || !holdsS(tokens_));
        const bool ofLanguage = exponent && (lowered(name)[0] == 'd' || name[0] == 'f') && script_.isProgram;
        const bool radix = number == "0" && name.size() > 1 && isOneOf(name.substr(0, 1), "x X b o");
        if (radix || ((single || ofLanguage) && (!scope_.isAssigned(name) || (script_.isJulia && exponent)))) {
            refuse(fmt::format("a plain number if {} is a part of it", name),
                   fmt::format("{}*{} for a product", number, name));
        }
    }

    /// In a program K=1,5 is two statements or a tuple. Semicolons around it, as in [1,5; 2], settle that.
    void checkDecimalComma() const {
        const std::string_view typed = typedFrom(ahead(0));
        const std::size_t digits = std::min(typed.find_first_not_of("0123456789"), typed.size());
        if (script_.isProgram && !inList() && ahead(0).text.find('.') == digits &&
            typed.substr(digits).starts_with(',')) {
            refuse("a point here for one number", "[a, b] for two");
        }
    }

    void checkBracket() const {
        const Lexeme& bracket = ahead(0);
        if (script_.isProgram && typedFrom(bracket).starts_with('{') &&
            splitAtCommas(withinBracket(tokens_, index_)).size() > 1) {
            throw Fault(bracket.offset, severalChannels);
        }
        if (inList() && bracket.is("[") && ahead(-1).is("]") && !bracket.startsLine) {
            refuse("the matrix row by row, with semicolons,", "a comma between these lists");
        }
        if (script_.isProgram && ahead(-1).closes() && !(inList() && bracket.spaced) &&
            !holdsS(withinBracket(tokens_, index_))) {
            refuse("the element itself if this is an index", "* before this bracket for a product");
        }
    }

    /// In tf(1, [1 -2;]) the semicolon ends a row, and does not free the spaces and commas for other uses.
    void checkSemicolonAtEnd() const {
        if (ahead(0).is("]") && ahead(-1).is(";") && at(tokens_, open_[0] - 1).text == "tf") {
            throw Fault(ahead(-1).offset, "A list of coefficients cannot end in a semicolon. Leave it out");
        }
    }

    void checkSign() const {
        if (!ahead(0).startsLine || !ahead(-1).endsValue()) {
            return;
        }
        if (open_.empty() ? script_.isProgram : inList() && ahead(1).spaced && script_.language != Language::python) {
            refuse("this sign at the end of the line before, to go on with it,", "a semicolon there to end it");
        }
    }

    /// [1, 2 pi] has three elements for MATLAB, and Python's [1 -2] has one.
    void checkSpaceInList() const {
        const Lexeme& token = ahead(0);
        if (!inList() || !token.spaced || !ahead(-1).endsValue()) {
            return;
        }
        const auto list = withinBracket(tokens_, open_.back());
        const bool startsValue = token.isName() || token.isNumber() || token.kind == Lexeme::Kind::call;
        const bool besidePi = lowered(token.text) == "pi" || lowered(ahead(-1).text) == "pi";
        const bool amongCommas =
            besidePi && startsValue && std::ranges::any_of(list, [](const Lexeme& each) { return each.is(","); });
        if (amongCommas || (script_.language == Language::python && token.isSign() && !ahead(1).spaced)) {
            refuse("a comma here for two elements", "an operator with no space for one");
        }
    }

    const Lexemes& tokens_;
    const Script& script_;
    const Scope& scope_;
    std::string_view text_;
    std::size_t index_ = 0;
    std::vector<std::size_t> open_;
};

/// y = 0.9*y + 0.1*x is a line of code. As an equation it would be a gain of 1.
void refuseUpdate(const Statement& equation) {
    const Lexemes& tokens = equation.body;
    const auto equals = std::ranges::find_if(tokens, [](const Lexeme& token) { return token.is("="); });
    const auto holdsY = [](const Lexeme& token) { return token.isName() && token.text.ends_with('y'); };
    if (std::any_of(tokens.begin(), equals, holdsY) && std::any_of(equals, tokens.end(), holdsY) &&
        std::ranges::none_of(gatherDerivatives(tokens), &Occurrence::marked)) {
        throw Fault(equation.offset, updateRefusal);
    }
}

bool isColumnOrMatrix(const Value& value) {
    return value.items.size() > 1 && value.items[0].kind == Value::Kind::list;
}

bool setsDeadTime(const Value& argument) {
    return lowered(argument.word).ends_with("delay") || lowered(argument.keyword).ends_with("delay");
}

} // namespace

void refuseDoubtfulSpelling(const Statement& statement, const Script& script, const Scope& scope,
                            std::string_view text) {
    if (statement.isEquation) {
        refuseUpdate(statement);
    }
    SpellingCheck(statement.body, script, scope, text).run();
}

void refuseDoubtfulOperands(const Step& step, const std::vector<Value>& operands, const Script& script) {
    if (step.kind == Step::Kind::operation && step.text == "round" && operands[0].isNumber()) {
        const Wide number = operands[0].asNumber().real();
        if (2 * (number - wide::floor(number)) == 1) {
            throw Error(
                "MATLAB rounds a half away from zero, and Python and Julia to an even number. Write the result");
        }
    }
    if (step.kind == Step::Kind::list && operands.size() > 1 && std::ranges::any_of(operands, isColumnOrMatrix)) {
        throw Error("A matrix is not put together from blocks here. Write it row by row");
    }
    if (step.kind != Step::Kind::call || operands.empty()) {
        return;
    }
    if (operands[0].ratio.delay != 0 && std::ranges::any_of(operands, setsDeadTime)) {
        throw Error(twoReadings("the system once with its whole dead time", "a factor exp(-L*s) to add to it"));
    }
    if (script.isJulia && step.text == "tf" && operands.size() == 2 && operands[1].isNumber()) {
        throw Error(twoReadings("tf(num, [den]) for a ratio", "the continuous system, if this is a sample period"));
    }
}

} // namespace leadlag::notation
