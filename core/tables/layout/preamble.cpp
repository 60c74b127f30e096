#include "core/tables/layout/preamble.hpp"

#include "core/numerics/number_text.hpp"
#include "core/tables/cells/cell_scanner.hpp"
#include "core/tables/cells/word_list.hpp"
#include "core/tables/layout/headings.hpp"
#include "core/tables/time/calendar.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

enum class Stated { period, periodInSeconds, rate };

struct SettingKey {
    std::string_view words; ///< a space stands for a space, an underscore, a dash or nothing
    Stated what;
};

constexpr auto periodKeys = std::to_array<SettingKey>({{"sample interval", Stated::periodInSeconds},
                                                       {"sampling period", Stated::periodInSeconds},
                                                       {"increment", Stated::periodInSeconds},
                                                       {"x increment", Stated::periodInSeconds},
                                                       {"x inc", Stated::periodInSeconds},
                                                       {"t inc", Stated::periodInSeconds},
                                                       {"delta x", Stated::periodInSeconds},
                                                       {"h resolution", Stated::periodInSeconds},
                                                       {"sample time", Stated::period},
                                                       {"sampling time", Stated::period},
                                                       {"sample period", Stated::period},
                                                       {"sampling interval", Stated::period},
                                                       {"sample rate", Stated::rate},
                                                       {"sampling rate", Stated::rate},
                                                       {"sample frequency", Stated::rate},
                                                       {"sampling frequency", Stated::rate},
                                                       {"scan rate", Stated::rate},
                                                       {"abtastrate", Stated::rate},
                                                       {"fs", Stated::rate},
                                                       {"logging interval", Stated::period},
                                                       {"log interval", Stated::period},
                                                       {"scan interval", Stated::period},
                                                       {"time interval", Stated::period},
                                                       {"time step", Stated::period},
                                                       {"delta t", Stated::period},
                                                       {"interval", Stated::period},
                                                       {"dt", Stated::period}});

constexpr std::string_view betweenKeyAndValue = " \t\"':=,;|";

/// The text after the key, if it stands at `at`. A key of one word must begin its cell: "Update interval" is not ours.
std::optional<CellScanner> afterKey(std::string_view line, std::size_t at, std::string_view key) {
    CellScanner scanner(line.substr(at));
    for (const std::string_view word : split(key, ' ')) {
        if (scanner.rest().size() < line.size() - at) {
            scanner.acceptOneOf(" _-");
        }
        if (lowered(scanner.take(word.size())) != word) {
            return std::nullopt;
        }
    }
    const std::string_view before = trimmed(line.substr(0, at));
    const bool beginsWell = key.find(' ') == std::string_view::npos ? before.empty() || !isLetter(before.back())
                                                                    : at == 0 || !isLetter(line[at - 1]);
    return beginsWell && !isLetter(scanner.peek()) ? std::optional(scanner) : std::nullopt;
}

/// Calls `read` with the line's index and the text after the key, wherever that stands above the data.
template <typename Reader>
void forEachMention(const TableLayout& layout, std::string_view key, Reader read) {
    constexpr std::size_t longestSetting = 1000;
    for (std::size_t i = 0; i < layout.above.size(); ++i) {
        const std::string_view text = std::string_view(layout.above[i].text).substr(0, longestSetting);
        const std::string lower = lowered(text);
        const std::string_view firstWord = key.substr(0, key.find(' '));
        for (std::size_t at = lower.find(firstWord); at != std::string::npos; at = lower.find(firstWord, at + 1)) {
            if (const std::optional<CellScanner> rest = afterKey(text, at, key)) {
                read(i, *rest);
            }
        }
    }
}

std::string_view takeUnitWord(CellScanner& scanner) {
    return scanner.take(scanner.rest().find_first_of(" \t\"':=,;|)]}"));
}

/// The ms of "SampleTime[ms]", "dt_ms" or "Interval in ms".
std::string_view takeUnitOfKey(CellScanner& scanner) {
    CellScanner ahead = scanner;
    ahead.accept(" ");
    if (!ahead.accept("in ") && ahead.acceptOneOf("([_/") == 0) {
        return {};
    }
    const std::string_view unit = takeUnitWord(ahead);
    ahead.acceptOneOf(")]");
    scanner = ahead;
    return unit;
}

/// "Interval 00:00:10". A "Sample time" written so is more likely the time of day.
std::optional<double> intervalAsClock(const SplitLine& line, CellScanner value) {
    const std::optional<CalendarTime> time = calendarTime(value.take(value.rest().find_first_of(" \t\",;|")));
    const bool isInterval = lowered(line.text).find("interval") != std::string::npos;
    if (!isInterval || !time || !time->clock || time->date || time->twoFields) {
        return std::nullopt;
    }
    return toDouble(time->clock->value);
}

/// Hz for 2 kHz, 5 MS/s or 1 GSa/s.
std::optional<double> hertzOf(std::string_view unit) {
    const std::size_t prefix = std::string_view("mkKMG").find(unit.empty() ? ' ' : unit.front());
    const std::string base = lowered(unit.substr(prefix == std::string_view::npos ? 0 : 1));
    if (base != "hz" && base != "s/s" && base != "sa/s" && base != "sps" && base != "samples/s") {
        return std::nullopt;
    }
    return prefix == std::string_view::npos ? 1 : std::array{1e-3, 1e3, 1e3, 1e6, 1e9}.at(prefix);
}

/// Missing for a date, and for a number such as 44,100 that can be read in two ways.
std::optional<double> takeValue(CellScanner& scanner, const TableLayout& layout, bool inSentence) {
    const bool commaEndsIt = layout.separator == ',' && !inSentence;
    std::string_view text =
        scanner.take(scanner.rest().find_first_not_of(commaEndsIt ? "0123456789.eE+-" : "0123456789.,eE+-"));
    text = text.substr(0, text.find_last_not_of(",.") + 1);
    const std::optional<double> byPoint = cellNumber(text, '.');
    const std::optional<double> byComma = cellNumber(text, ',');
    if (scanner.peek() == ':' || scanner.peek() == '/') {
        return std::nullopt;
    }
    if (byPoint && byComma && text.find(',') != std::string_view::npos) {
        const char mark = layout.columns.back().decimalMark;
        return mark == 0 ? std::nullopt : cellNumber(text, mark);
    }
    return byPoint ? byPoint : byComma;
}

struct Statement {
    StatedPeriod period;
    std::size_t cell;
};

class PeriodFinder {
public:
    PeriodFinder(const TableLayout& layout, const TimeUnit* unit) : layout_(layout), unit_(unit) {}

    std::vector<Statement> statementsOf(const SettingKey& key) {
        found_.clear();
        forEachMention(layout_, key.words, [&](std::size_t line, CellScanner rest) { read(key.what, line, rest); });
        return found_;
    }

private:
    void read(Stated what, std::size_t index, CellScanner rest) {
        const SplitLine& line = layout_.above[index];
        const std::string_view keyUnit = takeUnitOfKey(rest);
        const std::size_t keyCell = cellAtScanner(line, rest);
        const bool inSentence = trimmed(rest.rest()).find_first_of(":=") == 0;
        rest.skipAll(betweenKeyAndValue);
        if (rest.accept("CH")) { // "CH1:0.001"
            rest.digits();
            rest.accept(":");
        }
        std::size_t cell = cellAtScanner(line, rest);
        if (rest.rest().find_first_of("0123456789.+") != 0) {
            readBelow(what, index, keyCell, keyUnit);
        } else if (const std::optional<double> span = intervalAsClock(line, rest)) {
            add(Stated::period, *span, "s", line.number, cell);
        } else {
            while (const std::optional<double> value = takeValue(rest, layout_, inSentence)) {
                rest.skipAll(betweenKeyAndValue);
                CellScanner ahead = rest;
                add(what, *value, keyUnit.empty() ? takeUnitWord(ahead) : keyUnit, line.number, cell++);
            }
        }
    }

    [[nodiscard]] std::size_t cellAtScanner(const SplitLine& line, const CellScanner& scanner) const {
        const auto end = line.text.begin() + (scanner.rest().data() - line.text.data());
        return static_cast<std::size_t>(std::count(line.text.begin(), end, layout_.separator));
    }

    /// "Start,Increment" with "0,1e-6" under it.
    void readBelow(Stated what, std::size_t index, std::size_t cell, std::string_view unit) {
        const bool inFirstRow = index + 1 == layout_.above.size();
        if (inFirstRow && (layout_.rows.size() < 2 || !cellAt(layout_.rows[1], cell).empty())) {
            return; // a column of that name
        }
        const Cells& below = inFirstRow ? layout_.rows[0] : layout_.above[index + 1].cells;
        const CellParts parts = partsOf(cellAt(below, cell));
        if (const std::optional<double> value = parts.label.empty() ? cellNumber(parts.number, '.') : std::nullopt) {
            add(what, *value, parts.unit.empty() ? unit : parts.unit, layout_.above[index].number, 0);
        }
    }

    void add(Stated what, double value, std::string_view unit, std::size_t line, std::size_t cell) {
        const std::optional<double> hertz = hertzOf(unit);
        const TimeUnit* named = timeUnitSpelled(lowered(unit));
        const TimeUnit* timeUnit = named != nullptr ? named : unit_;
        const bool isRate = hertz || (what == Stated::rate && named == nullptr);
        const Wide inSeconds = value * (timeUnit != nullptr ? timeUnit->seconds : 1);
        const double seconds = isRate ? 1 / (value * hertz.value_or(1)) : roundToDigits(narrow(inSeconds), 15);
        const bool assumed = isRate ? !hertz : timeUnit == nullptr && what == Stated::period;
        if (std::isnormal(seconds) && seconds > 0) {
            found_.push_back({{seconds, line, assumed}, cell});
        }
    }

    const TableLayout& layout_;
    const TimeUnit* unit_;
    std::vector<Statement> found_;
};

bool namesStart(std::string_view key) {
    return amongWords(joined(wordsOf(key), ""), "start starttime xstart tstart x0 t0 xorigin xorg xzero hoffset");
}

/// What a cell that names the start gives for it: within itself, in the next cell, or under it.
std::optional<StatedStart> startGivenBy(const TableLayout& layout, std::size_t index, std::size_t cell) {
    const SplitLine& line = layout.above[index];
    if (namesStart(partsOf(line.cells[cell]).label)) {
        return StatedStart{line.cells[cell], line.number};
    }
    if (!namesStart(line.cells[cell])) {
        return std::nullopt;
    }
    if (const std::string_view next = cellAt(line.cells, cell + 1); !next.empty() && !isLetter(next.front())) {
        return StatedStart{std::string(next), line.number};
    }
    if (index + 1 < layout.above.size()) {
        const SplitLine& below = layout.above[index + 1];
        return StatedStart{std::string(cellAt(below.cells, cell)), below.number};
    }
    if (layout.rows.size() > 1 && cellAt(layout.rows[1], cell).empty()) { // or else it is a column of that name
        return StatedStart{std::string(cellAt(layout.rows[0], cell)), layout.firstLine};
    }
    return std::nullopt;
}

} // namespace

std::optional<StatedStart> statedStart(const TableLayout& layout) {
    for (std::size_t index = 0; index < layout.above.size(); ++index) {
        for (std::size_t cell = 0; cell < layout.above[index].cells.size(); ++cell) {
            std::optional<StatedStart> start = startGivenBy(layout, index, cell);
            const std::string_view number = start ? partsOf(start->text).number : std::string_view();
            if (cellNumber(number, '.').value_or(cellNumber(number, ',').value_or(0)) != 0) {
                return start;
            }
        }
    }
    return std::nullopt;
}

const TimeUnit* statedTimeUnit(const TableLayout& layout) {
    const TimeUnit* unit = nullptr;
    for (const char* key : {"horizontal units", "horizontal unit", "h unit", "x unit", "x units", "x unit label",
                            "time unit", "time units"}) {
        forEachMention(layout, key, [&](std::size_t, CellScanner rest) {
            rest.skipAll(betweenKeyAndValue);
            unit = unit != nullptr ? unit : timeUnitSpelled(lowered(takeUnitWord(rest)));
        });
    }
    return unit;
}

std::optional<StatedPeriod> statedPeriod(const TableLayout& layout, std::size_t cell, const TimeUnit* unit) {
    PeriodFinder finder(layout, unit);
    for (const SettingKey& key : periodKeys) {
        if (const std::vector<Statement> found = finder.statementsOf(key); !found.empty()) {
            const auto own = std::ranges::find(found, cell, &Statement::cell);
            return (own == found.end() ? found.front() : *own).period;
        }
    }
    return std::nullopt;
}

} // namespace leadlag
