#pragma once

#include <string>
#include <string_view>

namespace leadlag::notation {

enum class Language { unknown, matlab, python, julia };

/// Stands for a % or // that is an operator of Python or Julia, so that the lexer does not take it for a comment.
inline constexpr char remainderMark = '\x1f';

/// What the text's imports, prompts and comments show it to be. Octave counts as MATLAB.
[[nodiscard]] Language languageOf(std::string_view text);

/// The text with spaces in the place of its comments, and of whatever in its strings could pass for code, LaTeX or a
/// fraction's bar. Every other byte stays where it was. Throws Fault where the languages differ on what is a comment.
[[nodiscard]] std::string withoutRemarks(std::string_view text, Language language);

} // namespace leadlag::notation
