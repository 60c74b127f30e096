#pragma once

#include "leadlag/chain.hpp"

#include <string>

namespace leadlag {

/// ASCII that readSystem reads back to the same model: the same doubles, factors and dead time.
[[nodiscard]] std::string transferFunctionText(const Model& model);

/// "50y″ + 5y′ + y = 10x″ + 8x′ + x", rounded for display. A long side shows only its first and last terms.
[[nodiscard]] std::string equationText(const Model& model, int digits = 5, const std::string& input = "x",
                                       const std::string& output = "y");

/// The same, marked up for spansOf().
[[nodiscard]] std::string equationCaption(const Model& model, int digits, const std::string& input,
                                          const std::string& output);

/// "P(s) = 0.7/(150s + 1), dead time 20 s", likewise rounded, shortened and marked up.
[[nodiscard]] std::string fractionCaption(const Model& model, int digits, char symbol);

/// The whole equation in ASCII, with every digit.
[[nodiscard]] std::string exactEquationText(const Model& model);

/// "H(s) = \frac{…}{…}" and the dead time. What would be too wide for one fraction is a product of sections.
[[nodiscard]] std::string latexOf(const Model& model, int digits, char symbol = 'H');

} // namespace leadlag
