#include "core/tables/table_preview.hpp"

#include "core/io/file_kind.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/tables/row_labels.hpp"
#include "core/tables/sample_source.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <algorithm>

namespace leadlag {
namespace {

constexpr std::size_t previewRows = 50;
constexpr std::size_t rowsJudged = 2000;

void showColumns(TablePreview& preview, const TableLayout& layout) {
    for (const TableLayout::Column& column : layout.columns) {
        const bool hasOwnUnit = !column.unit.empty() && !column.name.empty();
        const std::string name = singleLine(column.name + (hasOwnUnit ? " [" + column.unit + "]" : ""));
        preview.columns.push_back(name.empty() ? "column " + std::to_string(preview.columns.size() + 1) : name);
    }
    for (std::size_t i = 0; i < std::min(layout.rows.size(), previewRows); ++i) {
        std::vector<std::string>& shown = preview.rows.emplace_back();
        for (const TableLayout::Column& column : layout.columns) {
            shown.push_back(belongsTo(layout.rows[i], column) ? singleLine(cellAt(layout.rows[i], column.cell)) : "");
        }
    }
}

/// Without the choice of columns, which may be what failed; or else as bare lines.
void showWhatCanBeRead(TablePreview& preview, const RecordingSource& source) {
    std::vector<NumberedLine> head;
    try {
        LineReader lines(unpack(bytesOf(source)).bytes);
        while (const std::optional<std::string_view> line =
                   head.size() < 4 * previewRows ? lines.next() : std::nullopt) {
            head.push_back({lines.lineNumber(), std::string(*line)});
        }
        showColumns(preview, findLayout(head, source.choices));
    } catch (const Error&) {
        for (const NumberedLine& line : head) {
            preview.rows.push_back({singleLine(line.text.substr(0, 200))});
        }
    }
}

} // namespace

TablePreview previewTable(const RecordingSource& source) {
    TablePreview preview;
    try {
        const std::unique_ptr<SampleSource> reader = openSamples(bytesOf(source), source.choices);
        showColumns(preview, reader->layout());
        preview.valueColumn = reader->roles().value;
        preview.timeColumn = reader->roles().time;
        for (std::size_t row = 0; row < rowsJudged && reader->next(); ++row) {
        }
        preview.notes = reader->notes();
        const std::optional<StatedPeriod>& stated = reader->roles().stated;
        preview.needsRowPeriod = !preview.timeColumn && (!stated || stated->unitAssumed);
    } catch (const Error& error) {
        preview.problem = error.what();
        if (preview.columns.empty()) {
            showWhatCanBeRead(preview, source);
        }
    }
    return preview;
}

} // namespace leadlag
