#pragma once

#include "core/tables/cells/units.hpp"
#include "core/tables/layout/table_layout.hpp"

#include <vector>

namespace leadlag {

/// Seconds since 1970 passed this in 1973, and every finer count sooner.
inline constexpr double smallestEpochCount = 1e8;

/// How a column behaves down the first rows.
struct ColumnProfile {
    std::vector<double> values{}; ///< of a date or clock, in seconds
    double filledShare = 0;
    std::size_t rises = 0;
    std::size_t repeats = 0;
    std::size_t restarts = 0; ///< falls to the start, after a good run of rises
    std::size_t falls = 0;    ///< the others
    double usualStep = 0;     ///< the median of the rises
    double usualShare = 0;    ///< of the steps, those within a tenth of that
    bool whole = true;

    /// Mostly, so that a time column with one bad row is still taken as time, and the row reported.
    [[nodiscard]] bool advances() const;
    [[nodiscard]] bool advancesSteadily() const;
    [[nodiscard]] bool isConstant() const;
    /// 0, 1, 2, …, perhaps wrapping round.
    [[nodiscard]] bool counts() const;
    /// The same, though some numbers may be missing, as when packets are lost.
    [[nodiscard]] bool countsWithGaps() const;
    /// Whether it begins at the size of a year or of an epoch time, where no count of rows does.
    [[nodiscard]] bool beginsLikeDate() const;
    /// The unit in which its values are about `period` seconds apart; otherwise null.
    [[nodiscard]] const TimeUnit* unitFor(double period) const;
    /// A count that starts again at a power of two.
    [[nodiscard]] bool wrapsRound() const;
    /// By one step or not at all, as time does when it is rounded.
    [[nodiscard]] bool climbsEvenly() const;
    /// How far it rises in all.
    [[nodiscard]] double span() const;
};

[[nodiscard]] ColumnProfile profileOf(const TableLayout& layout, const TableLayout::Column& column);

} // namespace leadlag
