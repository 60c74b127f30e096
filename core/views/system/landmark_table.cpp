#include "core/views/system/landmark_table.hpp"

#include "core/numerics/number_text.hpp"
#include "core/numerics/wide.hpp"
#include "core/views/advice.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/method_table.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {

LandmarkTable::LandmarkTable(const Model& model, const FrequencyAxis& axis)
    : model_(model), axis_(axis), passband_(passbandGain(model)), notch_(notchFrequency(model)),
      undamped_(hasRootOnAxis(model.poles())) {}

void LandmarkTable::add(const PartName& name, Ink ink, const Bode& bode, const ResponseAt& responseAt) {
    Row row{name, ink, landmarksOf(bode, responseAt, passband_), std::nullopt};
    if (notch_) {

        row.gainAtNotch = *notch_ <= bode.omega.back() ? std::optional(std::abs(responseAt(*notch_))) : std::nullopt;
    }
    if (notch_ || hasRootOnAxis(model_.zeros())) {
        row.found.lead.reset(); // the phase only jumps there
    }
    if (undamped_) {
        row.found.peak.reset(); // it has no top
    }
    for (std::size_t i = 0; i < bode.omega.size() && passband_ && !rows_.empty(); ++i) {
        const std::complex<double> exact = continuousResponse(model_, bode.omega[i]);
        if (std::abs(exact) >= *passband_ / std::sqrt(2.0)) {
            row.passbandError = std::max(row.passbandError, std::abs(bode.value[i] - exact) / *passband_);
        }
    }
    rows_.push_back(std::move(row));
}

std::string LandmarkTable::halfPowerText(const Row& row) const {
    const std::vector<double>& points = row.found.halfPower;
    if (points.empty()) {
        return "none";
    }
    return (points.size() > 1 ? shortText(axis_.fromRadians(points.front())) + " and " : "") +
           axis_.text(points.back());
}

void LandmarkTable::putInto(Figure& figure) const {
    const Landmarks& continuous = rows_.front().found;
    TextTable table{.headings = {""}, .rows = std::vector<std::vector<std::string>>(rows_.size())};
    const auto addColumn = [&](const std::string& heading, const std::function<std::string(const Row&)>& cellOf) {
        table.headings.push_back(heading);
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            table.rows[i].push_back(cellOf(rows_[i]));
        }
    };
    const auto ring = [&](std::size_t panel, double omega, double value) {
        figure.panels[panel].series.push_back(
            {names::tableMarks, Ink::accent, Series::Look::rings, {axis_.fromRadians(omega)}, {value}});
    };

    if (passband_ && !continuous.halfPower.empty()) {
        const std::string from = gainText(*passband_);
        addColumn(from == gainText(1) ? "−3 dB" : "3 dB below " + from,
                  [this](const Row& row) { return halfPowerText(row); });
        for (const double omega : continuous.halfPower) {
            ring(0, omega, decibels(*passband_ / std::sqrt(2.0)));
        }
    }
    if (continuous.peak) {
        addColumn("peak", [this](const Row& row) {
            return row.found.peak ? gainText(row.found.peak->value) + " at " + axis_.text(row.found.peak->omega)
                                  : "none";
        });
        ring(0, continuous.peak->omega, decibels(continuous.peak->value));
    }
    if (continuous.lead) {
        addColumn("greatest lead", [this](const Row& row) {
            const std::optional<Landmark>& lead = row.found.lead;
            return lead ? shortText(lead->value * 180 / pi, 3) + "° at " + axis_.text(lead->omega) : "none";
        });
        ring(1, continuous.lead->omega, continuous.lead->value * 180 / pi);
    }
    if (notch_) {
        addColumn("gain at " + axis_.text(*notch_),
                  [](const Row& row) { return row.gainAtNotch ? gainText(*row.gainAtNotch) : "above Nyquist"; });
    }
    if (passband_ && !undamped_ && rows_.size() > 2) {
        addColumn("passband error",
                  [](const Row& row) { return row.ink == Ink::reference ? "" : shortText(row.passbandError, 2); });
    }
    if (table.headings.size() == 1) {
        return;
    }
    figure.table.headings = table.headings;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        addTableRow(figure, rows_[i].name, rows_[i].ink, table.rows[i]);
    }
}

} // namespace leadlag
