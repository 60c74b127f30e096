#pragma once

#include "core/io/file_io.hpp"
#include "core/text/note_sink.hpp"

#include <string>
#include <string_view>

namespace leadlag {

/// A project's or a lesson's text. Throws Error, and reads no further, as soon as there is more of it than `largest`
/// bytes, or more text or structure than any real one has.
[[nodiscard]] std::string readDocument(ByteSource source, std::size_t largest, const NoteSink& tell = {});

/// Throws Error for JSON that gives a key twice, or whose size or depth would make it slow to load. The work is in
/// proportion to the text. Faults of syntax are left to the parser.
void checkJsonLimits(std::string_view text);

} // namespace leadlag
