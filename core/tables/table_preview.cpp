#include "core/tables/table_preview.hpp"

#include "core/io/file_kind.hpp"
#include "core/tables/layout/row_labels.hpp"
#include "core/tables/readers/sample_source.hpp"
#include "core/tables/readers/table_text.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <algorithm>
#include <utility>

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

/// So that another sheet or variable can be chosen, where the one that is named has gone.
Container containerOf(RecordingSource source) {
    source.choices = {};
    try {
        Container container = tableTextOf(unpack(bytesOf(source)), source.choices).container;
        container.chosen.clear();
        return container;
    } catch (const Error&) {
        return {};
    }
}

/// Without the choice of columns, which may be what failed; or else as bare lines.
void showWhatCanBeRead(TablePreview& preview, const RecordingSource& source) {
    std::vector<NumberedLine> head;
    try {
        UnpackedFile file = unpack(bytesOf(source));
        if (file.kind == UnpackedFile::Kind::sound) {
            return;
        }
        const TableText text = tableTextOf(std::move(file), source.choices);
        preview.container = text.container;
        LineReader lines(text.bytes, maxLineLength, LineNoise::marked);
        while (const std::optional<std::string_view> line =
                   head.size() < 4 * previewRows ? lines.next() : std::nullopt) {
            head.push_back({lines.lineNumber(), std::string(*line)});
        }
        showColumns(preview, findLayout(head, text.choices));
    } catch (const Error&) {
        if (head.empty() && preview.container.parts.empty()) {
            preview.container = containerOf(source);
        }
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
        preview.container = reader->container();
        preview.valueColumn = reader->roles().value;
        preview.timeColumn = reader->roles().time;
        for (std::size_t row = 0; row < rowsJudged && reader->next(); ++row) {
        }
        preview.notes = reader->notes();
        const std::optional<StatedPeriod>& stated = reader->roles().stated;
        preview.needsRowPeriod = !preview.timeColumn && (!stated || stated->unitAssumed);
        preview.statedPeriod = stated ? std::optional(stated->seconds) : std::nullopt;
        preview.problem = reader->timeUnitDoubt();
        preview.needsTimeUnit = !preview.problem.empty();
    } catch (const Error& error) {
        preview.problem = error.what();
        if (preview.columns.empty()) {
            showWhatCanBeRead(preview, source);
        }
    }
    return preview;
}

} // namespace leadlag
