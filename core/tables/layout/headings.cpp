#include "core/tables/layout/headings.hpp"

#include "core/tables/cells/word_list.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

/// "Data-Type" and "data_type" are both "datatype".
std::string runTogether(std::string_view heading) {
    return joined(wordsOf(heading), "");
}

bool isTimeWord(std::string_view word) {
    word = word.substr(0, word.find_last_not_of("0123456789") + 1);
    return amongWords(word, "time timestamp timestamps stamp ts datetime epoch elapsed uptime unixtime simtime timems "
                            "timeus zeit uhrzeit zeitstempel temps heure tiempo tempo hora tijd tid czas aika "
                            "Время время");
}

std::string_view insideBrackets(std::string_view text) {
    const std::size_t open = text.find_first_of("([");
    const std::size_t close = text.find_first_of(")]", open);
    return close == std::string_view::npos ? "" : trimmed(text.substr(open + 1, close - open - 1));
}

} // namespace

std::vector<std::string> wordsOf(std::string_view heading) {
    std::string spaced;
    char before = ' ';
    for (std::string_view rest = heading; !rest.empty();) {
        const std::string_view character = rest.substr(0, std::max<std::size_t>(utf8Length(rest), 1));
        const char c = character[0];
        // Two bytes hold the accented and Greek letters. Longer characters include wide brackets and spaces.
        const bool inWord = isLetter(c) || isDigit(c) || (character.size() == 2 && character != "\u00a0");
        const bool camelHump = before >= 'a' && before <= 'z' && c >= 'A' && c <= 'Z';
        const bool millisecondsMisspelt = before == 'm' && (rest == "S)" || rest == "S]");
        spaced += camelHump && !millisecondsMisspelt ? " " : "";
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

const TimeUnit* unitIn(std::string_view heading) {
    const std::vector<std::string> words = wordsOf(heading);
    for (auto word = words.rbegin(); word != words.rend(); ++word) {
        // In "time of day" and "hh:mm:ss" there is none.
        const bool ofDay = *word == "day" && word + 1 != words.rend() && word[1] == "of";
        if (const TimeUnit* unit = ofDay ? nullptr : timeUnitSpelled(*word)) {
            return unit;
        }
    }
    // Chinese, Japanese and Korean are not split into words.
    const std::string narrowed = replaced(replaced(heading, "（", "("), "）", ")");
    if (const TimeUnit* unit = timeUnitSpelled(insideBrackets(narrowed))) {
        return unit;
    }
    const std::string whole = runTogether(heading);
    return whole == "timems" || whole == "timeus" ? timeUnitSpelled(whole.substr(4)) : nullptr;
}

bool namesTimeOutright(std::string_view heading) {
    const std::vector<std::string> words = wordsOf(heading);
    const bool justT = heading == "t" || (words.size() > 1 && words[0] == "t" && unitIn(heading) != nullptr);
    constexpr std::array<std::string_view, 4> unspaced{"时间", "時間", "時刻", "시간"};
    return justT || std::ranges::any_of(words, isTimeWord) ||
           std::ranges::any_of(unspaced, [heading](std::string_view word) { return heading.starts_with(word); });
}

TimeNaming timeNamingOf(const TableLayout::Column& column) {
    const std::string whole = runTogether(column.name);
    if (namesTimeOutright(column.name)) {
        return whole == "timestep" ? TimeNaming::byUnit : TimeNaming::outright; // which may only count the steps
    }
    const std::vector<std::string> words = wordsOf(column.name);
    if (!words.empty() && (amongWords(words[0], "dt Δt") || amongWords(whole, "deltat interval year month"))) {
        return TimeNaming::related;
    }
    // As symbols S, H and mS are not units of time.
    const std::string_view unit =
        insideBrackets(column.unit).empty() ? std::string_view(column.unit) : insideBrackets(column.unit);
    const bool unitBelow = timeUnitSpelled(unit.size() > 2 ? lowered(unit) : std::string(unit)) != nullptr;
    const std::string_view bracketed = insideBrackets(column.name);
    if (unitBelow || (whole.size() > 1 && whole != "min" && whole != "hr" && timeUnitSpelled(whole) != nullptr)) {
        return TimeNaming::byUnit;
    }
    const bool doubtful = amongWords(whole, "t min hr date datum") || timeUnitSpelled(bracketed) != nullptr;
    return doubtful && !hasUnitOfSignal(column) ? TimeNaming::doubtful : TimeNaming::none;
}

bool namedAsIndex(const TableLayout::Column& column) {
    const std::vector<std::string> words = wordsOf(column.name);
    constexpr std::string_view alone =
        "index idx sample n no nr row id record recno seq sequence sampleno samplenumber "
        "samplenum sampleindex recordnumber rownumber linenumber unnamed0";
    return column.name == "#" || amongWords(lowered(column.unit), "sequence rn") ||
           amongWords(joined(words, ""), alone) || (!words.empty() && words.back() == "seq");
}

bool mayBeNamedAsIndex(const TableLayout::Column& column) {
    const std::vector<std::string> words = wordsOf(column.name);
    constexpr std::string_view endings = "index idx id no nr num number count counter cnt frame scan sweep cycle "
                                         "iteration iter step packet line point samples tally i k";
    return !words.empty() && amongWords(words.back(), endings) && !joined(words, "").ends_with("setpoint");
}

bool namedAsKey(const TableLayout::Column& column) {
    const std::vector<std::string> words = wordsOf(column.name);
    constexpr std::string_view endings = "id no nr number table run trial test station site device node sensor channel "
                                         "segment block batch serial address version status flag flags mode type";
    return !words.empty() && amongWords(words.back(), endings);
}

bool namedAsFrequency(const TableLayout::Column& column) {
    const std::vector<std::string> words = wordsOf(column.name + " " + column.unit);
    const auto saysFrequency = [](const std::string& word) {
        constexpr std::array stems{"freq", "fréq", "frec", "frek", "частот", "Частот"};
        return amongWords(word, "hz khz mhz ghz hertz Гц") ||
               std::ranges::any_of(stems, [&](const char* stem) { return word.starts_with(stem); });
    };
    // A shaft's speed is in rad/s too.
    const bool angular = !words.empty() && amongWords(words[0], "w ω omega") && std::ranges::count(words, "rad") > 0;
    return angular || (column.name == "f" && column.unit.empty()) || std::ranges::any_of(words, saysFrequency);
}

bool hasUnitOfSignal(const TableLayout::Column& column) {
    return isUnitOfSignal(insideBrackets(column.name)) || isUnitOfSignal(column.unit) ||
           isUnitOfSignal(insideBrackets(column.unit));
}

bool namedAsTag(const TableLayout::Column& column) {
    return amongWords(runTogether(column.name), "entityid varname variable tag tagname topic field sensor sensorid "
                                                "sensorname channel signal signalname metric parameter series");
}

bool headsNames(std::string_view cell) {
    return amongWords(runTogether(cell), "name names tracename dataname channelname signalname symbolname");
}

bool headsSetting(std::string_view cell) {
    constexpr std::string_view settings = "unit units vunit hunit datatype type comment symbolcomment offset hoffset "
                                          "unitoffset scalefactor unitscalefactor bitmask hresolution deltax x0";
    return headsNames(cell) || amongWords(runTogether(cell), settings);
}

bool isUnitsRow(const Cells& cells) {
    const auto isCertainUnit = [](const std::string& cell) {
        const bool bracketed = cell.size() > 1 && (cell.front() == '(' || cell.front() == '[');
        return (bracketed && kindOf(cell) == CellKind::text) ||
               amongWords(lowered(cell), "s sec second seconds ms us µs μs ns volt volts sequence rn");
    };
    const auto mayBeUnit = [](const std::string& cell) {
        return cell.empty() || cell == "-" || isUnitOfSignal(cell) || timeUnitSpelled(cell) != nullptr ||
               timeUnitSpelled(partsOf(cell).unit) != nullptr || // of a count: "0.004 sec"
               cell.starts_with("hh:mm") || cell.starts_with("yyyy");
    };
    const auto isLongerName = [](const std::string& cell) { return cell != "TS" && namesTimeOutright(cell); };
    const auto isFiller = [](const std::string& cell) { return cell.empty() || cell == "-"; };
    if (std::ranges::any_of(cells, isLongerName) || std::ranges::all_of(cells, isFiller)) {
        return false;
    }
    return std::ranges::any_of(cells, isCertainUnit) || std::ranges::all_of(cells, mayBeUnit) || cells[0] == "TS";
}

} // namespace leadlag
