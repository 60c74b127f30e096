#include "app/flag_values.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag {

std::optional<double> numberOf(const Arguments& arguments, const std::string& flag, const Parameter& rule) {
    if (!arguments.has(flag)) {
        return std::nullopt;
    }
    return readFlag(arguments, flag, [&](const std::string& text) {
        const double value = parseQuantity(text, rule.unit);
        rule.check(value);
        return value;
    });
}

std::string choiceOf(const Arguments& arguments, const std::string& flag, const std::vector<std::string>& choices) {
    std::string choice = arguments.text(flag, choices.front());
    if (std::ranges::count(choices, choice) == 0) {
        throw Error(
            fmt::format("--{} cannot be {}. Choose one of: {}.", flag, inQuotes(choice), joined(choices, ", ")));
    }
    return choice;
}

std::vector<double> numbersOf(const Arguments& arguments, const std::string& flag, std::size_t fewest, std::size_t most,
                              std::string_view shape) {
    std::vector<double> values = readFlag(arguments, flag, parseNumberList);
    if (values.size() < fewest || values.size() > most) {
        throw Error(
            fmt::format("--{} has {} number{}. Write {}.", flag, values.size(), values.size() == 1 ? "" : "s", shape));
    }
    return values;
}

std::uint32_t countOf(const Arguments& arguments, const std::string& flag, std::size_t otherwise) {
    const Parameter rule{.description = "value", .domain = Parameter::Domain::count};
    return static_cast<std::uint32_t>(numberOf(arguments, flag, rule).value_or(static_cast<double>(otherwise)));
}

void refuseBoth(const Arguments& arguments, const char* one, const char* other) {
    if (arguments.has(one) && arguments.has(other)) {
        throw Error(fmt::format("--{} and --{} say the same thing in two ways. Give one of them.", one, other));
    }
}

} // namespace leadlag
