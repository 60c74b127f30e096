#include "core/text/latex.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/strings.hpp"

#include <array>
#include <cmath>

namespace leadlag {

namespace {

/// pdfLaTeX reads accented Latin letters, but stops at Greek and at mathematical signs.
std::string beyondAscii(std::string_view character) {
    constexpr std::string_view symbols =
        R"(α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi )"
        R"(π\pi ρ\rho σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi )"
        R"(Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega −- ∞\infty ≈\approx ≠\neq ≤\leq ≥\geq √\surd ⋅\cdot ′' ″'' )"
        R"(₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9 ₙ_n ᵢ_i ₋_- ⁰^0 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁿ^n ⁻^-)";
    const std::size_t at = symbols.find(character);
    if (at == std::string_view::npos) {
        return std::string(character);
    }
    const std::string_view rest = symbols.substr(at + character.size());
    return "\\ensuremath{" + std::string(rest.substr(0, rest.find(' '))) + "}";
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
