#include "core/export/code/program.hpp"

#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

bool continuesWord(char c) {
    return isLetter(c) || isDigit(c) || c == '_' || c == '.';
}

std::size_t tokenLength(std::string_view code) {
    if (continuesWord(code[0]) || code[0] == '@' || code[0] == '$') {
        return static_cast<std::size_t>(std::find_if_not(code.begin() + 1, code.end(), continuesWord) - code.begin());
    }
    constexpr std::array<std::string_view, 7> pairs{"&&", "||", "!=", "==", "<=", ">=", "+="};
    return std::ranges::count(pairs, code.substr(0, 2)) > 0 ? 2 : 1;
}

/// From the last line back, so that a local which only an unused one reads goes too.
std::string withoutUnusedLocals(std::string_view body) {
    const std::vector<std::string_view> lines = statementsIn(body);
    std::string kept;
    for (std::size_t i = lines.size(); i-- > 0;) {
        const bool defines = lines[i].starts_with("let ") || lines[i].starts_with("pin ");
        if (!defines || mentions(kept, codeTokens(lines[i])[2])) {
            kept.insert(0, std::string(lines[i]) + '\n');
        }
    }
    return kept;
}

std::size_t occurrences(std::string_view line, std::string_view part) {
    std::size_t count = 0;
    for (std::size_t at = line.find(part); at != std::string_view::npos; at = line.find(part, at + 1)) {
        ++count;
    }
    return count;
}

std::size_t bytesOfState(const Program& program, std::size_t bytesOfReal) {
    constexpr std::size_t bytesOfIndex = 4;
    const auto alignedTo = [](std::size_t bytes, std::size_t size) { return (bytes + size - 1) / size * size; };
    std::size_t bytes = 0;
    for (const Program::State& state : program.states) {
        const std::size_t size = state.type == Program::Type::real ? bytesOfReal : bytesOfIndex;
        bytes = alignedTo(bytes, size) + size * std::max<std::size_t>(state.count, 1);
    }
    return alignedTo(bytes, bytesOfReal);
}

} // namespace

std::string sectionSubscript(std::size_t sections) {
    return sections > 1 ? "[k]" : "";
}

std::vector<std::string_view> codeTokens(std::string_view code) {
    std::vector<std::string_view> tokens;
    while (!code.empty()) {
        tokens.push_back(code.substr(0, tokenLength(code)));
        code.remove_prefix(tokens.back().size());
    }
    return tokens;
}

std::vector<std::string_view> statementsIn(std::string_view body) {
    std::vector<std::string_view> lines = split(trimmed(body), '\n');
    std::ranges::transform(lines, lines.begin(), trimmed);
    return lines;
}

bool mentions(std::string_view body, std::string_view token) {
    return std::ranges::any_of(statementsIn(body), [token](std::string_view line) {
        return !line.starts_with("//") && line.find(token) != std::string_view::npos &&
               std::ranges::count(codeTokens(line), token) > 0;
    });
}

bool Program::Function::assignsTo(const std::string& parameter) const {
    return std::ranges::any_of(statementsIn(body),
                               [&parameter](std::string_view line) { return line.starts_with(parameter + " = "); });
}

std::vector<Program::Constant> Program::declaredConstants() const {
    std::vector<Constant> declared = constants;
    std::erase_if(declared, [](const Constant& constant) { return constant.inPlace; });
    return declared;
}

std::string Program::addPerSection(const std::string& name, const std::vector<double>& values) {
    constants.push_back({name, values});
    return name + sectionSubscript(values.size());
}

bool Program::uses(std::string_view token) const {
    return std::ranges::any_of(functions, [token](const Function& function) { return mentions(function.body, token); });
}

void Program::dropUnused() {
    for (Function& function : functions) {
        function.body = withoutUnusedLocals(function.body);
    }
    std::erase_if(constants, [this](const Constant& constant) { return !uses(constant.name); });
}

std::string StepCost::text() const {
    return fmt::format("{} {}, {} {}, {} bytes of state", multiplies, multiplies == 1 ? "multiply" : "multiplies", adds,
                       adds == 1 ? "add" : "adds", bytes);
}

StepCost costOf(const Program& program, std::string_view function, std::size_t bytesOfReal) {
    StepCost cost{.bytes = bytesOfState(program, bytesOfReal)};
    std::vector<std::size_t> runs{1}; // how often the lines of each open block run
    for (const std::string_view line :
         statementsIn(std::ranges::find(program.functions, function, &Program::Function::name)->body)) {
        if (!line.starts_with("//")) {
            cost.multiplies += runs.back() * occurrences(line, " * ");
            cost.adds += runs.back() * (occurrences(line, " + ") + occurrences(line, " - "));
        }
        if (line.starts_with("for ")) {
            runs.push_back(runs.back() * std::stoul(std::string(codeTokens(line).back())));
        } else if (line.starts_with("if ") || line.starts_with("while ")) {
            runs.push_back(0);
        } else if (line == "end") {
            runs.pop_back();
        }
    }
    return cost;
}

} // namespace leadlag
