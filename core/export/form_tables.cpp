#include "core/export/form_tables.hpp"

#include "core/discretisation/methods.hpp"

#include <algorithm>
#include <utility>

namespace leadlag {

std::vector<std::optional<Chain>> addMethodColumns(CoefficientTable& table, const Model& model,
                                                   const Sampling& sampling, const ShownMethods& shown) {
    std::vector<std::optional<Chain>> chains;
    for (const Method method : shown) {
        const std::string label(infoOf(method).label);
        table.columns.push_back({label, method, method == sampling.method});
        try {
            chains.emplace_back(discretiseChain(model, withMethod(sampling, method)));
        } catch (const Error& error) {
            if (method == sampling.method || shown.size() == 1) {
                throw;
            }
            chains.emplace_back();
            addNote(table, "No values for " + label + ": " + error.what());
        }
    }
    if (sampling.method == Method::twoStage && std::ranges::count(shown, Method::twoStage) == 0) {
        addNote(table, twoStageNote);
    }
    return chains;
}

void addRow(CoefficientTable& table, CoefficientTable::Row row, std::span<const std::optional<Chain>> chains,
            const std::function<double(const Chain&)>& valueOf) {
    for (const std::optional<Chain>& chain : chains) {
        row.values.push_back(chain ? valueOf(*chain) : notANumber);
    }
    table.rows.push_back(std::move(row));
}

void addNote(CoefficientTable& table, const std::string& note) {
    table.note += (table.note.empty() || note.empty() ? "" : " ") + note;
}

CoefficientTable::Row checkRow(const std::string& terms) {
    return {.key = "check", .symbol = "check", .meaning = terms + ", which must be 1", .check = true};
}

double checkSum(const std::vector<double>& values) {
    Wide sum = 0;
    for (const double value : values) {
        sum += value;
    }
    return narrow(sum);
}

bool hasUnitGain(const Model& model, const ShownMethods& shown) {
    return model.num().back() == model.den().back() && std::ranges::count(shown, Method::impulse) == 0;
}

} // namespace leadlag
