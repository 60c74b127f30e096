#pragma once

#include "core/system/notation/expressions/lexeme.hpp"
#include "core/system/notation/read_system.hpp"
#include "core/system/notation/scripts/source.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace leadlag::notation {

struct Statement {
    Lexemes body;
    std::string target{};   ///< what it assigns; empty for a bare expression
    std::string argument{}; ///< "s" in "H(s) = …"
    std::size_t offset = 0;
    bool isEquation = false; ///< the body is a differential equation's left side less its right
    bool isFixed = false;    ///< its name has several numbers in turn, so no slider can stand for it
    bool isSpare = false;    ///< a number that the system does not use: a constant only if it is given a value

    /// Whether it is a name and a plain number, such as "K = -2".
    [[nodiscard]] bool setsConstant() const;
};

struct Script {
    std::vector<Statement> statements{};
    std::string taken{};    ///< says which expression is the system, if there was a choice
    bool isProgram = false; ///< it calls functions, so it is not just mathematics
    Reading reading = Reading::current;
    Language language = Language::unknown;
    std::vector<std::string> notes{};
    bool isPython = false;
    bool isJulia = false;

    void note(std::string sentence) {
        if (std::ranges::count(notes, sentence) == 0) {
            notes.push_back(std::move(sentence));
        }
    }
};

/// Cuts at semicolons, commas and line ends.
[[nodiscard]] std::vector<Lexemes> splitLines(const Lexemes& tokens);

/// "H(s)" has the name H and the argument s.
struct Label {
    std::string name;
    std::string argument;
};

/// Nothing if the left side of an assignment is more than a name for the value.
[[nodiscard]] std::optional<Label> labelIn(std::span<const Lexeme> side);

/// Moves "G =", "H(s) =" and "Y(s)/X(s) =" from the body to the target.
void takeTarget(Statement& statement, Script& script);

} // namespace leadlag::notation
