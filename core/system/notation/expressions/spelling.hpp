#pragma once

#include <string>
#include <string_view>

namespace leadlag::notation {

/// Whether `word` is one of `words`, which have a space between them.
[[nodiscard]] bool isOneOf(std::string_view word, std::string_view words);

/// The Greek letter that `text` starts with, or nothing. π is not among them.
[[nodiscard]] std::string_view greekAtStart(std::string_view text);
/// "τ" for "tau", or nothing.
[[nodiscard]] std::string_view greekNamed(std::string_view name);
/// "omega_n" for "ω_n".
[[nodiscard]] std::string spelledOut(std::string_view name);

/// With the italic letters of Word's equations and of PDFs, such as 𝑠, as plain ones. One character gives one.
[[nodiscard]] std::string withPlainLetters(std::string_view text);

/// Whether a name is made of what mathematics writes side by side (K, Td, RC, T_1, tau, wn), and is not a word.
[[nodiscard]] bool isSymbolic(std::string_view name);

} // namespace leadlag::notation
