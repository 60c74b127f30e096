#include "core/export/code/dialect.hpp"

#include "core/export/description.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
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
            text += std::exchange(startsWord, false) || wanted == Dialect::Case::upper ? capital(c) : c;
        }
    }
    return text;
}

std::string filled(std::string_view pattern, std::string_view first, std::string_view second = {}) {
    std::string text;
    for (const char c : pattern) {
        text += c == '%' ? std::exchange(first, second) : std::string_view(&c, 1);
    }
    return text;
}

class StatementWriter {
public:
    StatementWriter(const Dialect& dialect, const Program& program) : dialect_(dialect), program_(program) {}

    [[nodiscard]] std::string statement(std::string_view line, bool last) const {
        const std::string_view keyword = line.substr(0, line.find(' '));
        const std::string_view rest = trimmed(line.substr(keyword.size()));
        if (keyword == "//") {
            return filled(dialect_.comment, rest);
        }
        if (keyword == "let" || keyword == "var" || keyword == "pin") {
            const std::size_t equals = rest.find(" = ");
            const std::string value = expression(rest.substr(equals + 3));
            return filled(keyword == "var" ? dialect_.variable : dialect_.constant,
                          dialect_.nameOf(rest.substr(0, equals)),
                          keyword == "pin" ? filled(dialect_.pinned, value) : value);
        }
        if (keyword == "for") {
            const std::size_t less = rest.find(" < ");
            return filled(replaced(dialect_.forEach, "#", rest.substr(0, less)), expression(rest.substr(less + 3)));
        }
        if (keyword == "else") {
            return rest.empty() ? dialect_.otherwise : filled(dialect_.elseIf, expression(rest.substr(3)));
        }
        if (const std::string* pattern = patternOf(keyword, last)) {
            return filled(*pattern, expression(rest));
        }
        return expression(line) + dialect_.end;
    }

private:
    [[nodiscard]] const std::string* patternOf(std::string_view keyword, bool last) const {
        const std::map<std::string_view, const std::string*> patterns{
            {"if", &dialect_.ifThen}, {"while", &dialect_.whileDo}, {"repeat", &dialect_.repeat},
            {"end", &dialect_.close}, {"fresh", &dialect_.fresh},   {"return", last ? &dialect_.lastReturn : nullptr}};
        const auto found = patterns.find(keyword);
        return found == patterns.end() ? nullptr : found->second;
    }

    [[nodiscard]] std::string expression(std::string_view code) const {
        const std::vector<std::string_view> tokens = codeTokens(code);
        std::string text;
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            const bool ours = tokens[i][0] == '@' || tokens[i][0] == '$';
            if (ours && i + 2 < tokens.size() && tokens[i + 1] == "(") {
                text += callOf(tokens[i]);
                text += text.back() != '(' && tokens[i + 2] != ")" ? ", " : "";
                ++i;
            } else {
                text += spelling(tokens[i]);
            }
        }
        return text;
    }

    [[nodiscard]] std::string callOf(std::string_view token) const {
        const std::string_view name = token.substr(1);
        if (token[0] == '$') {
            return filled(dialect_.freshMethod, dialect_.nameOf(name));
        }
        const auto callee = std::ranges::find(program_.functions, name, &Program::Function::name);
        const bool internal = callee->role == Program::Function::Role::internal;
        return filled(internal ? dialect_.internalMethod : dialect_.method, dialect_.nameOf(name));
    }

    [[nodiscard]] std::string spelling(std::string_view token) const {
        if (const auto word = dialect_.words.find(token); word != dialect_.words.end()) {
            return word->second;
        }
        if (token[0] == '@') {
            return filled(dialect_.state, dialect_.nameOf(token.substr(1)));
        }
        if (isDigit(token[0])) {
            return std::string(token) + (token.find('.') == std::string_view::npos ? "" : dialect_.realSuffix);
        }
        const auto constant = std::ranges::find(program_.constants, token, &Program::Constant::name);
        return constant == program_.constants.end() ? dialect_.nameOf(token) : dialect_.nameOf(*constant);
    }

    const Dialect& dialect_;
    const Program& program_;
};

} // namespace

std::string Dialect::nameOf(std::string_view name) const {
    return inCase(name, names);
}

std::string Dialect::nameOf(const Program::Constant& named) const {
    return inCase(named.name, constantNames);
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
        return replaced(floatingLiteral(value, single), "f", realSuffix);
    }
}

std::string Dialect::valueOf(const Program::Constant& named, std::string_view brackets, int depth) const {
    std::vector<std::string> literals;
    literals.reserve(named.values.size());
    for (const double value : named.values) {
        literals.push_back(literal(value, named.type));
    }
    return literals.size() == 1 ? literals[0] : arrayText(literals, brackets, depth);
}

std::string Dialect::parametersOf(const Program::Function& function, std::string_view pattern,
                                  std::string_view first) const {
    std::string text(first);
    for (const std::string& parameter : function.parameters) {
        text += (text.empty() ? "" : ", ") + filled(pattern, nameOf(parameter));
    }
    return text;
}

std::string Dialect::bodyOf(const Program& program, const Program::Function& function, int depth) const {
    const StatementWriter writer(*this, program);
    const std::vector<std::string_view> lines = statementsIn(function.body);
    std::string text;
    for (const std::string_view& line : lines) {
        const std::string_view keyword = line.substr(0, line.find(' '));
        depth -= keyword == "end" || keyword == "else" ? 1 : 0;
        if (line.empty()) {
            text += '\n';
        } else if (const std::string code = writer.statement(line, &line == &lines.back()); !code.empty()) {
            text += indentation(depth) + code + '\n';
        }
        const bool opens =
            keyword == "if" || keyword == "else" || keyword == "while" || keyword == "for" || keyword == "repeat";
        depth += opens ? 1 : 0;
    }
    return text;
}

std::string indentation(int depth) {
    return std::string(4 * static_cast<std::size_t>(depth), ' ');
}

std::string arrayText(const std::vector<std::string>& items, std::string_view brackets, int depth) {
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
    const std::string margin = '\n' + indentation(depth + 1);
    return brackets[0] + margin + joined(lines, margin) + '\n' + indentation(depth) + brackets[1];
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

std::string filterTypeName(std::string_view name) {
    return inCase("_" + std::string(name), Dialect::Case::camel) + "Filter";
}

} // namespace leadlag
