#include "core/system/notation/equations/equation.hpp"

#include "core/system/notation/equations/derivatives.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace leadlag::notation {
namespace {

using Occurrences = std::vector<Occurrence>;

bool isUsualSignal(const Occurrence& each) {
    return each.token.isName() && isOneOf(each.token.text, "x y u");
}

/// Ty' + y = Ku has T and K before its signals. Ku u and vx' + vx do not.
Occurrences withSignalsUnglued(const Occurrences& all, const Scope& scope) {
    if (std::ranges::none_of(all, &Occurrence::marked)) { // in Dy + y = x, D is no constant
        return all;
    }
    std::map<std::string, std::set<double>> orders;
    for (const Occurrence& each : all) {
        orders[each.token.text].insert(each.order);
    }
    Occurrences result;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const std::string& name = all[i].token.text;
        const std::size_t next = i + 1 < all.size() && all[i + 1].token.is("*") ? i + 2 : i + 1;
        const bool coefficient = next < all.size() && (all[next].marked || isUsualSignal(all[next]));
        const bool glued = all[i].token.isName() && name.size() > 1 && isOneOf(name.substr(name.size() - 1), "x y u") &&
                           isSymbolic(name.substr(0, name.size() - 1)) && greekNamed(name).empty();
        const bool signalItself = orders[name].size() > 1 && !orders.contains(name.substr(name.size() - 1));
        result.push_back(all[i]);
        if (glued && !coefficient && !signalItself && !scope.isKnown(name)) {
            result.back() = {all[i].token};
            result.back().token.text.pop_back();
            result.push_back(all[i]);
            result.back().token.text = name.back();
        }
    }
    return result;
}

/// y, unless it is the lesser signal on the right. Otherwise the one on the left with the highest derivative.
std::string outputOf(const Occurrences& all) {
    const auto equals = std::ranges::find_if(all, [](const Occurrence& each) { return each.token.is("="); });
    const double highest = std::ranges::max(all, {}, &Occurrence::order).order;
    for (auto each = all.begin(); each != all.end(); ++each) {
        if (each->token.isName("y") && (each < equals || each->order == highest)) {
            return "y";
        }
    }
    const auto onLeft =
        std::max_element(all.begin(), equals, [](const auto& a, const auto& b) { return a.order < b.order; });
    if (onLeft->order == 0) {
        throw Fault(equals->token.offset, twoReadings("y for the output, to keep it on the left",
                                                      "the side with the output's derivatives first"));
    }
    return onLeft->token.text;
}

std::string inputOf(const Occurrences& all, const std::string& output, const Scope& scope) {
    constexpr std::string_view otherInputs = "f F r v V e E w vin v_in Vin V_in vi v_i Vi V_i vs v_s Vs V_s";
    std::set<std::string> sure;
    std::set<std::string> likely;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const Lexeme& token = all[i].token;
        if (!token.isName() || token.text == output || (!all[i].marked && scope.isAssigned(token.text))) {
            continue;
        }
        const bool wholeSide = (i == 0 && all[1].token.is("=")) || (i + 1 == all.size() && all[i - 1].token.is("="));
        if (all[i].marked || isUsualSignal(all[i])) {
            sure.insert(token.text);
        } else if (wholeSide || isOneOf(token.text, otherInputs)) {
            likely.insert(token.text);
        }
    }
    if (sure.size() > 1) {
        throw Fault(all[0].token.offset, fmt::format("The equation has more than one input: {}. Give one",
                                                     joined({sure.begin(), sure.end()}, " and ")));
    }
    if (sure.empty() && likely.size() != 1) {
        throw Fault(all.back().token.offset, "The equation needs an input. Call it x or u, or mark it as in f(t); its "
                                             "shape is chosen apart from the system");
    }
    return *(sure.empty() ? likely : sure).begin();
}

/// (signal * s^order * exp(s * (0 shift)))
void appendTransform(Lexemes& tokens, const Occurrence& each, std::string_view role) {
    using Kind = Lexeme::Kind;
    const Lexeme& token = each.token;
    const Lexeme s = token.beside(Kind::variable, "s");
    if (at(tokens, tokens.size() - 1).endsValue()) {
        tokens.push_back(token.symbol("*"));
    }
    tokens.insert(tokens.end(), {token.symbol("("), token.beside(Kind::signal, role), token.symbol("*"), s,
                                 token.symbol("^"), token.beside(Kind::number, "", each.order)});
    if (!each.shift.empty()) {
        tokens.insert(tokens.end(), {token.symbol("*"), token.beside(Kind::name, "exp"), token.symbol("("), s,
                                     token.symbol("*"), token.symbol("(")});
        tokens.insert(tokens.end(), each.shift.begin(), each.shift.end());
        tokens.insert(tokens.end(), 2, token.symbol(")"));
    }
    tokens.push_back(token.symbol(")"));
}

enum class Dependence { zero, constant, linear };

Dependence dependenceAfter(const Step& step, std::span<const Dependence> operands) {
    const auto linear = std::ranges::count(operands, Dependence::linear);
    if (linear == 0) {
        const bool zero = step.kind == Step::Kind::group ? operands[0] == Dependence::zero
                                                         : step.kind == Step::Kind::number && step.text == "0";
        return zero ? Dependence::zero : Dependence::constant;
    }
    const bool sum = step.text == "+" || step.text == "-";
    if (sum && std::ranges::count(operands, Dependence::constant) > 0) {
        throw Fault(step.offset, "Each term must hold the output or the input: a transfer function has no offset");
    }
    const bool scaled = linear == 1 && (step.text == "*" || (step.text == "/" && operands[0] == Dependence::linear));
    if (!sum && !scaled && step.text != "unary -" && step.kind != Step::Kind::group) {
        throw Fault(step.offset, "The equation is not linear: a signal may only be multiplied by a constant");
    }
    return Dependence::linear;
}

} // namespace

bool isDifferentialEquation(const Lexemes& tokens) {
    const auto equals = std::ranges::find_if(tokens, [](const Lexeme& token) { return token.is("="); });
    if (equals == tokens.end() || std::ranges::any_of(tokens, [](const Lexeme& token) {
            return token.isName("s") || token.kind == Lexeme::Kind::call;
        })) {
        return false;
    }
    for (std::size_t i = 0; i < tokens.size(); ++i) { // y[n], y(k-1)
        if (isOneOf(tokens[i].text, "x y u") && at(tokens, i + 1).opens() && isOneOf(at(tokens, i + 2).text, "n k i")) {
            throw Fault(tokens[i].offset, alreadyDiscrete);
        }
    }
    const Occurrences all = gatherDerivatives(tokens);
    const auto has = [&](std::string_view names) {
        return std::ranges::any_of(all, [&](const Occurrence& each) { return isOneOf(each.token.text, names); });
    };
    return std::ranges::any_of(all, &Occurrence::marked) || (has("y") && has("x u"));
}

void transformEquation(Statement& statement, Script& script, const Scope& scope) {
    const Occurrences all = withSignalsUnglued(gatherDerivatives(statement.body), scope);
    const auto isEquals = [](const Occurrence& each) { return each.token.is("="); };
    const auto opens = [](const Occurrence& each) { return each.token.opens(); };
    const auto closes = [](const Occurrence& each) { return each.token.closes(); };
    const auto equals = std::ranges::find_if(all, isEquals);
    if (std::ranges::count_if(all, isEquals) != 1 || equals == all.begin() || equals + 1 == all.end() ||
        std::count_if(all.begin(), equals, opens) != std::count_if(all.begin(), equals, closes)) {
        throw Fault(statement.offset, "An equation has two sides, with one \"=\" between them");
    }
    const std::string output = outputOf(all);
    const std::string input = inputOf(all, output, scope);
    Lexemes tokens;
    for (const Occurrence& each : all) {
        const Lexeme& token = each.token;
        if (token.isName(output) || token.isName(input)) {
            appendTransform(tokens, each, token.text == output ? "output" : "input");
        } else if (token.isName("t") || token.isName("dt")) {
            throw Fault(token.offset,
                        "Time can appear only as in dy/dt and x(t - 2): the coefficients must be constant");
        } else if (token.is("=")) {
            tokens.insert(tokens.end(), {token.symbol("-"), token.symbol("(")});
        } else {
            tokens.push_back(token);
        }
    }
    tokens.push_back(all.back().token.symbol(")"));
    statement.body = std::move(tokens);
    if (output != "y" || !isOneOf(input, "x u")) {
        script.note(fmt::format("{} is read as the output, and {} as the input.", output, input));
    }
}

Rational solvedEquation(const Steps& steps, Evaluator& evaluator) {
    std::vector<Dependence> stack;
    for (const Step& step : steps) {
        const Dependence result = step.kind == Step::Kind::signal
                                      ? Dependence::linear
                                      : dependenceAfter(step, std::span(stack).last(step.count));
        stack.resize(stack.size() - step.count);
        stack.push_back(result);
    }
    const Rational ofOutput = evaluator.run(steps, "output").asSystem();
    const Rational ofInput = evaluator.run(steps, "input").asSystem();
    if (ofOutput.num.isZero()) {
        throw Fault(steps[0].offset, "The output's terms add up to zero, so the equation does not fix it");
    }
    const Product num((Product({-1}) * ofInput.num).whole);
    return {num, ofOutput.num, ofInput.delay - ofOutput.delay, true};
}

} // namespace leadlag::notation
