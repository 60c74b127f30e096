#pragma once

#include "core/teaching/working/working.hpp"

#include <complex>
#include <map>
#include <string>
#include <vector>

namespace leadlag::test {

/// Reads the LaTeX of a page as a student would: a symbol means what the page says that it equals, and every further
/// equals sign is a claim. It knows nothing of what the page is about.
class ShownMaths {
public:
    using Values = std::map<std::string, std::complex<double>>;

    /// A symbol or a function takes its meaning from the first equation that has it alone on the left.
    explicit ShownMaths(const std::vector<WorkingLine>& lines);

    /// What is wrong with a line, or nothing. `given` holds the symbols that are data, without their braces: "x_i-1".
    [[nodiscard]] std::string faultIn(const std::string& line, const Values& given) const;

    /// Throws Error for what cannot be read, and for a symbol that has no meaning.
    [[nodiscard]] std::complex<double> valueOf(const std::string& latex, const Values& given = {}) const;

private:
    class Reader;

    struct Function {
        std::string variable;
        std::string body;
    };

    std::map<std::string, std::string> symbols_;
    std::map<std::string, Function> functions_;
};

} // namespace leadlag::test
