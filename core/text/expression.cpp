#include "core/text/expression.hpp"

#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

namespace leadlag {
namespace {

using Node = Expression::Node;

class ExpressionParser {
public:
    ExpressionParser(std::string_view text, std::string_view variable, std::size_t from)
        : text_(text), variable_(variable), tokens_(tokenise(std::string(from, ' ') + std::string(text.substr(from)))) {
    }

    std::vector<Node> run() {
        choice();
        if (peek().is("=")) {
            fail(peek(), "\"=\" would assign: to compare, write \"==\", \">\" or \"<\"");
        }
        if (peek().kind != Token::Kind::end) {
            fail(peek(),
                 peek().is(")") ? "This bracket was never opened" : inQuotes(peek().text) + " was not expected here");
        }
        return std::move(nodes_);
    }

private:
    [[nodiscard]] const Token& peek() const { return tokens_[at_]; }
    [[noreturn]] void fail(const Token& where, const std::string& reason) const {
        throw TextError(text_, where.offset, reason);
    }

    const Token* accept(std::initializer_list<std::string_view> symbols) {
        return std::ranges::any_of(symbols, [this](std::string_view s) { return peek().is(s); }) ? &tokens_[at_++]
                                                                                                 : nullptr;
    }

    void call(std::string_view name, const Token& where) {
        nodes_.push_back({.kind = Node::Kind::call, .function = findFunction(name), .offset = where.offset});
    }

    void nested(void (ExpressionParser::*rule)()) {
        if (++depth_ > maxExpressionNesting) {
            fail(peek(), fmt::format("This is nested too deeply: the limit is {} levels", maxExpressionNesting));
        }
        (this->*rule)();
        --depth_;
    }

    void chain(std::initializer_list<std::string_view> symbols, void (ExpressionParser::*operand)()) {
        (this->*operand)();
        while (const Token* symbol = accept(symbols)) {
            (this->*operand)();
            call(symbol->text, *symbol);
        }
    }

    void choice() {
        chain({"||"}, &ExpressionParser::conjunction);
        if (const Token* question = accept({"?"})) {
            nested(&ExpressionParser::choice);
            if (accept({":"}) == nullptr) {
                fail(peek(), "A \":\" and a second value must follow, as in t<5 ? 1 : 0");
            }
            nested(&ExpressionParser::choice);
            nodes_.push_back({.kind = Node::Kind::choice, .offset = question->offset});
        }
    }

    void conjunction() { chain({"&&"}, &ExpressionParser::comparison); }

    /// 2 < t < 5 means what it does on paper: both comparisons hold.
    void comparison() {
        sum();
        std::vector<Node> middle;
        while (const Token* symbol = accept({"<", ">", "<=", ">=", "==", "!="})) {
            nodes_.insert(nodes_.end(), middle.begin(), middle.end());
            if (nodes_.size() > 2 * maxExpressionLength) {
                fail(*symbol, "There are too many chained comparisons: join them with &&");
            }
            const auto rightStart = static_cast<std::ptrdiff_t>(nodes_.size());
            const bool chained = !middle.empty();
            sum();
            middle.assign(nodes_.begin() + rightStart, nodes_.end());
            call(symbol->text, *symbol);
            if (chained) {
                call("&&", *symbol);
            }
        }
    }

    void sum() { chain({"+", "-"}, &ExpressionParser::product); }

    void product() {
        bool numberOnLeft = peek().kind == Token::Kind::number;
        juxtaposition();
        while (const Token* symbol = accept({"*", "/", "%"})) {
            const bool fraction = numberOnLeft && peek().kind == Token::Kind::number;
            // 1/s(s+1) has one reading among engineers. 1/2s and sin(t)/2t have two.
            if (juxtaposition() && symbol->is("/") && (fraction || variable_ != "s")) {
                fail(*symbol, "It is not clear how much is below this \"/\": add brackets, as in 1/(2x) or (1/2)x");
            }
            call(symbol->is("%") ? "mod" : symbol->text, *symbol);
            numberOnLeft = false;
        }
    }

    /// Factors side by side, as in 2t or (s+1)(s+2). Returns whether there were several.
    bool juxtaposition() {
        signedPower();
        bool several = false;
        while (peek().kind == Token::Kind::name || peek().is("(") || peek().is("[") || startsTrailingNumber()) {
            const Token& factor = peek();
            signedPower();
            call("*", factor);
            several = true;
        }
        return several;
    }

    /// "2π 0.1t" is a product; "1 000" and "s2" are more likely slips.
    [[nodiscard]] bool startsTrailingNumber() const {
        return peek().kind == Token::Kind::number && tokens_[at_ - 1].text == "pi";
    }

    void signedPower() {
        if (const Token* sign = accept({"-", "+"})) {
            nested(&ExpressionParser::signedPower);
            if (sign->is("-")) {
                call("unary -", *sign);
            }
            return;
        }
        atom();
        if (const Token* caret = accept({"^"})) {
            nested(&ExpressionParser::signedPower);
            call("^", *caret);
        }
    }

    void atom() {
        const Token& token = peek();
        if (token.kind == Token::Kind::number) {
            ++at_;
            nodes_.push_back({.value = token.value, .offset = token.offset});
        } else if (token.kind == Token::Kind::name) {
            ++at_;
            name(token);
        } else if (accept({"(", "["}) != nullptr) {
            nested(&ExpressionParser::choice);
            close(token);
        } else {
            fail(token, token.kind == Token::Kind::end ? "A value is missing at the end"
                                                       : "A value is missing before " + inQuotes(token.text));
        }
    }

    void close(const Token& opening) {
        if (accept({opening.is("(") ? ")" : "]"}) == nullptr) {
            const bool ended = peek().kind == Token::Kind::end;
            fail(ended ? opening : peek(),
                 ended ? "This bracket is never closed"
                       : "An operator or a closing bracket is missing before " + inQuotes(peek().text));
        }
    }

    void name(const Token& token) {
        if (token.text == variable_) {
            nodes_.push_back({.kind = Node::Kind::variable, .offset = token.offset});
        } else if (token.text == "pi" || token.text == "e") {
            nodes_.push_back({.value = token.text == "e" ? wideE : widePi, .offset = token.offset});
        } else if (const Function* function = findFunction(token.text)) {
            arguments(token, *function);
        } else if (token.text == "nan" || token.text == "inf" || token.text == "infinity") {
            fail(token, "NaN and infinity cannot be used: give a finite number");
        } else {
            fail(token, inQuotes(token.text) + (variable_.empty()
                                                    ? " is not a number"
                                                    : fmt::format(" is not known: the variable is {}", variable_)));
        }
    }

    void arguments(const Token& token, const Function& function) {
        const Token* opening = accept({"("});
        if (opening == nullptr && token.text == "sqrt") { // √2
            nested(&ExpressionParser::atom);
            call(function.name, token);
            return;
        }
        if (opening == nullptr) {
            fail(token, fmt::format("{0} needs brackets, as in {0}(…)", token.text));
        }
        for (int i = 0; i < function.arity; ++i) {
            if (i > 0 && accept({",", ";"}) == nullptr) {
                fail(peek(), fmt::format("{} takes two values with a comma between them", token.text));
            }
            nested(&ExpressionParser::choice);
        }
        close(*opening);
        call(function.name, token);
    }

    std::string_view text_;
    std::string_view variable_;
    std::vector<Token> tokens_;
    std::size_t at_ = 0;
    int depth_ = 0;
    std::vector<Node> nodes_;
};

} // namespace

Expression::Expression(std::string_view text, std::string_view variable, std::size_t from)
    : nodes_(ExpressionParser(text, variable, from).run()) {}

Expression::Result Expression::evaluate(Wide variable, std::vector<Wide>* gaps) const {
    thread_local std::vector<Wide> stack; // kept between calls, of which a formula takes millions
    stack.clear();
    const auto pop = [] {
        const Wide top = stack.back();
        stack.pop_back();
        return top;
    };
    std::uint64_t branches = 0;
    const auto took = [&branches](Wide branch) {
        branches = std::rotl(branches, 17) * 0x9e3779b97f4a7c15U + std::bit_cast<std::uint64_t>(narrow(branch));
    };
    for (const Node& node : nodes_) {
        if (node.kind == Node::Kind::call) {
            const Wide second = node.function->arity == 2 ? pop() : 0;
            if (node.function->branch != nullptr) {
                took(node.function->branch(stack.back(), second));
            }
            if (gaps != nullptr && node.function->gap != nullptr) {
                gaps->push_back(node.function->gap(stack.back(), second));
            }
            stack.back() = node.function->value(stack.back(), second);
        } else if (node.kind == Node::Kind::choice) {
            const Wide otherwise = pop();
            const Wide then = pop();
            stack.back() = stack.back() != 0 ? then : otherwise;
        } else {
            stack.push_back(node.kind == Node::Kind::variable ? variable : node.value);
        }
    }
    return {stack.back(), branches};
}

} // namespace leadlag
