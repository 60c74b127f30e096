#pragma once

#include "core/numerics/wide.hpp"
#include "core/teaching/working.hpp"
#include "core/text/latex.hpp"

namespace leadlag {

/// Appends to the lines of the working.
class WorkingWriter {
public:
    WorkingWriter(std::vector<WorkingLine>& lines, std::optional<int> shownDigits)
        : digits(shownDigits), lines_(lines) {}

    void heading(const char* text) { lines_.push_back({WorkingLine::Kind::heading, text}); }
    void prose(const std::string& text) { lines_.push_back({WorkingLine::Kind::prose, text}); }
    void maths(const std::string& text) { lines_.push_back({WorkingLine::Kind::maths, text}); }
    void value(const std::string& formula, Wide result) { maths(formula + " = " + number(result)); }
    [[nodiscard]] std::string number(Wide value) const { return latexNumber(narrow(value), digits); }

    /// Introduces the result of a method that is not derived.
    void otherMethod(Method method);

    std::optional<int> digits;

private:
    std::vector<WorkingLine>& lines_;
};

/// The five coefficients of one section.
void writeSectionWorking(const WorkingWriter& writer, const System& system, const Sampling& sampling);
/// b and a, at any order and with any dead time.
void writeChainWorking(const WorkingWriter& writer, const Model& model, const Sampling& sampling);

} // namespace leadlag
