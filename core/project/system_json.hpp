#pragma once

#include "core/project/json_fields.hpp"
#include "core/system/entry.hpp"

namespace leadlag {

/// Only what the system was made from is written, so that a file edited by hand cannot contradict itself.
[[nodiscard]] Json systemToJson(const SystemEntry& entry);
/// Throws Error.
[[nodiscard]] SystemEntry systemFromJson(const Fields& parent, std::string_view key);

/// An object with a key for each parameter. One with choices has the name of its choice.
[[nodiscard]] Json namedValues(const std::vector<Parameter>& parameters, const Values& values);
/// From the object under "parameters".
[[nodiscard]] Values readNamedValues(const Fields& parent, const std::vector<Parameter>& parameters);

/// From the key "constants", if there is one.
[[nodiscard]] std::vector<Constant> constantsFromJson(const Fields& fields);

} // namespace leadlag
