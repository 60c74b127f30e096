#include "core/teaching/working/working_writer.hpp"

#include "core/discretisation/z_plane.hpp"
#include "core/teaching/working/working_parts.hpp"
#include "core/text/catalogue.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {

void WorkingWriter::part(std::string_view name) const {
    const std::string_view title = findNamed(workingParts(), name, "part of the working").title;
    lines_.push_back({WorkingLine::Kind::part, std::string(title), std::string(name)});
}

void WorkingWriter::nameSignals() const {
    if (inLoop) {
        prose("The controller C turns the error e into the drive u. Its recurrence is derived as any system's is, so "
              "in those steps x stands for the error, and y for the drive. The plant and the closed loop follow it.");
    }
}

void WorkingWriter::add(WorkingLine::Kind kind, const std::string& text) const {
    lines_.push_back({kind, text, lines_.empty() ? "" : lines_.back().part});
}

// Rounding the coefficients moves the response by up to Σ|a| / ∏(1 − |pole|) times as much.
void WorkingWriter::recurrence(const std::vector<Term>& terms, const Model& model, const Sampling& sampling) const {
    constexpr double digitsOfResponse = 3.5; // so that it is right to a part in a thousand
    double magnification = 1;
    for (const std::complex<double> pole : zPlaneOf(model, sampling).poles) {
        magnification *= (1 + std::abs(pole)) / std::abs(1 - std::abs(pole));
    }
    const double needed =
        std::max<double>(digits.value_or(copiedDigits), std::ceil(std::log10(magnification) + digitsOfResponse));
    std::vector<Term> named = terms;
    for (Term& term : named) {
        term.symbol[0] = !inLoop ? term.symbol[0] : term.symbol[0] == 'x' ? 'e' : 'u';
    }
    maths((inLoop ? "u_i = " : "y_i = ") +
          latexSum(named, needed < copiedDigits ? std::optional(static_cast<int>(needed)) : std::nullopt));
}

std::string WorkingWriter::bracketed(Wide value) const {
    return value < 0 ? "(" + number(value) + ")" : number(value);
}

std::string WorkingWriter::fraction(Wide top, Wide bottom) const {
    return "\\frac{" + number(top) + "}{" + number(bottom) + "}";
}

std::string WorkingWriter::complexNumber(WideComplex value) const {
    // Complex arithmetic rounds both parts relative to the larger, so a far smaller one is only that rounding.
    const auto kept = [&](Wide part) { return wide::abs(part) < epsilon * wide::abs(value) ? 0 : narrow(part); };
    return latexSum({{kept(value.real()), ""}, {kept(value.imag()), "j"}}, digits);
}

} // namespace leadlag
