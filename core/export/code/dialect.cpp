#include "core/export/code/dialect.hpp"

#include "core/export/description.hpp"
#include "core/export/text_template.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace leadlag {
namespace {

char capital(char c) {
    return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
}

std::string inCase(std::string_view name, Dialect::Case wanted) {
    std::string text;
    bool startsWord = false;
    for (const char c : name) {
        if (wanted == Dialect::Case::camel && c == '_') {
            startsWord = true;
        } else {
            text += startsWord || wanted == Dialect::Case::upper ? capital(c) : c;
            startsWord = false;
        }
    }
    return text;
}

std::string indentation(int depth) {
    return std::string(4 * static_cast<std::size_t>(depth), ' ');
}

/// What stands before the first `separator`, and what stands after it. Without one, the second is empty.
std::pair<std::string_view, std::string_view> splitAtFirst(std::string_view text, std::string_view separator) {
    const std::size_t at = text.find(separator);
    if (at == std::string_view::npos) {
        return {text, {}};
    }
    return {text.substr(0, at), text.substr(at + separator.size())};
}

template <typename... Fields>
std::string fillPattern(const Dialect& dialect, std::string_view pattern, const Fields&... fields) {
    return fmt::format(fmt::runtime(pattern), "filter"_a = dialect.filter, "real"_a = dialect.types.real, fields...);
}

/// With "@a = @b = 0.0" as two statements.
std::string withAssignmentsApart(std::string_view body) {
    std::string apart;
    for (std::string_view line : statementsIn(body)) {
        while (line.starts_with('@') && splitAtFirst(line, " = ").second.find(" = ") != std::string_view::npos) {
            const auto [name, rest] = splitAtFirst(line, " = ");
            apart.append(name).append(line.substr(line.rfind(" = "))) += '\n';
            line = rest;
        }
        apart.append(line) += '\n';
    }
    return apart;
}

class StatementWriter {
public:
    StatementWriter(const Dialect& dialect, const Program& program) : dialect_(dialect), program_(program) {}

    [[nodiscard]] std::string statement(std::string_view line, bool last) const {
        const auto [keyword, rest] = splitAtFirst(line, " ");
        if (keyword == "//") {
            return fillPattern(dialect_, dialect_.comment, "text"_a = rest);
        }
        if (keyword == "let" || keyword == "var" || keyword == "pin") {
            return declaration(keyword, rest);
        }
        if (keyword == "if") {
            return conditional(dialect_.ifThen, rest);
        }
        if (keyword == "else") {
            return rest.empty() ? fillPattern(dialect_, dialect_.otherwise)
                                : conditional(dialect_.elseIf, splitAtFirst(rest, "if ").second);
        }
        if (keyword == "while") {
            return conditional(dialect_.whileLoop, rest);
        }
        if (keyword == "for") {
            const auto [counter, count] = splitAtFirst(rest, " < ");
            return fillPattern(dialect_, dialect_.forLoop, "i"_a = counter, "count"_a = expression(count));
        }
        if (keyword == "repeat") {
            return fillPattern(dialect_, dialect_.repeatLoop, "count"_a = expression(rest));
        }
        if (keyword == "end") {
            return fillPattern(dialect_, dialect_.endOfBlock);
        }
        if (keyword == "new_filter") {
            return fillPattern(dialect_, dialect_.newFilter);
        }
        if (keyword == "return" && last) {
            return fillPattern(dialect_, dialect_.lastReturn, "value"_a = expression(rest));
        }
        return fillPattern(dialect_, dialect_.statement, "code"_a = expression(line));
    }

    /// The three lines of an `if` as one. Empty if they are anything else, or too long.
    [[nodiscard]] std::string shortIf(std::span<const std::string_view> lines) const {
        constexpr std::size_t longest = 100;
        if (!dialect_.shortIfs || lines.size() < 3 || !lines[0].starts_with("if ") || lines[2] != "end") {
            return "";
        }
        const std::string text =
            statement(lines[0], false) + ' ' + statement(lines[1], false) + ' ' + statement(lines[2], false);
        return text.size() <= longest ? text : "";
    }

private:
    [[nodiscard]] std::string declaration(std::string_view keyword, std::string_view assignment) const {
        const auto [name, code] = splitAtFirst(assignment, " = ");
        std::string value = expression(code);
        if (keyword == "pin") {
            value = fillPattern(dialect_, dialect_.pinned, "value"_a = value);
        }
        return fillPattern(dialect_, keyword == "var" ? dialect_.variable : dialect_.constant,
                           "name"_a = dialect_.nameOf(name), "value"_a = value);
    }

    [[nodiscard]] std::string conditional(std::string_view pattern, std::string_view condition) const {
        return fillPattern(dialect_, pattern, "condition"_a = expression(condition));
    }

    [[nodiscard]] std::string expression(std::string_view code) const {
        const std::vector<std::string_view> tokens = codeTokens(code);
        std::string text;
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            const bool belongsToFilter = tokens[i][0] == '@' || tokens[i][0] == '$';
            if (belongsToFilter && i + 2 < tokens.size() && tokens[i + 1] == "(") {
                const bool hasArguments = tokens[i + 2] != ")";
                text += startOfCall(tokens[i], hasArguments);
                ++i; // past the bracket
            } else {
                text += spelling(tokens[i]);
            }
        }
        return text;
    }

    /// A call up to where the program's own arguments begin.
    [[nodiscard]] std::string startOfCall(std::string_view token, bool hasArguments) const {
        const Dialect::Call& call = callFor(token);
        const std::string function = fillPattern(dialect_, call.function, "name"_a = dialect_.nameOf(token.substr(1)));
        return function + '(' + call.firstArgument + (hasArguments && !call.firstArgument.empty() ? ", " : "");
    }

    [[nodiscard]] const Dialect::Call& callFor(std::string_view token) const {
        if (token[0] == '$') {
            return dialect_.methodOfNewFilter;
        }
        const auto callee = std::ranges::find(program_.functions, token.substr(1), &Program::Function::name);
        return callee->role == Program::Function::Role::internal ? dialect_.internalMethod : dialect_.method;
    }

    [[nodiscard]] std::string spelling(std::string_view token) const {
        if (const auto word = dialect_.words.find(token); word != dialect_.words.end()) {
            return word->second;
        }
        if (token[0] == '@') {
            return fillPattern(dialect_, dialect_.state, "name"_a = dialect_.nameOf(token.substr(1)));
        }
        if (isDigit(token[0])) {
            return std::string(token) + (token.find('.') == std::string_view::npos ? "" : dialect_.realSuffix);
        }
        const auto constant = std::ranges::find(program_.constants, token, &Program::Constant::name);
        if (constant == program_.constants.end()) {
            return dialect_.nameOf(token);
        }
        return constant->inPlace ? dialect_.literal(constant->values[0], constant->type) : dialect_.nameOf(*constant);
    }

    const Dialect& dialect_;
    const Program& program_;
};

} // namespace

std::string Dialect::nameOf(std::string_view name) const {
    return inCase(name, names);
}

std::string Dialect::nameOf(const Program::Constant& named) const {
    return constantPrefix + inCase(named.name, constantNames);
}

const std::string& Dialect::typeOf(std::optional<Program::Type> type) const {
    if (!type) {
        return types.none;
    }
    if (type == Program::Type::real) {
        return types.real;
    }
    return type == Program::Type::index ? types.index : types.flag;
}

std::string Dialect::literal(double value, Program::Type type) const {
    switch (type) {
    case Program::Type::index:
        return std::to_string(static_cast<long long>(value));
    case Program::Type::flag: {
        const std::string word = value == 0 ? "false" : "true";
        return words.contains(word) ? words.at(word) : word;
    }
    default:
        return unsuffixedLiteral(value, single) + realSuffix;
    }
}

std::string Dialect::valueOf(const Program::Constant& named, std::string_view brackets) const {
    std::vector<std::string> literals;
    literals.reserve(named.values.size());
    for (const double value : named.values) {
        literals.push_back(literal(value, named.type));
    }
    return literals.size() == 1 ? literals[0] : arrayText(literals, brackets);
}

std::string Dialect::parametersOf(const Program::Function& function, std::string_view pattern,
                                  std::string_view first) const {
    std::string text(first);
    for (const std::string& parameter : function.parameters) {
        text += (text.empty() ? "" : ", ") + fillPattern(*this, pattern, "name"_a = nameOf(parameter));
    }
    return text;
}

std::string Dialect::bodyOf(const Program& program, const Program::Function& function) const {
    const StatementWriter writer(*this, program);
    const std::string body = chainsAssignments ? function.body : withAssignmentsApart(function.body);
    const std::vector<std::string_view> lines = statementsIn(body);
    std::string text;
    int depth = 0;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (const std::string oneLine = writer.shortIf(std::span(lines).subspan(i)); !oneLine.empty()) {
            text += indentation(depth) + oneLine + '\n';
            i += 2;
            continue;
        }
        const std::string_view line = lines[i];
        const std::string_view keyword = splitAtFirst(line, " ").first;
        if (keyword == "end" || keyword == "else") {
            --depth;
        }
        if (line.empty()) {
            text += '\n';
        } else if (const std::string code = writer.statement(line, i + 1 == lines.size()); !code.empty()) {
            text += indentation(depth) + code + '\n';
        }
        if (keyword == "if" || keyword == "else" || keyword == "while" || keyword == "for" || keyword == "repeat") {
            ++depth;
        }
    }
    return text;
}

std::string arrayText(const std::vector<std::string>& items, std::string_view brackets) {
    constexpr std::size_t widthBesideName = 56;
    constexpr std::size_t widthOfLine = 88;
    if (const std::string oneLine = joined(items, ", "); oneLine.size() <= widthBesideName) {
        return brackets[0] + oneLine + brackets[1];
    }
    std::vector<std::string> lines{""};
    for (const std::string& item : items) {
        if (lines.back().size() + item.size() > widthOfLine) {
            lines.emplace_back();
        }
        lines.back() += (lines.back().empty() ? "" : " ") + item + ',';
    }
    const std::string margin = '\n' + indentation(1);
    return brackets[0] + margin + joined(lines, margin) + '\n' + brackets[1];
}

std::string alignedComments(const std::vector<CommentedLine>& lines) {
    std::size_t width = 0;
    for (const CommentedLine& line : lines) {
        width = std::max(width, line.code.size());
    }
    std::string text;
    for (const CommentedLine& line : lines) {
        text.append(line.code).append(width + 1 - line.code.size(), ' ').append(line.comment) += '\n';
    }
    return text;
}

std::string withComment(const std::string& code, std::string_view commentMark, const std::string& comment) {
    return comment.empty() ? code + '\n' : fmt::format("{}{} {}\n", code, commentMark, comment);
}

std::string typeNameOf(std::string_view name, const Program& program) {
    return inCase(fmt::format("_{}_{}", name, program.noun()), Dialect::Case::camel);
}

} // namespace leadlag
