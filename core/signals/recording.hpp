#pragma once

#include "core/signals/signal.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// What a recording was read from, spelt as TableChoices spell it. A project saves this in place of a guess.
struct ColumnsUsed {
    std::string column{};
    std::string timeColumn{};
    std::string sheet{};
    std::string variable{};
    bool timeUnitInDoubt = false; ///< its times were taken as seconds, but may as well be milliseconds
};

/// Rows of a measured signal, timed from the first. Between them it is the cubic spline through them all, whose end
/// pieces are parabolas: so it is smooth, and exact for a parabola.
class Recording final : public Signal {
public:
    /// `times` is empty when the rows are evenly spaced; otherwise `period` is their mean spacing.
    Recording(std::vector<double> values, std::vector<double> times, double period, Wide origin = 0,
              ColumnsUsed used = {});

    [[nodiscard]] std::size_t rows() const { return values_.size(); }
    [[nodiscard]] bool even() const { return times_.empty(); }
    [[nodiscard]] double period() const { return period_; }
    /// The time that the table gave its first row.
    [[nodiscard]] Wide origin() const { return origin_; }
    [[nodiscard]] const ColumnsUsed& used() const { return used_; }
    [[nodiscard]] double value(std::size_t row) const { return values_[row]; }
    [[nodiscard]] Wide time(std::size_t row) const { return even() ? static_cast<Wide>(row) * period_ : times_[row]; }

    [[nodiscard]] double at(Wide t) const override;
    [[nodiscard]] std::int64_t indexAt(Wide t) const override;
    [[nodiscard]] Piece piece(std::int64_t index) const override;
    void replacePiece(Piece& other, std::int64_t index) const override;

private:
    [[nodiscard]] double gap(std::size_t row) const { return even() ? period_ : times_[row + 1] - times_[row]; }
    void solveSpline();

    std::vector<double> values_;
    std::vector<double> times_;
    std::vector<double> curvature_;
    double period_;
    Wide origin_;
    ColumnsUsed used_;
};

/// Whose rules choose the columns that the user has not. Releases 1.0 and 2.0 left their guesses out of a project.
enum class Guesses { current, ofRelease1, ofRelease2 };

/// What a user may say about a table where the reader would otherwise work it out. Empty means: work it out.
struct TableChoices {
    std::string column{};     ///< a name, or a number from 1
    std::string timeColumn{}; ///< the same, or "none"
    std::string timeUnit{};
    std::string separator{};
    std::string decimalMark{};
    std::size_t firstLine = 0;
    double rowPeriod = 0;     ///< seconds; for a table with no time column
    std::string dateOrder{};  ///< dmy, mdy or ymd
    bool skipMissing = false; ///< leave out the rows that hold no sample, instead of refusing them
    std::size_t run = 0;      ///< which to read, from 1, of a file that holds several
    std::string sheet{};      ///< of a workbook: a name, or a number from 1
    std::string variable{};   ///< of a MATLAB file
    Guesses guesses = Guesses::current;

    bool operator==(const TableChoices&) const = default;
};

/// Where a recording came from: a file, or pasted text that has no file.
struct RecordingSource {
    std::string path{};
    std::string pastedText{};
    TableChoices choices{};

    bool operator==(const RecordingSource&) const = default;
};

} // namespace leadlag
