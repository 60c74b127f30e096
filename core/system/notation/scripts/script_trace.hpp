#pragma once

// What each line of a script does, worked out without computing anything, so that lines in any language can be passed
// over for as long as the answer does not depend on them.

#include "core/system/notation/expressions/lexeme.hpp"
#include "core/system/notation/scripts/source.hpp"

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

namespace leadlag::notation {

/// What a value is. An expression holds the last of these that any of its parts does.
enum class Holds { numbers, measurement, unknown, system, discrete };

/// A value that the script computes.
struct Traced {
    enum class Role {
        assigned,
        alone,    ///< an expression or an equation on a line of its own
        unclear,  ///< such a line that may as well be prose
        analysed, ///< given to a call that plots, analyses or discretises it
        shown,    ///< given to print or its like
        none,
    };
    Role role = Role::alone;
    Lexemes expression{};
    Lexemes left{};     ///< "G =" or "G.InputDelay =", if it is assigned
    std::string name{}; ///< whose value this is, spelled out
    std::string call{}; ///< that it is given to
    std::size_t offset = 0;
    Holds holds = Holds::numbers;
    bool isEquation = false;
    std::string obstacle{};               ///< why it cannot be computed here; empty if it can
    std::vector<std::size_t> needs{};     ///< the earlier values that it reads
    std::vector<std::string> freeNames{}; ///< that it reads, and that have no value yet
    std::size_t identity = 0;             ///< equal for the same expression of the same values

    [[nodiscard]] bool isPlainNumber() const;
};

/// The values in the order in which they are computed, and the one that each name has so far.
struct Trace {
    Language language = Language::unknown;
    bool isProgram = false;     ///< it calls functions, so it is not just mathematics
    bool spellsSystems = false; ///< it has an s or a call such as tf, so that Ts and p are no signs of a system
    bool updatesInPlace = false;
    std::vector<Traced> values{};
    std::map<std::string, std::size_t> current{};
    std::set<std::string> ownFunctions{};
    std::set<std::string> changedByFunctions{};
    std::map<std::string, std::size_t> identities{};

    [[nodiscard]] const Traced* valueOf(std::string_view name) const;
    /// Fills in what the value needs and its identity, and makes it its name's.
    void add(Traced value);
    /// From here on the name has a value that is not known.
    void lose(const std::string& name, std::size_t offset, const std::string& why, Holds holds = Holds::unknown);
    /// The same, and for each name that Python or Julia has bound to the same object.
    void loseWithAliases(const std::string& name, std::size_t offset, const std::string& why);
    void loseAll(std::size_t offset, const std::string& why);
};

/// Whether the name at `index`, before its bracket, is a function that is not read here.
[[nodiscard]] bool isForeignCall(std::span<const Lexeme> tokens, std::size_t index);

/// Finds what the expression holds, and adds to the trace each system that a call within it is given.
[[nodiscard]] Traced traceExpression(std::span<const Lexeme> tokens, Trace& trace);

/// `text` is needed for Python's indentation.
[[nodiscard]] Trace traceScript(const std::vector<Lexemes>& lines, std::string_view text, Language language);

} // namespace leadlag::notation
