#include "core/teaching/working/working_writer.hpp"

#include "core/teaching/working/working_parts.hpp"
#include "core/text/catalogue.hpp"

namespace leadlag {

void WorkingWriter::part(std::string_view name) const {
    const std::string_view title = findNamed(workingParts(), name, "part of the working").title;
    lines_.push_back({WorkingLine::Kind::part, std::string(title), std::string(name)});
}

void WorkingWriter::add(WorkingLine::Kind kind, const std::string& text) const {
    lines_.push_back({kind, text, lines_.empty() ? "" : lines_.back().part});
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
    return latexSum({{kept(value.real()), ""}, {kept(value.imag()), "i"}}, digits);
}

} // namespace leadlag
