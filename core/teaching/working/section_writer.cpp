#include "core/teaching/working/section_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// Products this much larger than their sums no longer add up in the digits that the page shows.
constexpr double visibleCancellation = 100;

std::vector<WideComplex> orderedRoots(const Quadratic& den) {
    std::vector<WideComplex> roots;
    for (const std::complex<double> root : den.roots()) {
        roots.emplace_back(root.real(), root.imag());
    }
    if (roots.size() == 2 && (roots[0].real() > roots[1].real() || roots[0].imag() < roots[1].imag())) {
        std::swap(roots[0], roots[1]);
    }
    return roots;
}

/// Matches the powers of t on the two sides of the equation, from t² down.
std::array<ParticularTerm, 3> particularSolution(const System& system, Wide dt) {
    const Quadratic& n = system.num;
    const std::array<Wide, 3> d{system.den.s0, system.den.s1, system.den.s2};
    const std::array<std::array<Wide, 3>, 3> forcing{
        {{n.s0, n.s1, 2 * Wide{n.s2}}, {0, n.s0, 2 * Wide{n.s1}}, {0, 0, n.s0}}};
    constexpr std::array factorial{1, 1, 2, 6, 24};
    std::size_t integrators = 0;
    while (d.at(integrators) == 0) {
        ++integrators;
    }
    std::array<ParticularTerm, 3> terms{};
    for (std::size_t matched = terms.size(); matched-- > 0;) {
        const auto weightOf = [&](std::size_t power) {
            const std::size_t derivative = power - matched;
            return derivative < d.size() ? d.at(derivative) * factorial.at(power) / factorial.at(matched) : Wide{0};
        };
        ParticularTerm& term = terms.at(matched);
        term.power = matched + integrators;
        for (std::size_t p = 0; p < term.ofParabola.size(); ++p) {
            Wide lacking = forcing.at(matched).at(p);
            for (std::size_t higher = matched + 1; higher < terms.size(); ++higher) {
                lacking -= weightOf(terms.at(higher).power) * terms.at(higher).ofParabola.at(p);
            }
            term.ofParabola.at(p) = lacking / weightOf(term.power);
        }
        const Wide slope = term.ofParabola[1] / (2 * dt);
        const Wide bend = term.ofParabola[2] / (2 * dt * dt);
        term.ofSamples = {bend - slope, term.ofParabola[0] - 2 * bend, bend + slope};
    }
    return terms;
}

} // namespace

SectionWriter::SectionWriter(const WorkingWriter& writer, const System& section, const Sampling& chosen)
    : WorkingWriter(writer), system(section), sampling(chosen), dt(chosen.dt), roots(orderedRoots(section.den)),
      particular(particularSolution(section, chosen.dt)) {}

bool SectionWriter::textbook() const {
    return system.order() == 2 && system.den.s0 == 1 && system.num.s0 == 1 && !carriesSlope();
}

std::string SectionWriter::letterOf(Method interpolation) const {
    const Method chosen = sampling.method == Method::twoStage ? Method::quadratic : sampling.method;
    if (chosen == interpolation) {
        return "c";
    }
    return interpolation == Method::quadratic ? R"(\hat{c})" : R"(\bar{c})";
}

std::string SectionWriter::side(const Quadratic& weights, const std::string& function,
                                const std::string& argument) const {
    return latexSum({{weights.s2, function + "''" + argument},
                     {weights.s1, function + "'" + argument},
                     {weights.s0, function + argument}},
                    digits);
}

std::string SectionWriter::sumOfSamples(const SampleWeights& weights) const {
    return latexSum({{narrow(weights[0]), "x_{i-2}"}, {narrow(weights[1]), "x_{i-1}"}, {narrow(weights[2]), "x_i"}},
                    digits);
}

void SectionWriter::collect(const std::string& start, const std::vector<TermFactor>& factorsByPower,
                            const std::string& letter, const std::array<double, 5>& row) const {
    std::string formula = start;
    for (const ParticularTerm& term : particular) {
        formula += fmt::format(R"( {}\,{})", factorsByPower.at(term.power).latex, term.symbol());
    }
    maths(formula);
    prose("Write each q in terms of the samples, and collect what multiplies each sample.");
    Wide largestProduct = 0;
    double largestSum = 0;
    for (std::size_t sample = 0; sample < SampleWeights{}.size(); ++sample) {
        std::vector<Term> products;
        for (const ParticularTerm& term : particular) {
            const Wide factor = factorsByPower.at(term.power).value;
            const Wide weight = term.ofSamples.at(sample);
            largestProduct = std::max(largestProduct, wide::abs(factor * weight));
            if (weight != 0) {
                products.push_back({narrow(factor), "(" + number(weight) + ")"});
            }
        }
        const double sum = row.at(sample + 2);
        largestSum = std::max(largestSum, std::abs(sum));
        value(fmt::format("{}_{}{}", letter, sample + 3, products.empty() ? "" : " = " + latexSum(products, digits)),
              sum);
    }
    if (largestProduct > visibleCancellation * largestSum) {
        prose("These products nearly cancel, so the sums come from an equivalent route that keeps every digit.");
    }
}

std::string latexPower(const std::string& base, std::size_t power) {
    if (power < 2) {
        return power == 0 ? "" : base;
    }
    return base + "^" + std::to_string(power);
}

} // namespace leadlag
