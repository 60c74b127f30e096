#pragma once

#include "core/system/notation/expressions/lexeme.hpp"

#include <string>
#include <vector>

namespace leadlag::notation {

/// One step of an expression in postfix order. It takes `count` values from the stack, and leaves one.
struct Step {
    enum class Kind { number, name, word, variable, signal, operation, call, list, keyword, group, transpose };
    Kind kind = Kind::number;
    std::string text{};
    std::size_t offset = 0;
    std::size_t count = 0;
    double value = 0;
};

using Steps = std::vector<Step>;

/// The grammar of formulas, with names, lists and calls. The brackets must balance. Throws Fault.
[[nodiscard]] Steps parse(const Lexemes& tokens);

} // namespace leadlag::notation
