#include "core/tables/headings.hpp"

#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

constexpr auto timeUnits = std::to_array<TimeUnit>({
    {"s", 1, "sec secs second seconds sek"},
    {"ms", 1e-3L, "msec msecs millis millisecond milliseconds"},
    {"us", 1e-6L, "µs μs usec µsec micros microsecond microseconds"},
    {"ns", 1e-9L, "nsec nanos nanosecond nanoseconds"},
    {"min", 60, "mins minute minutes"},
    {"h", 3600, "hr hrs hour hours"},
    {"d", 86400, "day days"},
});

/// The words of a heading, in lower case: "TimeUS", "t_us" and "time (µs)" each have two.
std::vector<std::string> wordsOf(std::string_view heading) {
    std::string spaced;
    char before = ' ';
    for (std::string_view rest = heading; !rest.empty();) {
        const std::string_view character = rest.substr(0, std::max<std::size_t>(utf8Length(rest), 1));
        const char c = character[0];
        // Two bytes hold the accented and Greek letters. Longer characters include wide brackets and spaces.
        const bool inWord = isLetter(c) || isDigit(c) || (character.size() == 2 && character != "\u00a0");
        spaced += before >= 'a' && before <= 'z' && c >= 'A' && c <= 'Z' && !heading.ends_with("mS)") ? " " : "";
        spaced += inWord ? character : " ";
        before = c;
        rest.remove_prefix(character.size());
    }
    const std::string text = lowered(spaced);
    std::vector<std::string> words;
    for (const std::string_view word : split(text, ' ')) {
        if (!word.empty()) {
            words.emplace_back(word);
        }
    }
    return words;
}

bool amongWords(std::string_view word, std::string_view list) {
    const std::vector<std::string_view> words = split(list, ' ');
    return std::ranges::find(words, word) != words.end();
}

} // namespace

const TimeUnit& timeUnitNamed(std::string_view name) {
    return findNamed(timeUnits, name, "time unit");
}

const TimeUnit* unitIn(std::string_view heading) {
    const std::vector<std::string> words = wordsOf(heading);
    for (auto word = words.rbegin(); word != words.rend(); ++word) {
        const auto* unit = std::ranges::find_if(
            timeUnits, [&](const TimeUnit& u) { return *word == u.name || amongWords(*word, u.otherSpellings); });
        if (unit != timeUnits.end()) {
            return unit;
        }
    }
    return nullptr;
}

bool namedAsTime(const TableLayout::Column& column) {
    const std::vector<std::string> words = wordsOf(column.name);
    const auto timeWord = [](const std::string& word) {
        return amongWords(word, "time timestamp timestamps ts datetime epoch elapsed zeit temps tiempo tempo");
    };
    // A capital T with no unit of time is as likely to be a temperature.
    const bool justT = !words.empty() && words[0] == "t" && (words.size() == 1 || unitIn(column.name) != nullptr);
    const bool justUnit = words.size() == 1 && words[0].size() > 1 && unitIn(column.name) != nullptr;
    return std::ranges::any_of(words, timeWord) || justT || justUnit ||
           (wordsOf(column.unit).size() == 1 && unitIn(column.unit) != nullptr);
}

bool namedAsIndex(const TableLayout::Column& column) {
    const std::vector<std::string> words = wordsOf(column.name);
    return column.name == "#" || lowered(column.unit) == "sequence" ||
           (words.size() == 1 && amongWords(words[0], "index idx sample n no nr row id"));
}

} // namespace leadlag
