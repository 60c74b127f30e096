#pragma once

#include "core/views/figure/thinner.hpp"
#include "core/views/view.hpp"

#include <algorithm>
#include <vector>

namespace leadlag {

/// The part of a run that is on screen, and how finely to draw it.
class TimeWindow {
public:
    TimeWindow(const Timeline& timeline, const ViewRequest& request, Range shown, Cancellation cancellation);

    /// The whole run, with a little room for the end markers. A response that outgrows any axis is cut short there.
    [[nodiscard]] static Range wholeRun(const Timeline& timeline, const std::vector<double>& response);

    /// Whether there are too many samples in sight to mark each.
    [[nodiscard]] bool crowded() const { return crowded_; }

    /// For a line that stands for a run. Markers tell methods apart, but on a single method's line, or beside marked
    /// samples, they would be taken for the samples.
    [[nodiscard]] Series::Look lineLook() const {
        return crowded_ && comparesMethods_ ? Series::Look::markedLine : Series::Look::line;
    }

    /// Leaves out the samples after `index`.
    void stopAt(std::size_t index) { end_ = std::max(first_, std::min(end_, index + 1)); }

    /// `valueAt(i)` for each visible sample. Where markers would crowd, a thinned line stands for them.
    template <typename ValueAt>
    [[nodiscard]] Series samples(Series series, ValueAt valueAt) const {
        if (crowded_ && series.look != Series::Look::line && series.look != Series::Look::dashed) {
            series.look = lineLook();
        }
        Thinner thinner(series, shown_, keepsAll_ ? 0 : columns_);
        for (std::size_t i = first_; i < end_; ++i) {
            cancellation_.check();
            thinner.add(timeline_.seconds(i), valueAt(i));
        }
        thinner.finish();
        return series;
    }

    struct Curves {
        Series y;
        Series slope;
    };

    /// The reference between the samples as well as at them.
    [[nodiscard]] Curves reference(const Experiment& experiment, const Simulation& simulation) const;

    /// The clean input, likewise.
    [[nodiscard]] Series input(const Experiment& experiment, const Signal& signal) const;

private:
    /// Enough moments to draw every turn of the curves, in order.
    [[nodiscard]] std::vector<Wide> moments(const Experiment& experiment, const Signal& signal) const;

    const Timeline& timeline_;
    Cancellation cancellation_;
    Range shown_;
    std::size_t columns_;
    std::size_t first_;
    std::size_t end_;
    bool keepsAll_;
    bool crowded_;
    bool comparesMethods_;
};

} // namespace leadlag
