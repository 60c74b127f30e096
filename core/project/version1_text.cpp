#include "core/project/version1_text.hpp"

#include "core/text/expression.hpp"
#include "core/text/quantity.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// Rising powers of s, with no leading zeros.
using Powers = std::vector<Wide>;

struct Ratio {
    Powers num{0};
    Powers den{1};

    [[nodiscard]] bool isConstant() const { return num.size() == 1 && den.size() == 1; }
    [[nodiscard]] Wide constant() const { return num[0] / den[0]; }
};

constexpr std::size_t highestWorkingPower = 8;

void insist(bool holds) {
    if (!holds) {
        throw Error("Release 1.0 refused this too.");
    }
}

Powers withoutLeadingZeros(Powers p) {
    while (p.size() > 1 && p.back() == 0) {
        p.pop_back();
    }
    return p;
}

Powers productOf(const Powers& a, const Powers& b) {
    Powers product(a.size() + b.size() - 1);
    for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t j = 0; j < b.size(); ++j) {
            product[i + j] += a[i] * b[j];
        }
    }
    return withoutLeadingZeros(product);
}

Powers sumOf(Powers a, const Powers& b, Wide sign) {
    a.resize(std::max(a.size(), b.size()));
    for (std::size_t i = 0; i < b.size(); ++i) {
        a[i] += sign * b[i];
    }
    return withoutLeadingZeros(a);
}

Ratio powerOf(const Ratio& base, const Ratio& exponent) {
    const Wide n = exponent.constant();
    insist(exponent.isConstant() && n == wide::round(n) && wide::abs(n) <= highestWorkingPower);
    Ratio result{{1}};
    for (int i = 0; i < static_cast<int>(wide::abs(n)); ++i) {
        result = {productOf(result.num, n > 0 ? base.num : base.den),
                  productOf(result.den, n > 0 ? base.den : base.num)};
    }
    return result;
}

Ratio resultOf(const Function& function, const Ratio& a, const Ratio& b) {
    const std::string_view name = function.name;
    insist(name != "/" || b.num != Powers{0});
    if (a.isConstant() && b.isConstant()) {
        return {{function.value(a.constant(), b.constant())}};
    }
    if (name == "+" || name == "-") {
        const Wide sign = name == "+" ? 1 : -1;
        return a.den == b.den
                   ? Ratio{sumOf(a.num, b.num, sign), a.den}
                   : Ratio{sumOf(productOf(a.num, b.den), productOf(b.num, a.den), sign), productOf(a.den, b.den)};
    }
    if (name == "*") {
        return {productOf(a.num, b.num), productOf(a.den, b.den)};
    }
    if (name == "/" && b.isConstant()) {
        return {productOf(a.num, {1 / b.constant()}), a.den};
    }
    if (name == "/") {
        return a.den == b.den ? Ratio{a.num, b.num} : Ratio{productOf(a.num, b.den), productOf(a.den, b.num)};
    }
    if (name == "unary -") {
        return {sumOf({0}, a.num, -1), a.den};
    }
    insist(name == "^");
    return powerOf(a, b);
}

Ratio ratioOfArithmetic(std::string_view text, std::size_t from) {
    using Kind = Expression::Node::Kind;
    std::vector<Ratio> stack;
    const Expression expression(text, "s", from);
    for (const Expression::Node& node : expression.nodes()) {
        insist(node.kind != Kind::choice);
        if (node.kind != Kind::call) {
            stack.push_back({node.kind == Kind::variable ? Powers{0, 1} : Powers{node.value}});
            continue;
        }
        Ratio second;
        if (node.function->arity == 2) {
            second = stack.back();
            stack.pop_back();
        }
        stack.back() = resultOf(*node.function, stack.back(), second);
        insist(std::max(stack.back().num.size(), stack.back().den.size()) <= highestWorkingPower + 1);
    }
    Ratio h = stack.back();
    while (h.den.size() > 3 && h.num.size() > 1 && h.num[0] == 0 && h.den[0] == 0) { // left by sums of fractions
        h.num.erase(h.num.begin());
        h.den.erase(h.den.begin());
    }
    return h;
}

/// tf([1 2], [1 3 2]), given what stands between the brackets of the call.
Ratio ratioOfLists(std::string_view lists) {
    const std::size_t comma = lists.find(',', trimmed(lists).starts_with('[') ? lists.find(']') : 0);
    insist(comma != std::string_view::npos && lists.find(',', lists.find(']', comma)) == std::string_view::npos);
    const auto rising = [](std::string_view list) {
        const std::vector<double> falling = parseNumberList(list);
        return withoutLeadingZeros({falling.rbegin(), falling.rend()});
    };
    return {rising(lists.substr(0, comma)), rising(lists.substr(comma + 1))};
}

Quadratic quadraticOf(Powers p) {
    insist(p.size() <= 3 && std::ranges::all_of(p, [](Wide value) { return std::isfinite(narrow(value)); }));
    p.resize(3);
    return {narrow(p[2]), narrow(p[1]), narrow(p[0])};
}

} // namespace

std::optional<System> systemInVersion1Text(std::string_view text) {
    text = text.substr(0, text.find_last_not_of(" \t\r\n;") + 1);
    const std::size_t equals = text.find('=');
    const std::string name = replaced(trimmed(text.substr(0, equals)), "(s)", "");
    const bool named = equals != std::string_view::npos &&
                       std::ranges::all_of(name, [](char c) { return isLetter(c) || isDigit(c) || c == '_'; });
    const std::size_t from = named ? equals + 1 : 0;
    const std::size_t open = text.find('(', from);
    const bool isCall = open != std::string_view::npos && trimmed(text.substr(from, open - from)) == "tf";
    try {
        insist(!isCall || text.ends_with(')'));
        const Ratio h =
            isCall ? ratioOfLists(text.substr(open + 1, text.size() - open - 2)) : ratioOfArithmetic(text, from);
        const Quadratic num = quadraticOf(h.num);
        return System{num, quadraticOf(h.den)};
    } catch (const Error&) {
        return std::nullopt;
    }
}

} // namespace leadlag
