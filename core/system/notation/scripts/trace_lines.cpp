#include "core/system/notation/equations/equation.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/system/notation/scripts/script_trace.hpp"
#include "core/system/notation/scripts/script_words.hpp"
#include "core/system/notation/scripts/statement.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <utility>

namespace leadlag::notation {
namespace {

using Line = std::span<const Lexeme>;

bool startsWithWord(Line line, std::string_view words) {
    return line[0].isName() && line[0].owner.empty() && isOneOf(line[0].text, words) && !at(line, 1).is("=");
}

/// Without Julia's "const" and "@show", which change nothing.
Line withoutPrefixes(Line line) {
    while (line.size() > 2 && line[1].isName() && (line[0].text == "@" || startsWithWord(line, "const local"))) {
        line = line.subspan(line[0].text == "@" ? 2 : 1);
    }
    return line;
}

/// The f of "def f(x)", "function y = f(x)", "f = @(x) …" and "f = lambda x: …".
std::string functionDefinedBy(Line line) {
    if (startsWithWord(line, "def function")) {
        const std::vector<std::size_t> signs = equalsSigns(line);
        return at(line, signs.empty() ? 1 : signs[0] + 1).text;
    }
    const bool nameless = at(line, 2).text == "@" || (at(line, 2).isName("lambda") && at(line, 3).isName());
    return at(line, 1).is("=") && nameless ? line[0].text : "";
}

/// Python's if __name__ == "__main__": always runs.
bool isMainGuard(Line line) {
    return line[0].isName("if") && at(line, line.size() - 2).text == "__main__" && at(line, line.size() - 3).is("==");
}

class LineTracer {
public:
    LineTracer(const std::vector<Lexemes>& lines, std::string_view text, Language language)
        : lines_(lines), text_(text), trace_{.language = language} {
        for (const Lexemes& line : lines) {
            survey(line);
        }
    }

    Trace run() {
        for (std::size_t i = 0; i < lines_.size();) {
            if (isMainGuard(lines_[i]) || lines_[i][0].text == "!") { // "!" hands a line to the shell
                ++i;
                continue;
            }
            const std::size_t end = endOfBlock(i);
            if (end == i) {
                traceLine(lines_[i++]);
                continue;
            }
            // Twice, since in a loop a later line changes what an earlier one is given.
            const std::size_t first = trace_.values.size();
            traceBlock(i, end);
            for (Traced& value : std::span(trace_.values).subspan(first)) {
                value.role = value.role == Traced::Role::assigned ? value.role : Traced::Role::none;
            }
            traceBlock(i, end);
            i = end;
        }
        return std::move(trace_);
    }

private:
    void survey(Line line) {
        for (std::size_t i = 0; i < line.size(); ++i) {
            const bool call = line[i].kind == Lexeme::Kind::call;
            trace_.isProgram = trace_.isProgram || call || (isForeignCall(line, i) && line[i].text != "diff");
            trace_.spellsSystems = trace_.spellsSystems || call || line[i].isName("s");
        }
        if (const std::string function = functionDefinedBy(line); !function.empty()) {
            trace_.ownFunctions.insert(function);
        }
    }

    [[nodiscard]] std::size_t columnOf(const Lexeme& token) const {
        return token.offset - (text_.find_last_of("\r\n", token.offset) + 1);
    }

    [[nodiscard]] static bool opensBlock(Line line) {
        return startsWithWord(line, words::openingBlock) ||
               (line.back().is(":") && startsWithWord(line, words::withinBlock));
    }

    /// Past the lines that may run never or many times, or `first` itself if that opens no block.
    [[nodiscard]] std::size_t endOfBlock(std::size_t first) const {
        const Lexemes& head = lines_[first];
        if (startsWithWord(head, words::stopping) || (head[0].owner == "sys" && head[0].text == "exit")) {
            return lines_.size();
        }
        if (!opensBlock(head)) {
            return first;
        }
        std::size_t i = first + 1;
        if (head.back().is(":")) {
            while (i < lines_.size() && (!lines_[i][0].startsLine || columnOf(lines_[i][0]) > columnOf(head[0]))) {
                ++i;
            }
            return i;
        }
        for (int depth = 1; i < lines_.size() && depth > 0; ++i) {
            depth += (opensBlock(lines_[i]) ? 1 : 0) - (startsWithWord(lines_[i], words::closingBlock) ? 1 : 0);
        }
        return i;
    }

    void traceBlock(std::size_t first, std::size_t end) {
        const std::size_t before = trace_.values.size();
        block_ = lines_[first][0].text;
        for (const Lexemes& line : std::span(lines_).subspan(first, end - first)) {
            const bool control = startsWithWord(line, words::openingBlock) ||
                                 startsWithWord(line, words::withinBlock) ||
                                 startsWithWord(line, words::closingBlock) || startsWithWord(line, words::stopping);
            control ? traceControl(line) : traceLine(line);
        }
        for (const Traced& value : std::span(trace_.values).subspan(before)) {
            if (isOneOf(block_, "def function") && !value.name.empty()) {
                trace_.changedByFunctions.insert(value.name);
            }
        }
        block_.clear();
    }

    [[nodiscard]] std::string whyInBlock() const {
        return "what follows " + inQuotes(block_) + " may run never, or many times";
    }

    /// "for k = 1:3", "for a, b in pairs:", "with open(…) as f:", and Octave's "if (c) K = 2".
    void traceControl(Line line) {
        const bool defines = isOneOf(line[0].text, "def function class");
        bool amongTargets = isOneOf(line[0].text, "for parfor");
        for (std::size_t i = 1; i < line.size(); ++i) {
            amongTargets = amongTargets && !line[i].is("=") && !line[i].isName("in") && line[i].text != "∈";
            if (line[i].isName() && (defines || amongTargets || line[i - 1].isName("as"))) {
                trace_.lose(line[i].text, line[i].offset, whyInBlock());
                if (amongTargets && at(line, i + 1).isName("in") && at(line, i + 2).opens()) { // each item's alias
                    trace_.values.back().expression.assign(line.begin() + static_cast<std::ptrdiff_t>(i + 2),
                                                           line.end());
                }
            }
        }
        const std::vector<std::size_t> signs = equalsSigns(line);
        const bool loop = isOneOf(line[0].text, "for parfor");
        if (signs.size() > (loop ? 1U : 0U) && !defines) {
            loseNamesIn(line.first(signs.back()), whyInBlock());
        }
        if (!defines) {
            (void)traceExpression(line.subspan(1), trace_);
        }
    }

    void loseNamesIn(Line tokens, const std::string& why, bool onlyKnown = false) {
        for (const Lexeme& token : tokens) {
            const Traced* value = trace_.valueOf(token.text);
            if (token.isName() && (!onlyKnown || (value != nullptr && token.text != "s"))) {
                trace_.lose(token.text, token.offset, why);
            }
        }
    }

    /// Returns whether the line is a command, and no expression.
    bool traceCommand(Line line) {
        const std::string why = inQuotes(line[0].text) + " may change it";
        const bool alone = line.size() == 1 && trace_.valueOf(line[0].text) == nullptr;
        const bool takesWords = alone || (at(line, 1).spaced && !at(line, 1).is("(") && equalsSigns(line).empty());
        if (startsWithWord(line, words::imports) || (takesWords && startsWithWord(line, words::redeclaring))) {
            loseNamesIn(line.subspan(1), why, true);
        } else if (startsWithWord(line, words::forgetting)) {
            const auto isKnown = [&](const Lexeme& token) { return token.isName() && token.text != "all"; };
            line.size() > 1 && std::ranges::all_of(line.subspan(1), isKnown) ? loseNamesIn(line.subspan(1), why, true)
                                                                             : trace_.loseAll(line[0].offset, why);
        } else if (takesWords && startsWithWord(line, words::commands)) {
            return true;
        } else if ((takesWords && startsWithWord(line, words::runningCode)) ||
                   (alone && trace_.isProgram && line[0].isName() && line[0].text.size() > 2 &&
                    !isSymbolic(line[0].text) && line[0].text.find('.') == std::string::npos)) { // a script's name
            trace_.loseAll(line[0].offset, why);
        } else {
            return false;
        }
        return true;
    }

    void traceLine(Line whole) {
        const Line line = withoutPrefixes(whole);
        if (lines_.size() > 1 && traceCommand(line)) {
            return;
        }
        loseWhatIsAssignedWithin(line);
        const std::vector<std::size_t> signs = equalsSigns(line);
        const Line left = line.first(signs.empty() ? 0 : signs[0]);
        const bool compound = left.size() == 2 && left[0].isName() && !at(line, 2).spaced && !left[1].endsValue();
        const bool amongSystems = lines_.size() > 1 && (trace_.isProgram || trace_.spellsSystems);
        const bool program = amongSystems && trace_.isProgram && !signs.empty() && isTarget(left);
        if (!compound && !program && !(amongSystems && left.size() == 1) && isEquationLine(line)) {
            addEquation(line);
        } else if (signs.empty()) {
            traceAlone(line);
        } else if (signs.back() + 1 == line.size() || left.empty()) {
            trace_.add(
                {.role = Traced::Role::unclear, .expression = {line.begin(), line.end()}, .offset = line[0].offset});
        } else if (compound) {
            traceUpdate(line);
        } else {
            traceAssignment(line, signs);
        }
    }

    /// A name, a list of names, or an element: y(:,1) and not y(t) + y'(t).
    [[nodiscard]] static bool isTarget(Line left) {
        const std::size_t opening = at(left, 0).isName() ? 1 : 0;
        const bool element = at(left, opening).opens() && closingOf(left, opening) + 1 == left.size();
        return element || splitAtCommas(left).size() > 1;
    }

    [[nodiscard]] static bool isEquationLine(Line line) {
        Lexemes tokens(line.begin(), line.end());
        for (Lexeme& token : tokens) {
            token.text = token.is("==") ? "=" : token.text;
        }
        return !equalsSigns(tokens).empty() && isDifferentialEquation(tokens);
    }

    void addEquation(Line line) {
        trace_.add({.expression = {line.begin(), line.end()},
                    .offset = line[0].offset,
                    .holds = Holds::system,
                    .isEquation = true,
                    .obstacle = block_.empty() ? "" : whyInBlock()});
    }

    /// K++ and (K = 3). To Octave f(K=3) assigns too, and to Python and Julia it names an argument.
    void loseWhatIsAssignedWithin(Line line) {
        const bool hasKeywords = trace_.language == Language::python || trace_.language == Language::julia;
        std::vector<bool> ofCall;
        for (std::size_t i = 0; i < line.size(); ++i) {
            const Lexeme& token = line[i];
            if (token.opens()) {
                ofCall.push_back(at(line, i - 1).endsValue() || at(line, i - 1).kind == Lexeme::Kind::stray);
            } else if (token.closes() && !ofCall.empty()) {
                ofCall.pop_back();
            }
            const auto doubled = [&](std::size_t first) {
                return at(line, first).isSign() && at(line, first + 1).is(line[first].text) && !line[first + 1].spaced;
            };
            if (token.isName() && trace_.isProgram && trace_.valueOf(token.text) != nullptr && token.text != "s" &&
                (doubled(i + 1) || (doubled(i - 2) && !at(line, i - 3).endsValue()))) {
                throw Fault(token.offset, "++ and -- change a value in Octave only. Write the value that is meant");
            }
            const bool walrus = at(line, i + 1).is("=") && text_.substr(line[i + 1].offset).starts_with(':');
            const bool inRead = token.inData || line[0].kind == Lexeme::Kind::call; // tf(…, dt=0)
            if (token.isName() && at(line, i + 1).is("=") && !ofCall.empty() &&
                (walrus || !ofCall.back() || (!hasKeywords && !inRead && trace_.valueOf(token.text) != nullptr))) {
                trace_.lose(token.text, token.offset, "it is assigned inside brackets");
            }
        }
    }

    void traceAlone(Line line) {
        const Traced* object = trace_.valueOf(at(line, 2).text);
        if (line[0].isName("set") && object != nullptr && object->holds == Holds::system && traceSet(line)) {
            return;
        }
        Traced value = traceExpression(line, trace_);
        value.obstacle = block_.empty() ? value.obstacle : whyInBlock();
        if (value.holds != Holds::system) {
            value.role = isIdle(line) ? Traced::Role::none : Traced::Role::unclear;
        }
        trace_.add(std::move(value));
    }

    /// Whether it only calls functions and shows values. "Delay: 2" and a number alone may be meant to count.
    [[nodiscard]] bool isIdle(Line line) const {
        bool doesSomething = false;
        for (std::size_t i = 0; i < line.size(); ++i) {
            const Lexeme& token = line[i];
            const std::size_t opening = at(line, i + 1).kind == Lexeme::Kind::stray ? i + 2 : i + 1;
            const bool named = token.isName() || token.kind == Lexeme::Kind::call;
            const bool call = named && at(line, opening).is("(");
            const bool known = trace_.valueOf(token.text) != nullptr || !token.owner.empty() || token.text == "pi" ||
                               token.text.find('.') != std::string::npos || at(line, i - 1).text == ".";
            if (token.is(":") || (named && !call && !known)) {
                return false;
            }
            doesSomething = doesSomething || named;
            i = call || (named && at(line, opening).opens()) ? closingOf(line, opening) : i;
        }
        return doesSomething && (trace_.isProgram || line.size() == 1);
    }

    /// set(G, 'InputDelay', 2) is G.InputDelay = 2.
    bool traceSet(Line line) {
        if (!line[1].is("(") || closingOf(line, 1) + 1 != line.size()) {
            return false;
        }
        const std::vector<Line> arguments = splitAtCommas(line.subspan(2, line.size() - 3));
        for (std::size_t i = 1; i < arguments.size(); i += 2) {
            if (arguments[0].size() != 1 || i + 1 == arguments.size() || arguments[i + 1].empty() ||
                arguments[i].size() != 1 || arguments[i][0].kind != Lexeme::Kind::word) {
                return false;
            }
            const Lexeme& property = arguments[i][0];
            assign({property.beside(Lexeme::Kind::name, line[2].text + "." + property.text), property.symbol("=")},
                   line[2].text + "." + property.text, traceExpression(arguments[i + 1], trace_));
        }
        return true;
    }

    /// K *= 2 is K = K*(2).
    void traceUpdate(Line line) {
        const Lexeme& name = line[0];
        trace_.updatesInPlace = true;
        Lexemes expression{name, line[1], line[1].symbol("(")};
        expression.insert(expression.end(), line.begin() + 3, line.end());
        expression.push_back(line.back().symbol(")"));
        Traced value = traceExpression(expression, trace_);
        const Traced* before = trace_.valueOf(name.text);
        if (before == nullptr) {
            value.obstacle = updateRefusal;
        }
        if (std::ranges::any_of(line.subspan(3),
                                [](const Lexeme& token) { return token.startsLine && token.isSign(); })) {
            value.obstacle = "it is not clear whether the next line goes on with it";
        }
        const bool mayBeList = before != nullptr && !before->isPlainNumber() && before->holds != Holds::system;
        assign({name, line[2]}, name.text, std::move(value));
        if (mayBeList && trace_.language == Language::python) { // which changes it under its other names too
            const std::size_t updated = trace_.current.at(trace_.values.back().name);
            trace_.loseWithAliases(name.text, name.offset, "a list that it shares is changed in place");
            trace_.current[trace_.values[updated].name] = updated;
        }
    }

    void traceAssignment(Line line, const std::vector<std::size_t>& signs) {
        const bool annotated = signs[0] == 3 && line[1].is(":") && trace_.language == Language::python; // K: float = 2
        const Line left = line.first(annotated ? 1 : signs[0]);
        const Line right = line.subspan(signs.back() + 1);
        const std::optional<Label> label = labelIn(left);
        const bool element = !label && left[0].isName() &&
                             (trace_.isProgram || trace_.valueOf(left[0].text) != nullptr) &&
                             splitAtCommas(left).size() == 1;
        if (element && at(left, 1).is("(") && trace_.valueOf(left[0].text) == nullptr) { // Julia's f(k) = …
            trace_.ownFunctions.insert(left[0].text);
            loseNamesIn(left.subspan(1), "a function's argument has that name");
        }
        if (!label && !element && trace_.isProgram && isTarget(left)) {
            return traceSeveral(left, right);
        }
        Traced value = traceExpression(right, trace_);
        for (std::size_t i = 1; i < signs.size(); ++i) { // a = b = 2
            if (signs[i] == signs[i - 1] + 2) {
                loseNamesIn(line.subspan(signs[i] - 1, 1), "it is one of several names that one line assigns",
                            !trace_.isProgram);
                if (trace_.isProgram && value.holds == Holds::numbers && right.size() > 1) { // they may share a list
                    value.obstacle = "it is one of several names that one line assigns";
                }
            }
        }
        if (label) {
            const auto isTargetItself = [&](const Lexeme& token) { return token.isName(label->name); };
            trace_.updatesInPlace =
                trace_.updatesInPlace || (value.holds != Holds::system && trace_.valueOf(label->name) == nullptr &&
                                          std::ranges::any_of(right, isTargetItself));
            value.holds = label->argument.empty() ? value.holds : std::max(value.holds, Holds::system);
            const Line sides = line.first(line.size() - right.size());
            assign(annotated ? Lexemes{line[0], sides.back()} : Lexemes(sides.begin(), sides.end()), label->name,
                   std::move(value));
        } else if (element) {
            const std::string name = left[0].owner.empty() ? left[0].text : left[0].owner;
            const std::string why = "a part of it is changed";
            at(left, 1).is("(") ? trace_.lose(name.substr(0, name.find('.')), left[0].offset, why,
                                              std::max(value.holds, Holds::unknown))
                                : trace_.loseWithAliases(name, left[0].offset, why);
        } else {
            trace_.add(
                {.role = Traced::Role::unclear, .expression = {line.begin(), line.end()}, .offset = line[0].offset});
        }
    }

    /// "K, T = 2, 5", and "[mag, phase] = bode(G)".
    void traceSeveral(Line left, Line right) {
        const std::vector<Line> names = splitAtCommas(left);
        const std::vector<Line> items = splitAtCommas(right);
        const auto isRead = [&](Line name) {
            return name.size() != 1 || !name[0].isName() ||
                   std::ranges::any_of(right, [&](const Lexeme& token) { return token.text == name[0].text; });
        };
        if (names.size() == items.size() && std::ranges::none_of(names, isRead) &&
            std::ranges::none_of(items, &Line::empty)) {
            for (std::size_t i = 0; i < names.size(); ++i) {
                assign({names[i][0], names[i][0].symbol("=")}, names[i][0].text, traceExpression(items[i], trace_));
            }
            return;
        }
        Traced value = traceExpression(right, trace_);
        const std::string why =
            value.obstacle.empty() ? "it is one of several names that one line assigns" : value.obstacle;
        const Holds holds =
            value.holds == Holds::system || value.holds == Holds::numbers ? Holds::unknown : value.holds;
        if (value.holds == Holds::system) { // [A, B, C, D] = tf2ss(num, den)
            value.role = Traced::Role::shown;
            trace_.add(std::move(value));
        }
        for (const Lexeme& token : left) {
            if (token.isName()) {
                assign({}, token.text, {.offset = token.offset, .holds = holds, .obstacle = why});
            }
        }
    }

    void assign(Lexemes left, const std::string& name, Traced value) {
        value.role = Traced::Role::assigned;
        value.name = spelledOut(name);
        value.offset = left.empty() ? value.offset : left[0].offset;
        value.left = std::move(left);
        value.obstacle = block_.empty() ? value.obstacle : whyInBlock();
        const std::string root = value.name.substr(0, value.name.find('.'));
        const Traced* before = trace_.valueOf(root);
        if (before != nullptr && root != value.name && before->holds >= Holds::system) { // G.InputDelay = 2
            value.name = root;
            value.holds = before->holds;
            value.needs.push_back(trace_.current.at(root));
        } else if (before != nullptr && !block_.empty()) {
            value.holds = std::max({value.holds, before->holds, Holds::unknown});
        }
        trace_.add(std::move(value));
    }

    const std::vector<Lexemes>& lines_;
    std::string_view text_;
    Trace trace_;
    std::string block_; // the word that opened the block that is being traced
};

} // namespace

Trace traceScript(const std::vector<Lexemes>& lines, std::string_view text, Language language) {
    return LineTracer(lines, text, language).run();
}

} // namespace leadlag::notation
