#include "core/io/mat_file.hpp"
#include "core/tables/cells/word_list.hpp"
#include "core/tables/layout/headings.hpp"
#include "core/tables/readers/table_text.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t mostColumnsOfMatrix = 1000;
constexpr std::size_t mostVectorsSideBySide = 100;

using MatArrays = std::vector<const MatArray*>;

/// Time runs along the longer side, since Simulink's To File block writes a signal to a row.
std::size_t samplesIn(const MatArray& array) {
    return std::max(array.rows, array.columns);
}

std::size_t signalsIn(const MatArray& array) {
    return std::min(array.rows, array.columns);
}

std::string_view lastNameOf(const MatArray& array) {
    return std::string_view(array.name).substr(array.name.rfind('.') + 1);
}

bool isTimeVector(const MatArray& array) {
    const std::string_view name = lastNameOf(array);
    const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
    return signalsIn(array) == 1 && (namesTimeOutright(name) || amongWords(stem, "t tout tspan tvec"));
}

/// Of the time vectors, the one whose name is most like the array's: "b.time" for "b.x", and "t2" for "x2".
const MatArray* timeVectorOf(const MatArray& array, const MatArrays& times) {
    const auto likeness = [&name = array.name](const MatArray* time) {
        const std::string& other = time->name;
        return (std::ranges::mismatch(name, other).in1 - name.begin()) +
               (std::mismatch(name.rbegin(), name.rend(), other.rbegin(), other.rend()).first - name.rbegin());
    };
    return times.empty() ? nullptr : std::ranges::max(times, {}, likeness);
}

/// The chosen array after its time vector. A vector also brings the others that have that time, and either brings those
/// that the choices name.
MatArrays arraysOfTable(const MatArray& chosen, const MatArrays& all, const TableChoices& choices) {
    MatArrays times;
    for (const MatArray* array : all) {
        if (samplesIn(*array) == samplesIn(chosen) && isTimeVector(*array) && times.size() < mostVectorsSideBySide) {
            times.push_back(array);
        }
    }
    const MatArray* time = timeVectorOf(chosen, times);
    MatArrays table(time == nullptr ? 0 : 1, time);
    for (const MatArray* array : all) {
        const bool fits = signalsIn(*array) == 1 && samplesIn(*array) == samplesIn(chosen);
        const bool named = array->name == choices.column || array->name == choices.timeColumn;
        const bool beside = fits && signalsIn(chosen) == 1 && table.size() < mostVectorsSideBySide &&
                            !isTimeVector(*array) && timeVectorOf(*array, times) == time;
        if (array != time && (array == &chosen || (fits && named) || beside)) {
            table.push_back(array);
        }
    }
    return table;
}

/// The single numbers as a comment, where a period such as fs or Ts is found as in any table; then the headings.
std::string linesAboveRows(const std::vector<MatArray>& arrays, const MatArrays& table) {
    constexpr std::size_t roomForSettings = 900;
    std::string text;
    for (const MatArray& array : arrays) {
        if (samplesIn(array) == 1 && text.size() + array.name.size() < roomForSettings) {
            text += fmt::format("# {} = ", amongWords(lastNameOf(array), "Ts Tinterval") ? "dt" : array.name);
            array.write(text, 0);
            text += ' ';
        }
    }
    std::vector<std::string> headings;
    const bool loneMatrix = table.size() == 1 && signalsIn(*table[0]) > 1; // whose columns have no names
    for (const MatArray* array : table) {
        for (std::size_t i = 0; i < signalsIn(*array) && !loneMatrix; ++i) {
            const std::string name = signalsIn(*array) == 1 ? array->name : fmt::format("{} {}", array->name, i + 1);
            headings.push_back('"' + replaced(name, "\"", "\"\"") + '"');
        }
    }
    return text + '\n' + joined(headings, ",") + '\n';
}

ByteSource linesOfTable(std::string above, const MatArrays& table) {
    std::vector<MatArray> arrays;
    for (const MatArray* array : table) {
        arrays.push_back(*array);
    }
    return textMadeBy([above = std::move(above), arrays, row = std::size_t{0}](std::string& text) mutable {
        text += std::exchange(above, "");
        for (const MatArray& array : arrays) {
            for (std::size_t i = 0; i < signalsIn(array); ++i) {
                array.write(text, array.rows >= array.columns ? i * array.rows + row : row * array.rows + i);
                text += ',';
            }
        }
        text.back() = '\n';
        return ++row < samplesIn(arrays.front());
    });
}

const MatArray* arrayNamed(const MatArrays& arrays, const std::string& name) {
    const auto found = std::ranges::find(arrays, name, &MatArray::name);
    return found == arrays.end() ? nullptr : *found;
}

} // namespace

TableText textOfVariable(const ByteSource& matFile, const TableChoices& choices) {
    const std::vector<MatArray> arrays = readMatFile(matFile);
    Container container{.kind = Container::Kind::matlab};
    MatArrays usable;
    for (const MatArray& array : arrays) {
        if (samplesIn(array) > 1 && signalsIn(array) <= mostColumnsOfMatrix) {
            usable.push_back(&array);
            container.parts.push_back(array.name);
        }
    }
    if (usable.empty()) {
        throw Error(
            "The MATLAB file holds no vector of real numbers, and no such matrix of up to 1000 columns. A table "
            "or a timeseries cannot be read: save its columns, as with t = ts.Time; x = ts.Data; save data t x.");
    }
    const MatArray* chosen = arrayNamed(usable, choices.variable.empty() ? choices.column : choices.variable);
    if (chosen == nullptr && !choices.variable.empty()) {
        throw Error(fmt::format("There is no vector or matrix of real numbers named {}. Choose one of: {}.",
                                inQuotes(choices.variable), partsInWords(container)));
    }
    TableChoices own = choices;
    if (chosen == nullptr) {
        chosen = std::ranges::max(usable, {}, [&](const MatArray* array) {
            return std::pair(!isTimeVector(*array) && array->name != choices.timeColumn, samplesIn(*array));
        });
    } else if (own.column.empty() || own.column == chosen->name) {
        own.column = signalsIn(*chosen) == 1 ? chosen->name : "";
    }
    const MatArrays table = arraysOfTable(*chosen, usable, choices);
    container.chosen = chosen->name;
    const bool turned = signalsIn(*chosen) > 1 && chosen->rows < chosen->columns;
    container.note = fmt::format(
        "Read as a MATLAB file: {}{}{}. Single numbers such as fs count as line 1, and sample n as line n + 2.",
        inQuotes(chosen->name), turned ? ", with its rows as the columns" : "",
        table.size() > 1 ? ", beside the vectors that go with it" : "");
    ByteSource lines = linesOfTable(linesAboveRows(arrays, table), table);
    return {std::move(lines), std::move(own), std::move(container)};
}

} // namespace leadlag
