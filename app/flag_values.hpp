#pragma once

#include "app/arguments.hpp"
#include "core/system/parameter.hpp"
#include "core/text/quantity.hpp"
#include "core/text/strings.hpp"

#include <leadlag/error.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// Runs `read` on the flag's text, and names the flag in any error.
template <typename Reader>
auto readFlag(const Arguments& arguments, const std::string& flag, Reader read) {
    const std::string text = arguments.text(flag);
    try {
        return read(text);
    } catch (const Error& error) {
        throw Error("--" + flag + " " + inQuotes(text) + ": " + error.what());
    }
}

/// The flag's value, which must be one of `choices`; the first of them if the flag is absent.
[[nodiscard]] std::string choiceOf(const Arguments& arguments, const std::string& flag,
                                   const std::vector<std::string>& choices);

/// The flag's number, if it is given, which must obey the rule.
[[nodiscard]] std::optional<double> numberOf(const Arguments& arguments, const std::string& flag,
                                             const Parameter& rule = {});

/// The flag's numbers: at least `fewest` and at most `most`. `shape` shows how to write them.
[[nodiscard]] std::vector<double> numbersOf(const Arguments& arguments, const std::string& flag, std::size_t fewest,
                                            std::size_t most, std::string_view shape);

[[nodiscard]] std::uint32_t countOf(const Arguments& arguments, const std::string& flag, std::size_t otherwise);

void refuseBoth(const Arguments& arguments, const char* one, const char* other);

} // namespace leadlag
