#include "tests/core/teaching/working/shown_maths.hpp"

#include "core/numerics/wide.hpp"
#include "core/text/quantity.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"
#include "tests/core/teaching/working/shown_number.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string_view>

namespace leadlag::test {
namespace {

/// A few hundred roundings, relative to the size of what was added up.
constexpr double shownTolerance = 5e-14;

/// The equations of a line, each as its sides.
std::vector<std::vector<std::string>> equationsIn(std::string line) {
    for (const char* decoration : {R"(\,\mathrm{s})", R"(\left)", R"(\right)", R"(\mathrm)"}) {
        line = replaced(line, decoration, "");
    }
    line = replaced(replaced(line, R"(\qquad)", ";"), R"(\,)", " ");
    line = replaced(line, R"(r_{1,2} = u \pm)", "r_1 = u + jv ; r_2 = u -");
    line = replaced(line, R"(\to)", "=");
    std::vector<std::vector<std::string>> equations;
    for (const std::string_view equation : split(line, ';')) {
        std::vector<std::string>& sides = equations.emplace_back();
        for (const std::string_view side : split(equation, '=')) {
            sides.emplace_back(trimmed(side));
        }
    }
    return equations;
}

std::map<std::string, ShownNumber> knownFrom(const ShownMaths::Values& given) {
    std::map<std::string, ShownNumber> known;
    for (const auto& [symbol, value] : given) {
        known.emplace(symbol, ShownNumber{value});
    }
    return known;
}

} // namespace

class ShownMaths::Reader {
public:
    using Known = std::map<std::string, ShownNumber>;

    /// `known` starts with the data, and gathers each symbol as it is worked out.
    Reader(const ShownMaths& page, std::string_view text, Known& known) : page_(page), rest_(text), known_(known) {}

    ShownNumber whole() {
        const ShownNumber result = sum();
        if (!atEnd()) {
            throw Error("cannot read " + std::string(rest_));
        }
        return result;
    }

    /// Such as "\Delta x_i-1" or "y'_+". The primes of a function come after its subscript, and are left unread.
    std::string name() {
        std::string text;
        while (accept("\\Delta")) {
            text += "\\Delta ";
        }
        if (next("\\hat") || next("\\bar")) {
            text += take(rest_.find('}') + 1);
        } else if (next("\\")) {
            text += take(rest_.find_first_not_of("abcdefghijklmnopqrstuvwxyz", 1));
        } else if (!rest_.empty() && isLetter(rest_[0])) {
            text += take(1);
        }
        const std::size_t primes = std::min(rest_.find_first_not_of('\''), rest_.size());
        if (!rest_.substr(primes).starts_with("(")) {
            text += take(primes);
        }
        if (rest_.starts_with("_")) {
            text += take(rest_.starts_with("_{") ? rest_.find('}') + (rest_.starts_with("_{{") ? 2 : 1) : 2);
        }
        return replaced(replaced(text, "{", ""), "}", "");
    }

    [[nodiscard]] std::string_view rest() const { return rest_; }

private:
    bool next(std::string_view text) {
        rest_ = trimmed(rest_);
        return rest_.starts_with(text);
    }
    bool atEnd() { return trimmed(rest_).empty(); }
    bool accept(std::string_view text) { return next(text) && !take(text.size()).empty(); }

    std::string_view take(std::size_t length) {
        const std::string_view taken = rest_.substr(0, length);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    ShownNumber enclosed(std::string_view open, std::string_view close) {
        if (!accept(open)) {
            throw Error("a bracket is missing before " + std::string(rest_));
        }
        const ShownNumber inside = sum();
        if (!accept(close)) {
            throw Error("a bracket is not closed before " + std::string(rest_));
        }
        return inside;
    }

    ShownNumber sum() {
        ShownNumber total = accept("-") ? -product() : product();
        while (next("+") || next("-")) {
            const bool minus = take(1) == "-";
            total = total + (minus ? -product() : product());
        }
        return total;
    }

    ShownNumber product() {
        ShownNumber result = power();
        while (!atEnd() && !next("+") && !next("-") && !next(")") && !next("}")) {
            const bool divides = accept("/");
            (void)(accept("\\cdot") || accept("\\times"));
            result = result * (divides ? power().inverse() : power());
        }
        return result;
    }

    ShownNumber power() {
        const ShownNumber base = primary();
        if (!accept("^")) {
            return base;
        }
        const double n = next("{") ? enclosed("{", "}").value.real() : take(1).front() - '0';
        ShownNumber result{1};
        for (int factors = 0; factors < std::abs(n); ++factors) {
            result = result * base;
        }
        return n < 0 ? result.inverse() : result;
    }

    ShownNumber primary() {
        if (next("(")) {
            return enclosed("(", ")");
        }
        if (accept("\\frac")) {
            const ShownNumber top = enclosed("{", "}");
            return top * enclosed("{", "}").inverse();
        }
        if (accept("\\sqrt")) {
            const ShownNumber square = enclosed("{", "}");
            return {std::sqrt(std::complex(square.value.real())), 0, 0, std::sqrt(square.size)};
        }
        if (accept("e^")) {
            const ShownNumber exponent = enclosed("{", "}");
            const std::complex<double> e = std::exp(exponent.value);
            return exponent.through(e, e, e);
        }
        for (const std::string_view function : {"\\cosh", "\\cos", "\\sin", "\\tan"}) {
            if (accept(function)) {
                const ShownNumber angle = enclosed("(", ")") * ShownNumber{function == "\\cosh" ? imaginaryUnit : 1};
                const std::complex<double> c = std::cos(angle.value);
                const std::complex<double> s = std::sin(angle.value);
                const ShownNumber cosine = angle.through(c, -s, -c);
                const ShownNumber sine = angle.through(s, c, -s);
                return function == "\\tan" ? sine * cosine.inverse() : (function == "\\sin" ? sine : cosine);
            }
        }
        if (!rest_.empty() && isDigit(rest_[0])) {
            return {parseQuantity(take(rest_.find_first_not_of("0123456789.")))};
        }
        return named(name());
    }

    ShownNumber named(const std::string& symbol) {
        const bool applied = rest_.starts_with("(") || rest_.starts_with("'");
        if (applied && page_.functions_.contains(symbol)) {
            const Function& function = page_.functions_.at(symbol);
            const std::size_t primes = take(rest_.find('(')).size();
            ShownNumber argument = enclosed("(", ")");
            argument.slope = primes > 0 ? 1 : argument.slope;
            Known inside = known_;
            inside.insert_or_assign(function.variable, argument);
            const ShownNumber f = Reader(page_, function.body, inside).whole();
            const std::complex<double> derivative = primes == 1 ? f.slope : f.bend;
            return primes == 0 ? f : ShownNumber{derivative, 0, 0, f.size + std::abs(f.slope) + std::abs(f.bend)};
        }
        if (symbol == "j") {
            return {imaginaryUnit};
        }
        if (!known_.contains(symbol)) {
            if (!page_.symbols_.contains(symbol)) {
                throw Error(fmt::format("the page never defines \"{}\", before {}", symbol, rest_));
            }
            known_.emplace(symbol, ShownNumber{notANumber}); // which is what a definition in a circle gets
            const ShownNumber value = Reader(page_, page_.symbols_.at(symbol), known_).whole();
            known_.at(symbol) = value;
        }
        return known_.at(symbol);
    }

    static constexpr std::complex<double> imaginaryUnit{0, 1};

    const ShownMaths& page_;
    std::string_view rest_;
    Known& known_;
};

ShownMaths::ShownMaths(const std::vector<WorkingLine>& lines) {
    Reader::Known none;
    for (const WorkingLine& line : lines) {
        if (line.kind != WorkingLine::Kind::maths) {
            continue;
        }
        for (const std::vector<std::string>& sides : equationsIn(line.text)) {
            for (std::size_t k = 1; k < sides.size(); ++k) {
                Reader left(*this, sides[k - 1], none);
                const std::string name = left.name();
                if (left.rest().empty()) {
                    symbols_.emplace(name, sides[k]);
                } else if (left.rest() == "(t)" || left.rest() == "(z)") {
                    functions_.emplace(name, Function{std::string(left.rest().substr(1, 1)), sides[k]});
                }
            }
        }
    }
}

std::string ShownMaths::faultIn(const std::string& line, const Values& given) const {
    Reader::Known known = knownFrom(given);
    try {
        for (const std::vector<std::string>& sides : equationsIn(line)) {
            for (std::size_t k = 1; k < sides.size(); ++k) {
                const ShownNumber left = Reader(*this, sides[k - 1], known).whole();
                const ShownNumber right = Reader(*this, sides[k], known).whole();
                const bool equal = std::abs(left.value - right.value) <= shownTolerance * (left.size + right.size);
                if (!equal || !std::isfinite(left.size + right.size)) {
                    return fmt::format("{} is {}, but {} is {}", sides[k - 1], left.value.real(), sides[k],
                                       right.value.real());
                }
            }
        }
    } catch (const Error& error) {
        return line + ": " + error.what();
    }
    return {};
}

std::complex<double> ShownMaths::valueOf(const std::string& latex, const Values& given) const {
    Reader::Known known = knownFrom(given);
    return Reader(*this, equationsIn(latex).at(0).back(), known).whole().value;
}

} // namespace leadlag::test
