#pragma once

#include "core/tables/time/timestamp.hpp"
#include "core/text/note_sink.hpp"

#include <deque>
#include <functional>
#include <optional>
#include <string>

namespace leadlag {

/// Passes on the rows of a serial line whose times can be trusted, and keeps those times rising.
///
/// One time that is out of step may be damaged, follow a gap, or be the first after a reset. Only the next row can tell
/// which, so such a row waits for it. Every other row goes through at once.
class TimeScreen {
public:
    struct Row {
        Timestamp stamp;
        double value;
        std::size_t line;
        std::size_t place; ///< among the rows, counting those that could not be read
    };
    /// Hears of a row that is left out, and why.
    using Dropped = std::function<void(std::size_t line, const std::string& why)>;

    /// `expectedStep` is in the time column's unit, or 0 if it is not known.
    TimeScreen(double expectedStep, Dropped dropped, NoteSink tell);

    void offer(const Row& row);
    /// No more rows will come.
    void end();
    [[nodiscard]] std::optional<Row> take();

private:
    /// The median of the latest steps, or 0.
    [[nodiscard]] double usualStep() const;
    /// Whether it is near enough to the last to be believed with no row after it.
    [[nodiscard]] bool isPlausible(const Row& row) const;
    void settle(const Row& held, const Row& next);
    void accept(const Row& row);

    Dropped dropped_;
    NoteSink tell_;
    std::deque<double> steps_;
    std::optional<Row> last_; // with the time that it was sent with
    std::optional<Row> held_;
    std::deque<Row> passed_;
    DoubleDouble beforeResets_;
    int risesIgnored_ = 0;
};

} // namespace leadlag
