#pragma once

#include "core/export/target.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// One sample of the filter, in the arithmetic that C, C++ and Python write alike. `@name` is a state variable, x is
/// the input, and the local y is the output.
struct StepProgram {
    struct Constant {
        std::string name;
        double value;
    };
    struct State {
        std::string name;
        std::string comment;
        std::string settled{}; ///< its value once settled at x; empty for zero
    };
    /// Defines a local, or sets a state variable. With no name it is a paragraph break, and `value` a comment.
    struct Line {
        std::string name{};
        std::string value{};
    };

    std::string advice{};
    std::string resetComment{};
    std::vector<Constant> constants{};
    std::vector<State> states{};
    std::vector<Line> lines{};

    /// The constants that the step needs, or those that settling does.
    [[nodiscard]] std::vector<Constant> constantsOfStep() const;
    [[nodiscard]] std::vector<Constant> constantsOfReset() const;
};

[[nodiscard]] StepProgram stepProgram(const ExportJob& job);

/// How a language writes a program's lines.
struct Syntax {
    std::string indent;
    std::string declaration;
    std::string statePrefix;
    std::string stateSuffix;
    std::string end;
    std::string commentStart;
    std::string commentEnd;
};

[[nodiscard]] std::string stepBody(const StepProgram& program, const Syntax& syntax);
[[nodiscard]] std::string resetBody(const StepProgram& program, const Syntax& syntax, const std::string& zero);

} // namespace leadlag
