#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

using fmt::literals::operator""_a;

[[nodiscard]] std::string fillTemplateFrom(std::string_view text, fmt::format_args fields);

/// fmt::format for whole lines, so that a template can be laid out as its output is:
///
///     fillTemplate(R"(
///     struct {name} {{
///         {members}
///     }};)", "name"_a = name, "members"_a = members);
///
/// A value of several lines takes the indentation of the line that it stands in. A line that holds only an empty
/// field is left out. So is a line break that opens the template, and every line of the result ends with one.
template <typename... Fields>
[[nodiscard]] std::string fillTemplate(std::string_view text, const Fields&... fields) {
    return fillTemplateFrom(text, fmt::make_format_args(fields...));
}

/// The blocks of lines that are not empty, with a blank line between each two.
[[nodiscard]] std::string separatedByBlankLines(std::vector<std::string> blocks);

} // namespace leadlag
