#pragma once

// One reader for each notation. Printouts and LaTeX are rewritten as a script, and a script gives the model.

#include "core/system/notation/read_system.hpp"
#include "core/system/notation/scripts/source.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag::notation {

struct Source {
    std::string_view code;
    std::string_view typed; ///< the same with its remarks, for messages
    Reading reading = Reading::current;
    Language language = Language::unknown;
};

/// Arithmetic in s, calls, assignments and differential equations. Throws TextError where a fault has a place.
[[nodiscard]] ReadSystem readScript(const Source& source, const std::vector<Constant>& given,
                                    std::optional<double> unsetValue);

/// Nothing unless the text is arithmetic that only the grammar of formulas reads: with a comparison or a remainder.
[[nodiscard]] std::optional<Model> readFormula(std::string_view text);

/// Nothing unless the text is what MATLAB, Octave, python-control or Julia prints. Throws Error.
[[nodiscard]] std::optional<std::string> scriptFromPrintout(std::string_view text, Reading reading = Reading::current);

/// Nothing unless the text is LaTeX. Throws TextError.
[[nodiscard]] std::optional<std::string> scriptFromLatex(std::string_view text);

} // namespace leadlag::notation
