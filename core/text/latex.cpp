#include "core/text/latex.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/strings.hpp"

#include <array>
#include <cmath>

namespace leadlag {

namespace {

/// pdfLaTeX reads accented Latin letters, but stops at Greek and at mathematical signs.
std::string withSymbolsInMaths(std::string text) {
    constexpr std::string_view symbols =
        R"(α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi )"
        R"(π\pi ρ\rho σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi )"
        R"(Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega −- ∞\infty ≈\approx ≠\neq ≤\leq ≥\geq √\surd ⋅\cdot ′' ″'' )"
        R"(₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9 ₙ_n ᵢ_i ₋_- ⁰^0 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁿ^n ⁻^-)";
    for (const std::string_view entry : split(symbols, ' ')) {
        const std::size_t length = utf8Length(entry);
        text = replaced(text, entry.substr(0, length), "\\ensuremath{" + std::string(entry.substr(length)) + "}");
    }
    return text;
}

} // namespace

std::string latexText(std::string_view text) {
    constexpr std::string_view named = "\\^~<>|";
    constexpr std::array names{"backslash", "asciicircum", "asciitilde", "less", "greater", "bar"};
    std::string escaped;
    for (const char c : singleLine(text)) {
        if (const std::size_t at = named.find(c); at != std::string_view::npos) {
            escaped.append("\\text").append(names.at(at)).append("{}");
        } else {
            escaped.append(std::string_view("#$%&_{}").find(c) == std::string_view::npos ? "" : "\\") += c;
        }
    }
    return withSymbolsInMaths(escaped);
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
