#include "core/views/figure/figure_styling.hpp"

#include "core/text/spans.hpp"
#include "core/text/strings.hpp"
#include "core/views/figure/axes.hpp"
#include "core/views/figure/series_names.hpp"
#include "leadlag/error.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

namespace leadlag {
namespace {

void addNameOnce(std::vector<std::string>& names, const std::string& name) {
    if (!name.empty() && std::ranges::count(names, name) == 0) {
        names.push_back(name);
    }
}

void addPartOnce(std::vector<PartName>& parts, const PartName& part) {
    if (!part.id.empty() && std::ranges::count(parts, part.id, &PartName::id) == 0) {
        parts.push_back(part);
    }
}

/// Empty if it has no range, or one that it can show.
std::string faultOfRange(const Axis& axis, const AxisRanges& ranges) {
    const auto chosen = ranges.find(axis.id);
    if (chosen == ranges.end() || canShow(chosen->second, axis.logarithmic)) {
        return {};
    }
    return "The axis " + inQuotes(unmarked(axis.label)) + " cannot show the range that is set for it" +
           (axis.logarithmic && chosen->second.low <= 0 ? ": it is logarithmic, so it must begin above 0." : ".");
}

void restyleAxis(Axis& axis, const FigureSettings& settings, const AxisRanges& ranges) {
    if (const std::string fault = faultOfRange(axis, ranges); !fault.empty()) {
        throw Error(fault);
    }
    if (const auto chosen = ranges.find(axis.id); chosen != ranges.end()) {
        axis.fit = chosen->second;
    }
    if (const auto own = settings.axisLabels.find(axis.id); own != settings.axisLabels.end()) {
        axis.label = ownAxisLabel(own->second);
    }
}

void renameSeries(const std::string& id, std::string& label, const FigureSettings& settings) {
    if (const auto own = settings.seriesNames.find(id); own != settings.seriesNames.end()) {
        label = verbatim(own->second);
    }
}

void restyleSeries(Series& series, const FigureSettings& settings) {
    if (settings.seriesNames.contains(series.id)) {
        series.named = Series::Named::inLegend; // where the user's name shows, however long and whatever the zoom
    }
    renameSeries(series.id, series.label, settings);
    if (!settings.legend.value_or(true)) {
        series.label.clear();
    }
    if (settings.grey && series.look == Series::Look::line && series.ink < Ink::reference) {
        series.look = Series::Look::markedLine; // only its marker tells it from another method's
    }
}

void dropWhatIsHidden(Panel& panel, const FigureSettings& settings) {
    if (!settings.table.value_or(true)) {
        std::erase_if(panel.series, [](const Series& series) { return series.id == names::tableMarks.id; });
    }
    // Words across a curve are a note on it. On a bare panel or plane they are all that there is to see.
    if (!settings.notes.value_or(true) && !panel.series.empty() && !panel.equalScales) {
        panel.caption.clear();
    }
}

bool anySeries(const Figure& figure, const std::function<bool(const Series&)>& matches) {
    return std::ranges::any_of(figure.panels,
                               [&](const Panel& panel) { return std::ranges::any_of(panel.series, matches); });
}

} // namespace

Figure styledFigure(Figure figure, const FigureSettings& settings, const AxisRanges& ranges) {
    std::erase_if(figure.panels, [&](const Panel& panel) { return !showsPanel(settings, panel); });
    if (figure.panels.empty()) {
        throw Error("Every panel of this view is left out. Choose at least one.");
    }
    for (Panel& panel : figure.panels) {
        dropWhatIsHidden(panel, settings);
        restyleAxis(panel.x, settings, ranges);
        restyleAxis(panel.y, settings, ranges);
        for (Series& series : panel.series) {
            restyleSeries(series, settings);
        }
    }
    for (std::size_t row = 0; row < figure.table.rows.size(); ++row) {
        renameSeries(figure.rowIds.at(row), figure.table.rows[row].at(0), settings);
    }
    return figure;
}

void warnOfUnusableRanges(Figure& figure, const AxisRanges& ranges) {
    std::vector<std::string> faults;
    for (const Panel& panel : figure.panels) {
        addNameOnce(faults, faultOfRange(panel.x, ranges));
        addNameOnce(faults, faultOfRange(panel.y, ranges));
    }
    for (const std::string& fault : faults) {
        figure.note(fault, true);
    }
}

Figure withoutSeries(Figure figure, const std::vector<std::string>& ids) {
    if (ids.empty()) {
        return figure;
    }
    const auto isNamed = [&](const std::string& id) { return !id.empty() && std::ranges::count(ids, id) > 0; };
    std::set<std::pair<Ink, Series::Look>> hiddenStyles;
    std::set<Ink> hiddenInks;
    for (Panel& panel : figure.panels) {
        for (const Series& series : panel.series) {
            if (isNamed(series.id)) {
                hiddenStyles.emplace(series.ink, series.look);
                hiddenInks.insert(series.ink);
            }
        }
        std::erase_if(panel.series, [&](const Series& series) { return isNamed(series.id); });
    }
    for (std::size_t row = figure.table.rows.size(); row-- > 0;) {
        if (isNamed(figure.rowIds.at(row))) {
            hiddenInks.insert(figure.rowInks[row]);
            figure.table.rows.erase(figure.table.rows.begin() + static_cast<std::ptrdiff_t>(row));
            figure.rowIds.erase(figure.rowIds.begin() + static_cast<std::ptrdiff_t>(row));
            figure.rowInks.erase(figure.rowInks.begin() + static_cast<std::ptrdiff_t>(row));
        }
    }
    std::erase_if(hiddenInks, [&](Ink ink) {
        return ink == Ink::guide ||
               anySeries(figure, [ink](const Series& series) { return series.ink == ink && !series.id.empty(); });
    });
    const auto isHidden = [&](Ink ink) { return hiddenInks.contains(ink); };
    for (Panel& panel : figure.panels) {
        std::erase_if(panel.series, [&](const Series& series) {
            return isHidden(series.ink) || (series.id.empty() && hiddenStyles.contains({series.ink, series.look}));
        });
        std::erase_if(panel.labels, [&](const PointLabel& label) { return isHidden(label.ink); });
    }
    std::erase_if(figure.notes,
                  [&](const Note& note) { return !note.about.empty() && std::ranges::all_of(note.about, isHidden); });
    return figure;
}

bool showsPanel(const FigureSettings& settings, const Panel& panel) {
    return std::ranges::count(settings.hiddenPanels, panel.y.id) == 0;
}

void setPanelShown(FigureSettings& settings, const Panel& panel, bool shown) {
    if (shown) {
        std::erase(settings.hiddenPanels, panel.y.id);
    } else {
        addNameOnce(settings.hiddenPanels, panel.y.id);
    }
}

std::vector<PartName> axisNamesOf(const std::vector<Panel>& panels, Axis Panel::*axis) {
    std::vector<PartName> parts;
    for (const Panel& panel : panels) {
        addPartOnce(parts, panel.*axis);
    }
    return parts;
}

std::vector<PartName> seriesNamesOf(const std::vector<Panel>& panels) {
    std::vector<PartName> parts;
    for (const Panel& panel : panels) {
        for (const Series& series : panel.series) {
            addPartOnce(parts, series);
        }
    }
    return parts;
}

std::vector<Panel> inCountingOrder(std::vector<Panel> panels) {
    std::stable_partition(panels.begin(), panels.end(),
                          [](const Panel& panel) { return panel.y.id != axes::spectrum.id; });
    return panels;
}

std::vector<std::string> labelsOf(const std::vector<PartName>& parts) {
    std::vector<std::string> labels(parts.size());
    std::ranges::transform(parts, labels.begin(), [](const PartName& part) { return unmarked(part.label); });
    return labels;
}

} // namespace leadlag
