#pragma once

#include "core/system/notation/discrete/z_ratio.hpp"
#include "core/system/notation/expressions/lexeme.hpp"

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace leadlag::notation::discrete {

using TokenSpan = std::span<const Lexeme>;

/// Numbers in brackets, row after row.
struct NumberList {
    WideTaps numbers{};
    std::vector<std::size_t> rowLengths{};
    bool onlyWrapped = true; ///< no semicolon or inner bracket ends a row, so they may all be one

    [[nodiscard]] bool isVector() const {
        return onlyWrapped || rowLengths.size() <= 1 || rowLengths.size() == numbers.size();
    }
};

/// What an expression gives: a list, or else `plain` plus a multiple of each signal.
struct ZValue {
    ZRatio plain{};
    std::map<std::string, ZRatio> signals{};
    std::optional<NumberList> list{};

    [[nodiscard]] bool isNumber() const { return !list && signals.empty() && plain.isNumber(); }
    /// A row, a column or one number. Throws Error, with no full stop.
    [[nodiscard]] WideTaps asVector() const;
};

/// What an expression needs from the script around it.
class ZScope {
public:
    virtual ~ZScope() = default;

    [[nodiscard]] virtual bool knows(const std::string& name) const = 0;
    /// Throws Fault if it has none.
    [[nodiscard]] virtual ZValue valueOf(const Lexeme& name) = 0;
    /// Throws Error if another period has been stated.
    virtual void statePeriod(double dt) = 0;
    virtual void note(const std::string& sentence) = 0;
};

/// Arithmetic on numbers, lists, z, samples such as y[n-1], and the calls that make a discrete system. Throws Fault.
[[nodiscard]] ZValue evaluate(TokenSpan tokens, ZScope& scope);

/// As in a formula, except that u is an input here, and not the unit step.
[[nodiscard]] bool namesFunction(std::string_view name);

/// Whether a sample such as x[n] or y(k-1) starts at `index`.
[[nodiscard]] bool startsSample(TokenSpan tokens, std::size_t index);

enum class CallKind { none, continuous, discrete };
/// What kind of system the call at `index` makes, by its name and by whether it has a period.
[[nodiscard]] CallKind kindOfCall(TokenSpan tokens, std::size_t index);

/// The system that a discrete call makes. Throws Fault, or Error with no full stop.
[[nodiscard]] ZRatio systemOfCall(const Lexeme& name, TokenSpan inside, ZScope& scope);

} // namespace leadlag::notation::discrete
