#include "core/views/figure/figure_csv.hpp"

#include "core/io/file_io.hpp"
#include "core/numerics/number_text.hpp"
#include "core/project/key_aliases.hpp"
#include "core/tables/filtering/csv_writer.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {

void writeFigureCsv(const Figure& figure, const std::string& path, Cancellation cancellation) {
    std::vector<std::string> headings;
    std::vector<const std::vector<double>*> columns;
    const std::vector<double>* lastX = nullptr;
    std::size_t rows = 0;
    for (const Panel& panel : figure.panels) {
        std::string heading;
        for (const Series& series : panel.series) {
            if (isGuide(series.ink) || series.ink == Ink::accent || series.x.empty()) {
                continue;
            }
            // A series with no name belongs to the one before it.
            heading = series.id.empty() ? heading : aliasOf(KeyOf::series, series.id);
            const char* kind = series.look == Series::Look::rings ? " (rings)" : " (more)";
            if (lastX == nullptr || *lastX != series.x) {
                lastX = &series.x;
                headings.push_back(csvText(aliasOf(KeyOf::axis, panel.x.id)));
                columns.push_back(lastX);
            }
            headings.push_back(csvText(aliasOf(KeyOf::axis, panel.y.id) + ": " + heading +
                                       (series.id.empty() && !heading.empty() ? kind : "")));
            columns.push_back(&series.y);
            rows = std::max(rows, series.x.size());
        }
    }
    OutputFile file(path);
    std::string text = joined(headings, ",") + '\n';
    for (std::size_t row = 0; row < rows; ++row) {
        for (const std::vector<double>* column : columns) {
            text.append(row < column->size() && !std::isnan((*column)[row]) ? exactText((*column)[row]) : "") += ',';
        }
        text.back() = '\n';
        if (text.size() > 65536) {
            cancellation.check();
            file.write(std::exchange(text, {}));
        }
    }
    file.write(text);
    file.commit();
}

} // namespace leadlag
