#include "core/text/latex.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>
#include <utf8/unchecked.h>

#include <array>
#include <cmath>

namespace leadlag {

namespace {

/// What follows the character in a list of entries such as "α\alpha", which spaces separate.
std::optional<std::string> entryFor(std::string_view character, std::string_view entries) {
    const std::size_t at = entries.find(character);
    if (at == std::string_view::npos) {
        return std::nullopt;
    }
    const std::string_view rest = entries.substr(at + character.size());
    return std::string(rest.substr(0, rest.find(' ')));
}

/// Whether plain pdfLaTeX has the character, with no package and its default fonts.
bool isKnownToLatex(std::string_view character) {
    constexpr std::string_view punctuation = "–—‘’“”†‡•…‰€™←↑→↓";
    constexpr std::string_view needOtherFonts = "«»ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
    const bool latin = character.size() == 2 && character >= "\u00a0" && character <= "ſ";
    return latin ? needOtherFonts.find(character) == std::string_view::npos
                 : punctuation.find(character) != std::string_view::npos;
}

/// pdfLaTeX stops at any character that it has no definition for. One that cannot be set is shown by its number.
std::string beyondAscii(std::string_view character) {
    constexpr std::string_view greek =
        R"(α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi )"
        R"(οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega ϑ\vartheta ϕ\phi ϵ\epsilon )"
        R"(Α\mathrm{A} Β\mathrm{B} Γ\Gamma Δ\Delta Ε\mathrm{E} Ζ\mathrm{Z} Η\mathrm{H} Θ\Theta Ι\mathrm{I} )"
        R"(Κ\mathrm{K} Λ\Lambda Μ\mathrm{M} Ν\mathrm{N} Ξ\Xi Ο\mathrm{O} Π\Pi Ρ\mathrm{P} Σ\Sigma Τ\mathrm{T} )"
        R"(Υ\Upsilon Φ\Phi Χ\mathrm{X} Ψ\Psi Ω\Omega ά\acute{\alpha} έ\acute{\varepsilon} ή\acute{\eta} )"
        R"(ί\acute{\iota} ό\acute{o} ύ\acute{\upsilon} ώ\acute{\omega} ϊ\ddot{\iota} ϋ\ddot{\upsilon} )"
        R"(ΐ\acute{\ddot{\iota}} ΰ\acute{\ddot{\upsilon}} Ά{}'\mathrm{A} Έ{}'\mathrm{E} Ή{}'\mathrm{H} )"
        R"(Ί{}'\mathrm{I} Ό{}'\mathrm{O} Ύ{}'\Upsilon Ώ{}'\Omega Ϊ\ddot{\mathrm{I}} Ϋ\ddot{\Upsilon})";
    constexpr std::string_view signs =
        R"(−- ∞\infty ≈\approx ≠\neq ≤\leq ≥\geq √\surd ⋅\cdot ′' ″'' ∂\partial ∑\sum ∫\int ∝\propto «\ll »\gg )"
        "\u2126\\Omega \u2206\\Delta \u2009\\, \u202f\\, "
        R"(₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9 ₙ_n ᵢ_i ₋_- ₊_+ ⁰^0 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁿ^n ⁻^- ⁺^+)";
    constexpr std::string_view nearestLetters =
        R"(Ą\c{A} ą\c{a} Ę\c{E} ę\c{e} Į\c{I} į\c{i} Ų\c{U} ų\c{u} ĐD đd ÐD ðd )"
        R"(ÞTh þth ĦH ħh Ș\c{S} ș\c{s} Ț\c{T} ț\c{t} „,, ‚,)";
    for (const std::string_view entries : {greek, signs}) {
        if (const std::optional<std::string> maths = entryFor(character, entries)) {
            return "\\ensuremath{" + *maths + "}";
        }
    }
    if (isKnownToLatex(character)) {
        return std::string(character);
    }
    return entryFor(character, nearestLetters)
        .value_or(fmt::format("{{[U+{:04X}]}}", utf8::unchecked::peek_next(character.data())));
}

} // namespace

std::string latexText(std::string_view text) {
    constexpr std::string_view named = "\\^~<>|";
    constexpr std::array names{"backslash", "asciicircum", "asciitilde", "less", "greater", "bar"};
    std::string escaped;
    const std::string line = singleLine(text); // well-formed, so no character has length 0
    for (std::string_view rest = line; !rest.empty(); rest.remove_prefix(utf8Length(rest))) {
        const char c = rest.front();
        if (const std::size_t length = utf8Length(rest); length > 1) {
            escaped += beyondAscii(rest.substr(0, length));
        } else if (const std::size_t at = named.find(c); at != std::string_view::npos) {
            escaped.append("\\text").append(names.at(at)).append("{}");
        } else {
            escaped.append(std::string_view("#$%&_{}").find(c) == std::string_view::npos ? "" : "\\") += c;
        }
    }
    return escaped;
}

std::string latexNumber(double value, std::optional<int> digits) {
    if (!std::isfinite(value)) {
        return std::isnan(value) ? "\\mathrm{undefined}" : std::string(value < 0 ? "-" : "") + "\\infty";
    }
    std::string text = digits ? replaced(shortText(value, *digits), "−", "-") : exactText(value);
    const std::size_t e = text.find('e');
    if (e == std::string::npos) {
        return text;
    }
    return text.substr(0, e) + " \\times 10^{" + std::to_string(std::stoi(text.substr(e + 1))) + "}";
}

std::string latexSum(const std::vector<Term>& terms, std::optional<int> digits) {
    return sumText(terms, [digits](double value) { return latexNumber(value, digits); }, {.times = "\\,"});
}

} // namespace leadlag
