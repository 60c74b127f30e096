#include "core/fitting/shape_grid.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

namespace leadlag {
namespace {

/// The sum over any run of a series, or of the products of two, by one subtraction.
class RunningSums {
public:
    explicit RunningSums(const RowValues& one, const RowValues* other = nullptr) : sums_(one.size() + 1) {
        for (std::size_t i = 0; i < one.size(); ++i) {
            sums_[i + 1] = sums_[i] + one[i] * (other != nullptr ? (*other)[i] : 1);
        }
    }

    [[nodiscard]] double over(std::size_t first, std::size_t count) const {
        return sums_[first + count] - sums_[first];
    }

private:
    RowValues sums_;
};

/// The products of a response x, its slope v and the output y, with the background taken out of each.
struct ResponseProducts {
    double xx, xv, vv, xy, vy;

    /// How much of the output's sum of squares the model accounts for.
    [[nodiscard]] double explainedBy(const GridPoint& point) const {
        if (point.kind == ModelKind::lag) {
            return vv > 0 ? vy * vy / vv : 0;
        }
        if (xx <= 0) {
            return 0;
        }
        const double newInSlope = vv - xv * xv / xx;
        const double leftForSlope = vy - xv * xy / xx;
        if (point.kind != ModelKind::withZero || vv <= 0 || newInSlope <= 1e-6 * vv) {
            return xy * xy / xx;
        }
        const double ofSlope = leftForSlope / newInSlope;
        const bool startsWrongWay = ofSlope * (xy - ofSlope * xv) < 0;
        return startsWrongWay == point.startsWrongWay ? xy * xy / xx + ofSlope * leftForSlope : 0;
    }
};

/// On an even grid of times a dead time only shifts the response, so one simulation serves them all.
class DelayScan {
public:
    DelayScan(const FitRows& rows, const Range& delays, bool startsAtRest)
        : rows_(rows), startsAtRest_(startsAtRest), count_(rows.times.size()),
          cell_((rows.times.back() - rows.times.front()) / static_cast<double>(count_ - 1)), leastDelay_(delays.low),
          shifts_(std::min(count_, static_cast<std::size_t>(delays.size() / cell_))) {
        for (std::size_t i = 0; i < shifts_ + count_; ++i) {
            times_.push_back(rows.times.front() + (static_cast<double>(i) - static_cast<double>(shifts_)) * cell_);
        }
        std::size_t after = 1;
        for (const double time : std::span(times_).last(count_)) {
            while (after + 1 < count_ && rows.times[after] < time) {
                ++after;
            }
            const double gap = rows.times[after] - rows.times[after - 1];
            output_.push_back(std::lerp(rows.output[after - 1], rows.output[after],
                                        gap > 0 ? (time - rows.times[after - 1]) / gap : 1));
        }
        output_ = fitColumns({RowValues(count_, 1)}, output_).residual;
        variation_ = sumOfSquares(output_);
    }

    [[nodiscard]] double cell() const { return cell_; }

    /// Replaces each of `best`, whose kinds have the same poles, if this shape does better at some dead time.
    void improve(std::span<GridPoint> best, const ModelShape& shape, std::size_t stride) const {
        rows_.cancellation.check();
        const ModelTerms terms{best.back().kind, startsAtRest_};
        const StateHistory motion = respond(dynamicsOf(terms, shape), rows_.input, leastDelay_, times_);
        const RowValues& x = motion.position;
        const RowValues& v = motion.velocity;
        const std::vector<RowValues> transients = orthonormalTransients(terms, shape);
        const RowValues y = transients.empty() ? output_ : fitColumns(transients, output_).residual;
        const double squares = sumOfSquares(y);
        const std::array sums{RunningSums(x), RunningSums(v), RunningSums(x, &x), RunningSums(x, &v),
                              RunningSums(v, &v)};

        for (std::size_t shift = 0; shift <= shifts_; shift += stride) {
            const std::size_t first = shifts_ - shift;
            const auto with = [&](const RowValues& response, const RowValues& column) {
                return dotProduct(&response[first], column.data(), count_);
            };
            // A response that is all background must not win by its rounding.
            constexpr double withRounding = 1 + 1e-9;
            ResponseProducts products{withRounding * sums[2].over(first, count_), sums[3].over(first, count_),
                                      withRounding * sums[4].over(first, count_), with(x, y), with(v, y)};
            const auto takeOut = [&](double ofX, double ofV) {
                products.xx -= ofX * ofX;
                products.xv -= ofX * ofV;
                products.vv -= ofV * ofV;
            };
            const double root = std::sqrt(static_cast<double>(count_));
            takeOut(sums[0].over(first, count_) / root, sums[1].over(first, count_) / root);
            for (const RowValues& transient : transients) {
                takeOut(with(x, transient), with(v, transient));
            }
            for (GridPoint& point : best) {
                const double unexplained = variation_ > 0 ? (squares - products.explainedBy(point)) / variation_ : 1;
                if (unexplained < point.unexplained) {
                    point.shape = {shape.scale, shape.damping, leastDelay_ + static_cast<double>(shift) * cell_};
                    point.unexplained = unexplained;
                }
            }
        }
    }

private:
    [[nodiscard]] std::vector<RowValues> orthonormalTransients(const ModelTerms& terms, const ModelShape& shape) const {
        std::vector<RowValues> basis;
        for (const RowValues& column : backgroundColumns(rows_, terms, shape, std::span(times_).last(count_))) {
            RowValues rest = basis.empty() ? column : fitColumns(basis, column).residual;
            if (const double squares = sumOfSquares(rest); squares > 1e-12 * sumOfSquares(column)) {
                std::ranges::transform(rest, rest.begin(), [by = 1 / std::sqrt(squares)](double x) { return x * by; });
                basis.push_back(std::move(rest));
            }
        }
        basis.erase(basis.begin()); // the offset
        return basis;
    }

    const FitRows& rows_;
    bool startsAtRest_;
    std::size_t count_;
    double cell_;
    double leastDelay_;
    std::size_t shifts_;
    RowValues times_; // the rows', after one for each shift
    RowValues output_;
    double variation_ = 0;
};

} // namespace

std::vector<GridPoint> bestOfGrid(const FitRows& rows, const Range& delays, bool startsAtRest) {
    const DelayScan scan(rows, delays, startsAtRest);
    std::vector<GridPoint> points;
    constexpr double unscored = std::numeric_limits<double>::infinity();
    const auto addBest = [&](std::vector<GridPoint> best, double damping) {
        const ModelShape first{0.7 * scan.cell(), damping, delays.low};
        const bool rings = damping < 0.2; // and so fits only near its own frequency
        for (ModelShape shape = first; shape.scale < rows.span / (rings ? 4 : 1); shape.scale *= rings ? 1.25 : 1.8) {
            scan.improve(best, shape, static_cast<std::size_t>(std::clamp(shape.scale / (2 * scan.cell()), 1.0, 8.0)));
        }
        points.insert(points.end(), best.begin(), best.end());
    };
    addBest({{ModelKind::lag, {}, unscored}, {ModelKind::integrator, {}, unscored}}, 1);
    for (const double damping : {0.1, 0.5, 1.5}) {
        addBest({{ModelKind::twoLags, {}, unscored},
                 {ModelKind::withZero, {}, unscored},
                 {ModelKind::withZero, {}, unscored, true}},
                damping);
    }
    std::ranges::stable_sort(points, {}, &GridPoint::unexplained);
    return points;
}

ModelShape withOtherStart(const FitRows& rows, const Range& delays, const ShapeFit& fit) {
    std::array best{
        GridPoint{ModelKind::withZero, fit.shape, std::numeric_limits<double>::infinity(), modelOf(fit).lead >= 0}};
    DelayScan(rows, delays, fit.terms.startsAtRest).improve(best, fit.shape, 1);
    return best[0].shape;
}

} // namespace leadlag
