#pragma once

// One reader for each family of discrete notations. Each gives nothing for text that is not of its kind.

#include "core/system/notation/discrete/read_discrete.hpp"

namespace leadlag::notation::discrete {

/// What LeadLag writes as JSON, or any object with "b" and "a". Throws Error.
[[nodiscard]] std::optional<ReadDiscrete> readJson(std::string_view text);

/// LeadLag's tables of coefficients: printed, copied, as CSV or as Markdown. Throws Error.
[[nodiscard]] std::optional<ReadDiscrete> readTable(std::string_view text);

/// A script, and what the printout around it said.
struct PlainScript {
    std::string code;
    bool saysDiscrete = false;
    std::optional<double> dt{};
};

/// Printouts, LaTeX and subscripts rewritten as a script. Nothing if the text says that it is continuous.
[[nodiscard]] std::optional<PlainScript> plainScriptOf(std::string_view text);

/// Lists, calls, ratios in z, difference equations and updates. Throws Fault or Error.
[[nodiscard]] std::optional<ReadDiscrete> readDiscreteScript(const PlainScript& script,
                                                             const std::vector<Constant>& given);

} // namespace leadlag::notation::discrete
