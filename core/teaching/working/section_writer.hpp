#pragma once

#include "core/teaching/working/working_writer.hpp"

#include <array>
#include <string>
#include <vector>

namespace leadlag {

/// The weights of x[i-2], x[i-1] and x[i].
using SampleWeights = std::array<Wide, 3>;

/// One term of the particular solution: q·t^power.
struct ParticularTerm {
    std::size_t power;
    std::array<Wide, 3> ofParabola; ///< q, as the weights of the parabola's p0, p1 and p2
    SampleWeights ofSamples;

    [[nodiscard]] std::string symbol() const { return "q_" + std::to_string(power); }
};

/// What multiplies a term's q in some formula.
struct TermFactor {
    std::string latex;
    Wide value;
};

/// The writer of one section's working, with what all its stretches have in common. Time is in seconds, and t = 0 is
/// sample i − 1.
class SectionWriter : public WorkingWriter {
public:
    SectionWriter(const WorkingWriter& writer, const System& section, const Sampling& chosen);

    [[nodiscard]] bool repeatedRoot() const { return roots.size() == 2 && roots[0] == roots[1]; }
    /// Whether the page speaks of a1, b1, a2, b2, α and β.
    [[nodiscard]] bool textbook() const;
    /// Whether the method carries y' from one period to the next.
    [[nodiscard]] bool carriesSlope() const { return sampling.method == Method::twoStage && system.order() == 2; }
    /// The letter of an interpolation's own coefficients: c only if they are the chosen ones.
    [[nodiscard]] std::string letterOf(Method interpolation) const;

    /// One side of the system's equation, for a function such as "y_p" at an argument such as "(t)".
    [[nodiscard]] std::string side(const Quadratic& weights, const std::string& function,
                                   const std::string& argument = "") const;
    [[nodiscard]] std::string sumOfSamples(const SampleWeights& weights) const;

    /// Writes `start` plus each q times its factor, then gathers the weight of each sample as letter_3, letter_4 and
    /// letter_5. The results that it shows are the last three of `row`, which were found without cancellation.
    void collect(const std::string& start, const std::vector<TermFactor>& factorsByPower, const std::string& letter,
                 const std::array<double, 5>& row) const;

    System system;
    Sampling sampling;
    double dt;
    std::vector<WideComplex> roots;           ///< u + iv before u − iv, and so the lower of two real ones first
    std::array<ParticularTerm, 3> particular; ///< in rising powers, which an integrator raises
};

/// t^power, or Δt^power, with nothing for the power 0.
[[nodiscard]] std::string latexPower(const std::string& base, std::size_t power);

// The parts, in the order of the page. Each says so if it does not apply to the system.
void writeParabola(const SectionWriter& page);
void writeParticularSolution(const SectionWriter& page);
void writeFreeSolution(const SectionWriter& page);
void writeConditions(const SectionWriter& page);
void writeCollection(const SectionWriter& page);
void writeStepAhead(const SectionWriter& page);
void writeStepBack(const SectionWriter& page);
void writeKick(const SectionWriter& page);
void writeElimination(const SectionWriter& page);
void writeStandardForm(const SectionWriter& page);

/// For a method that interpolates: the parameters of the closed forms, and the coefficients by those forms.
void writeParameters(const SectionWriter& page);
void writeClosedForms(const SectionWriter& page);
/// What the two-stage scheme does in each period.
void writeScheme(const SectionWriter& page);
/// For a classical method that keeps the exact poles, and for one that replaces the derivatives.
void writeSampledMethod(const SectionWriter& page);
void writeSubstitution(const SectionWriter& page);

} // namespace leadlag
