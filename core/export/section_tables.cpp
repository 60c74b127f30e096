#include "core/export/form_tables.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace leadlag {
namespace {

using TableRows = std::vector<CoefficientTable::Row>;

System tabulatedSection(const Model& model) {
    const std::optional<System> section = model.asSection();
    if (!section) {
        throw Error("This form holds up to second order, with no dead time. See b and a, or the sections.");
    }
    return *section;
}

/// `valuesOf` gives a recurrence's value for each row; any beyond the last row are not used.
template <typename ValuesOf>
CoefficientTable byMethod(const Model& model, const Sampling& sampling, const ShownMethods& shown, const char* equation,
                          const TableRows& rows, ValuesOf valuesOf) {
    CoefficientTable table{.equation = equation};
    ShownMethods withFive = shown; // two-stage is shown as its interpolation
    std::ranges::replace(withFive, Method::twoStage, Method::quadratic);
    const std::vector<std::optional<Chain>> chains =
        addMethodColumns(table, tabulatedSection(model), sampling, withFive);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (!rows[i].check || hasUnitGain(model, shown)) {
            addRow(table, rows[i], chains, [&](const Chain& chain) { return valuesOf(chain.sections[0]).at(i); });
        }
    }
    return table;
}

} // namespace

CoefficientTable cTable(const Model& model, const Sampling& sampling, const ShownMethods& shown) {
    return byMethod(
        model, sampling, shown, "yᵢ = c₁yᵢ₋₂ + c₂yᵢ₋₁ + c₃xᵢ₋₂ + c₄xᵢ₋₁ + c₅xᵢ",
        {{"c1", "c₁", "Weight of the output two samples ago: −γ, minus the product of the z-plane poles"},
         {"c2", "c₂", "Weight of the previous output: δ, the sum of the z-plane poles"},
         {"c3", "c₃", "Weight of the input two samples ago: L₃ − L₄ + D"},
         {"c4", "c₄", "Weight of the previous input: L₄ − 2D"},
         {"c5", "c₅", "Weight of the newest input: D, the only coefficient that depends on the interpolation"},
         checkRow("c₁ + c₂ + c₃ + c₄ + c₅")},
        [](const Recurrence& r) {
            return std::array{r.c[0], r.c[1], r.c[2],
                              r.c[3], r.c[4], checkSum({r.c[0], r.c[1], r.c[2], r.c[3], r.c[4]})};
        });
}

CoefficientTable lTable(const Model& model, const Sampling& sampling, const ShownMethods& shown) {
    return byMethod(
        model, sampling, shown, "yᵢ = L₁yᵢ₋₂ + L₂yᵢ₋₁ + L₃xᵢ₋₂ + L₄Δxᵢ₋₁ + L₅ΔΔxᵢ",
        {{"L1", "L₁", "Weight of the output two samples ago: −γ"},
         {"L2", "L₂", "Weight of the previous output: δ"},
         {"L3", "L₃", "Weight of the input's level, fixed by being exact for a constant"},
         {"L4", "L₄", "Weight of the input's first difference, fixed by being exact for a ramp"},
         {"L5", "L₅",
          "Weight of the input's second difference: D, the only coefficient that depends on the interpolation"},
         checkRow("L₁ + L₂ + L₃")},
        [](const Recurrence& r) {
            return std::array{r.c[0], r.c[1], r.L3, r.L4, r.D(), checkSum({r.c[0], r.c[1], r.L3})};
        });
}

CoefficientTable standardTable(const Model& model, const Sampling& sampling, const ShownMethods& shown) {
    TableRows rows{
        {"A", "A", "How strongly the output is pulled towards the input: 1 − δ + γ"},
        {"B", "B", "Weight of the output's last change: δ"},
        {"C", "C", "Weight of the input's first difference: L₄"},
        {"D", "D", "Weight of the input's second difference: the only coefficient that depends on the interpolation"}};
    if (!hasUnitGain(model, shown)) {
        rows.push_back({"L3", "L₃", "Weight of the input's level: A times the steady gain"});
    }
    return byMethod(model, sampling, shown,
                    hasUnitGain(model, shown) ? "yᵢ = yᵢ₋₂ + A(xᵢ₋₂ − yᵢ₋₂) + BΔyᵢ₋₁ + CΔxᵢ₋₁ + DΔΔxᵢ"
                                              : "yᵢ = yᵢ₋₂ + L₃xᵢ₋₂ − Ayᵢ₋₂ + BΔyᵢ₋₁ + CΔxᵢ₋₁ + DΔΔxᵢ",
                    rows, [](const Recurrence& r) {
                        return std::array{r.A, r.delta(), r.L4, r.D(), r.L3};
                    });
}

CoefficientTable incrementTable(const Model& model, const Sampling& sampling, const ShownMethods& shown) {
    return byMethod(
        model, sampling, shown, "yᵢ = yᵢ₋₁ + vᵢ\nvᵢ = vᵢ₋₁ − Gvᵢ₋₁ + L₃xᵢ₋₁ − Ayᵢ₋₁ + MΔxᵢ₋₁ + DΔΔxᵢ",
        {{"G", "G", "The share of the increment that is lost each period: 1 − γ"},
         {"A", "A", "How strongly the output is pulled back: 1 − δ + γ"},
         {"L3", "L₃", "Weight of the input's level: A times the steady gain"},
         {"M", "M", "Weight of the input's first difference: L₄ − L₃"},
         {"D", "D", "Weight of the input's second difference: the only coefficient that depends on the interpolation"}},
        [](const Recurrence& r) {
            return std::array{r.G, r.A, r.L3, r.M, r.D()};
        });
}

CoefficientTable twoStageTable(const Model& model, const Sampling& sampling, const ShownMethods& /*shown*/) {
    const System system = tabulatedSection(model);
    CoefficientTable table{
        .equation = "yᵢ = f·w    y′ᵢ = g·w    yᵢ₋₂ = h·w\nw = (yᵢ₋₁, y′ᵢ₋₁, xᵢ₋₂, xᵢ₋₁, xᵢ)",
        .rows = {{"y[i-1]", "yᵢ₋₁", "Weight of the previous output"},
                 {"y'[i-1]", "y′ᵢ₋₁", "Weight of the previous slope, after the jump that a corner in x causes"},
                 {"x[i-2]", "xᵢ₋₂", "Weight of the input two samples ago"},
                 {"x[i-1]", "xᵢ₋₁", "Weight of the previous input"},
                 {"x[i]", "xᵢ", "Weight of the newest input"},
                 {"check",
                  "check",
                  "the sum of every weight but that of y′, which must be 1 for f and h, and 0 for g",
                  {},
                  true}}};
    if (!hasUnitGain(model, {})) {
        table.rows.pop_back();
    }
    const TwoStageRows rows = twoStageRows(system, sampling.dt);
    for (const auto& [name, weights] : {std::pair{"f", rows.f}, std::pair{"g", rows.g}, std::pair{"h", rows.h}}) {
        table.columns.push_back({.heading = name, .chosen = sampling.method == Method::twoStage && name[0] != 'h'});
        const auto w = weights.value_or(std::array{notANumber, notANumber, notANumber, notANumber, notANumber});
        for (std::size_t i = 0; i < table.rows.size(); ++i) {
            table.rows[i].values.push_back(i < w.size() ? w[i] : checkSum({w[0], w[2], w[3], w[4]}));
        }
    }
    if (system.order() < 2) {
        table.note = "Below second order y′ is not a state, so there are no f, g and h.";
    } else if (!rows.f || !rows.g || !rows.h) {
        table.note = rows.f && rows.g ? "h is not available: run backwards, this stiff system overflows."
                                      : "The missing weights overflow at this Δt.";
    }
    return table;
}

} // namespace leadlag
