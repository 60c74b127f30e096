#pragma once

// One reader for each notation. Printouts and LaTeX are rewritten as a script, and a script gives the model.

#include "core/system/notation/read_system.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag::notation {

/// Arithmetic in s, calls, assignments and differential equations. Throws TextError where a fault has a place.
[[nodiscard]] ReadSystem readScript(std::string_view text, const std::vector<Constant>& given,
                                    std::optional<double> unsetValue);

/// Nothing unless the text is arithmetic that only the grammar of formulas reads: with a comparison or a remainder.
[[nodiscard]] std::optional<Model> readFormula(std::string_view text);

/// Nothing unless the text is what MATLAB, Octave, python-control or Julia prints. Throws Error.
[[nodiscard]] std::optional<std::string> scriptFromPrintout(std::string_view text);

/// Nothing unless the text is LaTeX. Throws TextError.
[[nodiscard]] std::optional<std::string> scriptFromLatex(std::string_view text);

} // namespace leadlag::notation
