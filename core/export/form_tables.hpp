#pragma once

#include "core/export/coefficient_table.hpp"

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace leadlag {

using ShownMethods = std::vector<Method>;

// These throw Error for a model that is not a single section.
CoefficientTable cTable(const Model& model, const Sampling& sampling, const ShownMethods& shown);
CoefficientTable lTable(const Model& model, const Sampling& sampling, const ShownMethods& shown);
CoefficientTable standardTable(const Model& model, const Sampling& sampling, const ShownMethods& shown);
CoefficientTable incrementTable(const Model& model, const Sampling& sampling, const ShownMethods& shown);
CoefficientTable twoStageTable(const Model& model, const Sampling& sampling, const ShownMethods& shown);

CoefficientTable filterFormTable(const Model& model, const Sampling& sampling, const ShownMethods& shown);
CoefficientTable sectionsTable(const Model& model, const Sampling& sampling, const ShownMethods& shown);

/// Gives `table` a column for each method, and returns their chains. One that does not apply gets a note and no chain.
std::vector<std::optional<Chain>> addMethodColumns(CoefficientTable& table, const Model& model,
                                                   const Sampling& sampling, const ShownMethods& shown);

/// Adds `row` with a value from each chain.
void addRow(CoefficientTable& table, CoefficientTable::Row row, std::span<const std::optional<Chain>> chains,
            const std::function<double(const Chain&)>& valueOf);

void addNote(CoefficientTable& table, const std::string& note);

/// The row that adds up `terms`, with no values yet. It is for a steady gain of 1 only: at any other the sum is
/// still close to 1, and would pass for a check that nearly holds.
[[nodiscard]] CoefficientTable::Row checkRow(const std::string& terms);
[[nodiscard]] double checkSum(const std::vector<double>& values);

/// Whether the steady gain is 1 in every column. Only the impulse-invariant method does not keep the system's.
[[nodiscard]] bool hasUnitGain(const Model& model, const ShownMethods& shown);

inline constexpr auto twoStageNote =
    "Two-stage has no five-coefficient form: it runs on f and g, or on a longer b and a.";

} // namespace leadlag
