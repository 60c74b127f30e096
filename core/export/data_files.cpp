#include "core/discretisation/methods.hpp"
#include "core/export/coefficient_table.hpp"
#include "core/export/description.hpp"
#include "core/numerics/number_text.hpp"
#include "core/project/json_fields.hpp"
#include "core/system/transfer_function.hpp"
#include "core/tables/csv_writer.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace leadlag {

std::string writeCsv(const ExportJob& job) {
    std::string text = "name,value\n";
    std::vector<std::vector<std::string>> statements = statementsOf(job);
    statements.insert(statements.end(), {{"title", job.caption()}, {"warning", job.warning}});
    for (const auto& statement : statements) {
        text += statement[1].empty() ? "" : lowered(statement[0]) + ',' + csvText(statement[1]) + '\n';
    }
    text += "dt," + exactText(job.sampling.dt) + '\n';
    std::vector<std::string> written;
    for (const CoefficientForm& form : coefficientForms()) {
        const CoefficientTable table = form.tabulate(job.system, job.sampling, {job.sampling.method});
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
    return text;
}

std::string writeJson(const ExportJob& job) {
    const System& h = job.system;
    const Sampling& sampling = job.sampling;
    const Recurrence r = discretise(h, sampling);
    const TwoStageRows rows = twoStageRows(h, sampling.dt);
    const std::optional<Resonance> resonance = resonanceOf(h.den);
    const auto orNull = [](const auto& value) { return value ? Json(*value) : Json(); };
    Json roots = Json::array();
    for (const std::complex<double> root : h.den.roots()) {
        roots.push_back({root.real(), root.imag()});
    }
    const Taps taps = tapsOf(h, sampling);
    return prettyJson({{"name", singleLine(job.name)},
                       {"title", singleLine(job.title)},
                       {"system", exactEquationText(h)},
                       {"num", {h.num.s2, h.num.s1, h.num.s0}},
                       {"den", {h.den.s2, h.den.s1, h.den.s0}},
                       {"method", infoOf(sampling.method).name},
                       {"dt", sampling.dt},
                       {"blend", sampling.method == Method::blend ? Json(sampling.blend) : Json()},
                       {"prewarp_hz", sampling.method == Method::tustin ? orNull(sampling.prewarpHz) : Json()},
                       {"recurrence", differenceEquationText(taps)},
                       {"c", r.c},
                       {"L", r.L()},
                       {"standard", {{"A", r.A}, {"B", r.delta()}, {"C", r.L4}, {"D", r.D()}}},
                       {"increment", {{"G", r.G}, {"A", r.A}, {"L3", r.L3}, {"M", r.M}, {"D", r.D()}}},
                       {"b", r.b()},
                       {"a", r.a()},
                       {"f", orNull(rows.f)},
                       {"g", orNull(rows.g)},
                       {"h", orNull(rows.h)},
                       {"two_stage", sampling.method == Method::twoStage ? Json{{"b", taps.b}, {"a", taps.a}} : Json()},
                       {"character", characterOf(h)},
                       {"roots", roots},
                       {"zeta", resonance ? Json(resonance->zeta) : Json()},
                       {"omega_n", resonance ? Json(resonance->omega) : Json()},
                       {"gamma", r.gamma()},
                       {"delta", r.delta()},
                       {"warning", job.warning.empty() ? Json() : Json(job.warning)}});
}

} // namespace leadlag
