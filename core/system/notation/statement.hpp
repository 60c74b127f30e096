#pragma once

#include "core/system/notation/lexeme.hpp"

#include <algorithm>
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

    /// Whether it is a name and a plain number, such as "K = -2".
    [[nodiscard]] bool setsConstant() const;
};

struct Script {
    std::vector<Statement> statements;
    std::vector<std::string> notes{};
    bool isPython = false;
    bool isJulia = false;

    void note(std::string sentence) {
        if (std::ranges::count(notes, sentence) == 0) {
            notes.push_back(std::move(sentence));
        }
    }
};

/// Cuts at semicolons, commas and line ends, and leaves out commands that say nothing of the system, such as imports
/// and plots. Each body is still the whole statement.
[[nodiscard]] Script splitStatements(const Lexemes& tokens);

/// Moves "G =", "H(s) =" and "Y(s)/X(s) =" from the body to the target.
void takeTarget(Statement& statement, Script& script);

} // namespace leadlag::notation
