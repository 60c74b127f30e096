#pragma once

#include "core/signals/recording.hpp"
#include "core/tables/columns/column_profile.hpp"
#include "core/tables/layout/headings.hpp"
#include "core/tables/layout/table_layout.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace leadlag {

/// The time between rows, as far as it is known without a time column.
struct KnownPeriod {
    double seconds = 0;  ///< 0 if it is not
    bool stated = false; ///< above the data, with its unit; otherwise it may be a Δt that spans several rows
};

/// What the name, the place and the first values of each column say about its role. The column with the most weight
/// takes a role, and of equals the leftmost.
class ColumnEvidence {
public:
    ColumnEvidence(const TableLayout& layout, Guesses guesses, KnownPeriod period);

    [[nodiscard]] const ColumnProfile& profile(std::size_t column) const { return profiles_[column]; }

    /// `value` is the signal's column, if that has been chosen.
    [[nodiscard]] std::optional<std::size_t> likeliestTime(std::optional<std::size_t> value) const;
    [[nodiscard]] std::optional<std::size_t> likeliestSignal(const std::vector<std::size_t>& timeColumns) const;
    /// The weightiest reason why the column is not the signal, to follow "it" in a sentence; empty if there is none.
    [[nodiscard]] std::string_view whyNotSignal(std::size_t column, const std::vector<std::size_t>& timeColumns) const;
    /// Whether it counts the rows, by its name or because they are known to be another time apart.
    [[nodiscard]] bool isIndex(std::size_t column) const;
    /// Whether it could be time in seconds, but for the period that is known.
    [[nodiscard]] bool isOutweighedCount(std::size_t column) const;
    [[nodiscard]] bool isConstant(std::size_t column) const;
    /// Whether the column loses to `signal` only for being constant.
    [[nodiscard]] bool losesAsConstant(std::size_t column, std::size_t signal,
                                       const std::vector<std::size_t>& timeColumns) const;

    /// The unit in which a column of numbers keeps pace with the table's dates or clock times. Null if none does, and
    /// missing if there is nothing to compare with.
    [[nodiscard]] std::optional<const TimeUnit*> unitByCalendar(std::size_t column) const;

    /// In a table with no names: 0, 1, 2, and then a column that rises as time does.
    struct CountAndTime {
        std::size_t count;
        std::size_t time;
        bool mayBeRamp; ///< it starts at 0, so the count may as well be whole seconds, and this the signal
    };
    [[nodiscard]] std::optional<CountAndTime> countAndTime(std::optional<std::size_t> value) const;

private:
    struct Objection {
        int weight;
        std::string_view reason;
    };

    [[nodiscard]] std::vector<std::size_t> filledColumns() const;
    [[nodiscard]] bool isNamedAsOtherThanTime(std::size_t column) const;
    [[nodiscard]] bool isCoarserThanCalendar(std::size_t column) const;
    [[nodiscard]] std::size_t ownTimeOf(std::size_t cell, std::size_t firstTime) const;
    [[nodiscard]] bool isJudgedByValues(std::size_t column) const;
    [[nodiscard]] std::vector<Objection> objectionsTo(std::size_t column,
                                                      const std::vector<std::size_t>& timeColumns) const;
    [[nodiscard]] bool mayBeTime(std::size_t column, std::optional<std::size_t> value) const;
    [[nodiscard]] std::optional<std::size_t> leadingColumn(std::optional<std::size_t> value) const;
    [[nodiscard]] int timeWeight(std::size_t column, bool leads) const;
    [[nodiscard]] int signalWeight(std::size_t column, const std::vector<std::size_t>& timeColumns) const;

    const TableLayout& layout_;
    Guesses guesses_;
    KnownPeriod period_;
    std::vector<ColumnProfile> profiles_;
    std::vector<TimeNaming> namings_;
    std::size_t firstFilled_ = 0;
};

} // namespace leadlag
