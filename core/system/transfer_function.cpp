#include "core/system/transfer_function.hpp"

#include "core/text/expression.hpp"
#include "core/text/quantity.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// Rising powers of s, with no leading zeros.
using Polynomial = std::vector<Wide>;

Polynomial withoutLeadingZeros(Polynomial p) {
    while (p.size() > 1 && p.back() == 0) {
        p.pop_back();
    }
    return p;
}

Polynomial times(const Polynomial& a, const Polynomial& b) {
    Polynomial product(a.size() + b.size() - 1);
    for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t j = 0; j < b.size(); ++j) {
            product[i + j] += a[i] * b[j];
        }
    }
    return withoutLeadingZeros(product);
}

Polynomial plus(Polynomial a, const Polynomial& b, Wide sign) {
    a.resize(std::max(a.size(), b.size()));
    for (std::size_t i = 0; i < b.size(); ++i) {
        a[i] += sign * b[i];
    }
    return withoutLeadingZeros(a);
}

struct Rational {
    Polynomial num{0};
    Polynomial den{1};

    [[nodiscard]] bool isConstant() const { return num.size() == 1 && den.size() == 1; }
    [[nodiscard]] Wide constant() const { return num[0] / den[0]; }
};

constexpr std::size_t maxWorkingDegree = 8;

Rational raised(const Rational& base, const Rational& exponent) {
    const Wide n = exponent.constant();
    if (!exponent.isConstant() || n != std::round(n) || std::abs(n) > maxWorkingDegree) {
        throw Error("A power of s must be a small whole number");
    }
    Rational result{{1}};
    for (int i = 0; i < static_cast<int>(std::abs(n)); ++i) {
        result = {times(result.num, n > 0 ? base.num : base.den), times(result.den, n > 0 ? base.den : base.num)};
    }
    return result;
}

Rational applied(const Function& function, const Rational& a, const Rational& b) {
    const std::string_view name = function.name;
    if (name == "/" && b.num == Polynomial{0}) {
        throw Error("The denominator is zero: divide by something else");
    }
    if (name == "/" && b.isConstant() && !a.isConstant()) { // keeps s/3 + 1 a polynomial
        return {times(a.num, {1 / b.constant()}), a.den};
    }
    if (a.isConstant() && b.isConstant()) {
        return {{function.value(a.constant(), b.constant())}};
    }
    if (name == "+" || name == "-") {
        const Wide sign = name == "+" ? 1 : -1;
        return a.den == b.den ? Rational{plus(a.num, b.num, sign), a.den}
                              : Rational{plus(times(a.num, b.den), times(b.num, a.den), sign), times(a.den, b.den)};
    }
    if (name == "*") {
        return {times(a.num, b.num), times(a.den, b.den)};
    }
    if (name == "/") {
        return a.den == b.den ? Rational{a.num, b.num} : Rational{times(a.num, b.den), times(a.den, b.num)};
    }
    if (name == "unary -") {
        return {plus({0}, a.num, -1), a.den};
    }
    if (name == "^") {
        return raised(a, b);
    }
    throw Error(fmt::format("\"{}\" cannot be applied to s: a transfer function here is a ratio of polynomials", name));
}

Rational evaluateInS(std::string_view text, std::size_t from) {
    std::vector<Rational> stack;
    const Expression expression(text, "s", from);
    for (const Expression::Node& node : expression.nodes()) {
        using Kind = Expression::Node::Kind;
        if (node.kind == Kind::choice) {
            throw TextError(text, node.offset, "A transfer function cannot hold a condition");
        }
        if (node.kind != Kind::call) {
            stack.push_back({node.kind == Kind::variable ? Polynomial{0, 1} : Polynomial{node.value}});
            continue;
        }
        Rational second;
        if (node.function->arity == 2) {
            second = stack.back();
            stack.pop_back();
        }
        try {
            stack.back() = applied(*node.function, stack.back(), second);
        } catch (const Error& error) {
            throw TextError(text, node.offset, error.what());
        }
        if (std::max(stack.back().num.size(), stack.back().den.size()) > maxWorkingDegree + 1) {
            throw TextError(text, node.offset, "The order is too high: the limit is second order");
        }
    }
    return stack.back();
}

Quadratic toQuadratic(const Polynomial& p, std::string_view side) {
    std::vector<double> falling;
    std::transform(p.rbegin(), p.rend(), std::back_inserter(falling), [](Wide value) { return narrow(value); });
    return quadraticFromList(falling, side);
}

/// tf([1 2], [1 3 2]), read from the opening bracket on.
System parseTfCall(std::string_view text, std::size_t open) {
    const std::size_t close = text.rfind(')');
    if (close == std::string_view::npos || close < open || close + 1 != text.size()) {
        throw TextError(text, open, "This bracket is never closed");
    }
    const std::size_t listEnd = trimmed(text.substr(open + 1)).starts_with('[') ? text.find(']', open) : open;
    const std::size_t comma = text.find(',', listEnd);
    if (comma == std::string_view::npos || text.find(',', text.find(']', comma)) != std::string_view::npos) {
        throw TextError(text, std::min(comma, close), "tf takes two lists and no period, as in tf([1 2], [1 3 2])");
    }
    const auto list = [&](std::size_t from, std::size_t to, std::string_view side) {
        try {
            return quadraticFromList(parseNumberList(text.substr(from, to - from)), side);
        } catch (const Error& error) {
            const std::string_view reason = error.what();
            throw TextError(text, from,
                            fmt::format("In the {}: {}", side,
                                        reason.substr(0, std::min(reason.find(" (at "), reason.size() - 1))));
        }
    };
    return {list(open + 1, comma, "numerator"), list(comma + 1, close, "denominator")};
}

} // namespace

Quadratic quadraticFromList(std::span<const double> coefficients, std::string_view side) {
    while (coefficients.size() > 3 && coefficients.front() == 0) {
        coefficients = coefficients.subspan(1);
    }
    if (coefficients.size() > 3) {
        throw Error(fmt::format("The {} has order {}; the limit is second order. Split the system into sections.", side,
                                coefficients.size() - 1));
    }
    const auto ofPower = [&](std::size_t n) {
        return n < coefficients.size() ? coefficients[coefficients.size() - 1 - n] : 0;
    };
    if (!std::ranges::all_of(coefficients, [](double value) { return std::isfinite(value); })) {
        throw Error(fmt::format("A coefficient of the {} is not a finite number. Look for an overflow.", side));
    }
    return {ofPower(2), ofPower(1), ofPower(0)};
}

System parseTransferFunction(std::string_view text) {
    text = text.substr(0, text.find_last_not_of(" \t\r\n;") + 1);
    // A name in front, as in "H(s) = …" or "sys = tf(…)", says nothing about the system.
    const std::size_t equals = text.find('=');
    const std::string name = replaced(trimmed(text.substr(0, equals)), "(s)", "");
    const bool named = equals != std::string_view::npos &&
                       std::ranges::all_of(name, [](char c) { return isLetter(c) || isDigit(c) || c == '_'; });
    const std::size_t from = named ? equals + 1 : 0;
    const std::size_t open = text.find('(', from);
    if (open != std::string_view::npos && trimmed(text.substr(from, open - from)) == "tf") {
        return parseTfCall(text, open);
    }
    Rational h = evaluateInS(text, from);
    // Sums of fractions can leave a common power of s behind.
    while (h.den.size() > 3 && h.num.size() > 1 && h.num[0] == 0 && h.den[0] == 0) {
        h.num.erase(h.num.begin());
        h.den.erase(h.den.begin());
    }
    return {toQuadratic(h.num, "numerator"), toQuadratic(h.den, "denominator")};
}

} // namespace leadlag
