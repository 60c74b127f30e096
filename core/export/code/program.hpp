#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// An exported filter in no particular language. A function's body has one statement a line, indented at will:
///
///     let a = …      a local that does not change        if …, else if …, else, end
///     var a = …      one that does                       while …, repeat COUNT, for k < COUNT, end
///     pin a = …      a `let` that no optimiser may       return, return …
///                    regroup with what uses it           // a comment
///     a = …          also @a = …, @a[k] = … and          new_filter     makes a filter at rest
///                    @a = @b = …
///
/// Expressions are C's. @a is a state variable, @f(…) calls one of the functions, and $f(…) calls it on the new
/// filter. finite(…) is built in. A number with a point is real, and one without is an index; += is for indices.
struct Program {
    enum class Type { real, index, flag };

    struct Constant {
        std::string name;
        std::vector<double> values; ///< more than one make an array
        Type type = Type::real;
        std::string comment{};
        bool inPlace = false; ///< its value is written where it is used, and it is not declared

        [[nodiscard]] bool isArray() const { return values.size() > 1; }
    };
    struct State {
        std::string name;
        std::string comment;
        std::size_t count = 0; ///< the length of an array; 0 for a single value
        Type type = Type::real;
        std::string getter{}; ///< where the state is private, the function that gives it
        std::string group{};  ///< in C, the comment of a line that it shares with its neighbours
    };
    struct Function {
        enum class Role { method, internal, standalone };

        std::string name;
        std::string comment;
        std::vector<std::string> parameters{}; ///< all real
        std::optional<Type> result{};
        std::string body;
        Role role = Role::method;

        [[nodiscard]] bool assignsTo(const std::string& parameter) const;
    };

    std::string advice{};
    /// Laid out to be read at a glance. In C, neighbours with the same comment share a line.
    bool brief = false;
    /// A controller is started by its function `init`, where a filter starts with every state at 0.
    bool isController = false;
    std::vector<Constant> constants{};
    std::vector<State> states{};
    std::vector<Function> functions{}; ///< each after those that it calls

    [[nodiscard]] std::string noun() const { return isController ? "controller" : "filter"; }

    /// Those that are not written in place.
    [[nodiscard]] std::vector<Constant> declaredConstants() const;

    /// Adds a constant with a value for each section, and returns the expression for section k's.
    std::string addPerSection(const std::string& name, const std::vector<double>& values);

    /// Whether any function has this token.
    [[nodiscard]] bool uses(std::string_view token) const;

    /// Removes the locals and constants that nothing reads, which would draw compiler warnings.
    void dropUnused();
};

/// What follows a name that each section has: "[k]" in a cascade, and nothing for a single section.
[[nodiscard]] std::string sectionSubscript(std::size_t sections);

/// Names with any @ or $, numbers, operators and single spaces, which together are `code`.
[[nodiscard]] std::vector<std::string_view> codeTokens(std::string_view code);

/// Without their indentation.
[[nodiscard]] std::vector<std::string_view> statementsIn(std::string_view body);

/// Whether `token` occurs outside the comments.
[[nodiscard]] bool mentions(std::string_view body, std::string_view token);

/// What one sample costs.
struct StepCost {
    std::size_t multiplies = 0;
    std::size_t adds = 0; ///< and subtractions
    std::size_t bytes = 0;

    [[nodiscard]] std::string text() const;
};

/// The arithmetic of `function` outside its branches, and the size of the state where an index has 32 bits.
[[nodiscard]] StepCost costOf(const Program& program, std::string_view function, std::size_t bytesOfReal);

} // namespace leadlag
