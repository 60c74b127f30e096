#include "core/system/notation/expressions/spelling.hpp"

#include "core/system/notation/read_system.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <array>

namespace leadlag {
namespace notation {
namespace {

struct GreekLetter {
    std::string_view letter;
    std::string_view name;
};

// The last five are other characters for the same letters.
constexpr auto greekLetters = std::to_array<GreekLetter>({
    {"α", "alpha"},   {"β", "beta"},       {"γ", "gamma"}, {"δ", "delta"},   {"ε", "epsilon"}, {"ζ", "zeta"},
    {"η", "eta"},     {"θ", "theta"},      {"κ", "kappa"}, {"λ", "lambda"},  {"μ", "mu"},      {"ν", "nu"},
    {"ξ", "xi"},      {"ρ", "rho"},        {"σ", "sigma"}, {"τ", "tau"},     {"φ", "phi"},     {"χ", "chi"},
    {"ψ", "psi"},     {"ω", "omega"},      {"Γ", "Gamma"}, {"Δ", "Delta"},   {"Θ", "Theta"},   {"Λ", "Lambda"},
    {"Φ", "Phi"},     {"Ψ", "Psi"},        {"Ω", "Omega"}, {"\u00b5", "mu"}, {"ϕ", "phi"},     {"ϑ", "theta"},
    {"ϵ", "epsilon"}, {"\u2126", "Omega"},
});

bool isSmallLetter(char c) {
    return c >= 'a' && c <= 'z';
}

} // namespace

bool isOneOf(std::string_view word, std::string_view words) {
    while (!words.empty()) {
        const std::string_view first = words.substr(0, words.find(' '));
        if (first == word) {
            return true;
        }
        words.remove_prefix(std::min(first.size() + 1, words.size()));
    }
    return false;
}

std::string_view greekAtStart(std::string_view text) {
    if (text.empty() || utf8Length(text) < 2) {
        return {};
    }
    const auto found =
        std::ranges::find_if(greekLetters, [&](const GreekLetter& greek) { return text.starts_with(greek.letter); });
    return found == greekLetters.end() ? "" : found->letter;
}

std::string_view greekNamed(std::string_view name) {
    const auto found = std::ranges::find(greekLetters, name, &GreekLetter::name);
    return found == greekLetters.end() ? "" : found->letter;
}

std::string spelledOut(std::string_view name) {
    std::string spelled;
    while (!name.empty()) {
        const std::string_view letter = greekAtStart(name);
        spelled +=
            letter.empty() ? name.substr(0, 1) : std::ranges::find(greekLetters, letter, &GreekLetter::letter)->name;
        name.remove_prefix(std::max<std::size_t>(letter.size(), 1));
    }
    return spelled;
}

std::string withPlainLetters(std::string_view text) {
    constexpr std::string_view italic = "𝐴𝐵𝐶𝐷𝐸𝐹𝐺𝐻𝐼𝐽𝐾𝐿𝑀𝑁𝑂𝑃𝑄𝑅𝑆𝑇𝑈𝑉𝑊𝑋𝑌𝑍𝑎𝑏𝑐𝑑𝑒𝑓𝑔ℎ𝑖𝑗𝑘𝑙𝑚𝑛𝑜𝑝𝑞𝑟𝑠𝑡𝑢𝑣𝑤𝑥𝑦𝑧ℯ"
                                        "𝛼𝛽𝛾𝛿𝜀𝜁𝜂𝜃𝜅𝜆𝜇𝜈𝜉𝜋𝜌𝜎𝜏𝜑𝜓𝜔";
    std::string_view plain = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyze"
                             "αβγδεζηθκλμνξπρστφψω";
    std::string result(text);
    for (std::string_view rest = italic; !rest.empty(); rest.remove_prefix(utf8Length(rest))) {
        const std::string_view letter = rest.substr(0, utf8Length(rest));
        if (text.find(letter) != std::string_view::npos) {
            result = replaced(result, letter, plain.substr(0, utf8Length(plain)));
        }
        plain.remove_prefix(utf8Length(plain));
    }
    return result;
}

bool isSymbolic(std::string_view name) {
    if (name.empty() || name.ends_with('_') || isDigit(name[0]) || name[0] == '_') {
        return false;
    }
    std::string stem = replaced(spelledOut(name.substr(0, name.find('_'))), "wn", "W");
    for (const GreekLetter& greek : greekLetters) {
        stem = replaced(stem, greek.name, "G");
    }
    const auto pair =
        std::ranges::adjacent_find(stem, [](char a, char b) { return isSmallLetter(a) && isSmallLetter(b); });
    const bool twoLetters = stem.size() == 2 && stem != "ep"; // eps is a word
    return stem.find('.') == std::string::npos && (pair == stem.end() || twoLetters);
}

} // namespace notation

bool isSameConstant(std::string_view one, std::string_view other) {
    return replaced(notation::spelledOut(one), "_", "") == replaced(notation::spelledOut(other), "_", "");
}

} // namespace leadlag
