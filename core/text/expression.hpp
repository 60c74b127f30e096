#pragma once

#include "core/text/functions.hpp"
#include "core/text/tokens.hpp"

#include <cstdint>
#include <string_view>
#include <vector>

namespace leadlag {

inline constexpr int maxExpressionNesting = 50;

/// Typed mathematics in at most one variable. Numbers, transfer functions and input formulas share this grammar, so
/// what can be typed in one place can be typed in all.
class Expression {
public:
    struct Node {
        enum class Kind { constant, variable, call, choice };
        Kind kind = Kind::constant;
        Wide value = 0;
        const Function* function = nullptr;
        std::size_t offset = 0; ///< in the text, for errors
    };

    /// Reads `text` from byte `from` on. `variable` is "s", "t" or empty. Throws TextError.
    Expression(std::string_view text, std::string_view variable, std::size_t from = 0);

    /// In postfix order.
    [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }

    struct Result {
        Wide value = 0;
        /// Tells which side of each comparison, abs, floor and so on was taken: it changes at every jump or corner.
        std::uint64_t branches = 0;
    };
    /// Appends to `gaps`, if given, the gap of each call whose function has one, in the order of the nodes.
    [[nodiscard]] Result evaluate(Wide variable, std::vector<Wide>* gaps = nullptr) const;

private:
    std::vector<Node> nodes_;
};

} // namespace leadlag
