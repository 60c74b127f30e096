#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/readers.hpp"
#include "core/text/expression.hpp"
#include "core/text/scanner.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace leadlag::notation {
namespace {

/// Commands with a space between them, and what each stands for.
constexpr auto latexSpellings = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"cdot times ast", "*"},
    {"div", "/"},
    {"pi", " pi "},
    {"exp", " exp"},
    {"ln", " ln"},
    {"prime", "'"},
    {"partial", " d"},
    {"approx equiv triangleq coloneqq", "="},
    {"{ lbrace lparen", "("},
    {"} rbrace rparen", ")"},
    {"lbrack", "["},
    {"rbrack", "]"},
    {"\\", "\n"},
    {", ; : > space", " "},
    {"quad qquad", "  "},
    {"! ( ) [ ] left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr displaystyle textstyle rm bf it nonumber "
     "notag large Large small",
     ""},
});

std::string withoutSpaces(std::string_view text) {
    return replaced(text, " ", "");
}

class LatexReader {
public:
    explicit LatexReader(std::string_view text) : text_(text), in_(text) {}

    std::string run() {
        std::string script = row();
        if (!in_.rest().empty()) {
            throw TextError(text_, in_.offset(), "This brace was never opened");
        }
        script.erase(script.find_last_not_of(" \t\r\n.,") + 1); // the sentence's punctuation
        return script;
    }

private:
    /// Up to the end or a closing brace.
    std::string row() {
        std::string script;
        std::optional<std::string> above;
        while (!in_.rest().empty() && in_.peek() != '}') {
            if (in_.rest().starts_with("\\over") && !isLetter(in_.peek(5)) && !above) {
                in_.take(5);
                above = std::exchange(script, "");
            } else {
                script += piece();
            }
        }
        return above ? fraction(*above, script) : script;
    }

    static std::string fraction(const std::string& top, const std::string& bottom) {
        const bool derivative = withoutSpaces(top).starts_with('d') && withoutSpaces(bottom).starts_with("dt");
        return derivative ? fmt::format(" {}/{} ", top, bottom) : fmt::format("(({})/({}))", top, bottom);
    }

    /// A group's inside, or one character or command.
    std::string argument() {
        const std::size_t start = in_.offset();
        if (++depth_ > maxExpressionNesting) {
            throw TextError(text_, start,
                            fmt::format("This is nested too deeply: the limit is {} levels", maxExpressionNesting));
        }
        while (in_.skipSpace()) {
        }
        if (in_.rest().empty() || in_.peek() == '}') {
            throw TextError(text_, start, "A value is missing here");
        }
        const bool group = in_.accept("{");
        std::string inside = group ? row() : piece();
        if (group && !in_.accept("}")) {
            throw TextError(text_, start, "This brace is never closed");
        }
        --depth_;
        return inside;
    }

    std::string piece() {
        if (in_.accept("{,}")) {
            return ".";
        }
        if (in_.peek() == '{') {
            const std::string inside = argument();
            return isSymbolic(trimmed(inside)) && inside.find_first_of("+-*/^(") == std::string::npos
                       ? " " + std::string(trimmed(inside))
                       : "(" + inside + ")";
        }
        if (in_.accept("_")) {
            return "_" + withoutSpaces(argument()) + " ";
        }
        if (in_.accept("^")) {
            return superscript();
        }
        if (in_.accept("\\")) {
            return command();
        }
        if (in_.accept("%")) {
            in_.take(in_.rest().find('\n'));
            return "";
        }
        if (in_.accept("$$")) {
            return in_.rest().empty() ? "" : "\n";
        }
        const std::string_view character = in_.take(std::max<std::size_t>(utf8Length(in_.rest()), 1));
        return std::string(isOneOf(character, "$ & ~") ? " " : character);
    }

    std::string superscript() {
        const std::string_view next = trimmed(in_.rest());
        if (!next.starts_with('{') && !next.starts_with('\\')) {
            const bool beforeSubscript = isDigit(in_.peek()) && in_.peek(1) == '_';
            if (!beforeSubscript) {
                return "^"; // s^10 and e^-2s are meant as they are typed, whatever LaTeX makes of them
            }
        }
        const std::string inside = argument();
        const std::string subscript = in_.accept("_") ? "_" + withoutSpaces(argument()) : ""; // \omega^2_n
        const std::string bare = withoutSpaces(inside);
        if (bare.find_first_not_of('\'') == std::string::npos) {
            return subscript + bare;
        }
        const bool enclosed = bare.starts_with('(') && bare.find(')') + 1 == bare.size();
        return subscript +
               (enclosed || std::ranges::all_of(inside, isDigit) ? "^" + inside + " " : "^(" + inside + ")");
    }

    std::string command() {
        const std::size_t start = in_.offset() - 1;
        std::string name(in_.take(1));
        while (isLetter(name[0]) && isLetter(in_.peek())) {
            name += in_.take(1);
        }
        if (isOneOf(name, "frac dfrac tfrac cfrac")) {
            const std::string top = argument();
            return fraction(top, argument());
        }
        if (name == "sqrt" && in_.peek() != '[') {
            return " sqrt(" + argument() + ")";
        }
        if (isOneOf(name, "dot ddot dddot ddddot")) {
            const std::string signal = withoutSpaces(argument());
            const std::string subscript = in_.accept("_") ? "_" + withoutSpaces(argument()) : "";
            return " " + signal + subscript + std::string(name.size() - 2, '\'');
        }
        if (isOneOf(name,
                    "mathrm mathit mathbf mathsf mathcal text textrm textit operatorname boldsymbol boxed mbox")) {
            return " " + argument();
        }
        if (isOneOf(name, "begin end label tag")) {
            argument();
            return " ";
        }
        return symbol(name, start);
    }

    std::string symbol(std::string_view name, std::size_t start) {
        const std::string_view greek = greekNamed(name.starts_with("var") ? name.substr(3) : name);
        if (!greek.empty()) {
            const bool subscripted = trimmed(in_.rest()).starts_with('_');
            while (subscripted && in_.skipSpace()) {
            }
            return " " + std::string(greek);
        }
        if (trimmed(name).empty()) {
            return " ";
        }
        for (const auto& [commands, meant] : latexSpellings) {
            if (isOneOf(name, commands)) {
                return std::string(meant);
            }
        }
        throw TextError(text_, start, inQuotes("\\" + std::string(name)) + " is not a LaTeX command that is read here");
    }

    std::string_view text_;
    Scanner in_;
    int depth_ = 0;
};

/// A command in a script's comment or in a plot's label does not count.
bool isLatexLine(std::string_view line) {
    line = line.substr(0, std::min({line.find_first_of("%#\""), line.find("('"), line.find("(r'")}));
    const std::size_t backslash = line.find('\\');
    const bool command = backslash != std::string_view::npos && !trimmed(line.substr(backslash + 1)).empty();
    return command || line.find('$') != std::string_view::npos || line.find("_{") != std::string_view::npos;
}

} // namespace

std::optional<std::string> scriptFromLatex(std::string_view text) {
    if (std::ranges::none_of(split(text, '\n'), isLatexLine)) {
        return std::nullopt;
    }
    return LatexReader(text).run();
}

} // namespace leadlag::notation
