#include "core/export/coefficient_table.hpp"

#include "core/analysis/method_text.hpp"
#include "core/discretisation/methods.hpp"
#include "core/export/form_tables.hpp"
#include "core/export/target.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/character.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {

std::span<const CoefficientForm> coefficientForms() {
    static constexpr std::array forms{
        CoefficientForm{"c", "Weighted sum (c)", "The c form",
                        "Each output is a weighted sum of the last two outputs and the last three inputs.", cTable},
        CoefficientForm{
            "L", "With differences of the input (L)", "The L form",
            "The same sum, with the three inputs regrouped as a level, a first difference and a second difference.",
            lTable},
        CoefficientForm{"standard", "As a correction to y (standard form)", "The standard form",
                        "The same filter, written as a correction to the output of two samples ago.", standardTable},
        CoefficientForm{
            "increment", "As increments, for fast rates", "The increment form",
            "The same filter as exported code runs it. Its small coefficients keep their digits at fast rates.",
            incrementTable},
        CoefficientForm{"filter", "b and a, for scipy and MATLAB", "The filter form",
                        "These are the b and a that scipy's lfilter and MATLAB's filter take. a[0] is 1.",
                        filterFormTable, CoefficientForm::Holds::any},
        CoefficientForm{
            "sections", "Second-order sections", "The sections",
            "The same filter as a chain of short ones, which lose less to rounding. scipy and MATLAB call this sos.",
            sectionsTable, CoefficientForm::Holds::chain},
        CoefficientForm{
            "fgh", "Two-stage scheme (f, g, h)", "The two-stage scheme",
            "This scheme keeps y and its slope. The weights f give the next y, g the next slope, and h the y before.",
            twoStageTable},
    };
    return forms;
}

std::vector<CoefficientForm> formsFor(const Model& model) {
    const CoefficientForm::Holds other =
        model.asSection() ? CoefficientForm::Holds::chain : CoefficientForm::Holds::section;
    std::vector<CoefficientForm> forms(coefficientForms().begin(), coefficientForms().end());
    std::erase_if(forms, [other](const CoefficientForm& form) { return form.holds == other; });
    return forms;
}

std::vector<CoefficientForm> formsFor(const Model& model, const Sampling& sampling, bool automaticMethod) {
    std::vector<CoefficientForm> forms = formsFor(model);
    if (isListedAsTwoStage(model, sampling, automaticMethod)) {
        std::erase_if(forms, [](const CoefficientForm& form) {
            return form.tabulate != filterFormTable && form.tabulate != twoStageTable;
        });
    }
    return forms;
}

CoefficientTable comparedCoefficients(const CoefficientForm& form, const Model& model, const Sampling& sampling,
                                      const std::vector<Method>& compared) {
    const bool twoStageHasOwnForm = model.asSection() && form.holds != CoefficientForm::Holds::any;
    ShownMethods shown{Method::quadratic, Method::linear};
    const auto show = [&](Method method) {
        if ((method != Method::twoStage || !twoStageHasOwnForm) && std::ranges::count(shown, method) == 0) {
            shown.push_back(method);
        }
    };
    show(sampling.method);
    std::ranges::for_each(compared, show);
    CoefficientTable table = form.tabulate(model, sampling, shown);
    const bool missesTwoStage = twoStageHasOwnForm && std::ranges::count(compared, Method::twoStage) > 0;
    if (missesTwoStage && table.columns[0].method && sampling.method != Method::twoStage) {
        addNote(table, twoStageNote);
    }
    return table;
}

void judgeColumns(CoefficientTable& table, const Model& model, const Sampling& sampling, FilterUse use) {
    use.evenSteps = true; // as coefficients assume
    for (CoefficientTable::Column& column : table.columns) {
        const Sampling own = withMethod(sampling, column.method.value_or(Method::twoStage));
        const std::optional<MethodFault> fault =
            column.method || column.chosen ? faultOfMethod(model, own, use) : std::nullopt;
        if (fault && (column.chosen || fault->kind != MethodFault::Kind::periodTooLong)) {
            column.warning = faultText(*fault, MethodNaming::label);
        }
    }
}

std::vector<std::pair<CoefficientForm, CoefficientTable>> tablesOf(const ExportRequest& request) {
    const Model& model = request.model;
    const bool standsIn =
        request.sampling.method == Method::twoStage && model.asSection() && !request.listsTwoStageItself();
    std::vector<std::pair<CoefficientForm, CoefficientTable>> tables;
    for (const CoefficientForm& form : formsFor(model, request.sampling, request.automaticMethod)) {
        tables.emplace_back(
            form, form.tabulate(model, request.sampling, {standsIn ? Method::quadratic : request.sampling.method}));
    }
    return tables;
}

std::string CoefficientTable::checkText() const {
    return !rows.empty() && rows.back().check ? "The check is " + rows.back().meaning + "." : "";
}

TextTable exactCells(const CoefficientTable& table) {
    TextTable cells{.headings = {""}};
    for (const CoefficientTable::Column& column : table.columns) {
        cells.headings.push_back(column.heading);
    }
    for (const CoefficientTable::Row& row : table.rows) {
        cells.rows.push_back({row.key});
        for (const double value : row.values) {
            cells.rows.back().push_back(std::isnan(value) ? "n/a" : exactText(value));
        }
    }
    return cells;
}

std::string clipboardText(const CoefficientTable& table) {
    const TextTable cells = exactCells(table);
    std::string text = joined(cells.headings, "\t") + '\n';
    for (const auto& row : cells.rows) {
        if (row[0] == "a[1]") {
            std::vector<std::string> leading(row.size(), "1");
            leading[0] = "a[0]";
            text += joined(leading, "\t") + '\n';
        }
        text += joined(row, "\t") + '\n';
    }
    const auto chosen = std::ranges::find(table.columns, true, &CoefficientTable::Column::chosen);
    if (chosen == table.columns.end() && !table.note.empty()) {
        text += '\n' + table.note + '\n';
    } else if (chosen != table.columns.end() && chosen->method && table.columns.size() > 2) {
        text += "\nThe chosen method is " + chosen->heading + ".\n";
    }
    for (const CoefficientTable::Column& column : table.columns) {
        const bool isNew = !column.warning.empty() && text.find(column.warning) == std::string::npos;
        text += isNew ? "\nWarning: " + column.warning + '\n' : "";
    }
    return text;
}

std::vector<std::vector<std::string>> systemFacts(const Model& model, const Sampling& sampling, int digits) {
    std::vector<std::vector<std::string>> facts{{"system", characterOf(model)}};
    if (model.order() > 0) {
        facts.push_back({"roots", replaced(rootsText(model.poles(), digits), " ± ", "\u00a0±\u00a0") + " s⁻¹"});
    }
    if (const std::optional<Resonance> resonance = soleResonance(model)) {
        facts.push_back({"ζ", shortText(resonance->zeta, digits)});
        facts.push_back({"ωₙ", shortText(resonance->omega, digits) +
                                   " rad/s = " + shortText(resonance->omega / twoPi, digits) + " Hz"});
    }
    if (const std::optional<System> section = model.asSection()) {
        const Recurrence r = discretise(*section, sampling);
        facts.push_back({"γ", shortText(r.gamma(), digits + 3)});
        facts.push_back({"δ", shortText(r.delta(), digits + 3)});
    }
    if (model.delay() > 0) {
        facts.push_back({"dead time", secondsText(model.delay(), digits) + " = " +
                                          shortText(model.delay() / sampling.dt, digits) + " Δt"});
    }
    const std::optional<double> gain = dcGain(model);
    facts.push_back({"DC gain", gain ? shortText(*gain + 0.0, digits) : "none: it integrates"});
    return facts;
}

std::optional<Resonance> soleResonance(const Model& model) {
    return model.sections().size() == 1 ? resonanceOf(model.sections()[0].den) : std::nullopt;
}

} // namespace leadlag
