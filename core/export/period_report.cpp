#include "core/export/period_report.hpp"

#include "core/analysis/period.hpp"
#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/project/json_fields.hpp"
#include "core/tables/filtering/csv_writer.hpp"
#include "core/text/text_table.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace leadlag {

std::string periodReport(const Scenario& scenario, std::string_view format, std::optional<Method> only) {
    const Range band = bandOf(scenario);
    const BandError error(scenario.model(), band);
    TextTable table{.headings = {"method", "longest Δt", "lowest rate", "limited by"}};
    std::string csv = "method,dt,rate_hz,limited_by\n";
    Json json{{"tolerance", scenario.budget.tolerance}, {"band_hz", {band.low, band.high}}, {"methods", Json::array()}};
    for (const auto& [method, found] : error.longestPeriods(scenario.sampling, scenario.budget.tolerance)) {
        if (only && method != *only) {
            continue;
        }
        const std::string name(infoOf(method).name);
        const std::optional<double>& dt = found.dt;
        table.rows.push_back(
            {name, dt ? secondsText(*dt) : "none", dt ? shortText(1 / *dt) + " Hz" : "", limitText(found)});
        csv += fmt::format("{},{},{},{}\n", name, dt ? exactText(*dt) : "", dt ? exactText(1 / *dt) : "",
                           csvText(limitText(found)));
        json["methods"].push_back(
            {{"method", name}, {"dt", dt ? Json(*dt) : Json()}, {"limited_by", limitText(found)}});
    }
    if (format == "table") {
        return error.budgetText(scenario.budget.tolerance) + "\n\n" + alignedText(table);
    }
    return format == "csv" ? csv : prettyJson(json);
}

} // namespace leadlag
