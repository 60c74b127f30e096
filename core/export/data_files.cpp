#include "core/discretisation/methods.hpp"
#include "core/export/coefficient_table.hpp"
#include "core/export/description.hpp"
#include "core/export/export_command.hpp"
#include "core/numerics/number_text.hpp"
#include "core/project/json_fields.hpp"
#include "core/system/transfer_function.hpp"
#include "core/tables/filtering/csv_writer.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

Json incrementJson(const Recurrence& r) {
    return {{"G", r.G}, {"A", r.A}, {"L3", r.L3}, {"M", r.M}, {"D", r.D()}};
}

Json sectionsJson(const Chain& chain) {
    Json sections = Json::array();
    for (const Recurrence& section : chain.sections) {
        sections.push_back({{"b", section.b()}, {"a", section.a()}, {"increment", incrementJson(section)}});
    }
    return sections;
}

Json limitsJson(const Limits& limits) {
    const auto side = [](double limit) { return std::isfinite(limit) ? Json(limit) : Json(); };
    return {{"low", side(limits.low)}, {"high", side(limits.high)}, {"anti_windup", limits.antiWindup}};
}

std::vector<double> withThreeTerms(std::vector<double> polynomial) {
    polynomial.insert(polynomial.begin(), 3 - std::min<std::size_t>(polynomial.size(), 3), 0.0);
    return polynomial;
}

} // namespace

Exported writeCsv(const ExportJob& job) {
    std::string text = "name,value\n";
    // Scripts read this, so the filter's name adds no row, and the method goes by its name alone.
    std::vector<std::vector<std::string>> statements =
        statementsOf(job, {.withFilterName = false, .method = MethodWording::name});
    statements.insert(statements.end(), {{"title", job.caption()}, {"warning", job.warning}});
    for (const auto& statement : statements) {
        if (!statement[1].empty()) {
            text += lowered(statement[0]) + ',' + csvText(statement[1]) + '\n';
        }
    }
    text += "dt," + exactText(job.sampling.dt) + '\n';
    std::vector<std::string> written;
    for (const auto& [form, table] : tablesOf(job)) {
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            for (std::size_t i = 0; i < table.rows.size(); ++i) {
                const CoefficientTable::Row& row = table.rows[i];
                const std::string key =
                    table.columns[column].method ? row.key : table.columns[column].heading + std::to_string(i + 1);
                if (!row.check && !std::isnan(row.values[column]) && std::ranges::count(written, key) == 0) {
                    text += key + ',' + exactText(row.values[column]) + '\n';
                    written.push_back(key);
                }
            }
        }
    }
    return {text};
}

Exported writeJson(const ExportJob& job) {
    const Model& model = job.model;
    const Sampling& sampling = job.sampling;
    const std::optional<System> section = model.asSection();
    // A single section's two-stage scheme stands under a key of its own, beside the forms of its interpolation.
    const bool twoStageApart = section && sampling.method == Method::twoStage && !job.listsTwoStageItself();
    const Chain chain = discretiseChain(model, twoStageApart ? withMethod(sampling, Method::quadratic) : sampling);
    const Recurrence& r = chain.sections[0];
    const bool hasFive = section && !job.listsTwoStageItself();
    const auto ofSection = [hasFive](Json value) { return hasFive ? std::move(value) : Json(); };
    const TwoStageRows rows = section ? twoStageRows(*section, sampling.dt) : TwoStageRows{};
    const std::optional<Resonance> resonance = soleResonance(model);
    const auto orNull = [](const auto& value) { return value ? Json(*value) : Json(); };
    Json roots = Json::array();
    for (const std::complex<double> root : model.poles()) {
        roots.push_back({root.real(), root.imag()});
    }
    const Chain own = twoStageApart ? discretiseChain(model, sampling) : chain;
    const Json twoStage{{"b", own.b}, {"a", own.a}, {"sections", sectionsJson(own)}};
    return {prettyJson({{"name", singleLine(job.name)},
                        {"title", singleLine(job.title)},
                        {"filter", job.systemName.empty() ? Json() : Json(job.systemName)},
                        {"system", exactEquationText(model)},
                        {"num", withThreeTerms(model.num())},
                        {"den", withThreeTerms(model.den())},
                        {"delay", model.delay()},
                        {"method", infoOf(sampling.method).name},
                        {"dt", sampling.dt},
                        {"blend", sampling.method == Method::blend ? Json(sampling.blend) : Json()},
                        {"prewarp_hz", sampling.method == Method::tustin ? orNull(sampling.prewarpHz) : Json()},
                        {"recurrence", differenceEquationText({own.b, own.a, own.delay})},
                        {"c", ofSection(r.c)},
                        {"L", ofSection(r.L())},
                        {"standard", ofSection({{"A", r.A}, {"B", r.delta()}, {"C", r.L4}, {"D", r.D()}})},
                        {"increment", ofSection(incrementJson(r))},
                        {"b", chain.b},
                        {"a", chain.a},
                        {"delay_samples", chain.delay},
                        {"sections", sectionsJson(chain)},
                        {"f", orNull(rows.f)},
                        {"g", orNull(rows.g)},
                        {"h", orNull(rows.h)},
                        {"two_stage", sampling.method == Method::twoStage ? twoStage : Json()},
                        {"character", characterOf(model)},
                        {"roots", roots},
                        {"zeta", resonance ? Json(resonance->zeta) : Json()},
                        {"omega_n", resonance ? Json(resonance->omega) : Json()},
                        {"gamma", ofSection(r.gamma())},
                        {"delta", ofSection(r.delta())},
                        {"limits", job.limits ? limitsJson(*job.limits) : Json()},
                        {"note", chain.note.empty() ? Json() : Json(chain.note)},
                        {"warning", job.warning.empty() ? Json() : Json(job.warning)},
                        {"version", LEADLAG_VERSION},
                        {"command", commandFor(job)}})};
}

} // namespace leadlag
