#include "core/system/notation/expressions/rational.hpp"
#include "core/system/notation/readers.hpp"
#include "core/text/expression.hpp"

namespace leadlag::notation {

std::optional<Model> readFormula(std::string_view text) {
    if (text.find_first_of("%<>&|!") == std::string_view::npos && text.find("==") == std::string_view::npos) {
        return std::nullopt;
    }
    const std::size_t equals = text.find('=');
    const bool named =
        equals != std::string_view::npos && equals < text.find_first_of("<>!") && text.find("==") != equals;
    try {
        std::vector<Rational> stack;
        const Expression formula(text.substr(0, text.find_last_not_of(" \t\r\n;") + 1), "s", named ? equals + 1 : 0);
        for (const Expression::Node& node : formula.nodes()) {
            using Kind = Expression::Node::Kind;
            if (node.kind == Kind::choice) {
                return std::nullopt;
            }
            if (node.kind != Kind::call) {
                stack.push_back(node.kind == Kind::variable ? Rational::variable() : Rational::number(node.value));
                continue;
            }
            Rational second = Rational::number(0);
            if (node.function->arity == 2) {
                second = stack.back();
                stack.pop_back();
            }
            stack.back() = applied(node.function->name, stack.back(), second);
        }
        return modelOf(stack.back());
    } catch (const Error&) {
        return std::nullopt; // then % starts a comment, and the reader of scripts says what else is wrong
    }
}

} // namespace leadlag::notation
