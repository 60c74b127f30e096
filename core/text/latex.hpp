#pragma once

#include "core/text/sum_text.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// Typed text that LaTeX prints as it is.
[[nodiscard]] std::string latexText(std::string_view text);

/// For maths mode. With no `digits`, all that it takes to read the number back.
[[nodiscard]] std::string latexNumber(double value, std::optional<int> digits = {});

[[nodiscard]] std::string latexSum(const std::vector<Term>& terms, std::optional<int> digits = {});

} // namespace leadlag
