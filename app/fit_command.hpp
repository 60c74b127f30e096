#pragma once

#include "app/arguments.hpp"
#include "core/text/note_sink.hpp"

#include <string>

namespace leadlag {

/// What `leadlag fit` prints, as text or as JSON. Throws Error.
[[nodiscard]] std::string fitFromFlags(const Arguments& arguments, bool asJson, const NoteSink& tell,
                                       const NoteSink& warn);

} // namespace leadlag
