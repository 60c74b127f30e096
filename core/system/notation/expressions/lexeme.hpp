#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag::notation {

/// A token of a script. Unlike a formula's, it keeps letter case and spacing, which both carry meaning here.
struct Lexeme {
    enum class Kind {
        number,
        name,
        symbol,
        word,     ///< in quotes
        stray,    ///< a character that is a fault only in a statement that is read
        call,     ///< the name of a function of calls.hpp, before its bracket
        variable, ///< s, once names are resolved
        signal,   ///< "output" or "input" of a differential equation
        end,
    };
    Kind kind = Kind::end;
    std::string text{};
    std::size_t offset = 0;
    double value = 0;
    std::string owner{}; ///< "np" in np.pi
    bool spaced = false; ///< white space comes before it
    bool startsLine = false;
    bool inData = false; ///< inside a list or the brackets of a call such as tf, where s has no place

    [[nodiscard]] bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
    [[nodiscard]] bool isName() const { return kind == Kind::name; }
    [[nodiscard]] bool isName(std::string_view name) const { return isName() && text == name; }
    [[nodiscard]] bool isNumber() const { return kind == Kind::number; }
    [[nodiscard]] bool isVariable() const { return kind == Kind::variable; }
    [[nodiscard]] bool isSign() const { return is("+") || is("-"); }
    [[nodiscard]] bool opens() const { return is("(") || is("["); }
    [[nodiscard]] bool closes() const { return is(")") || is("]"); }
    [[nodiscard]] bool endsValue() const { return kind == Kind::symbol ? closes() || is("'") : kind != Kind::end; }

    /// Another token, which errors place where this one is.
    [[nodiscard]] Lexeme beside(Kind otherKind, std::string_view otherText, double otherValue = 0) const {
        return {otherKind, std::string(otherText), offset, otherValue};
    }
    [[nodiscard]] Lexeme symbol(std::string_view otherText) const { return beside(Kind::symbol, otherText); }
};

using Lexemes = std::vector<Lexeme>;

/// What the name e becomes where it is no constant of the text's own.
inline constexpr std::string_view eulersNumber = "exp(1)";

/// Of kind `end` outside the list, so that looking ahead, or back past the start, needs no test.
[[nodiscard]] const Lexeme& at(std::span<const Lexeme> tokens, std::size_t index);

/// The index of the bracket that closes the one at `opening`.
[[nodiscard]] std::size_t closingOf(std::span<const Lexeme> tokens, std::size_t opening);

[[nodiscard]] std::span<const Lexeme> withinBracket(std::span<const Lexeme> tokens, std::size_t opening);

/// The indices of the equals signs that are not inside brackets.
[[nodiscard]] std::vector<std::size_t> equalsSigns(std::span<const Lexeme> tokens);

/// The parts between the commas and semicolons that are not inside brackets.
[[nodiscard]] std::vector<std::span<const Lexeme>> splitAtCommas(std::span<const Lexeme> tokens);

/// For messages.
[[nodiscard]] std::string textOf(std::span<const Lexeme> tokens);

/// Leaves out comments and prompts. Throws unless the brackets balance, so no later message need blame one.
[[nodiscard]] Lexemes lex(std::string_view text);

/// The length of the prompt that `line` starts with, such as ">>" or "In [1]:". 0 if there is none.
[[nodiscard]] std::size_t promptLength(std::string_view line);

} // namespace leadlag::notation
