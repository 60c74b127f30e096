#include "tests/support/transcript.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace leadlag::test {
namespace {

using Json = nlohmann::json;

struct Leeway {
    double rounding = 1e-13;
    bool moreLines = false;
};

/// A list for each line, of its numbers and words. Commas, spaces or * divide them, and quotes do not count.
Json cellsOf(std::string text) {
    std::ranges::replace(text, ',', ' ');
    std::ranges::replace(text, '*', ' ');
    std::erase(text, '"');
    Json rows = Json::array();
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        Json& row = rows.emplace_back(Json::array());
        const bool describesMethod = line.starts_with("method "); // after its name comes a remark for people
        std::istringstream words(describesMethod ? line.substr(0, line.find('(')) : line);
        for (std::string word; words >> word;) {
            const Json number = Json::parse(word, nullptr, false);
            row.push_back(number.is_number() ? number : Json(word));
        }
    }
    return rows;
}

double largestIn(const Json& list) {
    double largest = 0;
    for (const Json& value : list) {
        largest = std::max(largest, value.is_number() ? std::abs(value.get<double>()) : 0);
    }
    return largest;
}

testing::AssertionResult sameValue(const Json& now, const Json& old, double rounding, double scale = 0) {
    if (old.is_object() && now.is_object()) {
        for (const auto& item : old.items()) {
            if (!now.contains(item.key())) {
                return testing::AssertionFailure() << "the key " << item.key() << " has gone";
            }
            if (item.key() == "note" || item.key() == "warning") {
                continue;
            }
            if (auto same = sameValue(now[item.key()], item.value(), rounding); !same) {
                return same << " in " << item.key();
            }
        }
        return testing::AssertionSuccess();
    }
    if (old.is_array() && now.is_array() && now.size() == old.size()) {
        for (std::size_t i = 0; i < old.size(); ++i) {
            if (auto same = sameValue(now[i], old[i], rounding, largestIn(old)); !same) {
                return same << " at " << i;
            }
        }
        return testing::AssertionSuccess();
    }
    if (old.is_string() && now.is_string() && old.get<std::string>().starts_with("y[i] = ")) {
        return sameValue(cellsOf(now.get<std::string>()), cellsOf(old.get<std::string>()), rounding);
    }
    const bool close =
        old.is_number() && now.is_number() &&
        std::abs(now.get<double>() - old.get<double>()) <= rounding * std::max(scale, std::abs(old.get<double>()));
    return testing::AssertionResult(close || now == old) << old.dump() << " is now " << now.dump();
}

testing::AssertionResult holdsRowsInOrder(const Json& now, const Json& old, double rounding) {
    auto next = now.begin();
    for (const Json& row : old) {
        next = std::find_if(next, now.end(), [&](const Json& other) { return sameValue(other, row, rounding); });
        if (next == now.end()) {
            return testing::AssertionFailure() << "the line " << row.dump() << " has gone from " << now.dump();
        }
        ++next;
    }
    return testing::AssertionSuccess();
}

testing::AssertionResult sameWithin(const std::string& now, const std::string& old, Leeway leeway) {
    if (old.starts_with('{')) {
        return sameValue(Json::parse(now, nullptr, false), Json::parse(old), leeway.rounding);
    }
    return leeway.moreLines ? holdsRowsInOrder(cellsOf(now), cellsOf(old), leeway.rounding)
                            : sameValue(cellsOf(now), cellsOf(old), leeway.rounding);
}

} // namespace

std::vector<Exchange> exchangesIn(const std::string& transcript) {
    std::vector<Exchange> exchanges;
    std::istringstream lines(transcript);
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("$ ")) {
            exchanges.push_back({line.substr(2), ""});
        } else if (!exchanges.empty()) {
            exchanges.back().answer.append(line).append("\n");
        }
    }
    return exchanges;
}

testing::AssertionResult sameAnswer(const std::string& now, const std::string& old) {
    return sameWithin(now, old, {});
}

testing::AssertionResult sameAnswer(const std::string& now, const Exchange& old) {
    constexpr std::string_view within = "# within ";
    Leeway leeway{.moreLines = old.command.ends_with("# may gain lines")};
    if (const std::size_t at = old.command.rfind(within); at != std::string::npos) {
        leeway.rounding = std::stod(old.command.substr(at + within.size()));
    }
    return sameWithin(now, old.answer, leeway);
}

} // namespace leadlag::test
