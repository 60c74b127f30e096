#include "core/export/coefficient_table.hpp"

#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/character.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

using TableRows = std::vector<CoefficientTable::Row>;
using ShownMethods = std::vector<Method>;

constexpr auto twoStageNote = "Two-stage runs on f and g. It has no five-coefficient form of its own.";

bool hasUnitGain(const System& system) {
    return system.num.s0 == system.den.s0;
}

double checkSum(std::initializer_list<double> values) {
    Wide sum = 0;
    for (const double value : values) {
        sum += value;
    }
    return narrow(sum);
}

CoefficientTable::Row sumRow(const System& system, const std::string& terms) {
    return {.key = "check",
            .symbol = "check",
            .meaning =
                terms + (hasUnitGain(system) ? ", which must be 1" : ", which is 1 only when the steady gain is 1"),
            .check = true};
}

void addNote(CoefficientTable& table, const std::string& note) {
    table.note += (table.note.empty() ? "" : " ") + note;
}

/// `valuesOf` gives a recurrence's value for each row; any beyond the last row are not used.
template <typename ValuesOf>
CoefficientTable byMethod(const System& system, const Sampling& sampling, const ShownMethods& shown,
                          const char* equation, TableRows rows, ValuesOf valuesOf) {
    CoefficientTable table{.equation = equation, .rows = std::move(rows)};
    for (const Method method : shown) {
        decltype(valuesOf(Recurrence{})) values{};
        try {
            values = valuesOf(discretise(system, withMethod(sampling, method)));
        } catch (const Error& error) {
            if (method == sampling.method) {
                throw;
            }
            values.fill(notANumber);
            addNote(table, "No values for " + std::string(infoOf(method).label) + ": " + error.what());
        }
        const Method label = method == Method::twoStage ? Method::quadratic : method;
        table.columns.push_back({std::string(infoOf(label).label), label, label == sampling.method});
        for (std::size_t i = 0; i < table.rows.size(); ++i) {
            table.rows[i].values.push_back(values.at(i));
        }
    }
    if (sampling.method == Method::twoStage) {
        addNote(table, twoStageNote);
    }
    return table;
}

CoefficientTable cTable(const System& system, const Sampling& sampling, const ShownMethods& shown) {
    return byMethod(system, sampling, shown, "yᵢ = c₁yᵢ₋₂ + c₂yᵢ₋₁ + c₃xᵢ₋₂ + c₄xᵢ₋₁ + c₅xᵢ",
                    {{"c1", "c₁", "Weight of the output two samples ago: −γ, minus the product of the z-plane poles"},
                     {"c2", "c₂", "Weight of the previous output: δ, the sum of the z-plane poles"},
                     {"c3", "c₃", "Weight of the input two samples ago: L₃ − L₄ + D"},
                     {"c4", "c₄", "Weight of the previous input: L₄ − 2D"},
                     {"c5", "c₅", "Weight of the newest input: D, the one number that the interpolation decides"},
                     sumRow(system, "c₁ + c₂ + c₃ + c₄ + c₅")},
                    [](const Recurrence& r) {
                        return std::array{r.c[0], r.c[1], r.c[2],
                                          r.c[3], r.c[4], checkSum({r.c[0], r.c[1], r.c[2], r.c[3], r.c[4]})};
                    });
}

CoefficientTable lTable(const System& system, const Sampling& sampling, const ShownMethods& shown) {
    return byMethod(system, sampling, shown, "yᵢ = L₁yᵢ₋₂ + L₂yᵢ₋₁ + L₃xᵢ₋₂ + L₄Δxᵢ₋₁ + L₅ΔΔxᵢ",
                    {{"L1", "L₁", "Weight of the output two samples ago: −γ"},
                     {"L2", "L₂", "Weight of the previous output: δ"},
                     {"L3", "L₃", "Weight of the input's level, fixed by being exact for a constant"},
                     {"L4", "L₄", "Weight of the input's slope, fixed by being exact for a ramp"},
                     {"L5", "L₅", "Weight of the input's bend: D, the one number that the interpolation decides"},
                     sumRow(system, "L₁ + L₂ + L₃")},
                    [](const Recurrence& r) {
                        return std::array{r.c[0], r.c[1], r.L3, r.L4, r.D(), checkSum({r.c[0], r.c[1], r.L3})};
                    });
}

CoefficientTable standardTable(const System& system, const Sampling& sampling, const ShownMethods& shown) {
    TableRows rows{{"A", "A", "How strongly the output is pulled towards the input: 1 − δ + γ"},
                   {"B", "B", "Weight of the output's last change: δ"},
                   {"C", "C", "Weight of the input's slope: L₄"},
                   {"D", "D", "Weight of the input's bend: the one number that the interpolation decides"}};
    if (!hasUnitGain(system)) {
        rows.push_back({"L3", "L₃", "Weight of the input's level: A times the steady gain"});
    }
    return byMethod(system, sampling, shown,
                    hasUnitGain(system) ? "yᵢ = yᵢ₋₂ + A(xᵢ₋₂ − yᵢ₋₂) + BΔyᵢ₋₁ + CΔxᵢ₋₁ + DΔΔxᵢ"
                                        : "yᵢ = yᵢ₋₂ + L₃xᵢ₋₂ − Ayᵢ₋₂ + BΔyᵢ₋₁ + CΔxᵢ₋₁ + DΔΔxᵢ",
                    rows, [](const Recurrence& r) {
                        return std::array{r.A, r.delta(), r.L4, r.D(), r.L3};
                    });
}

CoefficientTable incrementTable(const System& system, const Sampling& sampling, const ShownMethods& shown) {
    return byMethod(system, sampling, shown, "yᵢ = yᵢ₋₁ + vᵢ\nvᵢ = vᵢ₋₁ − Gvᵢ₋₁ + L₃xᵢ₋₁ − Ayᵢ₋₁ + MΔxᵢ₋₁ + DΔΔxᵢ",
                    {{"G", "G", "The share of the increment that is lost each period: 1 − γ"},
                     {"A", "A", "How strongly the output is pulled back: 1 − δ + γ"},
                     {"L3", "L₃", "Weight of the input's level: A times the steady gain"},
                     {"M", "M", "Weight of the input's slope: L₄ − L₃"},
                     {"D", "D", "Weight of the input's bend: the one number that the interpolation decides"}},
                    [](const Recurrence& r) {
                        return std::array{r.G, r.A, r.L3, r.M, r.D()};
                    });
}

CoefficientTable filterFormTable(const System& system, const Sampling& sampling, const ShownMethods& shown) {
    return byMethod(
        system, sampling, shown, "yᵢ = b[0]xᵢ + b[1]xᵢ₋₁ + b[2]xᵢ₋₂ − a[1]yᵢ₋₁ − a[2]yᵢ₋₂",
        {{"b[0]", "b[0]", "Weight of the newest input: c₅"},
         {"b[1]", "b[1]", "Weight of the previous input: c₄"},
         {"b[2]", "b[2]", "Weight of the input two samples ago: c₃"},
         {"a[1]", "a[1]", "Minus the weight of the previous output: −c₂, as scipy and MATLAB take it; a[0] is 1"},
         {"a[2]", "a[2]", "Minus the weight of the output two samples ago: −c₁"},
         sumRow(system, "b[0] + b[1] + b[2] − a[1] − a[2]")},
        [](const Recurrence& r) {
            return std::array{r.b()[0], r.b()[1], r.b()[2],
                              r.a()[1], r.a()[2], checkSum({r.c[0], r.c[1], r.c[2], r.c[3], r.c[4]})};
        });
}

CoefficientTable twoStageTable(const System& system, const Sampling& sampling, const ShownMethods& /*shown*/) {
    CoefficientTable table{
        .equation = "yᵢ = f·w    y′ᵢ = g·w    yᵢ₋₂ = h·w\nw = (yᵢ₋₁, y′ᵢ₋₁, xᵢ₋₂, xᵢ₋₁, xᵢ)",
        .rows = {{"y[i-1]", "yᵢ₋₁", "Weight of the previous output"},
                 {"y'[i-1]", "y′ᵢ₋₁", "Weight of the previous slope, after the kick of any corner in x"},
                 {"x[i-2]", "xᵢ₋₂", "Weight of the input two samples ago"},
                 {"x[i-1]", "xᵢ₋₁", "Weight of the previous input"},
                 {"x[i]", "xᵢ", "Weight of the newest input"},
                 {"check",
                  "check",
                  "the sum of every weight but that of y′, which at a steady gain of 1 is 1 for f and h, and 0 for g",
                  {},
                  true}}};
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

} // namespace

std::span<const CoefficientForm> coefficientForms() {
    static constexpr std::array forms{
        CoefficientForm{"c", "c", "The c form",
                        "The same five numbers as b and a, oldest sample first and all added: b = [c₅, c₄, c₃] and a = "
                        "[1, −c₂, −c₁].",
                        cTable},
        CoefficientForm{"L", "L", "The L form",
                        "The filter of b and a, with the three inputs regrouped as their level, slope and bend.",
                        lTable},
        CoefficientForm{"standard", "Standard", "The standard form",
                        "The filter of b and a in four numbers, written as a correction to an earlier output.",
                        standardTable},
        CoefficientForm{
            "increment", "Increment", "The increment form",
            "The filter of b and a as exported code runs it, in small numbers that keep their digits at fast rates.",
            incrementTable},
        CoefficientForm{"filter", "b, a", "The filter form",
                        "The b and a that scipy's lfilter and MATLAB's filter take, with a[0] = 1.", filterFormTable},
        CoefficientForm{"fgh", "f g h", "The two-stage scheme",
                        "Not b and a, but a scheme that carries y and its slope: f gives the next y, g the next slope, "
                        "and h the y before.",
                        twoStageTable},
    };
    return forms;
}

CoefficientTable comparedCoefficients(const CoefficientForm& form, const System& system, const Sampling& sampling,
                                      const std::vector<Method>& compared) {
    ShownMethods shown{Method::quadratic, Method::linear};
    const auto show = [&shown](Method method) {
        if (method != Method::twoStage && std::ranges::count(shown, method) == 0) {
            shown.push_back(method);
        }
    };
    show(sampling.method);
    std::ranges::for_each(compared, show);
    CoefficientTable table = form.tabulate(system, sampling, shown);
    if (table.columns[0].method && sampling.method != Method::twoStage &&
        std::ranges::count(compared, Method::twoStage) > 0) {
        addNote(table, twoStageNote);
    }
    return table;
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
        text += joined(row, "\t") + '\n';
    }
    return text;
}

std::vector<std::vector<std::string>> systemFacts(const System& system, const Sampling& sampling, int digits) {
    const Recurrence r = discretise(system, sampling);
    std::vector<std::vector<std::string>> facts{{"system", characterOf(system)}};
    if (system.order() > 0) {
        facts.push_back({"roots", rootsText(system.den.roots(), digits) + " s⁻¹"});
    }
    if (const std::optional<Resonance> resonance = resonanceOf(system.den)) {
        facts.push_back({"ζ", shortText(resonance->zeta, digits)});
        facts.push_back({"ωₙ", shortText(resonance->omega, digits) +
                                   " rad/s = " + shortText(resonance->omega / twoPi, digits) + " Hz"});
    }
    facts.push_back({"γ", shortText(r.gamma(), digits + 3)});
    facts.push_back({"δ", shortText(r.delta(), digits + 3)});
    facts.push_back({"DC gain", system.den.s0 == 0 ? "none: it integrates"
                                                   : shortText(system.num.s0 / system.den.s0 + 0.0, digits)});
    return facts;
}

} // namespace leadlag
