#pragma once

#include <optional>
#include <string_view>

namespace leadlag {

/// It decides the type and the space around. A line may break before any from `binary` on, and best before the last.
enum class MathsRole { variable, upright, opening, punctuation, function, binary, relation, space };

struct MathsSymbol {
    std::string_view text;
    MathsRole role = MathsRole::upright;
    double space = 0; ///< blank width after the text, as a share of the type size
};

/// What a command with no argument stands for, given its name without the backslash.
[[nodiscard]] std::optional<MathsSymbol> mathsCommand(std::string_view name);

/// For one character that is typed as it is, such as "+" or "ω".
[[nodiscard]] MathsSymbol mathsCharacter(std::string_view character);

} // namespace leadlag
