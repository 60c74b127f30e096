#pragma once

#include "leadlag/error.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// An error in typed text that knows its place.
class TextError : public Error {
public:
    /// `offset` counts bytes.
    TextError(std::string_view text, std::size_t offset, const std::string& reason);

    /// How many characters come before the fault.
    [[nodiscard]] std::size_t position() const { return position_; }
    /// The text around the fault, and a second line with a caret under it.
    [[nodiscard]] const std::string& pointer() const { return pointer_; }
    /// The message without the place.
    [[nodiscard]] const std::string& reason() const { return reason_; }

private:
    std::size_t position_;
    std::string reason_;
    std::string pointer_;
};

struct Token {
    enum class Kind { number, name, symbol, end };
    Kind kind = Kind::end;
    std::string text{}; ///< in ASCII: "−" becomes "-", "²" becomes "^" and 2, "π" becomes "pi"
    double value = 0;
    std::size_t offset = 0;

    [[nodiscard]] bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
};

inline constexpr std::size_t maxExpressionLength = 2000;

/// Splits typed mathematics into tokens, the last of kind `end`. A comma between digits is a decimal comma, except
/// directly inside [ ] or the brackets of a function of two arguments.
[[nodiscard]] std::vector<Token> tokenise(std::string_view text);

} // namespace leadlag
