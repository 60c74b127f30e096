#pragma once

#include "core/analysis/method_choice.hpp"
#include "core/system/character.hpp"
#include "core/text/text_table.hpp"
#include "leadlag/chain.hpp"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace leadlag {

struct ExportRequest;

/// One way of writing the recurrence, with its numbers.
struct CoefficientTable {
    struct Column {
        std::string heading;
        std::optional<Method> method{}; ///< missing for f, g and h
        bool chosen = false;
        std::string warning{}; ///< if its method gives a wrong filter, and that has been looked into
    };
    struct Row {
        std::string key; ///< ASCII
        std::string symbol;
        std::string meaning;
        std::vector<double> values{}; ///< one for each column; NaN where there is none
        bool check = false;           ///< a sum that checks the rows above
    };

    std::string equation{};
    std::vector<Column> columns{};
    std::vector<Row> rows{};
    std::string note{};

    /// The line that goes under the table and says what its check row adds up. Empty if it has none.
    [[nodiscard]] std::string checkText() const;
};

struct CoefficientForm {
    /// A section is of up to second order with no dead time, and a chain is anything else.
    enum class Holds { section, chain, any };

    std::string_view name;
    std::string_view label;
    std::string_view title;
    std::string_view summary; ///< one sentence, for someone who came for b and a
    /// The table with a column for each of `shown`. Throws Error only if the chosen method does not apply.
    CoefficientTable (*tabulate)(const Model&, const Sampling&, const std::vector<Method>& shown);
    Holds holds = Holds::section;
};

[[nodiscard]] std::span<const CoefficientForm> coefficientForms();

/// Those that are worth showing for the model. The form "filter" is always one.
[[nodiscard]] std::vector<CoefficientForm> formsFor(const Model& model);
/// The same, without the five-coefficient forms where an automatic method has none.
[[nodiscard]] std::vector<CoefficientForm> formsFor(const Model& model, const Sampling& sampling, bool automaticMethod);

/// The two interpolations side by side, then the chosen method and the `compared` ones. Throws Error.
[[nodiscard]] CoefficientTable comparedCoefficients(const CoefficientForm& form, const Model& model,
                                                    const Sampling& sampling, const std::vector<Method>& compared = {});

/// Gives each column whose method is at fault its warning.
void judgeColumns(CoefficientTable& table, const Model& model, const Sampling& sampling, FilterUse use);

/// The tables that an export lists, each with its form.
[[nodiscard]] std::vector<std::pair<CoefficientForm, CoefficientTable>> tablesOf(const ExportRequest& request);

/// In ASCII, with every digit.
[[nodiscard]] TextTable exactCells(const CoefficientTable& table);

/// The same, separated by tabs and complete with a[0], and then what a reader of the numbers alone would miss.
[[nodiscard]] std::string clipboardText(const CoefficientTable& table);

/// The system's character, roots, ζ, ωn, γ, δ, dead time and steady gain, where it has them, as labels and values.
[[nodiscard]] std::vector<std::vector<std::string>> systemFacts(const Model& model, const Sampling& sampling,
                                                                int digits);

/// ωn and ζ, for a model of second order.
[[nodiscard]] std::optional<Resonance> soleResonance(const Model& model);

} // namespace leadlag
