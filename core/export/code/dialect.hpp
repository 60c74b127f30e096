#pragma once

#include "core/export/code/program.hpp"

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// How a language writes a Program's statements. The defaults are what the languages with braces share.
struct Dialect {
    enum class Case { snake, camel, upper };

    struct TypeNames {
        std::string real{};
        std::string index{};
        std::string flag{};
        std::string none = "void"; ///< the result of a function that returns nothing
    };
    struct Call {
        std::string function;        ///< a pattern
        std::string firstArgument{}; ///< the state, where it is not an object's own
    };

    std::string filter{}; ///< the name of the filter's class, or the start of each identifier
    TypeNames types{};

    // Patterns for fmt. Beside its own fields, each may use {filter} and {real}.
    std::string constant; ///< declares a local that does not change: {name} and {value}
    std::string variable; ///< the same, for one that does
    std::string state;    ///< a state variable: {name}
    Call method;          ///< {name}
    Call internalMethod = method;
    Call methodOfNewFilter{"filter.{name}"};
    std::string newFilter;
    std::string pinned = "{value}"; ///< only C and C++ compilers can be told to regroup sums
    std::string comment = "// {text}";
    std::string statement = "{code};";
    std::string lastReturn = "return {value};";
    std::string ifThen = "if ({condition}) {{";
    std::string elseIf = "}} else if ({condition}) {{";
    std::string otherwise = "}} else {{";
    std::string whileLoop = "while ({condition}) {{";
    std::string forLoop = "for (int {i} = 0; {i} < {count}; ++{i}) {{";
    std::string repeatLoop = "for (long n = 0; n < {count}; ++n) {{";
    std::string endOfBlock = "}}";

    std::map<std::string, std::string, std::less<>> words{}; ///< tokens that are spelt another way
    Case names = Case::snake;
    Case constantNames = Case::snake;
    bool single = false;
    std::string realSuffix{};
    std::string constantPrefix{};
    bool chainsAssignments = true;
    bool shortIfs = false; ///< an `if` of one short statement takes one line

    [[nodiscard]] std::string nameOf(std::string_view name) const;
    [[nodiscard]] std::string nameOf(const Program::Constant& named) const;
    [[nodiscard]] const std::string& typeOf(std::optional<Program::Type> type) const;
    [[nodiscard]] std::string literal(double value, Program::Type type) const;

    /// A number, or an array between `brackets`.
    [[nodiscard]] std::string valueOf(const Program::Constant& named, std::string_view brackets) const;

    /// Each parameter as the {name} of `pattern`, after `first` if there is one.
    [[nodiscard]] std::string parametersOf(const Program::Function& function, std::string_view pattern,
                                           std::string_view first = {}) const;

    /// The statements, with the outermost at the margin.
    [[nodiscard]] std::string bodyOf(const Program& program, const Program::Function& function) const;
};

/// The items between `brackets`, on lines of their own if they are many.
[[nodiscard]] std::string arrayText(const std::vector<std::string>& items, std::string_view brackets);

struct CommentedLine {
    std::string code;
    std::string comment;
};

/// With the comments in one column.
[[nodiscard]] std::string alignedComments(const std::vector<CommentedLine>& lines);

/// A line of code, and after `commentMark` its comment, if it has one.
[[nodiscard]] std::string withComment(const std::string& code, std::string_view commentMark,
                                      const std::string& comment);

/// "low_pass" as the name of a type: "LowPassFilter", or "LowPassController".
[[nodiscard]] std::string typeNameOf(std::string_view name, const Program& program);

} // namespace leadlag
