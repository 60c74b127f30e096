#pragma once

#include "core/tables/column_profile.hpp"
#include "core/tables/headings.hpp"
#include "core/tables/table_layout.hpp"

#include <optional>
#include <vector>

namespace leadlag {

/// What the name, the place and the first values of each column say about its role. The column with the most weight
/// takes a role, and of equals the leftmost.
class ColumnEvidence {
public:
    explicit ColumnEvidence(const TableLayout& layout);

    [[nodiscard]] const ColumnProfile& profile(std::size_t column) const { return profiles_[column]; }

    /// `value` is the signal's column, if that has been chosen.
    [[nodiscard]] std::optional<std::size_t> likeliestTime(std::optional<std::size_t> value) const;
    [[nodiscard]] std::optional<std::size_t> likeliestSignal(const std::vector<std::size_t>& timeColumns) const;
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
    [[nodiscard]] std::vector<std::size_t> filledColumns() const;
    [[nodiscard]] bool isIndex(std::size_t column) const;
    [[nodiscard]] bool isConstant(std::size_t column) const;
    [[nodiscard]] bool mayBeTime(std::size_t column, std::optional<std::size_t> value) const;
    [[nodiscard]] std::optional<std::size_t> leadingColumn(std::optional<std::size_t> value) const;
    [[nodiscard]] int timeWeight(std::size_t column, bool leads) const;
    [[nodiscard]] int signalWeight(std::size_t column, const std::vector<std::size_t>& timeColumns) const;

    const TableLayout& layout_;
    std::vector<ColumnProfile> profiles_;
    std::vector<TimeNaming> namings_;
};

} // namespace leadlag
