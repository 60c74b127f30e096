#pragma once

#include "core/numerics/wide.hpp"
#include "core/teaching/working/working.hpp"
#include "core/text/latex.hpp"

#include <string_view>

namespace leadlag {

/// Appends to the lines of the working.
class WorkingWriter {
public:
    WorkingWriter(std::vector<WorkingLine>& lines, std::optional<int> shownDigits, bool ofController)
        : digits(shownDigits), inLoop(ofController), lines_(lines) {}

    void heading(const std::string& text) const { lines_.push_back({WorkingLine::Kind::heading, text}); }
    /// The first heading, which says what the system is.
    void systemHeading() const { heading(inLoop ? "The controller" : "The system"); }
    /// In a loop, says which signals the letters of the derivation stand for.
    void nameSignals() const;
    /// Opens one of workingParts(), which lasts until the next part or heading.
    void part(std::string_view name) const;
    void prose(const std::string& text) const { add(WorkingLine::Kind::prose, text); }
    void maths(const std::string& text) const { add(WorkingLine::Kind::maths, text); }
    void value(const std::string& formula, Wide result) const { maths(formula + " = " + number(result)); }
    /// The result, with as many digits as it needs to run as it is printed.
    void recurrence(const std::vector<Term>& terms, const Model& model, const Sampling& sampling) const;

    [[nodiscard]] std::string number(Wide value) const { return latexNumber(narrow(value), digits); }
    /// In brackets if it is negative.
    [[nodiscard]] std::string bracketed(Wide value) const;
    [[nodiscard]] std::string fraction(Wide top, Wide bottom) const;
    [[nodiscard]] std::string complexNumber(WideComplex value) const;

    std::optional<int> digits;
    bool inLoop; ///< the system is then the controller C, from the error e to the drive u

private:
    void add(WorkingLine::Kind kind, const std::string& text) const;

    std::vector<WorkingLine>& lines_;
};

/// For a method that replaces the derivatives: says what stands for s, and returns the k in it.
Wide writeReplacement(const WorkingWriter& page, const Sampling& sampling);

/// The five coefficients of one section, or its two stages.
void writeSectionWorking(const WorkingWriter& writer, const System& system, const Sampling& sampling);
/// b and a, at any order and with any dead time.
void writeChainWorking(const WorkingWriter& writer, const Model& model, const Sampling& sampling);
/// What follows the controller's recurrence: C(z), the held plant P(z), and the closed loop's poles.
void writeLoopWorking(const WorkingWriter& writer, const Experiment& experiment);

} // namespace leadlag
