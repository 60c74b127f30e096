#include "ui/typeset/maths_parser.hpp"

#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>

namespace leadlag {
namespace {

/// Far beyond any formula, and far short of the end of the stack.
constexpr int deepestMathsNesting = 40;
constexpr double scriptScale = 0.72;

struct MathsStyle {
    double size;
    bool script = false;             ///< operators get no space
    std::optional<MathsFace> face{}; ///< of every letter, if it is not the usual one
    int depth = 0;

    [[nodiscard]] MathsStyle smaller() const { return {size * scriptScale, true, face, depth}; }
};

/// As a share of the type size.
double spaceBetween(MathsRole left, MathsRole right, bool script) {
    const auto either = [&](MathsRole role) { return left == role || right == role; };
    if (either(MathsRole::relation) || either(MathsRole::binary)) {
        const double wide = either(MathsRole::relation) ? 0.28 : 0.22;
        return script ? 0 : wide;
    }
    const bool apart =
        (either(MathsRole::function) && !either(MathsRole::opening)) || (left == MathsRole::punctuation && !script);
    return apart ? 0.17 : 0;
}

class MathsParser {
public:
    explicit MathsParser(std::string_view latex) : whole_(latex), rest_(latex) {}

    std::vector<MathsAtom> all(double size) {
        std::vector<MathsAtom> list = atoms({size});
        if (!rest_.empty()) {
            refuse(rest_[0] == '}' ? "A } closes nothing" : "A \\right has no \\left");
        }
        return list;
    }

private:
    [[noreturn]] void refuse(const std::string& fault) const {
        throw Error(fault + " in the formula " + inQuotes(whole_) + ".");
    }

    void skipSpaces() { rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size())); }

    bool accept(std::string_view text) {
        skipSpaces();
        const bool found = rest_.starts_with(text);
        rest_.remove_prefix(found ? text.size() : 0);
        return found;
    }

    /// One character at the least.
    std::string_view takeWhile(bool (*belongs)(char)) {
        const auto run = static_cast<std::size_t>(std::ranges::find_if_not(rest_, belongs) - rest_.begin());
        const std::string_view taken = rest_.substr(0, std::max({run, utf8Length(rest_), std::size_t{1}}));
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::string_view takeCharacter() {
        return takeWhile([](char) { return false; });
    }

    bool atEndOfRow() {
        skipSpaces();
        constexpr std::string_view right = "\\right";
        const bool closes = rest_.starts_with(right) && (rest_ == right || !isLetter(rest_[right.size()]));
        return rest_.empty() || rest_[0] == '}' || closes;
    }

    std::vector<MathsAtom> atoms(const MathsStyle& style) {
        std::vector<MathsAtom> list;
        while (!atEndOfRow()) {
            const bool bareScript = rest_[0] == '^' || rest_[0] == '_' || rest_[0] == '\'';
            MathsAtom next = bareScript ? MathsAtom{} : atom(style, false);
            attachScripts(next.box, style);
            const MathsRole before = list.empty() ? MathsRole::opening : list.back().role;
            if (next.role == MathsRole::binary && before >= MathsRole::opening) {
                next.role = MathsRole::upright; // a sign, not an operation
            }
            MathsBox spaced{.width = list.empty() ? 0 : style.size * spaceBetween(before, next.role, style.script)};
            spaced.append(next.box);
            list.push_back({std::move(spaced), next.role});
        }
        return list;
    }

    MathsBox row(const MathsStyle& style) {
        MathsBox box;
        for (const MathsAtom& each : atoms(style)) {
            box.append(each.box);
        }
        return box;
    }

    MathsBox argument(const MathsStyle& style, std::string_view of) {
        if (atEndOfRow() || rest_[0] == '^' || rest_[0] == '_') {
            refuse("Something must follow " + std::string(of));
        }
        return atom(style, true).box;
    }

    void attachScripts(MathsBox& box, const MathsStyle& style) {
        const double end = box.width;
        const double lift = std::max(0.4 * style.size, box.ascent - 0.5 * style.size); // more after a tall bracket
        double endAbove = end;
        bool hasBelow = false;
        bool hasAbove = false;
        for (skipSpaces(); rest_.find_first_of("'_^") == 0; skipSpaces()) {
            const std::string_view mark = takeCharacter();
            if (mark == "'") {
                const MathsBox prime = glyphBox(accept("'") ? "″" : "′", style.size);
                box.place(prime, {endAbove, 0});
                endAbove += prime.width;
            } else if (std::exchange(mark == "_" ? hasBelow : hasAbove, true)) {
                refuse("A second " + std::string(mark) + " needs braces around the first");
            } else {
                const QPointF at = mark == "_" ? QPointF(end, 0.2 * style.size) : QPointF(endAbove, -lift);
                box.place(argument(style.smaller(), mark), at);
            }
        }
    }

    /// `single` takes one digit or letter only, as an argument without braces does.
    MathsAtom atom(MathsStyle style, bool single) {
        if (++style.depth > deepestMathsNesting) {
            refuse("Groups are nested too deeply");
        }
        if (accept("{")) {
            MathsBox group = row(style);
            if (!accept("}")) {
                refuse("A { is never closed");
            }
            return {std::move(group)};
        }
        if (accept("\\")) {
            return command(takeWhile([](char c) { return isLetter(c); }), style);
        }
        if (rest_.find_first_of("&#%$") == 0) {
            refuse("A " + std::string(1, rest_[0]) + " needs a backslash before it");
        }
        if (single) {
            return symbol(mathsCharacter(takeCharacter()), style);
        }
        if (isLetter(rest_[0])) {
            return symbol({takeWhile([](char c) { return isLetter(c); }), MathsRole::variable}, style);
        }
        return symbol(mathsCharacter(takeWhile([](char c) { return isDigit(c) || c == '.'; })), style);
    }

    static MathsAtom symbol(const MathsSymbol& shown, const MathsStyle& style) {
        const MathsFace face = style.face.value_or(MathsFace{.italic = shown.role == MathsRole::variable});
        MathsBox box = shown.text.empty() ? MathsBox{} : glyphBox(shown.text, style.size, face);
        box.width += shown.space * style.size;
        return {std::move(box), shown.role};
    }

    MathsAtom command(std::string_view name, MathsStyle style) {
        static const std::map<std::string_view, MathsAccent> accents{
            {"dot", MathsAccent::dot},     {"ddot", MathsAccent::twoDots},      {"dddot", MathsAccent::threeDots},
            {"hat", MathsAccent::hat},     {"widehat", MathsAccent::hat},       {"bar", MathsAccent::bar},
            {"tilde", MathsAccent::tilde}, {"overline", MathsAccent::overline}, {"vec", MathsAccent::arrow}};
        static const std::map<std::string_view, MathsFace> faces{{"mathrm", {}},
                                                                 {"operatorname", {}},
                                                                 {"mathit", {.italic = true}},
                                                                 {"mathbf", {.bold = true}},
                                                                 {"boldsymbol", {.italic = true, .bold = true}}};
        const std::string written = "\\" + std::string(name);
        if (const std::optional<MathsSymbol> known = mathsCommand(name)) {
            return symbol(*known, style);
        }
        if (accents.contains(name)) {
            return {accentedBox(argument(style, written), accents.at(name), style.size)};
        }
        if (faces.contains(name)) {
            style.face = faces.at(name);
            return {argument(style, written), name == "operatorname" ? MathsRole::function : MathsRole::upright};
        }
        if (name == "frac" || name == "dfrac" || name == "tfrac") {
            const MathsStyle inner = name == "tfrac" ? style.smaller() : style;
            const MathsBox top = argument(inner, written);
            return {fractionBox(top, argument(inner, written), style.size)};
        }
        if (name == "sqrt") {
            if (accept("[")) {
                refuse("A root other than the square root must be written as a power");
            }
            return {radicalBox(argument(style, written), style.size)};
        }
        if (name == "left") {
            return {bracketed(style)};
        }
        if (name == "text" || name == "textrm") {
            return {glyphBox(bracedText(written), style.size)};
        }
        if (name == "mathcal" || name == "mathbb") {
            return {glyphBox(specialLetter(name), style.size)};
        }
        refuse("The LaTeX command " + inQuotes(written) + " cannot be set");
    }

    std::string_view bracedText(const std::string& of) {
        const std::size_t length = accept("{") ? rest_.find_first_of("\\{}") : std::string_view::npos;
        if (length == std::string_view::npos || rest_[length] != '}') {
            refuse("Plain text in braces must follow " + of);
        }
        const std::string_view text = rest_.substr(0, length);
        rest_.remove_prefix(length + 1);
        return text;
    }

    /// The transforms and the sets of numbers.
    std::string_view specialLetter(std::string_view alphabet) {
        static const std::map<std::string_view, std::string_view> script{
            {"F", "ℱ"}, {"H", "ℋ"}, {"L", "ℒ"}, {"O", "𝒪"}, {"Z", "𝒵"}};
        static const std::map<std::string_view, std::string_view> open{{"C", "ℂ"}, {"N", "ℕ"}, {"R", "ℝ"}, {"Z", "ℤ"}};
        const bool isScript = alphabet == "mathcal";
        const auto& letters = isScript ? script : open;
        const auto found = letters.find(bracedText("\\" + std::string(alphabet)));
        if (found == letters.end()) {
            refuse(isScript ? "\\mathcal has only F, H, L, O and Z" : "\\mathbb has only C, N, R and Z");
        }
        return found->second;
    }

    char bracket() {
        for (const std::string_view written : {"(", ")", "[", "]", "\\{", "\\}", "|", "."}) {
            if (accept(written)) {
                return written.back();
            }
        }
        refuse(R"(One of ( ) [ ] \{ \} | . must follow \left and \right)");
    }

    MathsBox bracketed(const MathsStyle& style) {
        const char opening = bracket();
        const MathsBox inside = row(style);
        if (!accept("\\right")) {
            refuse("A \\left has no \\right");
        }
        MathsBox box = tallBracketBox(opening, inside, style.size);
        box.append(inside);
        box.append(tallBracketBox(bracket(), inside, style.size));
        return box;
    }

    std::string_view whole_;
    std::string_view rest_;
};

} // namespace

std::vector<MathsAtom> parseMaths(std::string_view latex, double size) {
    return MathsParser(latex).all(size);
}

} // namespace leadlag
