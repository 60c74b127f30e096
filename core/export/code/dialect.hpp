#pragma once

#include "core/export/code/program.hpp"

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// How a language writes a Program's statements. In a pattern, each % stands for the next part.
/// The defaults are what the languages with braces share.
struct Dialect {
    enum class Case { snake, camel, upper };

    std::string constant; ///< declares a local that does not change: its name and value
    std::string variable;
    std::string state;
    /// A call up to its first argument.
    std::string method;
    std::string internalMethod = method;
    std::string freshMethod = "filter.%(";
    std::string fresh;
    std::string pinned = "%"; ///< only C and C++ compilers can be told to regroup sums
    std::string comment = "// %";
    std::string end = ";";
    std::string lastReturn = "return %;";
    std::string ifThen = "if (%) {";
    std::string elseIf = "} else if (%) {";
    std::string otherwise = "} else {";
    std::string whileDo = "while (%) {";
    std::string forEach = "for (int # = 0; # < %; ++#) {"; ///< # is the counter
    std::string repeat = "for (long n = 0; n < %; ++n) {";
    std::string close = "}";
    std::map<std::string, std::string, std::less<>> words{}; ///< tokens that are spelt another way
    Case names = Case::snake;
    Case constantNames = Case::snake;
    bool single = false;
    std::string realSuffix{};

    [[nodiscard]] std::string nameOf(std::string_view name) const;
    [[nodiscard]] std::string nameOf(const Program::Constant& named) const;
    [[nodiscard]] std::string literal(double value, Program::Type type) const;

    /// A number, or an array between `brackets`.
    [[nodiscard]] std::string valueOf(const Program::Constant& named, std::string_view brackets, int depth) const;

    /// Each parameter put into `pattern`, after `first` if there is one.
    [[nodiscard]] std::string parametersOf(const Program::Function& function, std::string_view pattern,
                                           std::string_view first = {}) const;

    /// The statements, `depth` levels in.
    [[nodiscard]] std::string bodyOf(const Program& program, const Program::Function& function, int depth) const;
};

[[nodiscard]] std::string indentation(int depth);

/// The items between `brackets`, on lines of their own if they are many.
[[nodiscard]] std::string arrayText(const std::vector<std::string>& items, std::string_view brackets, int depth);

struct CommentedLine {
    std::string code;
    std::string comment;
};

/// With the comments in one column.
[[nodiscard]] std::string alignedComments(const std::vector<CommentedLine>& lines);

/// "low_pass" as the name of a type: "LowPassFilter".
[[nodiscard]] std::string filterTypeName(std::string_view name);

} // namespace leadlag
