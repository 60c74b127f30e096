#pragma once

#include "core/system/notation/scripts/source.hpp"
#include "core/system/notation/scripts/statement.hpp"

#include <string_view>
#include <vector>

namespace leadlag::notation {

/// Finds the system that is meant, and keeps the statements that it depends on. Throws Fault if several may be meant,
/// or if it depends on a line that is not read. Each body is still the whole statement.
[[nodiscard]] Script chosenStatements(const std::vector<Lexemes>& lines, std::string_view text, Language language);

/// What release 2.0 kept: all but the lines that it knew to be plots and commands. Saved files rely on it, so it never
/// changes.
[[nodiscard]] Script release2Statements(const std::vector<Lexemes>& lines);

} // namespace leadlag::notation
