#include "core/system/notation/equations/derivatives.hpp"

#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/text/functions.hpp"
#include "core/text/strings.hpp"

#include <optional>

namespace leadlag::notation {
namespace {

class DerivativeReader {
public:
    explicit DerivativeReader(const Lexemes& tokens) : tokens_(tokens) {}

    std::vector<Occurrence> run() {
        std::vector<Occurrence> found;
        while (next_ < tokens_.size()) {
            const std::size_t start = next_;
            std::optional<Occurrence> each;
            if (peek().isName("diff")) {
                each = diffCall();
            } else if (peek().isName() && peek().text.starts_with('d')) {
                each = quotient();
            }
            if (!each) {
                next_ = start + 1;
                each = {tokens_[start]};
                readMarks(*each);
            }
            found.push_back(*each);
        }
        return found;
    }

private:
    [[nodiscard]] const Lexeme& peek(std::size_t ahead = 0) const { return at(tokens_, next_ + ahead); }

    bool accept(std::string_view text) {
        const bool found = peek().text == text && peek().kind != Lexeme::Kind::word;
        next_ += found ? 1 : 0;
        return found;
    }

    void readMarks(Occurrence& each) {
        std::string& name = each.token.text;
        if (!each.token.isName() || (name != "u" && findFunction(name) != nullptr)) {
            return;
        }
        if (const std::size_t dots = name.find_first_not_of('_', 1);
            dots != std::string::npos && isOneOf(name.substr(dots), "dot ddot dddot")) {
            each.order += static_cast<double>(name.size() - dots - 2);
            each.marked = true;
            name.resize(1);
        }
        const std::size_t start = next_;
        while (accept("'")) {
            ++each.order;
        }
        const bool usual = isOneOf(name, "x y u") || (name.size() == 2 && isOneOf(name.substr(1), "x y u"));
        if (usual && peek().is("^") && peek(1).is("(") && peek(2).isNumber() && peek(3).is(")")) {
            each.order += peek(2).value;
            next_ += 4;
        }
        if (peek().is("(") && peek(1).isName("t") && (peek(2).is(")") || peek(2).isSign())) {
            const std::size_t closing = closingOf(tokens_, next_);
            const auto shift = std::span(tokens_).subspan(next_ + 2, closing - next_ - 2);
            each.shift.assign(shift.begin(), shift.end());
            next_ = closing + 1;
        }
        each.marked = each.marked || next_ > start;
    }

    /// The 2 of "d2y", taken from the front of `rest`, or of "d^2". Otherwise 1.
    double readOrder(std::string& rest) {
        double order = 0;
        for (; !rest.empty() && isDigit(rest[0]); rest.erase(0, 1)) {
            order = 10 * order + (rest[0] - '0');
        }
        if (order == 0 && rest.empty() && peek().is("^") && peek(1).isNumber()) {
            order = peek(1).value;
            next_ += 2;
        }
        return order == 0 ? 1 : order;
    }

    /// The order of "/dt", "/dt^2" or "/d t".
    std::optional<double> readBelow() {
        if (!accept("/")) {
            return std::nullopt;
        }
        const bool apart = accept("d");
        const std::string_view start = apart ? "t" : "dt";
        if (!peek().isName() || !peek().text.starts_with(start)) {
            return std::nullopt;
        }
        std::string rest = tokens_[next_++].text.substr(start.size());
        const double order = readOrder(rest);
        return rest.empty() ? std::optional(order) : std::nullopt;
    }

    /// diff(y), diff(y, t) and diff(y(t), t, 2)
    std::optional<Occurrence> diffCall() {
        if (!peek(1).is("(") || !peek(2).isName()) {
            return std::nullopt;
        }
        Occurrence each{peek(2), true};
        next_ += 3;
        readMarks(each);
        next_ += peek().is(",") && peek(1).isName("t") ? 2 : 0;
        const bool counted = peek().is(",") && peek(1).isNumber();
        each.order += counted ? peek(1).value : 1;
        next_ += counted ? 2 : 0;
        return accept(")") ? std::optional(each) : std::nullopt;
    }

    std::optional<Occurrence> quotient() {
        Occurrence each{tokens_[next_++], true};
        std::string& name = each.token.text.erase(0, 1);
        const double order = readOrder(name);
        if (name.empty() && peek().isName()) {
            name = tokens_[next_++].text;
        }
        readMarks(each);
        const std::optional<double> below = readBelow();
        if (!below) {
            return std::nullopt;
        }
        if (*below != order) {
            throw Fault(each.token.offset, "The orders above and below the line differ: write d^2y/dt^2");
        }
        if (name.empty()) { // d/dt y
            const bool bracket = accept("(");
            name = peek().isName() ? tokens_[next_++].text : "";
            readMarks(each);
            if (name.empty() || (bracket && !accept(")"))) {
                throw Fault(each.token.offset, "d/dt is read only before one signal, as in d/dt y");
            }
        }
        each.order += order;
        return each;
    }

    const Lexemes& tokens_;
    std::size_t next_ = 0;
};

} // namespace

std::vector<Occurrence> gatherDerivatives(const Lexemes& tokens) {
    return DerivativeReader(tokens).run();
}

} // namespace leadlag::notation
