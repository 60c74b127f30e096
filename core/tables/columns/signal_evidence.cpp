#include "core/tables/columns/column_evidence.hpp"

#include <algorithm>

// The half of ColumnEvidence that chooses the signal, once the time has been chosen.
namespace leadlag {
namespace {

constexpr int namedAsTime = -8;
constexpr int namedAsCounter = -6;
constexpr int counting = -4;
constexpr int unchanging = -3;
constexpr int likeUnusedTime = -2;
constexpr int outOfPlace = -1;

/// No place in the table makes a counter of it.
bool isPlainlySignal(const TableLayout::Column& column) {
    return column.name == "x" || hasUnitOfSignal(column);
}

} // namespace

/// A step or a ramp is a signal like any other, so a column that someone has named is not passed over for being one.
bool ColumnEvidence::isJudgedByValues(std::size_t column) const {
    if (guesses_ != Guesses::current) {
        return guesses_ == Guesses::ofRelease2;
    }
    const TableLayout::Column& own = layout_.columns[column];
    const bool mayBeLabel = own.unitCell == own.cell && !own.unit.empty() && !isUnitOfSignal(own.unit); // 2nd floor
    return own.name.empty() || namedAsKey(own) || mayBeLabel;
}

std::vector<ColumnEvidence::Objection> ColumnEvidence::objectionsTo(std::size_t column,
                                                                    const std::vector<std::size_t>& timeColumns) const {
    const TableLayout::Column& own = layout_.columns[column];
    const ColumnProfile& values = profiles_[column];
    const bool headed = layout_.headerLine != 0;
    const bool current = guesses_ == Guesses::current;
    const bool afterRelease1 = guesses_ != Guesses::ofRelease1;
    const bool beforeTime = !timeColumns.empty() && column < timeColumns.front();
    std::vector<Objection> objections;
    const auto object = [&](bool holds, int weight, std::string_view reason) {
        if (holds) {
            objections.push_back({weight, reason});
        }
    };

    const bool timeByName =
        namings_[column] == TimeNaming::doubtful ? values.advancesSteadily() : namings_[column] != TimeNaming::none;
    object(timeByName, namedAsTime, "is named as a time");
    const bool epochTimes = !values.values.empty() && values.values[0] >= smallestEpochCount && values.advances();
    object(current && own.name.empty() && epochTimes && !timeColumns.empty(), namedAsTime,
           "rises as an epoch time does");

    const bool risingIndex = afterRelease1 && mayBeNamedAsIndex(own) && values.whole && values.advancesSteadily();
    const bool outweighed = isOutweighedCount(column) && !isPlainlySignal(own);
    const bool unnamedIndex = headed && column == 0 && own.name.empty();
    const bool tagsOthers = std::ranges::any_of(layout_.columns, [column](const TableLayout::Column& other) {
        return other.tagIsNumber && other.tagCell == column;
    });
    object(isIndex(column) || risingIndex || outweighed || unnamedIndex || tagsOthers, namedAsCounter,
           tagsOthers ? "says which signal each row holds" : "is taken for a count of the rows");

    object(isJudgedByValues(column) && values.counts(), counting, "counts up by 1");
    const bool numbersRows = values.whole && values.values.size() > 1 && values.falls == 0 && values.usualStep <= 1;
    object(current && headed && beforeTime && numbersRows && !isPlainlySignal(own), counting,
           "stands before the time, and only numbers the rows or groups of them");
    object(afterRelease1 && timeColumns.empty() && column == 0 && values.climbsEvenly() && !own.tagCell &&
               !(current ? isPlainlySignal(own) : hasUnitOfSignal(own)),
           likeUnusedTime, "stands first and rises evenly, as time does");

    constexpr double nearlyEmpty = 0.1;
    const bool sparse = values.filledShare < nearlyEmpty;
    object(sparse || (beforeTime && !headed), outOfPlace, sparse ? "is nearly empty" : "stands before the time");
    return objections;
}

int ColumnEvidence::signalWeight(std::size_t column, const std::vector<std::size_t>& timeColumns) const {
    int weight = 0;
    for (const Objection& objection : objectionsTo(column, timeColumns)) {
        weight += objection.weight;
    }
    return weight;
}

std::optional<std::size_t> ColumnEvidence::likeliestSignal(const std::vector<std::size_t>& timeColumns) const {
    std::optional<std::size_t> best;
    int most = 0;
    for (std::size_t i = 0; i < layout_.columns.size(); ++i) {
        if (!layout_.columns[i].holdsNumbers() || std::ranges::count(timeColumns, i) > 0) {
            continue;
        }
        const int weight = signalWeight(i, timeColumns) + (isJudgedByValues(i) && isConstant(i) ? unchanging : 0);
        if (!best || weight > most) {
            most = weight;
            best = i;
        }
    }
    return best;
}

std::string_view ColumnEvidence::whyNotSignal(std::size_t column, const std::vector<std::size_t>& timeColumns) const {
    std::vector<Objection> objections = objectionsTo(column, timeColumns);
    if (isJudgedByValues(column) && isConstant(column)) {
        objections.push_back({unchanging, "does not change"});
    }
    return objections.empty() ? "" : std::ranges::min(objections, {}, &Objection::weight).reason;
}

bool ColumnEvidence::losesAsConstant(std::size_t column, std::size_t signal,
                                     const std::vector<std::size_t>& timeColumns) const {
    return column < signal && layout_.columns[column].holdsNumbers() && isJudgedByValues(column) &&
           isConstant(column) && std::ranges::count(timeColumns, column) == 0 &&
           signalWeight(column, timeColumns) >= signalWeight(signal, timeColumns);
}

} // namespace leadlag
