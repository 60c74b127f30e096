#include "ui/typeset/maths_symbols.hpp"

#include "core/text/strings.hpp"

#include <array>
#include <map>
#include <vector>

namespace leadlag {
namespace {

/// Commands of one role, as "name=text" between spaces. A name alone is its own text.
struct SymbolFamily {
    MathsRole role;
    std::string_view entries;
};

constexpr auto symbolFamilies = std::to_array<SymbolFamily>({
    {MathsRole::variable,
     "alpha=α beta=β gamma=γ delta=δ epsilon=ϵ varepsilon=ε zeta=ζ eta=η theta=θ vartheta=ϑ iota=ι kappa=κ lambda=λ "
     "mu=μ nu=ν xi=ξ omicron=ο pi=π varpi=ϖ rho=ρ varrho=ϱ sigma=σ varsigma=ς tau=τ upsilon=υ phi=ϕ varphi=φ chi=χ "
     "psi=ψ omega=ω ell=ℓ partial=∂"},
    {MathsRole::upright,
     "Gamma=Γ Delta=Δ Theta=Θ Lambda=Λ Xi=Ξ Pi=Π Sigma=Σ Upsilon=Υ Phi=Φ Psi=Ψ Omega=Ω infty=∞ nabla=∇ angle=∠ "
     "circ=∘ degree=° prime=′ top=⊤ forall=∀ ldots=… dots=… cdots=⋯ vert=| lvert=| rvert=| |=‖ Vert=‖ rangle=⟩ "
     "rfloor=⌋ rceil=⌉ } % & # _ $ "
     "times=\u2009×\u2009"}, // not binary, so that no line breaks within a power of ten
    {MathsRole::opening, "{ langle=⟨ lfloor=⌊ lceil=⌈"},
    {MathsRole::function, "sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan exp ln log lg lim min max "
                          "sup inf arg det deg Re Im sum=∑ prod=∏ int=∫ oint=∮"},
    {MathsRole::binary, "pm=± mp=∓ cdot=⋅ div=÷ ast=∗ star=⋆"},
    {MathsRole::relation,
     "le=≤ leq=≤ ge=≥ geq=≥ ne=≠ neq=≠ lt=< gt=> ll=≪ gg=≫ approx=≈ sim=∼ simeq=≃ equiv=≡ propto=∝ in=∈ mid=| to=→ "
     "rightarrow=→ leftarrow=← gets=← leftrightarrow=↔ mapsto=↦ Rightarrow=⇒ implies=⇒ Leftarrow=⇐ "
     "Leftrightarrow=⇔ iff=⇔"},
});

const std::map<std::string_view, MathsSymbol>& symbolsByCommand() {
    static const std::map<std::string_view, MathsSymbol> symbols = [] {
        std::map<std::string_view, MathsSymbol> all{
            {",", {.space = 0.17}},
            {":", {.space = 0.22}},
            {";", {.space = 0.28}},
            {" ", {.space = 0.33}},
            {"!", {.space = -0.17}},
            {"quad", {.role = MathsRole::space, .space = 1}},
            {"qquad", {.role = MathsRole::space, .space = 2}},
        };
        for (const SymbolFamily& family : symbolFamilies) {
            for (const std::string_view entry : split(family.entries, ' ')) {
                const std::vector<std::string_view> sides = split(entry, '=');
                all[sides.front()] = {sides.back(), family.role};
            }
        }
        return all;
    }();
    return symbols;
}

} // namespace

std::optional<MathsSymbol> mathsCommand(std::string_view name) {
    const auto found = symbolsByCommand().find(name);
    return found == symbolsByCommand().end() ? std::nullopt : std::optional(found->second);
}

MathsSymbol mathsCharacter(std::string_view character) {
    static const std::map<std::string_view, MathsSymbol> symbols = [] {
        std::map<std::string_view, MathsSymbol> all{
            {"+", {"+", MathsRole::binary}},      {"-", {"−", MathsRole::binary}},   {"−", {"−", MathsRole::binary}},
            {"*", {"∗", MathsRole::binary}},      {"=", {"=", MathsRole::relation}}, {"(", {"(", MathsRole::opening}},
            {",", {",", MathsRole::punctuation}}, {"[", {"[", MathsRole::opening}},  {"~", {.space = 0.33}},
        };
        for (const auto& [name, symbol] : symbolsByCommand()) {
            if (symbol.role != MathsRole::upright && symbol.text != "|") { // a bare bar is an absolute value's
                all.emplace(symbol.text, symbol);
            }
        }
        return all;
    }();
    const auto found = symbols.find(character);
    if (found != symbols.end()) {
        return found->second;
    }
    return {character, isLetter(character.front()) ? MathsRole::variable : MathsRole::upright};
}

} // namespace leadlag
