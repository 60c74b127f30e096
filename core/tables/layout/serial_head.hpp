#pragma once

#include "core/tables/layout/table_layout.hpp"
#include "core/text/note_sink.hpp"

namespace leadlag {

/// Whether the line holds a control character, as one that a serial line has garbled may.
[[nodiscard]] bool isGarbled(std::string_view line);

/// The layout of a stream that may begin in mid-line, or with noise and a board's boot messages. It looks ahead until a
/// row fits a header, or several rows are alike. `tell` hears of the lines above those. Throws Error if none come.
[[nodiscard]] TableLayout findSerialLayout(RecordReader& records, const TableChoices& choices, const NoteSink& tell);

} // namespace leadlag
