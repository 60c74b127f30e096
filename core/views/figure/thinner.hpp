#pragma once

#include "core/views/figure/figure.hpp"

#include <cmath>
#include <utility>

namespace leadlag {

/// Adds points to a series, keeping the lowest and the highest in each pixel column, so that no peak is hidden.
class Thinner {
public:
    /// With no columns every point is kept.
    Thinner(Series& series, Range window, std::size_t columns)
        : series_(series), start_(window.low), width_(columns == 0 ? 0 : window.size() / static_cast<double>(columns)) {
    }

    /// x must not decrease.
    void add(double x, double y) {
        if (!(x < columnEnd_)) {
            finish();
            columnEnd_ = width_ > 0 ? start_ + (std::floor((x - start_) / width_) + 1) * width_ : x;
            lowest_ = highest_ = {x, y};
            open_ = true;
        } else if (y < lowest_.y) {
            lowest_ = {x, y};
            endsHigh_ = false;
        } else if (y > highest_.y) {
            highest_ = {x, y};
            endsHigh_ = true;
        }
    }

    void finish() {
        if (std::exchange(open_, false)) {
            const Point& first = endsHigh_ ? lowest_ : highest_;
            const Point& second = endsHigh_ ? highest_ : lowest_;
            series_.add(first.x, first.y);
            if (lowest_.y < highest_.y) {
                series_.add(second.x, second.y);
            }
        }
    }

private:
    struct Point {
        double x = 0;
        double y = 0;
    };

    Series& series_;
    double start_;
    double width_;
    double columnEnd_ = -std::numeric_limits<double>::infinity();
    bool open_ = false;
    bool endsHigh_ = false; // their x cannot say which came last, since a jump has both at one
    Point lowest_;
    Point highest_;
};

} // namespace leadlag
