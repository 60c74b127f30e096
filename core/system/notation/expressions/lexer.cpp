#include "core/system/notation/calls/calls.hpp"
#include "core/system/notation/expressions/lexeme.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/text/functions.hpp"
#include "core/text/scanner.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace leadlag::notation {
namespace {

/// A dense state space of the highest order takes about a quarter of this.
constexpr std::size_t maxLexemes = 4000;
constexpr std::size_t maxNameLength = 64;

/// Spellings that stand for other tokens, one for each character.
constexpr auto ligatures = std::to_array<std::pair<std::string_view, std::string_view>>({{"′", "'"},
                                                                                         {"’", "'"},
                                                                                         {"″", "''"},
                                                                                         {"‴", "'''"},
                                                                                         {"⁗", "''''"},
                                                                                         {"\u0307", "'"},
                                                                                         {"\u0308", "''"},
                                                                                         {"ẏ", "y'"},
                                                                                         {"ÿ", "y''"},
                                                                                         {"ẋ", "x'"},
                                                                                         {"ẍ", "x''"},
                                                                                         {":=", "="},
                                                                                         {"≔", "="},
                                                                                         {"⁻ˢ", "^-s"},
                                                                                         {"ˢ", "s"}});

class Lexer {
public:
    explicit Lexer(std::string_view text) : in_(text) {}

    Lexemes run() {
        while (!in_.rest().empty()) {
            start_ = in_.offset();
            if (!skipLayout() && !readNumber() && !readLigature() && !readName() && !readQuote()) {
                readSymbol();
            }
        }
        if (!open_.empty()) {
            throw Fault(tokens_[open_.back().index].offset, "This bracket is never closed");
        }
        return std::move(tokens_);
    }

private:
    using Kind = Lexeme::Kind;

    struct Bracket {
        std::size_t index;
        bool commaSeparates;
        bool holdsData;
    };

    [[nodiscard]] const Lexeme& last() const { return at(tokens_, tokens_.size() - 1); }

    void add(Kind kind, std::string_view text, double value = 0) {
        if (tokens_.size() == maxLexemes) {
            throw Fault(start_,
                        fmt::format("The text is too long: the limit is {} numbers, names and signs", maxLexemes));
        }
        const bool bySemicolons = !open_.empty() && tokens_[open_.back().index].is("[") && !open_.back().commaSeparates;
        tokens_.push_back({kind, std::string(text), start_, value, "", std::exchange(spaced_, false) && !bySemicolons,
                           std::exchange(startsLine_, false), !open_.empty() && open_.back().holdsData});
    }

    void skipLine() { in_.take(in_.rest().find_first_of("\r\n")); }

    [[nodiscard]] bool atLineComment() const {
        const std::string_view rest = in_.rest();
        const bool fence = startsLine_ && rest.starts_with("```") && rest.find('\n') < rest.find('(');
        return in_.peek() == '%' || in_.peek() == '#' || fence || (rest.starts_with("// ") && isLetter(in_.peek(3)));
    }

    /// Markdown's backquotes around the text, and the full stop of a sentence.
    [[nodiscard]] bool atPunctuation() const {
        const bool atEnd = in_.rest().find_first_not_of("`. \t\r\n") == std::string_view::npos;
        return (in_.peek() == '`' && (startsLine_ || atEnd)) || (in_.peek() == '.' && atEnd);
    }

    bool skipLayout() {
        const bool lineEnd = in_.peek() == '\n' || in_.peek() == '\r';
        if (startsLine_ && in_.accept("...")) { // Python's prompt for a further line
        } else if (const std::size_t prompt = promptLength(in_.rest()); startsLine_ && prompt > 0) {
            in_.take(prompt);
        } else if (in_.accept("...") || in_.rest().starts_with("\\\n") || in_.rest().starts_with("\\\r")) {
            skipLine();
            in_.accept("\r");
            in_.accept("\n");
        } else if (in_.accept("%{")) {
            in_.take(in_.rest().find("%}"));
        } else if (atLineComment()) {
            skipLine();
        } else if (atPunctuation()) {
            in_.take(1);
        } else if (!in_.skipSpace()) {
            return false;
        }
        spaced_ = true;
        startsLine_ = startsLine_ || lineEnd;
        return true;
    }

    bool readNumber() {
        if (const auto number = in_.readNumber(open_.empty() || !open_.back().commaSeparates)) {
            add(Kind::number, number->text, number->value);
            return true;
        }
        const bool bracket = in_.accept("⁽");
        const std::optional<double> power = in_.readSuperscript();
        if (bracket && !(power && in_.accept("⁾"))) {
            throw Fault(start_, "The order of a derivative is a whole number, as in y⁽⁴⁾");
        }
        if (power) {
            addEach(std::string(bracket ? "^(" : "^") + (*power < 0 ? "-" : ""));
            add(Kind::number, fmt::format("{}", std::abs(*power)), std::abs(*power));
            addEach(bracket ? ")" : "");
        }
        return power.has_value();
    }

    void addEach(std::string_view characters) {
        for (const char& c : characters) {
            add(isLetter(c) ? Kind::name : Kind::symbol, {&c, 1});
        }
    }

    bool readLigature() {
        const auto found = std::ranges::find_if(ligatures, [this](const auto& each) { return in_.accept(each.first); });
        if (found != ligatures.end()) {
            addEach(found->second);
        }
        return found != ligatures.end();
    }

    /// The next character of a name, or nothing where the name ends.
    std::string nameCharacter(std::string_view name) {
        const std::string_view greek = greekAtStart(in_.rest());
        const char next = in_.peek();
        if (!greek.empty()) { // ζω is two names
            return std::string(name.empty() || name.ends_with('_') ? in_.take(greek.size()) : "");
        }
        const bool capitalAfterGreek = next >= 'A' && next <= 'Z' && !name.empty() && greekAtStart(name) == name;
        if (name.empty() || capitalAfterGreek) {
            return std::string(isLetter(next) && (name.empty() || name == "Δ") ? in_.take(1) : "");
        }
        const bool digit = isDigit(next) && !isOneOf(lowered(name), "pi sqrt") && name != "j";
        if (isLetter(next) || digit || next == '_' || (next == '.' && isLetter(in_.peek(1)))) {
            return std::string(in_.take(1));
        }
        constexpr std::array subscripts{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉", "ₙ", "ᵢ", "ₚ"};
        const auto found = std::ranges::find_if(subscripts, [this](const char* each) { return in_.accept(each); });
        return std::string(std::string_view("0123456789nip").substr(found - subscripts.begin(), 1));
    }

    bool readName() {
        std::string name = in_.accept("π") ? "pi" : "";
        name = name.empty() && in_.accept("√") ? "sqrt" : name;
        for (bool more = name.empty(); more;) {
            const std::string next = nameCharacter(name);
            name += next;
            more = !next.empty();
            if (name.size() > maxNameLength) {
                throw Fault(start_, fmt::format("This name is too long: the limit is {} characters", maxNameLength));
            }
        }
        if (name.empty()) {
            return false;
        }
        const std::size_t dot = name.rfind('.');
        const std::string member = name.substr(dot + 1);
        const bool called = trimmed(in_.rest()).starts_with('(');
        const bool ownedByModule =
            dot != std::string::npos && (called || isOneOf(member, "pi e inf") || name.ends_with("TransferFunction.s"));
        add(called && isCall(member) ? Kind::call : Kind::name, ownedByModule ? member : name);
        tokens_.back().owner = ownedByModule ? name.substr(0, dot) : "";
        return true;
    }

    bool readQuote() {
        const char quote = in_.peek();
        if (quote != '\'' && quote != '"') {
            return false;
        }
        in_.take(1);
        const std::size_t length = in_.rest().find_first_of(std::string{quote, '\n'});
        const bool rawString = last().isName("r") || last().isName("f");
        const bool closed = length != std::string_view::npos && in_.rest()[length] == quote;
        if (!closed || (last().endsValue() && !spaced_ && !(rawString && quote == '"'))) {
            addEach(quote == '"' ? "''" : "'");
        } else {
            add(Kind::word, in_.take(length));
            in_.take(1);
        }
        return true;
    }

    void readSymbol() {
        in_.accept(in_.rest().starts_with(".'") ? "." : "");
        if (readQuote()) {
            return;
        }
        const std::optional<std::string_view> symbol = in_.readSymbol();
        if (!symbol) {
            add(Kind::stray, in_.take(std::max<std::size_t>(utf8Length(in_.rest()), 1)));
            return;
        }
        if (symbol == "(" || symbol == "[") {
            const Bracket bracket = symbol == "(" ? roundBracket() : squareBracket();
            add(Kind::symbol, *symbol);
            open_.push_back(bracket);
            return;
        }
        if (symbol == ")" || symbol == "]") {
            if (open_.empty() || tokens_[open_.back().index].is("(") != (symbol == ")")) {
                throw Fault(start_, open_.empty() ? "This bracket was never opened"
                                                  : "This bracket closes one of another kind");
            }
            open_.pop_back();
        }
        add(Kind::symbol, *symbol);
    }

    /// As the bracket of "den = (1,2)" does, when more follows.
    [[nodiscard]] bool endsStatementBeforeOthers() const {
        const std::string_view after = in_.rest().substr(in_.rest().find(')') + 1);
        const std::size_t next = after.find_first_not_of(' ');
        const bool ends =
            next == std::string_view::npos || std::string_view(";\r\n").find(after[next]) != std::string_view::npos;
        return ends && (tokens_.size() > 2 || after.find('=') != std::string_view::npos);
    }

    [[nodiscard]] Bracket roundBracket() const {
        const bool inData = !open_.empty() && open_.back().holdsData;
        const Function* function = last().isName() ? findFunction(lowered(last().text)) : nullptr;
        const bool command = last().isName() && function == nullptr && !isSymbolic(last().text);
        const bool argument = inData && (last().is("(") || last().is(",")) && !tokens_[open_.back().index].is("[");
        const bool tuple = argument || (last().is("=") && endsStatementBeforeOthers());
        const bool call = last().kind == Kind::call;
        return {tokens_.size(), call || command || tuple || (function != nullptr && function->arity > 1),
                call ? takesData(last().text) : inData};
    }

    [[nodiscard]] Bracket squareBracket() const {
        // In tf([0,5; 1], …) the semicolons leave the comma free to be a decimal comma.
        const bool inTf = !open_.empty() && at(tokens_, open_.back().index - 1).text == "tf";
        const bool semicolons = inTf && in_.rest().find(';') < in_.rest().find(']');
        return {tokens_.size(), !semicolons, last().is("=") || (!open_.empty() && open_.back().holdsData)};
    }

    Scanner in_;
    std::size_t start_ = 0;
    bool spaced_ = false;
    bool startsLine_ = true;
    std::vector<Bracket> open_;
    Lexemes tokens_;
};

} // namespace

Lexemes lex(std::string_view text) {
    return Lexer(text).run();
}

} // namespace leadlag::notation
