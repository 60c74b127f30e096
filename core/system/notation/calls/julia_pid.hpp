#pragma once

#include "core/system/notation/expressions/lexeme.hpp"
#include "core/system/notation/expressions/value.hpp"

#include <vector>

namespace leadlag::notation {

/// Makes words of Julia's symbols in a call of pid, and names the default form where a semicolon shows it is Julia's.
[[nodiscard]] Lexemes withJuliaPidForms(Lexemes tokens);

[[nodiscard]] bool namesPidForm(const std::vector<Value>& arguments);

/// ControlSystems.jl's pid(p, i, d; form, Tf), whose filter is of second order and acts on all three terms.
[[nodiscard]] Value juliaPid(const std::vector<Value>& arguments);

} // namespace leadlag::notation
