#include "core/text/latex.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/strings.hpp"

#include <array>
#include <cmath>

namespace leadlag {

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
